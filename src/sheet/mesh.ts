/** The flat blank as quadrilaterals. Each of its points stands for a fibre: a column of nodes through the thickness. */
import { at, range } from '../geometry/lists.ts';
import type { Vec2 } from '../geometry/vectors.ts';

/** `half` keeps y ≥ 0, `quarter` keeps x, y ≥ 0. */
export type Symmetry = 'none' | 'half' | 'quarter';

/** How many times the modelled part fits into the whole. */
export const COPIES: Readonly<Record<Symmetry, number>> = { none: 1, half: 2, quarter: 4 };

/** The coordinates that are zero on a plane of symmetry. */
export const MIRRORED_AXES: Readonly<Record<Symmetry, readonly (0 | 1)[]>> = { none: [], half: [1], quarter: [0, 1] };

/** Counterclockwise seen from above. */
export type Quad = readonly [number, number, number, number];

export interface Mesh {
  readonly points: readonly Vec2[];
  readonly quads: readonly Quad[];
  readonly symmetry: Symmetry;
}

export function mapCorners<T>([a, b, c, d]: Quad, map: (point: number) => T): readonly [T, T, T, T] {
  return [map(a), map(b), map(c), map(d)];
}

/** The mesh's edges that are edges of the real blank, not cuts along a plane of symmetry. */
export function rimEdges({ points, quads, symmetry }: Mesh): (readonly [number, number])[] {
  const edges = quads.flatMap((quad) => range(4).map((k) => [at(quad, k), at(quad, (k + 1) % 4)] as const));
  const known = new Set(edges.map(([from, to]) => from * points.length + to));
  const isCut = (from: number, to: number): boolean =>
    MIRRORED_AXES[symmetry].some((axis) => at(points, from)[axis] === 0 && at(points, to)[axis] === 0);
  return edges.filter(([from, to]) => !known.has(to * points.length + from) && !isCut(from, to));
}

/** The derivatives of the flat position by ξ and η at a quadrilateral's centre, and its area. */
export function centreTangents({ points }: Mesh, quad: Quad): { a1: Vec2; a2: Vec2; area: number } {
  const [p, q, r, s] = mapCorners(quad, (point) => at(points, point));
  const a1: Vec2 = [(q[0] + r[0] - p[0] - s[0]) / 4, (q[1] + r[1] - p[1] - s[1]) / 4];
  const a2: Vec2 = [(r[0] + s[0] - p[0] - q[0]) / 4, (r[1] + s[1] - p[1] - q[1]) / 4];
  return { a1, a2, area: 4 * (a1[0] * a2[1] - a1[1] * a2[0]) };
}
