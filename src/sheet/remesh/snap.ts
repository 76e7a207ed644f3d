/** Moves nodes along the sheet onto a curve, until the curve runs only along edges and diagonals of elements. */
import { at } from '../../geometry/lists.ts';
import { apart } from '../../geometry/polygons.ts';
import { length, subtract, type Vec2 } from '../../geometry/vectors.ts';
import { edgeKey, mapCorners } from '../../mesh/mesh.ts';
import type { Curve } from './curve.ts';
import { type Cell, type Draft, endsOf, SIDES } from './draft.ts';
import { type Node, onSurface, placeBetween } from './nodes.ts';

/** A node may slide along a border that turns by less than 25° there. */
const STRAIGHT_COSINE = 0.9;
const BISECTIONS = 32;
/** A corner of the curve this near to an edge, as a share of the element, lies on it. */
const ON_EDGE = 0.02;

export interface Snapped {
  /** The nodes on the curve, in their new places. */
  readonly onCurve: Map<number, Node>;
  /** The curve's corners that lie on the part. */
  readonly corners: readonly Node[];
  /** The nodes that may not move freely. */
  readonly borders: ReadonlyMap<number, unknown>;
  /** Whether no edge is crossed any more. */
  readonly isComplete: boolean;
}

/** For each node on the mesh's edge or between two groups of cells, its neighbours along that border. */
export function bordersOf(draft: Draft, groupOf: (cell: Cell) => number): Map<number, number[]> {
  const open = new Map<number, { readonly group: number; readonly ends: readonly [number, number] }>();
  for (const cell of draft.cells) {
    for (const side of SIDES) {
      const [ends, group] = [endsOf(cell.quad, side), groupOf(cell)];
      if (open.get(edgeKey(...ends))?.group === group) open.delete(edgeKey(...ends));
      else open.set(edgeKey(...ends), { group, ends });
    }
  }
  for (const [point, { cell, ends }] of draft.hanging()) {
    if (open.get(edgeKey(ends[0], point))?.group !== groupOf(cell)) continue;
    for (const key of [edgeKey(...ends), edgeKey(ends[0], point), edgeKey(point, ends[1])]) open.delete(key);
  }
  const borders = new Map<number, number[]>();
  for (const { ends } of open.values()) {
    for (const k of [0, 1]) borders.set(at(ends, k), [...(borders.get(at(ends, k)) ?? []), at(ends, 1 - k)]);
  }
  return borders;
}

/** Where a point of the curve's plane lies in an element, from 0 to 1 along ξ and η, by Newton's method. */
function locate(curve: Curve, corners: readonly Node[], point: Vec2): Vec2 | undefined {
  const seen = (u: number, v: number): Vec2 => curve.project(within(corners, [u, v]).place.position);
  let [u, v] = [0.5, 0.5];
  for (let round = 0; round < 12; round++) {
    const [p, pu, pv] = [seen(u, v), seen(u + 1e-6, v), seen(u, v + 1e-6)];
    const [a, b, c, d] = [pu[0] - p[0], pv[0] - p[0], pu[1] - p[1], pv[1] - p[1]];
    const factor = 1e-6 / (a * d - b * c);
    u += factor * (d * (point[0] - p[0]) - b * (point[1] - p[1]));
    v += factor * (a * (point[1] - p[1]) - c * (point[0] - p[0]));
    if (!(Math.max(Math.abs(u - 0.5), Math.abs(v - 0.5)) < 2)) return undefined;
  }
  const isInside = Math.max(Math.abs(u - 0.5), Math.abs(v - 0.5)) < 0.5 + ON_EDGE;
  return isInside && apart(seen(u, v), point) < 1e-6 ? [u, v] : undefined;
}

function within(corners: readonly Node[], [u, v]: Vec2): Node {
  return onSurface(onSurface(at(corners, 0), at(corners, 1), u), onSurface(at(corners, 3), at(corners, 2), u), v);
}

class Snapping {
  readonly onCurve = new Map<number, Node>();
  readonly corners: Node[] = [];
  readonly borders: Map<number, number[]>;

  constructor(
    private readonly draft: Draft,
    private readonly curve: Curve,
    private readonly tolerance: number,
  ) {
    this.borders = bordersOf(draft, ({ block }) => block);
  }

  /** Gives a corner of the curve to the nearest node that may go there. It need not lie in this cell. */
  takeCorner(cell: Cell, point: Vec2): void {
    const corners = mapCorners(cell.quad, (node) => this.draft.node(node));
    const found = locate(this.curve, corners, point);
    if (!found) return;
    this.corners.push(within(corners, found));
    const seen = (node: number): Vec2 =>
      this.curve.project((this.onCurve.get(node) ?? this.draft.node(node)).place.position);
    if (cell.quad.some((node) => this.onCurve.has(node) && apart(seen(node), point) < this.tolerance / 2)) return;
    // From corner k: how far along ξ and along η, and the corners that lie that way.
    const ways = SIDES.map((k) => ({
      node: at(cell.quad, k),
      shares: [k === 1 || k === 2 ? 1 - found[0] : found[0], k >= 2 ? 1 - found[1] : found[1]],
      towards: [at(cell.quad, k ^ 1), at(cell.quad, 3 - k)],
    })).sort((a, b) => Math.hypot(...a.shares) - Math.hypot(...b.shares));
    for (const { node, shares, towards } of ways.filter((way) => !this.onCurve.has(way.node))) {
      const axis = [0, 1].find((k) => at(shares, 1 - k) < ON_EDGE && this.mayMove(node, at(towards, k)));
      if (apart(seen(node), point) < this.tolerance / 2) this.onCurve.set(node, this.draft.node(node));
      else if (!this.borders.has(node)) this.onCurve.set(node, within(corners, found));
      else if (axis !== undefined) this.move(node, at(towards, axis), at(shares, axis));
      else continue;
      break;
    }
  }

  /** Short moves come first, and each settles all edges at its node. Returns whether all are settled. */
  settle(cells: readonly Cell[]): boolean {
    const edges = new Map(
      cells.flatMap(({ quad }) => SIDES.map((k) => [edgeKey(...endsOf(quad, k)), endsOf(quad, k)])),
    );
    const distances = new Map([...new Set([...edges.values()].flat())].map((node) => [node, this.distanceOf(node)]));
    for (const [node, distance] of distances) {
      const isThere = Math.abs(distance) < (this.borders.has(node) ? 0.5 : 1e-4) * this.tolerance;
      if (isThere && !this.onCurve.has(node)) this.onCurve.set(node, this.draft.node(node));
    }
    const moves = [...edges.values()].flatMap(([a, b]) => {
      const share = (distances.get(a) ?? 0) * (distances.get(b) ?? 0) < 0 ? this.crossing(a, b) : undefined;
      if (share === undefined) return [];
      const size = length(subtract(this.draft.node(a).place.position, this.draft.node(b).place.position));
      return [
        { node: a, towards: b, share, size },
        { node: b, towards: a, share: 1 - share, size },
      ];
    });
    const isOpen = ({ node, towards }: (typeof moves)[number]): boolean =>
      !this.onCurve.has(node) && !this.onCurve.has(towards);
    // Borders come first: they have the fewest ways to go.
    const rank = ({ node, share }: (typeof moves)[number]): number =>
      share - Number(share <= 0.5 && this.borders.has(node));
    for (const each of moves.sort((a, b) => rank(a) - rank(b) || a.size - b.size)) {
      if (isOpen(each) && this.mayMove(each.node, each.towards)) this.move(each.node, each.towards, each.share);
    }
    return !moves.some(isOpen);
  }

  private distanceOf(node: number): number {
    return this.curve.distanceTo(this.curve.project(this.draft.node(node).place.position));
  }

  /** The share of the curved edge at which the sign changes, unless it only jumps there. */
  private crossing(a: number, b: number): number | undefined {
    const [from, to] = [this.draft.node(a).place, this.draft.node(b).place];
    const distanceAt = (share: number): number =>
      this.curve.distanceTo(this.curve.project(placeBetween(from, to, share).position));
    const start = distanceAt(0);
    let share = 0.5;
    for (let i = 2; i < BISECTIONS; i++) share += (distanceAt(share) * start > 0 ? 1 : -1) * 2 ** -i;
    return Math.abs(distanceAt(share)) < 1e-3 * this.tolerance ? share : undefined;
  }

  /** A border keeps its shape: its nodes only slide along it, and its corners stay. */
  private mayMove(node: number, towards: number): boolean {
    const neighbours = this.borders.get(node);
    if (!neighbours) return true;
    if (neighbours.length !== 2 || !neighbours.includes(towards)) return false;
    const flatOf = (each: number): Vec2 => this.draft.node(each).flat;
    const [p, q, r] = [flatOf(at(neighbours, 0)), flatOf(node), flatOf(at(neighbours, 1))];
    const onwards = (q[0] - p[0]) * (r[0] - q[0]) + (q[1] - p[1]) * (r[1] - q[1]);
    return onwards > STRAIGHT_COSINE * apart(p, q) * apart(q, r);
  }

  private move(node: number, towards: number, share: number): void {
    const [from, to] = [this.draft.node(node), this.draft.node(towards)];
    this.onCurve.set(node, { ...onSurface(from, to, share), isOnCut: from.isOnCut && to.isOnCut });
  }
}

/** Leaves the draft as it is. @param near the cells that the curve may cross; none has a hanging node */
export function snap(draft: Draft, curve: Curve, near: readonly Cell[], tolerance: number): Snapped {
  const snapping = new Snapping(draft, curve, tolerance);
  const isAround = ({ quad }: Cell, point: Vec2): boolean => {
    const [a, b, c, d] = mapCorners(quad, (node) => curve.project(draft.node(node).place.position));
    return apart(a, point) <= apart(a, c) + apart(b, d);
  };
  for (const point of curve.corners)
    for (const cell of near) if (isAround(cell, point)) snapping.takeCorner(cell, point);
  const isComplete = snapping.settle(near);
  return { onCurve: snapping.onCurve, corners: snapping.corners, borders: snapping.borders, isComplete };
}
