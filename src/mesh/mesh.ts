/**
 * The flat blank as quadrilaterals. Each of its points stands for a node pair: a column of nodes through the thickness.
 */
import { at, range } from '../geometry/lists.ts';
import { type List, PackedList, type Packing, VEC2 } from '../geometry/packed-list.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import { Sides } from './sides.ts';

/** `half` keeps y ≥ 0, `quarter` keeps x, y ≥ 0. */
export type Symmetry = 'none' | 'half' | 'quarter';

/** How many times the modelled part fits into the whole. */
export const COPIES: Readonly<Record<Symmetry, number>> = { none: 1, half: 2, quarter: 4 };

/** The coordinates that are zero on a plane of symmetry. */
export const MIRRORED_AXES: Readonly<Record<Symmetry, readonly (0 | 1)[]>> = { none: [], half: [1], quarter: [0, 1] };

export const mirrorImage = ([x, y]: Vec2, axis: 0 | 1): Vec2 => (axis === 0 ? [-x, y] : [x, -y]);

/** A point of the modelled part, and then its images in the rest of the whole. */
export const imagesOf = (point: Vec2, symmetry: Symmetry): Vec2[] =>
  MIRRORED_AXES[symmetry].reduce((all, axis) => [...all, ...all.map((each) => mirrorImage(each, axis))], [point]);

/** The image of a point that lies in the modelled part. */
export function inModelledPart([x, y]: Vec2, symmetry: Symmetry): Vec2 {
  const mirrored = MIRRORED_AXES[symmetry];
  return [mirrored.includes(0) ? Math.abs(x) : x, mirrored.includes(1) ? Math.abs(y) : y];
}

/** Whether these points all lie on one plane of symmetry. */
export const isOnPlane = (points: readonly Vec2[], symmetry: Symmetry): boolean =>
  MIRRORED_AXES[symmetry].some((axis) => points.every((point) => point[axis] === 0));

/** The same both ways, for fewer than 2²⁶ points. */
export const edgeKey = (a: number, b: number): number => Math.min(a, b) * EDGE_KEY_BASE + Math.max(a, b);
export const EDGE_KEY_BASE = 2 ** 26;

/** mm. Only points at exactly zero are held on such a plane. The lip of a slit along it has this instead. */
export const OFF_PLANE = 1e-9;

/** Counterclockwise seen from above. */
export type Quad = readonly [number, number, number, number];

/** A point in the middle of a larger element's edge. It follows the edge's ends, which never hang themselves. */
export type Hanging = readonly [point: number, from: number, to: number];

/** How a mesh has come from the blank's first one, by refining and trimming. */
export interface Descent {
  /** For each point, those of the first mesh that it lies between. */
  readonly ancestors: readonly (readonly number[])[];
  /** For each quadrilateral: which one it was split from, and the way down: a 1, then a digit in base 4 a split. */
  readonly roots: readonly number[];
  readonly paths: readonly number[];
  /** The points on edges that were cut. */
  readonly cutPoints: readonly number[];
  /** Whether any of the blank's own edge has been cut away. */
  readonly isRimCut: boolean;
}

/**
 * Points, and the cells between them. A blank has flat points and quadrilaterals; a structure has any cells in space.
 */
export interface Mesh<Point, Cell> {
  readonly points: PackedList<Point>;
  readonly cells: PackedList<Cell>;
  /** Absent unless the mesh has been refined or trimmed. */
  readonly hanging?: readonly Hanging[];
}

export interface BlankMesh extends Mesh<Vec2, Quad> {
  readonly symmetry: Symmetry;
  /** Absent in the blank's first mesh. */
  readonly descent?: Descent;
}

export const QUAD: Packing<Quad> = {
  width: 4,
  allocate: (length) => new Uint32Array(length),
  read: (data, i) => [data[i] ?? NaN, data[i + 1] ?? NaN, data[i + 2] ?? NaN, data[i + 3] ?? NaN],
  write: (data, i, quad) => data.set(quad, i),
};

export function blankMesh(points: List<Vec2>, quads: List<Quad>, symmetry: Symmetry): BlankMesh {
  return { points: PackedList.of(VEC2, points), cells: PackedList.of(QUAD, quads), symmetry };
}

/** What has become of some points of the first mesh: those that are left, and the new ones between them. */
export function descendantsOf({ descent }: BlankMesh, firstPoints: readonly number[]): readonly number[] {
  if (!descent) return firstPoints;
  const members = new Set(firstPoints);
  return range(descent.ancestors.length).filter((point) =>
    at(descent.ancestors, point).every((ancestor) => members.has(ancestor)),
  );
}

export function mapCorners<T>([a, b, c, d]: Quad, map: (point: number) => T): readonly [T, T, T, T] {
  return [map(a), map(b), map(c), map(d)];
}

/** The mesh's edges that are edges of the real blank, not cuts along a plane of symmetry. */
export function rimEdges({ points, cells: quads, symmetry, hanging = [] }: BlankMesh): (readonly [number, number])[] {
  // An edge with a hanging point has no twin, nor have its halves, yet all three lie inside the mesh.
  const inside = new Set(
    hanging.flatMap(([point, from, to]) => [edgeKey(from, to), edgeKey(from, point), edgeKey(point, to)]),
  );
  const edges = new Sides(quads.data, 4, points.length).free();
  return edges.filter(([a, b]) => !inside.has(edgeKey(a, b)) && !isOnPlane([at(points, a), at(points, b)], symmetry));
}

/** The derivatives of the flat position by ξ and η at a quadrilateral's centre, and its area. */
export function centreTangents({ points }: BlankMesh, quad: Quad): { a1: Vec2; a2: Vec2; area: number } {
  const [p, q, r, s] = mapCorners(quad, (point) => at(points, point));
  const a1: Vec2 = [(q[0] + r[0] - p[0] - s[0]) / 4, (q[1] + r[1] - p[1] - s[1]) / 4];
  const a2: Vec2 = [(r[0] + s[0] - p[0] - q[0]) / 4, (r[1] + s[1] - p[1] - q[1]) / 4];
  return { a1, a2, area: 4 * (a1[0] * a2[1] - a1[1] * a2[0]) };
}
