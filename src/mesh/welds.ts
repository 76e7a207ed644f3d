/** Brings the border between two regions of a mesh onto the line that it stands for. */
import { at } from '../geometry/lists.ts';
import { apart, between, leftness, nearestOn, type Segment, turnAt } from '../geometry/polygons.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import { cellsAround, freeEdges, type Patch, shapeOf, skewOf } from './patch.ts';

/** No move leaves an element worse than this, in degrees and by `shapeOf`. */
const MOST_SKEW = 40;
const LEAST_SHAPE = 0.5;
/** Radians. A point at which the rim turns by more is a corner, and stays. */
const CORNER = 0.2;
const SWEEPS = 3;

function crossingOf([p, q]: Segment, line: Segment): Vec2[] {
  const [from, to] = [leftness(...line, p), leftness(...line, q)];
  if (from * to > 0 || from === to) return [];
  const point = between(p, q, from / (from - to));
  return apart(point, nearestOn(line, point)) < 1e-6 * apart(p, q) ? [point] : [];
}

/**
 * A weld that runs with the mesh is met exactly. One that runs across it stays a flattened staircase.
 * @param owners of each quadrilateral; the higher one's border counts
 */
export function followWelds(
  { points, quads }: Patch,
  owners: readonly number[],
  borders: readonly (readonly Segment[])[],
): void {
  const cells = cellsAround(points.length, quads);
  const ownerOf = new Map<readonly number[], number>(quads.map((quad, i) => [quad, at(owners, i)]));
  const rim = freeEdges(quads);
  const [after, before] = [new Map(rim), new Map(rim.map(([from, to]) => [to, from]))];
  const moves = points.flatMap((point, own) => {
    const meeting = at(cells, own).map((cell) => ownerOf.get(cell) ?? 0);
    if (new Set(meeting).size < 2) return [];
    const lines = at(borders, Math.max(...meeting));
    const [p, q] = [points[before.get(own) ?? -1], points[after.get(own) ?? -1]];
    if (p && q && Math.abs(turnAt(p, point, q)) > CORNER) return [];
    const positions = lines.flatMap((line) =>
      p && q ? [p, q].flatMap((next) => crossingOf([point, next], line)) : [nearestOn(line, point)],
    );
    const [target] = positions.sort((a, b) => apart(a, point) - apart(b, point));
    return target ? [{ own, target }] : [];
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const { own, target } of moves) {
      const old = at(points, own);
      const isSound = [1, 0.5].some((share) => {
        points[own] = between(old, target, share);
        return at(cells, own).every((cell) => skewOf(points, cell) < MOST_SKEW && shapeOf(points, cell) > LEAST_SHAPE);
      });
      if (!isSound) points[own] = old;
    }
  }
}
