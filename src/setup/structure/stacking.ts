/**
 * Finds the columns of nodes and the mid-surface in a mesh of hexahedra and prisms, and checks how they are stacked.
 */
import { at, range, sum } from '../../geometry/lists.ts';
import { length, mean, mix, normalize, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { connectedGroups, cornersOf, type NamedPart, type Surface, type SurfaceCell } from '../../mesh/surface.ts';
import { surfaceMesh, type SurfaceShape } from '../../mesh/surface.ts';
import { type SolidCell, type SolidMesh, solidMesh } from '../../mesh/solid.ts';

interface Given {
  readonly shape: string;
  /** In the order of VTK. */
  readonly nodes: readonly number[];
  readonly id: number;
}

type Brick = Pick<SolidCell, 'bottom' | 'top' | 'middle'> & Pick<SurfaceCell, 'shape' | 'id'>;
type Refuse = (message: string) => never;

const SHAPES: Readonly<Record<string, SurfaceShape>> = {
  prism6: 'tri3',
  prism15: 'tri6',
  hex8: 'quad4',
  hex20: 'quad8',
};
const RENUMBER = 'Renumber it so that its first face lies on the bottom of the sheet, and its second on the top.';

function brickOf({ shape: name, nodes, id }: Given): Brick {
  const shape = SHAPES[name] ?? 'quad4';
  const part = (k: number): number[] => nodes.slice(k * cornersOf(shape), (k + 1) * cornersOf(shape));
  return { shape, id, bottom: [...part(0), ...part(2)], top: [...part(1), ...part(3)], middle: part(4) };
}

const keyOf = (nodes: readonly number[]): string => nodes.toSorted((a, b) => a - b).join();

/** The bottom, the top, and then the sides. */
function facesOf({ shape, bottom, top }: Brick): number[][] {
  const corners = cornersOf(shape);
  const sides = range(corners).map((k) => [bottom, top].flatMap((face) => [at(face, k), at(face, (k + 1) % corners)]));
  return [bottom.slice(0, corners), top.slice(0, corners), ...sides];
}

function checkStacking(points: readonly Vec3[], bricks: readonly Brick[], refuse: Refuse): void {
  const uses = new Map<string, number>();
  for (const face of bricks.flatMap(facesOf)) uses.set(keyOf(face), (uses.get(keyOf(face)) ?? 0) + 1);
  for (const brick of bricks.filter(({ shape }) => cornersOf(shape) === 4)) {
    const faces = facesOf(brick);
    const between = (...pair: number[]): { free: number; extent: number } => {
      const [a, b] = pair.map((k) => mean(at(faces, k).map((node) => at(points, node))));
      const free = pair.filter((k) => uses.get(keyOf(at(faces, k))) === 1).length;
      return { free, extent: a && b ? length(subtract(a, b)) : 0 };
    };
    const own = between(0, 1);
    const isBetter = ({ free, extent }: typeof own): boolean =>
      free > own.free ? extent < 0.9 * own.extent : free === 2 && extent < 0.2 * own.extent;
    if ([between(2, 4), between(3, 5)].some(isBetter))
      refuse(`element ${brick.id} is stacked along the sheet, not through its thickness. ${RENUMBER}`);
  }
  const rising = new Map<string, number>();
  for (const { bottom, top, id } of bricks) {
    bottom.forEach((node, k) => {
      const other = rising.get(`${at(top, k)} ${node}`);
      if (other !== undefined) refuse(`element ${id} is upside down beside element ${other}. ${RENUMBER}`);
      rising.set(`${node} ${at(top, k)}`, id);
    });
  }
}

/** @param refuse without it, the cells are taken to be well stacked */
export function stacked(
  nodes: readonly Vec3[],
  given: readonly Given[],
  sets: ReadonlyMap<string, NamedPart>,
  refuse?: Refuse,
): { surface: Surface; solid: SolidMesh } {
  const bricks = given.map(brickOf);
  if (refuse) checkStacking(nodes, bricks, refuse);
  const nodePairs = bricks.flatMap(({ bottom, top, middle }) =>
    bottom.map((node, k) => [node, ...middle.slice(k, k + 1), at(top, k)]),
  );
  const heights = new Int32Array(nodes.length);
  for (const nodePair of nodePairs) {
    const [low, high] = [at(nodePair, 0), at(nodePair, nodePair.length - 1)];
    [heights[low], heights[high]] = [at(heights, low) - 1, at(heights, high) + 1];
  }
  // Where a stiffener joins, a column has several tops and bottoms. Any one of each will do as its ends.
  const columns = connectedGroups(nodes.length, nodePairs).map((group) => {
    const sorted = group.toSorted((a, b) => at(heights, a) - at(heights, b));
    if (!refuse || at(heights, at(sorted, 0)) < 0) return sorted;
    return refuse(`the elements at ${at(nodes, at(sorted, 0)).join(', ')} are stacked in a ring. ${RENUMBER}`);
  });
  const owners = new Map(columns.flatMap((column, point) => column.map((node) => [node, point] as const)));
  const pointsOf = (list: readonly number[]): number[] => list.flatMap((node) => owners.get(node) ?? []);
  const stacks = new Map<string, Brick[]>();
  for (const brick of bricks) {
    const key = keyOf(pointsOf(brick.bottom));
    stacks.set(key, [...(stacks.get(key) ?? []), brick]);
  }
  const layered = [...stacks.values()].map((stack) => {
    const depth = (brick: Brick): number => {
      const below = stack.find(({ top }) => keyOf(top) === keyOf(brick.bottom));
      return below ? 1 + depth(below) : 0;
    };
    const sorted = stack.toSorted((a, b) => depth(a) - depth(b));
    const order = pointsOf(at(sorted, 0).bottom);
    return sorted.map((brick) => {
      // Each layer starts at the same corner as the lowest.
      const corners = cornersOf(brick.shape);
      const shift = pointsOf(brick.bottom).indexOf(at(order, 0));
      const turned = (list: readonly number[]): number[] =>
        list.map((_, k) => at(list, k - (k % corners) + ((k + shift) % corners)));
      return { ...brick, bottom: turned(brick.bottom), top: turned(brick.top), middle: turned(brick.middle) };
    });
  });
  const ends = columns.map((column) => [at(nodes, at(column, 0)), at(nodes, at(column, column.length - 1))] as const);
  const cells = layered.map((stack): SurfaceCell => {
    const { shape, id, bottom } = at(stack, 0);
    const nodePairLengths = stack.flatMap((brick) =>
      brick.top.map((node, k) => length(subtract(at(nodes, node), at(nodes, at(brick.bottom, k))))),
    );
    return { shape, id, nodes: pointsOf(bottom), thickness: sum(nodePairLengths) / bottom.length };
  });
  const onSurface = ({ points, ids }: NamedPart): NamedPart => ({
    points: [...new Set(pointsOf(points))],
    ids: ids && new Set(layered.filter((stack) => stack.some(({ id }) => ids.has(id))).map((stack) => at(stack, 0).id)),
  });
  const surface = surfaceMesh(
    ends.map(([bottom, top]) => mix(bottom, top, 0.5)),
    ends.map(([bottom, top]) => normalize(subtract(top, bottom))),
    cells,
    new Map([...sets].map(([name, part]) => [name, onSurface(part)])),
  );
  const solids = layered.flatMap((stack, i) => stack.map((brick, layer) => ({ ...brick, stack: i, layer })));
  return { surface, solid: solidMesh(nodes, solids, columns) };
}
