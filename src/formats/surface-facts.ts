/** What tells a sound surface from one that needs repair. */
import { CELL_SHAPES } from './cell-shapes.ts';
import { at } from '../geometry/lists.ts';
import { cross, length, subtract, type Vec3 } from '../geometry/vectors.ts';
import type { MeshData } from './mesh-data.ts';

export interface SurfaceFacts {
  /** The area of the flat triangles and quadrilaterals between the corners. */
  readonly area: number;
  /** Edges of one face only, and of more than two. */
  readonly openEdges: number;
  readonly branchingEdges: number;
  readonly facesWithoutArea: number;
}

/** Undefined for a mesh without shells. */
export function surfaceFacts({ points, cells, nodeIds }: MeshData): SurfaceFacts | undefined {
  const pointOf = (node: number): Vec3 => [at(points, 3 * node), at(points, 3 * node + 1), at(points, 3 * node + 2)];
  const shells = cells.filter(({ shape }) => /^(?:tri|quad)/.test(shape));
  if (shells.length === 0) return undefined;
  const edges = new Float64Array(shells.reduce((count, { ids }) => count + 4 * ids.length, 0));
  let [area, facesWithoutArea, count] = [0, 0, 0];
  for (const { shape, nodes } of shells) {
    const corners = shape.startsWith('tri') ? 3 : 4;
    for (let first = 0; first < nodes.length; first += CELL_SHAPES[shape].nodes) {
      const node = (k: number): number => at(nodes, first + (k % corners));
      const diagonal = (k: number): Vec3 => subtract(pointOf(node(k + 2)), pointOf(node(k)));
      const own = length(cross(diagonal(0), diagonal(1))) / 2;
      area += own;
      if (own === 0) facesWithoutArea++;
      for (let k = 0; k < corners; k++)
        edges[count++] = Math.min(node(k), node(k + 1)) * nodeIds.length + Math.max(node(k), node(k + 1));
    }
  }
  const sorted = edges.subarray(0, count).sort();
  let [openEdges, branchingEdges] = [0, 0];
  sorted.forEach((edge, i) => {
    if (edge === sorted[i - 1]) return;
    if (edge !== sorted[i + 1]) openEdges++;
    if (edge === sorted[i + 2]) branchingEdges++;
  });
  return { area, openEdges, branchingEdges, facesWithoutArea };
}
