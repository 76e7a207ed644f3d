/**
 * The mesh of quadratic elements. Each four quadrilaterals in a row are a quartet about one node pair, as `splitCells`
 * makes them, so all that looks at a sheet sees plain quadrilaterals.
 */
import { at, range, sum } from '../geometry/lists.ts';
import type { List } from '../geometry/packed-list.ts';
import { between, centroid } from '../geometry/polygons.ts';
import { toVec3, type Vec2, type Vec3, ZERO } from '../geometry/vectors.ts';
import { type BlankMesh, edgeKey, type Quad } from '../mesh/mesh.ts';
import { freeEdges, type Patch, renumbered, splitCells } from '../mesh/patch.ts';
import type { Block, Sheet } from './sheet.ts';

/** A quartet's last node pair. */
const CENTRE = 8;

export const hasQuartets = ({ blocks }: Pick<Sheet, 'blocks'>): boolean =>
  blocks.some(({ element }) => element.span === 2);

/** @param onOutline where the middle of a straight side on the rim belongs */
export function splitIntoQuartets({ points, quads }: Patch, onOutline: (from: Vec2, to: Vec2) => Vec2): Patch {
  const middles = new Map(freeEdges(quads).map(([a, b]) => [edgeKey(a, b), onOutline(at(points, a), at(points, b))]));
  const split = splitCells(points, quads, middles);
  for (const nodePairs of quartetsOf({ cells: split.quads })) {
    const meanOf = (first: number): Vec2 => centroid(nodePairs.slice(first, first + 4).map((k) => at(split.points, k)));
    // On an SHB20's surface, also beside a curved side.
    split.points[at(nodePairs, CENTRE)] = between(meanOf(0), meanOf(4), 2);
  }
  const ordered = renumbered(split.points, split.quads);
  return { points: ordered.points, quads: ordered.quads };
}

/** The nine node pairs of each, in the order of `shaders/elements/cells/quartet.wgsl`. */
export function quartetsOf({ cells: quads }: { readonly cells: List<Quad> }, block?: Block): number[][] {
  return range((block?.state.rows ?? quads.length) / 4).map((quartet) => {
    const own = range(4).map((k) => at(quads, (block?.first ?? 0) + 4 * quartet + k));
    return [...own.map(([corner]) => corner), ...own.map(([, middle]) => middle), at(own, 0)[2]];
  });
}

/** As the cell's `Flat`: seen from the centre. */
export function flatOf({ points }: BlankMesh, nodePairs: readonly number[]): Vec2[] {
  const [x, y] = at(points, at(nodePairs, CENTRE));
  return nodePairs.map((nodePair) => [at(points, nodePair)[0] - x, at(points, nodePair)[1] - y]);
}

/** The true mass of each element in a quartet of the block. The diagonal of prisms halves two quadrilaterals. */
export function elementMasses({ element, state }: Block, quartet: number): Vec2 {
  const [a = 0, b = 0, c = 0, d = 0] = range(4).map((k) => state.number(4 * quartet + k, 'reference.mass'));
  return element.linkage?.conditions.PRISMS ? [b + (a + c) / 2, d + (a + c) / 2] : [sum([a, b, c, d]), 0];
}

const offsetColumn = (axis: number): string => `midNodeOffset.place[${axis}]`;

/** At each node pair, how far a node at mid-thickness lies from the mid-surface point. */
export function midNodeOffsetsOf({ positions, carried }: Sheet): Vec3[] {
  const columns = range(3).map((axis) => carried?.[offsetColumn(axis)]);
  return positions.map((_, nodePair) => (carried ? toVec3(columns.map((column) => column?.[nodePair] ?? 0)) : ZERO));
}

/** The sheet's `carried`, with these offsets of the nodes at mid-thickness. */
export function carryingOffsets({ carried }: Sheet, along: (axis: number) => Float64Array): Sheet['carried'] {
  return { ...carried, ...Object.fromEntries(range(3).map((axis) => [offsetColumn(axis), along(axis)])) };
}
