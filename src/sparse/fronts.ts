/** The symbolic analysis: which unknowns each dense front holds, and where its numbers come from and go. */
import { at } from '../geometry/lists.ts';
import type { BlockMatrix } from './block-matrix.ts';
import type { Dissection } from './dissection.ts';
import { padded, triangleEntries } from './tiles.ts';

/** What a front leaves for its parent: the Schur complement on its later rows. */
export interface Update {
  /** Its first entry on the stack */
  readonly start: number;
  /** The parent's row for each of its own, ascending */
  readonly rows: Int32Array;
}

export interface Front {
  /** The unknown of each row, pivots first. Both groups are padded to whole tiles with the matrix's size. */
  readonly unknowns: Int32Array;
  /** How many rows are eliminated here, with padding */
  readonly pivots: number;
  /** How many unknowns are eliminated here and in the fronts that lead here */
  readonly subtreeUnknowns: number;
  /** Four numbers for each block of the matrix: first row, first column, its offset, and that of its transpose */
  readonly blocks: Int32Array;
  readonly updates: readonly Update[];
  readonly factorStart: number;
  readonly stackStart: number;
}

export interface Analysis {
  /** In the order of elimination */
  readonly fronts: readonly Front[];
  readonly factorEntries: number;
  readonly stackEntries: number;
  readonly mostRows: number;
}

function eliminationOrder({ nodes, parts }: Dissection): number[] {
  return parts.flatMap(eliminationOrder).concat(nodes);
}

export function analyse(matrix: BlockMatrix, dissection: Dissection): Analysis {
  const { size, blockSize, neighbours } = matrix;
  const ranks = new Int32Array(neighbours.length);
  eliminationOrder(dissection).forEach((node, rank) => (ranks[node] = rank));
  const firstRows = new Int32Array(neighbours.length);
  const fronts: Front[] = [];
  let [eliminated, factorEntries, stackEntries, mostRows] = [0, 0, 0, 0];

  function rowsOf(nodes: readonly number[]): Int32Array {
    const rows = new Int32Array(nodes.length * blockSize);
    nodes.forEach((node, place) => {
      for (let i = 0; i < blockSize; i++) rows[place * blockSize + i] = at(firstRows, node) + i;
    });
    return rows;
  }

  function blocksOf(nodes: readonly number[]): Int32Array {
    const blocks: number[] = [];
    for (const column of nodes) {
      for (const row of at(neighbours, column)) {
        if (at(ranks, row) < at(ranks, column)) continue;
        blocks.push(
          at(firstRows, row),
          at(firstRows, column),
          matrix.offsetOf(row, column),
          matrix.offsetOf(column, row),
        );
      }
    }
    return Int32Array.from(blocks);
  }

  /** Lists the fronts of a subtree, and returns the later nodes that it is coupled to. */
  function visit({ nodes, parts }: Dissection, stackStart: number): number[] {
    const eliminatedBefore = eliminated;
    let top = stackStart;
    const children = parts.map((part) => {
      const child = { start: top, border: visit(part, top) };
      top += triangleEntries(padded(child.border.length * blockSize));
      return child;
    });
    eliminated += nodes.length;
    const coupled = new Set([
      ...nodes.flatMap((node) => at(neighbours, node)),
      ...children.flatMap((child) => child.border),
    ]);
    const border = [...coupled]
      .filter((node) => at(ranks, node) >= eliminated)
      .sort((a, b) => at(ranks, a) - at(ranks, b));

    const pivots = padded(nodes.length * blockSize);
    const later = padded(border.length * blockSize);
    nodes.forEach((node, place) => (firstRows[node] = place * blockSize));
    border.forEach((node, place) => (firstRows[node] = pivots + place * blockSize));
    const unknowns = new Int32Array(pivots + later).fill(size);
    for (const node of [...nodes, ...border]) {
      for (let i = 0; i < blockSize; i++) unknowns[at(firstRows, node) + i] = node * blockSize + i;
    }
    const updates = children.map((child) => ({ start: child.start, rows: rowsOf(child.border) }));
    const subtreeUnknowns = (eliminated - eliminatedBefore) * blockSize;
    fronts.push({
      unknowns,
      pivots,
      subtreeUnknowns,
      blocks: blocksOf(nodes),
      updates,
      factorStart: factorEntries,
      stackStart,
    });
    factorEntries += triangleEntries(pivots) + pivots * later;
    stackEntries = Math.max(stackEntries, top);
    mostRows = Math.max(mostRows, unknowns.length);
    return border;
  }

  visit(dissection, 0);
  return { fronts, factorEntries, stackEntries, mostRows };
}
