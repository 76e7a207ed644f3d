/** Operations on flat meshes of any origin: splitting, smoothing, judging and numbering. */
import { at, itemsAt, range, smallest } from '../geometry/lists.ts';
import type { List } from '../geometry/packed-list.ts';
import { apart, around, between, centroid, leftness, turnAt } from '../geometry/polygons.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import { edgeKey, mapCorners, type Quad } from './mesh.ts';

export interface Patch {
  readonly points: Vec2[];
  readonly quads: Quad[];
}

/** A triangle or a quadrilateral, counterclockwise. */
export type Cell = readonly number[];

const SWEEPS = 20;
/** Points are moved for the sake of corners that are worse than this. */
const GOOD_SHAPE = 0.8;

/** The ends of each side of a cell, counterclockwise. */
export const edgesOf = (cell: Cell): [number, number][] => cell.map((from, k) => [from, around(cell, k + 1)]);

/** The edges that only one cell has, with that cell to their left. */
export function freeEdges(cells: readonly Cell[]): [number, number][] {
  const free = new Map<number, [number, number]>();
  for (const cell of cells) {
    for (const edge of edgesOf(cell)) if (!free.delete(edgeKey(...edge))) free.set(edgeKey(...edge), edge);
  }
  return [...free.values()];
}

/**
 * A quadrilateral at each corner of each cell, in their order. The old points keep their numbers, and `parents` has
 * those between which each point lies.
 * @param middles of the edges that are curved, by `edgeKey`
 */
export function splitCells(
  corners: readonly Vec2[],
  cells: readonly Cell[],
  middles: ReadonlyMap<number, Vec2> = new Map(),
): Patch & { readonly parents: readonly Cell[] } {
  const [points, parents] = [[...corners], corners.map((_, i): Cell => [i])];
  const made = new Map<number, number>();
  const add = (point: Vec2, from: Cell): number => Math.min(points.push(point), parents.push(from)) - 1;
  const middleOf = ([a, b]: [number, number]): number => {
    const key = edgeKey(a, b);
    const middle = made.get(key) ?? add(middles.get(key) ?? between(at(points, a), at(points, b), 0.5), [a, b]);
    made.set(key, middle);
    return middle;
  };
  const quads = cells.flatMap((cell) => {
    const onSides = edgesOf(cell).map(middleOf);
    const centre = add(centroid(itemsAt(points, onSides)), cell);
    return cell.map((corner, k): Quad => [corner, at(onSides, k), centre, around(onSides, k - 1)]);
  });
  return { points, quads, parents };
}

/** Knupp's (2003) shape metric at the worst corner: 1 in a square, and negative if the cell is folded. */
export function shapeOf(points: readonly Vec2[], cell: Cell): number {
  let worst = 1;
  for (let k = 0; k < cell.length; k++) {
    const p = at(points, around(cell, k - 1));
    const q = at(points, at(cell, k));
    const r = at(points, around(cell, k + 1));
    worst = Math.min(worst, (2 * leftness(p, q, r)) / (apart(p, q) ** 2 + apart(q, r) ** 2) || 0);
  }
  return worst;
}

/** Degrees by which the worst corner differs from a right angle. From 90 on, the cell is not convex. */
export function skewOf(points: readonly Vec2[], cell: Cell): number {
  const corner = (k: number): Vec2 => at(points, around(cell, k));
  const turns = cell.map((_, k) => (turnAt(corner(k - 1), corner(k), corner(k + 1)) * 180) / Math.PI);
  return Math.max(...turns.map((turn) => Math.abs(turn - 90)));
}

export function cellsAround(pointCount: number, cells: readonly Cell[]): Cell[][] {
  const lists = range(pointCount).map((): Cell[] => []);
  for (const cell of cells) for (const point of cell) at(lists, point).push(cell);
  return lists;
}

/** Moves each of these points to the middle of its neighbours, or wherever its worst corner is better. */
export function smooth({ points, quads }: Patch, movable: readonly number[]): void {
  const cells = cellsAround(points.length, quads);
  const worstAt = (own: number): number => smallest(at(cells, own).map((cell) => shapeOf(points, cell)));
  const neighboursOf = (own: number): Vec2[] =>
    at(cells, own).map((cell) => at(points, around(cell, cell.indexOf(own) + 1)));
  /** Keeps the move if the worst corner is then above `least`. */
  const tryAt = (own: number, place: Vec2, least: number): boolean => {
    const old = at(points, own);
    points[own] = place;
    const isKept = worstAt(own) > least;
    if (!isKept) points[own] = old;
    return isKept;
  };
  for (let sweep = 0; sweep < SWEEPS / 2; sweep++) {
    for (const own of movable) tryAt(own, centroid(neighboursOf(own)), Math.min(worstAt(own), GOOD_SHAPE));
  }
  let poor = movable;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    poor = (sweep % 5 === 0 ? movable : poor).filter((own) => worstAt(own) < GOOD_SHAPE);
    for (const own of poor) {
      const step = 0.2 * 0.88 ** sweep * smallest(neighboursOf(own).map((other) => apart(other, at(points, own))));
      let worst = worstAt(own);
      for (const k of range(6)) {
        const [[x, y], angle] = [at(points, own), sweep + (k * Math.PI) / 3];
        if (tryAt(own, [x + step * Math.cos(angle), y + step * Math.sin(angle)], worst)) worst = worstAt(own);
      }
    }
  }
}

/**
 * With the quadrilaterals in this order, and the points in the order in which they are first used, so that neighbours
 * lie together in memory. `numbers` has the new number of each old point that is still used.
 */
export function renumbered(
  old: readonly Vec2[],
  ordered: List<Quad>,
): Patch & { readonly numbers: readonly (number | undefined)[] } {
  const [points, numbers]: [Vec2[], (number | undefined)[]] = [[], old.map(() => undefined)];
  const quads = ordered.map((quad) => mapCorners(quad, (own) => (numbers[own] ??= points.push(at(old, own)) - 1)));
  return { points, quads, numbers };
}

/** The numbers of the quadrilaterals, row by row as in a rectangle. */
export function rowOrder({ points, quads }: Patch, rowHeight: number): number[] {
  const centres = quads.map((quad) => centroid(itemsAt(points, quad)));
  const bottom = smallest(points.map(([, y]) => y));
  const rows = centres.map(([, y]) => Math.floor((y - bottom) / rowHeight));
  return range(quads.length).sort((a, b) => at(rows, a) - at(rows, b) || at(centres, a)[0] - at(centres, b)[0]);
}
