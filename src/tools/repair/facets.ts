/** Bare triangles as a file gives them, and how they hang together. */
import { at } from '../../geometry/lists.ts';
import { cross, length, subtract, type Vec3 } from '../../geometry/vectors.ts';
import type { Surface, Triple } from '../surface.ts';

/** Corner `3 f + k` is the kth of facet `f`. The edge of the same number leads from there to the next corner. */
export interface Facets {
  readonly points: readonly Vec3[];
  /** The point at each corner. */
  readonly corners: Int32Array;
}

/** Patches are meant to meet if their edges lie within this share of the tool's diagonal. */
export const SEAM = 1e-3;

/** In place of a twin: no other facet has the edge, or several have. */
export const OPEN = -1;
const BRANCHING = -2;

export const facetOf = (corner: number): number => (corner / 3) | 0;
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

export function facetsOf({ vertices, triangles }: Surface): Facets {
  const corners = new Int32Array(3 * triangles.length);
  triangles.forEach((triangle, i) => corners.set(triangle.vertices, 3 * i));
  return { points: vertices, corners };
}

export function pointAt({ points, corners }: Facets, corner: number): Vec3 {
  return points[corners[corner] ?? -1] ?? at(points, at(corners, corner));
}

export function pointsOf(facets: Facets, facet: number): Triple<Vec3> {
  return [pointAt(facets, 3 * facet), pointAt(facets, 3 * facet + 1), pointAt(facets, 3 * facet + 2)];
}

export function edgeVector(facets: Facets, edge: number): Vec3 {
  return subtract(pointAt(facets, nextCorner(edge)), pointAt(facets, edge));
}

/** The vector along a facet's normal whose length is twice the facet's area. */
export function areaVector(facets: Facets, facet: number): Vec3 {
  return cross(edgeVector(facets, 3 * facet), edgeVector(facets, 3 * facet + 1));
}

export function longestEdge(facets: Facets, facet: number): number {
  const sizeOf = (k: number): number => length(edgeVector(facets, 3 * facet + k));
  const [a, b, c] = [sizeOf(0), sizeOf(1), sizeOf(2)];
  return 3 * facet + (a >= b && a >= c ? 0 : b >= c ? 1 : 2);
}

export function keepFacets({ points, corners }: Facets, isKept: (facet: number) => boolean): Facets {
  const kept = new Int32Array(corners.length);
  let count = 0;
  for (let corner = 0; corner < corners.length; corner += 3) {
    if (isKept(corner / 3)) for (let k = 0; k < 3; k++) kept[count++] = corners[corner + k] ?? 0;
  }
  return { points, corners: kept.subarray(0, count) };
}

export function withoutLoosePoints({ points, corners }: Facets): Facets {
  const numbers = new Int32Array(points.length).fill(-1);
  const used: Vec3[] = [];
  const renumbered = corners.map((point) => {
    if (numbers[point] === -1) numbers[point] = used.push(at(points, point)) - 1;
    return numbers[point] ?? 0;
  });
  return { points: used, corners: renumbered };
}

/** The edges, sorted so that those between the same two points follow each other, and a key that tells them apart. */
export function sortedEdges({ points, corners }: Facets): { edges: Int32Array; keyOf: (edge: number) => number } {
  const lower = corners.map((point, edge) => Math.min(point, corners[nextCorner(edge)] ?? 0));
  const upper = corners.map((point, edge) => Math.max(point, corners[nextCorner(edge)] ?? 0));
  const countingSort = (edges: Int32Array, keys: Int32Array): Int32Array => {
    const starts = new Int32Array(points.length + 1);
    for (const key of keys) starts[key + 1] = (starts[key + 1] ?? 0) + 1;
    for (let i = 1; i < starts.length; i++) starts[i] = (starts[i] ?? 0) + (starts[i - 1] ?? 0);
    const sorted = new Int32Array(edges.length);
    for (const edge of edges) {
      const key = keys[edge] ?? 0;
      sorted[starts[key] ?? 0] = edge;
      starts[key] = (starts[key] ?? 0) + 1;
    }
    return sorted;
  };
  const all = corners.map((_, edge) => edge);
  return {
    edges: countingSort(countingSort(all, upper), lower),
    keyOf: (edge) => (lower[edge] ?? 0) * points.length + (upper[edge] ?? 0),
  };
}

/** For each edge, the neighbour's edge between the same points, whichever way it runs; negative if there is no one. */
export function twinsOf(facets: Facets): Int32Array {
  const { edges, keyOf } = sortedEdges(facets);
  const twins = new Int32Array(edges.length);
  for (let first = 0, end = 1; first < edges.length; first = end++) {
    const key = keyOf(edges[first] ?? 0);
    while (end < edges.length && keyOf(edges[end] ?? 0) === key) end++;
    const count = end - first;
    for (let i = first; i < end; i++)
      twins[edges[i] ?? 0] = count === 2 ? (edges[first + end - 1 - i] ?? 0) : count === 1 ? OPEN : BRANCHING;
  }
  return twins;
}

export function edgesWhere(twins: Int32Array, test: (twin: number) => boolean): number[] {
  const edges: number[] = [];
  twins.forEach((twin, edge) => test(twin) && edges.push(edge));
  return edges;
}
