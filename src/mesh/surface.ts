/** The mid-surface of a structure. Supports, loads and results all refer to it, whatever the element. */
import { CELL_SHAPES } from '../formats/cell-shapes.ts';
import { rounded } from '../formats/text.ts';
import { gaussRule } from './quadrature.ts';
import { at, range } from '../geometry/lists.ts';
import { add, boundsOf, length, scale, subtract, type Vec2, type Vec3, ZERO } from '../geometry/vectors.ts';
import { type List, PackedList, type Packing, VEC3 } from '../geometry/packed-list.ts';
import type { Mesh } from './mesh.ts';
import { edgesOf as endsOfEdges } from './patch.ts';

export type TriangleShape = 'tri3' | 'tri6' | 'tri7';
export type QuadShape = 'quad4' | 'quad8' | 'quad9';
export type SurfaceShape = TriangleShape | QuadShape;

export interface SurfaceCell {
  readonly shape: SurfaceShape;
  /** The corners, counterclockwise from above; then the middle of the edge that starts at each; then the centre. */
  readonly nodes: readonly number[];
  /** Its number in the user's file. The halves of a split quadrilateral share theirs. */
  readonly id: number;
  /** mm, if the file gives one. */
  readonly thickness?: number;
}

export interface NamedPart {
  readonly points: readonly number[];
  /** The numbers of its cells. Without them it has every cell that lies wholly in it. */
  readonly ids?: ReadonlySet<number>;
}

/** The model leaves the unknowns of hanging points unused, and the solver moves them with their edges. */
export interface Surface extends Mesh<Vec3, SurfaceCell> {
  /** Of unit length, towards the top face. */
  readonly normals: PackedList<Vec3>;
  readonly sets: ReadonlyMap<string, NamedPart>;
}

const SHAPES: readonly SurfaceShape[] = ['tri3', 'tri6', 'tri7', 'quad4', 'quad8', 'quad9'];

/** The shape's place in `SHAPES`, the id, the thickness or NaN, and then room for nine nodes. */
const SURFACE_CELL: Packing<SurfaceCell> = {
  width: 12,
  allocate: VEC3.allocate,
  read(data, i) {
    const [shape, id, thickness] = [at(SHAPES, at(data, i)), at(data, i + 1), at(data, i + 2)];
    const nodes = range(CELL_SHAPES[shape].nodes).map((k) => at(data, i + 3 + k));
    return Number.isNaN(thickness) ? { shape, nodes, id } : { shape, nodes, id, thickness };
  },
  write: (data, i, { shape, id, thickness = NaN, nodes }) =>
    data.set([SHAPES.indexOf(shape), id, thickness, ...nodes], i),
};

export const surfaceMesh = (
  points: List<Vec3>,
  normals: List<Vec3>,
  cells: List<SurfaceCell>,
  sets: Surface['sets'] = new Map(),
): Surface => ({
  points: PackedList.of(VEC3, points),
  normals: PackedList.of(VEC3, normals),
  cells: PackedList.of(SURFACE_CELL, cells),
  sets,
});

export const cornersOf = (shape: SurfaceShape): 3 | 4 => CELL_SHAPES[shape].corners;

export const isQuadratic = (shape: SurfaceShape): boolean => CELL_SHAPES[shape].nodes > cornersOf(shape);

export const centreOf = (shape: SurfaceShape): Vec2 => (cornersOf(shape) === 3 ? [1 / 3, 1 / 3] : [0, 0]);

/** The diagonal of its bounding box. */
export function sizeOf(points: List<Vec3>): number {
  const { min, max } = boundsOf([...points]);
  return length(subtract(max, min));
}

/** The two ends of each edge, then its middle if it has one. */
export function edgesOf({ shape, nodes }: SurfaceCell): number[][] {
  const corners = cornersOf(shape);
  const ends = endsOfEdges(nodes.slice(0, corners));
  return isQuadratic(shape) ? ends.map((edge, k) => [...edge, at(nodes, corners + k)]) : ends;
}

export const weighted = (weights: readonly number[], vectors: readonly Vec3[]): Vec3 =>
  weights.reduce((total, weight, k) => add(total, scale(at(vectors, k), weight)), ZERO);

const SQUARE: readonly Vec2[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

function valuesAt(shape: SurfaceShape, xi: number, eta: number): number[] {
  const isTriangle = cornersOf(shape) === 3;
  const linear = isTriangle ? [1 - xi - eta, xi, eta] : SQUARE.map(([a, b]) => ((1 + a * xi) * (1 + b * eta)) / 4);
  if (!isQuadratic(shape)) return linear;
  const [acrossXi, acrossEta] = [(1 - xi * xi) / 2, (1 - eta * eta) / 2];
  const bubble = isTriangle ? 27 * xi * eta * (1 - xi - eta) : 4 * acrossXi * acrossEta;
  const centre = shape === 'tri7' || shape === 'quad9' ? [bubble] : [];
  const edges = isTriangle
    ? linear.map((value, k) => 4 * value * at(linear, (k + 1) % 3))
    : [acrossXi * (1 - eta), acrossEta * (1 + xi), acrossXi * (1 + eta), acrossEta * (1 - xi)];
  // Each higher function is taken off the lower ones, by their values at its node.
  const middles = edges.map((value) => value - (centre[0] ?? 0) * (isTriangle ? 4 / 9 : 1 / 2));
  const corners = linear.map(
    (value, k) => value - (at(middles, k) + (middles.at(k - 1) ?? 0)) / 2 - (centre[0] ?? 0) / linear.length,
  );
  return [...corners, ...middles, ...centre];
}

/** The value of each node's shape function, and its derivatives. */
export interface Interpolation {
  readonly values: readonly number[];
  readonly byXi: readonly number[];
  readonly byEta: readonly number[];
}

export function interpolationAt(shape: SurfaceShape, [xi, eta]: Vec2): Interpolation {
  // No function is more than quadratic in one coordinate, so central differences are exact.
  const slope = (a: number, b: number): number[] => {
    const behind = valuesAt(shape, xi - a, eta - b);
    return valuesAt(shape, xi + a, eta + b).map((value, k) => value - at(behind, k));
  };
  return { values: valuesAt(shape, xi, eta), byXi: slope(0.5, 0), byEta: slope(0, 0.5) };
}

export interface QuadraturePoint extends Interpolation {
  readonly at: Vec2;
  readonly weight: number;
}

const RULES = new Map<SurfaceShape, readonly QuadraturePoint[]>();

/** Exact for the product of two shape functions. A triangle is a square with one side collapsed. */
export function quadratureOf(shape: SurfaceShape): readonly QuadraturePoint[] {
  const known = RULES.get(shape);
  if (known) return known;
  const line = gaussRule(shape === 'tri7' ? 4 : isQuadratic(shape) ? 3 : 2);
  const rule = line.flatMap((a) =>
    line.map((b): QuadraturePoint => {
      const [u, v] = [(1 + a.point) / 2, (1 + b.point) / 2];
      const [place, area]: [Vec2, number] =
        cornersOf(shape) === 3 ? [[u, v * (1 - u)], 1 - u] : [[a.point, b.point], 4];
      return { ...interpolationAt(shape, place), at: place, weight: a.weight * b.weight * area };
    }),
  );
  RULES.set(shape, rule);
  return rule;
}

/** The items that cliques join, group by group. Items in no clique are left out. */
export function connectedGroups(count: number, cliques: readonly (readonly number[])[]): number[][] {
  const parents = Int32Array.from(range(count));
  const rootOf = (item: number): number => {
    let root = item;
    while (parents[root] !== root) root = parents[root] = at(parents, at(parents, root));
    return root;
  };
  const isUsed = new Uint8Array(count);
  for (const clique of cliques) {
    for (const item of clique) [parents[rootOf(item)], isUsed[item]] = [rootOf(at(clique, 0)), 1];
  }
  const groups = new Map<number, number[]>();
  for (const item of range(count).filter((each) => isUsed[each])) {
    const group = groups.get(rootOf(item)) ?? [];
    group.push(item);
    groups.set(rootOf(item), group);
  }
  return [...groups.values()];
}

/** To five digits, which tell neighbouring nodes apart. */
export const pointText = (point: Vec3): string => `(${point.map((value) => rounded(value, 5)).join(', ')})`;
