/** Splits elements in four, and joins them again. Neighbours never differ by more than one split. */
import { at, sum } from '../../geometry/lists.ts';
import type { List } from '../../geometry/packed-list.ts';
import { add, mean, scale, subtract, type Vec2, type Vec3, ZERO } from '../../geometry/vectors.ts';
import { edgeKey, mapCorners, type Quad } from '../../mesh/mesh.ts';
import { type Cell, type Draft, endsOf, SIDES } from './draft.ts';
import { type Node, onChord, onSurface } from './nodes.ts';

/** The node in the middle of an edge. One that has hung there so far is lifted from the chord to the surface. */
export function middleOf(draft: Draft, from: number, to: number): number {
  const [a, b] = [draft.node(from), draft.node(to)];
  const middle = draft.middles.get(edgeKey(from, to)) ?? draft.nodes.length;
  draft.nodes[middle] = { ...onSurface(a, b, 0.5), isOnCut: a.isOnCut && b.isOnCut };
  draft.middles.set(edgeKey(from, to), middle);
  return middle;
}

/** The centre of the patch that the four curved edges span (Coons 1967). */
function centreOf(corners: readonly Node[], middles: readonly Node[]): Node {
  const [one, other] = [0, 1].map((k) => onSurface(at(middles, k), at(middles, k + 2), 0.5)) as [Node, Node];
  const meanPosition = (nodes: readonly Node[]): Vec3 => mean(nodes.map(({ place }) => place.position));
  const position = subtract(scale(meanPosition(middles), 2), meanPosition(corners));
  const centre = onChord(one, other, 0.5);
  return { ...centre, place: { ...centre.place, position } };
}

function flatArea(draft: Draft, quad: Quad): number {
  const [p, q, r, s] = mapCorners(quad, (node): Vec2 => draft.node(node).flat);
  return ((r[0] - p[0]) * (s[1] - q[1]) - (r[1] - p[1]) * (s[0] - q[0])) / 2;
}

/** Each corner carries a quarter of its element's mass. Unequal children shift that, which the centre makes up for. */
function keepMomentum(draft: Draft, parent: Quad, children: List<Quad>, centre: number): void {
  const area = flatArea(draft, parent);
  const velocityOf = (quad: Quad): Vec3 => mean(quad.map((node) => draft.node(node).velocity.position));
  const found = children.reduce((all, quad) => add(all, scale(velocityOf(quad), flatArea(draft, quad) / area)), ZERO);
  const node = draft.node(centre);
  const position = add(node.velocity.position, scale(subtract(velocityOf(parent), found), 4));
  draft.nodes[centre] = { ...node, velocity: { ...node.velocity, position } };
}

/** Child k has its parent's corner k as its own corner k. So ξ and η run as before. */
function childrenOf(draft: Draft, cell: Cell): Cell[] {
  const [a, b, c, d] = cell.quad;
  const middles = mapCorners([0, 1, 2, 3], (side) => middleOf(draft, ...endsOf(cell.quad, side)));
  const nodesOf = (quad: Quad): readonly Node[] => mapCorners(quad, (node) => draft.node(node));
  const centre = draft.add(centreOf(nodesOf(cell.quad), nodesOf(middles)));
  const [ab, bc, cd, da] = middles;
  const quads: Quad[] = [
    [a, ab, centre, da],
    [ab, b, bc, centre],
    [centre, bc, c, cd],
    [da, centre, cd, d],
  ];
  keepMomentum(draft, cell.quad, quads, centre);
  return quads.map((quad, k) => ({ ...cell, quad, path: 4 * cell.path + k, scale: cell.scale / 2 }));
}

/**
 * Splits these cells, and first each larger neighbour that would be left two splits behind.
 * Returns the new cells; or nothing, and leaves all as it is, if there would be more than `mostCells` in all.
 */
export function split(draft: Draft, wanted: readonly Cell[], mostCells = Infinity): Cell[] | undefined {
  if (wanted.length === 0) return [];
  const hanging = draft.hanging();
  const chosen = new Set<Cell>();
  const choose = (cell: Cell): void => {
    if (chosen.has(cell)) return;
    for (const corner of cell.quad) {
      const larger = hanging.get(corner)?.cell;
      if (larger) choose(larger);
    }
    chosen.add(cell);
  };
  wanted.forEach(choose);
  if (draft.cells.length + 3 * chosen.size > mostCells) return undefined;
  const children = new Map([...chosen].map((cell) => [cell, childrenOf(draft, cell)]));
  draft.cells = draft.cells.flatMap((cell) => children.get(cell) ?? cell);
  return [...children.values()].flat();
}

/** The cell that the four from `first` on were split from, if they were. Siblings always stand together. */
function parentAt(cells: readonly Cell[], first: number): Cell | undefined {
  const eldest = at(cells, first);
  if (eldest.path < 4 || eldest.path % 4 !== 0) return undefined;
  const four = cells.slice(first, first + 4);
  const isSibling = ({ root, path, block, scale: size }: Cell, k: number): boolean =>
    root === eldest.root && path === eldest.path + k && block === eldest.block && size === 1;
  if (sum(four.map((cell, k) => Number(isSibling(cell, k)))) < 4) return undefined;
  const quad = mapCorners([0, 1, 2, 3], (k) => at(at(four, k).quad, k));
  return { ...eldest, quad, path: eldest.path / 4, sources: four.flatMap(({ sources }) => sources), scale: 2 };
}

/** Undoes one split wherever `mayJoin` agrees and the neighbours allow it. Returns how many. */
export function join(draft: Draft, mayJoin: (parent: Cell, children: readonly Cell[]) => boolean): number {
  const { cells } = draft;
  const besideSmaller = new Set([...draft.hanging().values()].map(({ cell }) => cell));
  const joined: Cell[] = [];
  for (let i = 0; i < cells.length; i++) {
    const parent = parentAt(cells, i);
    const children = parent ? cells.slice(i, i + 4) : [];
    if (!parent || children.some((cell) => besideSmaller.has(cell)) || !mayJoin(parent, children)) {
      joined.push(at(cells, i));
      continue;
    }
    for (const side of SIDES)
      draft.middles.set(edgeKey(...endsOf(parent.quad, side)), at(at(children, side).quad, (side + 1) % 4));
    joined.push(parent);
    i += 3;
  }
  draft.cells = joined;
  return (cells.length - joined.length) / 3;
}
