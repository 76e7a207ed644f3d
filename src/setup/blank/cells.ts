/** The flat cells of a blank in a mesh file: its shells, or the faces of its one layer of solids. */
import { CELL_SHAPES, SHELL_SHAPES, STACKED_SHAPES } from '../../formats/cell-shapes.ts';
import type { MeshData, NamedSet } from '../../formats/mesh-data.ts';
import { rounded } from '../../formats/text.ts';
import { at, itemsAt, largest, range, smallest } from '../../geometry/lists.ts';
import { apart, centroid, rotated, signedArea } from '../../geometry/polygons.ts';
import { add, boundsOf, distance, scale, toVec3, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import type { BlankMeshData } from '../../scenario/blank-schema.ts';
import { suggestion } from '../../input/fields.ts';
import type { Cell } from '../../mesh/patch.ts';
import { millimetresIn } from './outline.ts';

/** Takes the key of `blank.mesh` at which to point. */
export type Refuse = (key: keyof BlankMeshData, message: string) => never;

/** Nodes are level within this share of the blank's size. */
const LEVEL = 1e-5;

export interface FlatCell {
  /** Counterclockwise; of a solid, the bottom ones. */
  readonly nodes: Cell;
  /** Its index as sets count it, and then its number in the file. */
  readonly index: number;
  readonly id: number;
  /** mm; NaN if the file gives none. */
  readonly thickness: number;
}

export interface FlatCells {
  /** The position in mm of every node in the file, once the blank is in its place. */
  readonly points: readonly Vec2[];
  readonly cells: readonly FlatCell[];
  /** The z of the mid-plane. */
  readonly level: number;
  /** For the top nodes of solids, the node underneath. */
  readonly below: ReadonlyMap<number, number>;
  readonly hasMidsideNodes: boolean;
}

export const setNamed = <T extends { readonly name: string }>(sets: readonly T[], name: string): T | undefined =>
  sets.find((set) => set.name === name) ?? sets.find((set) => set.name.toLowerCase() === name.toLowerCase());

function placesOf({ points }: MeshData, { unit, rotate, offset }: BlankMeshData): Vec3[] {
  const factor = millimetresIn(unit);
  return range(points.length / 3).map((node) => {
    const [y1, z1] = rotated([at(points, 3 * node + 1), at(points, 3 * node + 2)], at(rotate, 0));
    const [z, x1] = rotated([z1, at(points, 3 * node)], at(rotate, 1));
    return add(scale([...rotated([x1, y1], at(rotate, 2)), z], factor), toVec3(offset));
  });
}

/** A set of nodes alone stands for the cells that lie wholly in it. */
export function membership(set: NamedSet): (cell: Pick<FlatCell, 'index' | 'nodes'>) => boolean {
  const members = new Set(set.cells.length > 0 ? set.cells : set.nodes);
  return ({ index, nodes }) => (set.cells.length > 0 ? members.has(index) : nodes.every((node) => members.has(node)));
}

function chosenCells(
  { cells, sets }: MeshData,
  { part, unit }: BlankMeshData,
  refuse: Refuse,
): (FlatCell & { isQuadratic: boolean })[] {
  const names = sets.map(({ name }) => name);
  const tests = part?.map((name) =>
    membership(setNamed(sets, name) ?? refuse('part', `has no part or set "${name}". ${suggestion(name, names)}`)),
  );
  const factor = millimetresIn(unit);
  let index = 0;
  const chosen = cells.flatMap(({ shape, nodes, ids, thicknesses }) =>
    range(ids.length).flatMap((k) => {
      const stride = nodes.length / ids.length;
      const corners = Array.from(nodes.subarray(k * stride, k * stride + CELL_SHAPES[shape].corners));
      const cell = { nodes: corners, index: index++, id: at(ids, k), thickness: factor * (thicknesses?.[k] ?? NaN) };
      if (shape === 'point' || shape === 'line' || tests?.every((test) => !test(cell))) return [];
      if (!SHELL_SHAPES.includes(shape) && !STACKED_SHAPES.includes(shape))
        refuse('file', `element ${cell.id} is a tetrahedron. Use shells, or one layer of bricks.`);
      return [{ ...cell, isQuadratic: stride > corners.length }];
    }),
  );
  return chosen.length > 0 ? chosen : refuse(part ? 'part' : 'file', 'holds no shells or solids. Name those that do.');
}

export function flatCells(data: MeshData, mesh: BlankMeshData, refuse: Refuse): FlatCells {
  const [chosen, positions] = [chosenCells(data, mesh, refuse), placesOf(data, mesh)];
  const points = positions.map(([x, y]): Vec2 => [x, y]);
  const heightOf = (node: number): number => at(positions, node)[2];
  const { min, max } = boundsOf(chosen.flatMap(({ nodes }) => itemsAt(positions, nodes)));
  const tolerance = LEVEL * distance(max, min);
  const parts = data.sets.filter(({ cells }) => cells.length > 0).map(({ name }) => name);
  const remedy =
    mesh.part || parts.length < 2
      ? 'Turn it with rotate, if it is flat'
      : `Name its part (${parts.slice(0, 12).join(', ')})`;
  const level = (min[2] + max[2]) / 2;
  const below = new Map<number, number>();

  const faceOf = ({ nodes, id }: FlatCell): Cell => {
    const middle = centroid(itemsAt(points, nodes));
    const angleOf = (node: number): number =>
      Math.atan2(at(points, node)[1] - middle[1], at(points, node)[0] - middle[0]);
    const bottom = nodes.filter((node) => heightOf(node) < level).sort((a, b) => angleOf(a) - angleOf(b));
    const top = nodes.filter((node) => !bottom.includes(node));
    const isOneLayer =
      bottom.length === top.length &&
      top.every((node) => {
        const under = bottom.find((other) => apart(at(points, node), at(points, other)) < 10 * tolerance);
        if (under !== undefined) below.set(node, under);
        return under !== undefined && Math.abs(heightOf(node) + heightOf(under) - 2 * level) < 2 * tolerance;
      });
    if (!isOneLayer) refuse('file', `solid ${id} is not of one flat layer, whose thickness runs along z. ${remedy}.`);
    return bottom;
  };
  const cells = chosen.map((cell): FlatCell => {
    const { nodes, id } = cell;
    const heights = nodes.map(heightOf);
    if (nodes.length > 4) return { ...cell, nodes: faceOf(cell), thickness: largest(heights) - smallest(heights) };
    if (heights.some((height) => Math.abs(height - level) > tolerance)) {
      const reach = `the blank reaches from z = ${rounded(min[2], 6)} to ${rounded(max[2], 6)} mm`;
      refuse('file', `${reach} (shell ${id} is off its middle), but has to be level. ${remedy}.`);
    }
    return signedArea(itemsAt(points, nodes)) > 0 ? cell : { ...cell, nodes: nodes.toReversed() };
  });
  const hasMidsideNodes = chosen.some(({ isQuadratic }) => isQuadratic);
  return { points, cells, level: Math.abs(level) < tolerance ? 0 : level, below, hasMidsideNodes };
}
