/** Folds that pass through the sheet. Nothing in the solver keeps the sheet from itself, so they have to be found. */
import { at, range } from '../../geometry/lists.ts';
import { type Bounds, boundsOf, cross, dot, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import { nodeOf } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';

type Segment = readonly [Vec3, Vec3];

interface Cell extends Bounds {
  readonly element: number;
  readonly corners: readonly Vec3[];
  /** The edges of its mid-surface, and its node pairs from face to face. */
  readonly segments: readonly Segment[];
}

/** Six times the signed volume. */
const volume = (a: Vec3, b: Vec3, c: Vec3, d: Vec3): number =>
  dot(cross(subtract(b, a), subtract(c, a)), subtract(d, a));

function pierces([p, q]: Segment, a: Vec3, b: Vec3, c: Vec3): boolean {
  const [from, to] = [volume(a, b, c, p), volume(a, b, c, q)];
  // A segment that lies in the triangle's plane, as in a flat sheet, is left to the node pairs at its ends.
  if (from * to >= 0 || Math.abs(from - to) < 1e-9) return false;
  const turns = [volume(p, q, a, b), volume(p, q, b, c), volume(p, q, c, a)];
  return turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0);
}

const reachesInto = ({ segments }: Cell, { corners }: Cell): boolean =>
  segments.some((segment) => [1, 2].some((k) => pierces(segment, at(corners, 0), at(corners, k), at(corners, k + 1))));

/** An element that cuts through another, or through its own mirror image. */
export function findFold({ mesh, positions, thickness }: Sheet): number | undefined {
  const isBeyondMirror = (nodePair: number): boolean =>
    MIRRORED_AXES[mesh.symmetry].some((axis) => at(positions, nodePair).position[axis] < -thickness / 2);
  const mirrored = mesh.cells.findIndex((quad) => quad.some(isBeyondMirror));
  if (mirrored >= 0) return mirrored;

  const cells = mesh.cells.map((quad, element): Cell => {
    const corners = quad.map((nodePair) => at(positions, nodePair).position);
    const nodePairs = quad.map((nodePair): Segment => [
      nodeOf(at(positions, nodePair), -1),
      nodeOf(at(positions, nodePair), 1),
    ]);
    const edges = range(4).map((k): Segment => [at(corners, k), at(corners, (k + 1) % 4)]);
    return { element, corners, segments: [...edges, ...nodePairs], ...boundsOf(nodePairs.flat()) };
  });
  cells.sort((a, b) => a.min[0] - b.min[0]);
  for (const [i, a] of cells.entries()) {
    const own = at(mesh.cells, a.element);
    for (let k = i + 1, b = cells[k]; b && b.min[0] <= a.max[0]; b = cells[++k]) {
      if (b.min[1] > a.max[1] || a.min[1] > b.max[1] || b.min[2] > a.max[2] || a.min[2] > b.max[2]) continue;
      if (at(mesh.cells, b.element).some((nodePair) => own.includes(nodePair))) continue;
      if (reachesInto(a, b) || reachesInto(b, a)) return Math.min(a.element, b.element);
    }
  }
  return undefined;
}
