/** A mesh of hexahedra and prisms that are stacked on the cells of a surface. */
import { at, range, sum } from '../geometry/lists.ts';
import { type List, PackedList, type Packing, VEC3 } from '../geometry/packed-list.ts';
import { add, scale, type Vec3 } from '../geometry/vectors.ts';
import { type Mesh, QUAD } from './mesh.ts';
import { cornersOf, isQuadratic, type Surface } from './surface.ts';

export interface SolidCell {
  /** The cell of the surface that it lies on. */
  readonly stack: number;
  readonly layer: number;
  /** Its number in the user's file. */
  readonly id: number;
  /** The nodes of its two faces, in the order of that cell. */
  readonly bottom: readonly number[];
  readonly top: readonly number[];
  /** The nodes at mid-thickness, at the corners of a quadratic cell. */
  readonly middle: readonly number[];
}

/** The cells of a stack come from the bottom up. `hanging` names points of the surface. */
export interface SolidMesh extends Mesh<Vec3, SolidCell> {
  /** For each point of the surface, the nodes through the thickness. The first and the last are the outermost. */
  readonly columns: readonly (readonly number[])[];
}

/** The stack, the layer, the id, the counts of nodes on a face and at mid-thickness, and then room for twenty nodes. */
const SOLID_CELL: Packing<SolidCell> = {
  width: 25,
  allocate: QUAD.allocate,
  read(data, i) {
    const [stack = 0, layer = 0, id = 0, face = 0, middle = 0] = data.subarray(i, i + 5);
    const nodes = (first: number, count: number): number[] => range(count).map((k) => at(data, i + 5 + first + k));
    return { stack, layer, id, bottom: nodes(0, face), top: nodes(face, face), middle: nodes(2 * face, middle) };
  },
  write: (data, i, { stack, layer, id, bottom, top, middle }) =>
    data.set([stack, layer, id, bottom.length, middle.length, ...bottom, ...top, ...middle], i),
};

export const solidMesh = (points: List<Vec3>, cells: List<SolidCell>, columns: SolidMesh['columns']): SolidMesh => ({
  points: PackedList.of(VEC3, points),
  cells: PackedList.of(SOLID_CELL, cells),
  columns,
});

/**
 * @param directors from each point to the top face
 * @param layers the thickness of each from the bottom up, in any unit
 */
export function extrude(surface: Surface, directors: readonly Vec3[], layers: readonly number[]): SolidMesh {
  const levels = range(layers.length + 1).map((k) => (2 * sum(layers.slice(0, k))) / sum(layers) - 1);
  const halves = range(2 * layers.length + 1).map((k) => (at(levels, k >> 1) + at(levels, (k + 1) >> 1)) / 2);
  const withMidNodes = new Set(
    surface.cells.flatMap(({ shape, nodes }) => (isQuadratic(shape) ? nodes.slice(0, cornersOf(shape)) : [])),
  );
  const nodes: Vec3[] = [];
  const columns = surface.points.map((point, i) =>
    (withMidNodes.has(i) ? halves : levels).map((zeta) => nodes.push(add(point, scale(at(directors, i), zeta))) - 1),
  );
  const nodesAt = (points: readonly number[], level: number): number[] =>
    points.map((point) => at(at(columns, point), withMidNodes.has(point) ? 2 * level : level));
  const cells = surface.cells.flatMap(({ shape, nodes: points, id }, stack) =>
    layers.map((_, layer) => ({
      stack,
      layer,
      id,
      bottom: nodesAt(points, layer),
      top: nodesAt(points, layer + 1),
      middle: isQuadratic(shape) ? nodesAt(points.slice(0, cornersOf(shape)), layer + 0.5) : [],
    })),
  );
  return { ...solidMesh(nodes, cells, columns), hanging: surface.hanging };
}
