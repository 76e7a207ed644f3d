/**
 * A mesh laid along the fibres: a lattice in their axes, cut to the outline by moving its outermost nodes onto that.
 * Only the elements at the rim are then askew.
 */
import { at, largest, range } from '../../geometry/lists.ts';
import {
  apart,
  around,
  between,
  boxOf,
  isInside,
  type Loop,
  nearestOnAny,
  rotated,
  sidesOf,
  turnAt,
} from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { blankMesh, type Mesh, type Quad, rimEdges } from '../mesh.ts';

/** Radians. The outline has a corner where it turns by more. */
const CORNER_TURN = 0.4;
/** A cell whose centre is within this share of an element of the outline is kept, so one at 45° halves it exactly. */
const ON_OUTLINE = 1e-3;

/** How many elements meet at each point. */
export function valencesOf({ points, cells: quads }: Mesh<Vec2, Quad>): number[] {
  const valences = points.map(() => 0);
  for (const point of quads.data) valences[point] = at(valences, point) + 1;
  return valences;
}

/** The cells whose centres lie within the loops. One of the lattice's nodes is the origin. */
function latticeIn(loops: readonly Loop[], [along, across]: Vec2, fibreAngle: number): Mesh<Vec2, Quad> {
  const { min, max } = boxOf(loops.flat().map((point) => rotated(point, -fibreAngle)));
  const lines = (axis: 0 | 1, size: number): number[] => {
    const first = Math.floor(min[axis] / size);
    return range(Math.ceil(max[axis] / size) - first).map((i) => first + i);
  };
  const place = (i: number, j: number): Vec2 => rotated([i * along, j * across], fibreAngle);
  const points: Vec2[] = [];
  const known = new Map<string, number>();
  const node = (i: number, j: number): number => {
    const point = known.get(`${i} ${j}`) ?? points.push(place(i, j)) - 1;
    known.set(`${i} ${j}`, point);
    return point;
  };
  const nudges = range(4).map((k) => rotated([ON_OUTLINE, 0], 10 + 90 * k));
  const isKept = (i: number, j: number): boolean =>
    nudges.filter(([u, v]) => isInside(loops, place(i + 0.5 + u, j + 0.5 + v))).length >= 2;
  const quads = lines(1, across).flatMap((j) =>
    lines(0, along)
      .filter((i) => isKept(i, j))
      .map((i): Quad => [node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)]),
  );
  return blankMesh(points, quads, 'none');
}

/** @param size of an element, along the first family of fibres and across it */
export function meshAlongFibres(loops: readonly Loop[], size: Vec2, fibreAngle: number): Mesh<Vec2, Quad> {
  const lattice = latticeIn(loops, size, fibreAngle);
  const edges = rimEdges({ ...lattice, symmetry: 'none' });
  const [next, previous] = [new Map(edges), new Map(edges.map(([from, to]) => [to, from]))];
  const [rim, sides] = [[...next.keys()], loops.flatMap(sidesOf)];
  const points = [...lattice.points];
  for (const node of rim) points[node] = nearestOnAny(sides, at(points, node));

  const corners = loops.flatMap((loop) =>
    loop.filter((point, i) => Math.abs(turnAt(around(loop, i - 1), point, around(loop, i + 1))) > CORNER_TURN),
  );
  const pinned = new Set<number>();
  for (const corner of corners) {
    const distanceOf = (node: number): number => apart(at(lattice.points, node), corner);
    const node = rim.filter((each) => !pinned.has(each)).sort((a, b) => distanceOf(a) - distanceOf(b))[0];
    if (node === undefined || distanceOf(node) > 2 * largest(size)) continue;
    pinned.add(node);
    points[node] = corner;
  }

  // The outer corner of a stair belongs to one cell, and may have landed on its neighbour.
  const valences = valencesOf(lattice);
  for (const node of rim.filter((each) => valences[each] === 1 && !pinned.has(each))) {
    const [before, after] = [previous.get(node) ?? node, next.get(node) ?? node];
    points[node] = nearestOnAny(sides, between(at(points, before), at(points, after), 0.5));
  }
  return blankMesh(points, lattice.cells, 'none');
}
