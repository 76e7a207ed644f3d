/** Geometric nested dissection. Places only steer the cuts: separators come from the graph, so any places are safe. */
import { at, range, sum } from '../geometry/lists.ts';

export type Place = readonly [number, number];
type Graph = readonly (readonly number[])[];

/** Nodes that are eliminated together, after the parts that they separate. It is empty if those do not touch. */
export interface Dissection {
  readonly nodes: readonly number[];
  readonly parts: readonly Dissection[];
}

interface Cut {
  readonly separator: readonly number[];
  readonly sides: readonly (readonly number[])[];
  readonly cost: number;
}

/** Smaller fronts cost more in bookkeeping than they save in arithmetic. */
const LEAF_NODES = 4;

/** Cuts follow a level line of one of these: two axes, two diagonals, and the radius, for the rings of an O-grid. */
const LEVELS: readonly ((x: number, y: number) => number)[] = [
  (x) => x,
  (_, y) => y,
  (x, y) => x + y,
  (x, y) => x - y,
  (x, y) => Math.sqrt(x * x + y * y),
];

/** Where to part sorted nodes: at a wide gap near the middle, so that a mesh line stays whole despite round-off. */
function partingIndex(sorted: readonly number[], level: readonly number[]): number {
  const middle = sorted.length >> 1;
  const reach = Math.floor(Math.min(sorted.length / 4, 2 * Math.sqrt(sorted.length)));
  let best = middle;
  let widest = 0;
  for (let i = middle - reach; i <= middle + reach; i++) {
    const gap = at(level, at(sorted, i)) - at(level, at(sorted, i - 1));
    const weighted = gap * (reach + 1 - Math.abs(i - middle));
    if (weighted > widest) [best, widest] = [i, weighted];
  }
  return best;
}

export function dissect(neighbours: Graph, places: readonly Place[]): Dissection {
  const centreX = sum(places.map(([x]) => x)) / places.length;
  const centreY = sum(places.map(([, y]) => y)) / places.length;
  const levels = LEVELS.map((level) => places.map(([x, y]) => level(x - centreX, y - centreY)));
  const marks = new Int32Array(places.length);
  let mark = 0;

  function cut(nodes: readonly number[], level: readonly number[]): Cut {
    const sorted = nodes.toSorted((a, b) => (level[a] ?? 0) - (level[b] ?? 0) || a - b);
    const index = partingIndex(sorted, level);
    const [below, above] = [sorted.slice(0, index), sorted.slice(index)];
    const [smaller, larger] = below.length < above.length ? [below, above] : [above, below];
    mark++;
    for (const node of smaller) marks[node] = mark;
    const separator: number[] = [];
    const rest: number[] = [];
    for (const node of larger)
      (at(neighbours, node).some((other) => marks[other] === mark) ? separator : rest).push(node);
    return { separator, sides: [smaller, rest], cost: separator.length / (smaller.length * (rest.length + 1)) };
  }

  function divide(nodes: readonly number[]): Dissection {
    if (nodes.length <= LEAF_NODES) return { nodes, parts: [] };
    const best = levels.map((level) => cut(nodes, level)).reduce((a, b) => (b.cost < a.cost ? b : a));
    return { nodes: best.separator, parts: best.sides.filter((side) => side.length > 0).map(divide) };
  }

  return divide(range(places.length));
}
