/** Turns the cells of a surface into those that its elements need: splits them, and adds or drops nodes. */
import { CELL_SHAPES } from '../formats/cell-shapes.ts';
import { at, range } from '../geometry/lists.ts';
import { normalize } from '../geometry/vectors.ts';
import { edgeKey } from './mesh.ts';
import { centreOf, cornersOf, edgesOf, interpolationAt, isQuadratic, surfaceMesh, weighted } from './surface.ts';
import type { NamedPart, QuadShape, Surface, SurfaceCell, SurfaceShape, TriangleShape } from './surface.ts';

/** Without a `quad`, each quadrilateral is split in two. */
export interface WantedCells {
  readonly triangle?: TriangleShape;
  readonly quad?: QuadShape;
}

/** The two triangles of a quad9, each with its nodes in the order of a tri6. */
const HALVES = [
  [0, 1, 2, 4, 5, 8],
  [0, 2, 3, 8, 6, 7],
];

export function fitted(surface: Surface, { triangle = 'tri3', quad }: WantedCells): Surface {
  const [points, normals] = [[...surface.points], [...surface.normals]];
  const parents: (readonly number[])[] = [];
  const between = (nodes: readonly number[], weights: readonly number[]): number => {
    const blend = (vectors: typeof points): (typeof points)[number] =>
      weighted(
        weights,
        nodes.map((node) => at(vectors, node)),
      );
    normals.push(normalize(blend(normals)));
    parents.push(nodes);
    return points.push(blend(points)) - 1;
  };
  const middles = new Map<number, number>();
  const middleOf = (edge: readonly number[]): number => {
    const key = edgeKey(at(edge, 0), at(edge, 1));
    const middle = edge[2] ?? middles.get(key) ?? between(edge, [0.5, 0.5]);
    middles.set(key, middle);
    return middle;
  };
  const as = (cell: SurfaceCell, shape: SurfaceShape): SurfaceCell => {
    const corners = cornersOf(shape);
    const nodes = cell.nodes.slice(0, corners);
    if (isQuadratic(shape)) nodes.push(...edgesOf(cell).map(middleOf));
    if (CELL_SHAPES[shape].nodes > nodes.length)
      nodes.push(cell.nodes[2 * corners] ?? between(cell.nodes, interpolationAt(cell.shape, centreOf(shape)).values));
    return { ...cell, shape, nodes };
  };
  const cells = surface.cells.flatMap((cell) => {
    if (cornersOf(cell.shape) === 3) return [as(cell, triangle)];
    if (quad) return [as(cell, quad)];
    const { nodes } = as(cell, 'quad9');
    return HALVES.map((half) => as({ ...cell, shape: 'tri6', nodes: half.map((k) => at(nodes, k)) }, triangle));
  });
  const sets = [...surface.sets].map(([name, part]): [string, NamedPart] => {
    const members = new Set(part.points);
    parents.forEach((nodes, i) => nodes.every((node) => members.has(node)) && members.add(surface.points.length + i));
    return [name, { ...part, points: [...members] }];
  });
  return withoutLoosePoints(surfaceMesh(points, normals, cells, new Map(sets)));
}

export function withoutLoosePoints({ points, normals, cells, sets }: Surface): Surface {
  const used = new Set(cells.flatMap(({ nodes }) => nodes));
  const kept = range(points.length).filter((point) => used.has(point));
  const numbers = new Int32Array(points.length);
  kept.forEach((point, i) => (numbers[point] = i));
  const renumbered = (nodes: readonly number[]): number[] =>
    nodes.filter((node) => used.has(node)).map((node) => at(numbers, node));
  return surfaceMesh(
    kept.map((point) => at(points, point)),
    kept.map((point) => at(normals, point)),
    cells.map((cell) => ({ ...cell, nodes: renumbered(cell.nodes) })),
    new Map([...sets].map(([name, part]) => [name, { ...part, points: renumbered(part.points) }])),
  );
}
