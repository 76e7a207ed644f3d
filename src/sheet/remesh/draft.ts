/** A sheet's mesh while it is being changed. History is not moved until the end, and so only once. */
import { at, range } from '../../geometry/lists.ts';
import {
  blankMesh,
  type BlankMesh,
  EDGE_KEY_BASE,
  edgeKey,
  type Hanging,
  mapCorners,
  type Quad,
} from '../../mesh/mesh.ts';
import { blankNodePairThicknesses, nodePairsOf, type Sheet } from '../sheet.ts';
import { type Node, onChord } from './nodes.ts';
import { type Heir, transferredBlocks } from './transfer.ts';

export interface Cell extends Heir {
  readonly quad: Quad;
  /** The quadrilateral of the first mesh that this one was split from, and the way down, as `Descent` has them. */
  readonly root: number;
  readonly path: number;
}

export interface Remeshed {
  readonly sheet: Sheet;
  /** For each node pair, its number before. -1 for a new one. */
  readonly nodePairSources: readonly number[];
}

export const SIDES = [0, 1, 2, 3] as const;

export const endsOf = (corners: readonly number[], side: number): [number, number] => [
  at(corners, side),
  at(corners, (side + 1) % corners.length),
];

export class Draft {
  /** The sheet's own come first. Those that no cell uses are dropped at the end. */
  readonly nodes: Node[];
  /** The cells lie in the order of the sheet's blocks. */
  cells: readonly Cell[];
  /** The node in the middle of each edge that has been halved, by `edgeKey`. */
  readonly middles = new Map<number, number>();
  isRimCut: boolean;

  constructor(readonly sheet: Sheet) {
    const { points, cells: quads, hanging = [], descent } = sheet.mesh;
    const [thicknesses, cut] = [blankNodePairThicknesses(sheet), new Set(descent?.cutPoints)];
    this.nodes = points.map((flat, i) => ({
      flat,
      place: at(sheet.positions, i),
      velocity: at(sheet.velocities, i),
      thickness: at(thicknesses, i),
      ancestors: descent?.ancestors[i] ?? [i],
      isOnCut: cut.has(i),
    }));
    this.cells = sheet.blocks.flatMap(({ first, state }, block) =>
      range(state.rows).map((row): Cell => {
        const [root, path] = [descent?.roots[first + row] ?? first + row, descent?.paths[first + row] ?? 1];
        return { quad: at(quads, first + row), root, path, block, sources: [row], scale: 1 };
      }),
    );
    for (const [point, from, to] of hanging) this.middles.set(edgeKey(from, to), point);
    this.isRimCut = descent?.isRimCut ?? false;
  }

  node(index: number): Node {
    return at(this.nodes, index);
  }

  add(node: Node): number {
    return this.nodes.push(node) - 1;
  }

  /** By node: the cell on whose edge it hangs, and the ends of that edge. */
  hanging(): Map<number, { readonly cell: Cell; readonly ends: readonly [number, number] }> {
    const isUsed = new Uint8Array(this.nodes.length);
    for (const { quad } of this.cells) for (const node of quad) isUsed[node] = 1;
    // Few edges have been halved, and looking each one up would take most of a remeshing's time.
    const isEnd = new Uint8Array(this.nodes.length);
    for (const key of this.middles.keys()) isEnd[Math.floor(key / EDGE_KEY_BASE)] = isEnd[key % EDGE_KEY_BASE] = 1;
    const found = new Map<number, { cell: Cell; ends: [number, number] }>();
    for (const cell of this.cells) {
      for (const side of SIDES) {
        if (!isEnd[cell.quad[side]] || !isEnd[at(cell.quad, (side + 1) % 4)]) continue;
        const ends = endsOf(cell.quad, side);
        const middle = this.middles.get(edgeKey(ends[0], ends[1]));
        if (middle !== undefined && isUsed[middle]) found.set(middle, { cell, ends });
      }
    }
    return found;
  }

  /** Node pairs are numbered as the elements first use them, so that neighbours stay near each other in memory. */
  finish(): Remeshed {
    const { sheet, cells } = this;
    const ties = [...this.hanging()];
    for (const [point, { ends }] of ties) this.nodes[point] = onChord(this.node(ends[0]), this.node(ends[1]), 0.5);
    const numbers = new Int32Array(this.nodes.length).fill(-1);
    const order: number[] = [];
    const numberOf = (node: number): number =>
      at(numbers, node) < 0 ? (numbers[node] = order.push(node) - 1) : at(numbers, node);
    const quads = cells.map(({ quad }) => mapCorners(quad, numberOf));
    const nodes = order.map((node) => this.node(node));
    const flats = nodes.map(({ flat }) => flat);
    const mesh: BlankMesh = {
      ...blankMesh(flats, quads, sheet.mesh.symmetry),
      hanging: ties.map(([point, { ends }]): Hanging => [numberOf(point), numberOf(ends[0]), numberOf(ends[1])]),
      descent: {
        ancestors: nodes.map(({ ancestors }) => ancestors),
        roots: cells.map(({ root }) => root),
        paths: cells.map(({ path }) => path),
        cutPoints: range(nodes.length).filter((point) => at(nodes, point).isOnCut),
        isRimCut: this.isRimCut,
      },
    };
    return {
      sheet: {
        ...sheet,
        mesh,
        ...(sheet.nodePairThicknesses && { nodePairThicknesses: nodes.map(({ thickness }) => thickness) }),
        positions: nodePairsOf(nodes.map(({ place }) => place)),
        velocities: nodePairsOf(nodes.map(({ velocity }) => velocity)),
        blocks: transferredBlocks(sheet, mesh, cells),
      },
      nodePairSources: order.map((node) => (node < sheet.positions.length ? node : -1)),
    };
  }
}
