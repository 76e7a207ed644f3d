/** Moves numbers into and out of the front being worked on, which lies at the start of the heap. */
import type { BlockMatrix } from './block-matrix.ts';
import type { Front, Update } from './fronts.ts';
import { rowStart, TILE, triangleEntries } from './tiles.ts';

function setSymmetricPart(heap: Float64Array, blocks: Int32Array, { blockSize, values }: BlockMatrix): void {
  for (let block = 0; block < blocks.length; block += 4) {
    const firstRow = blocks[block] ?? 0;
    const firstColumn = blocks[block + 1] ?? 0;
    const offset = blocks[block + 2] ?? 0;
    const transposed = blocks[block + 3] ?? 0;
    for (let i = 0; i < blockSize; i++) {
      const target = rowStart(firstRow + i) + TILE * firstColumn;
      const columns = firstRow === firstColumn ? i + 1 : blockSize;
      for (let j = 0; j < columns; j++) {
        heap[target + TILE * j] =
          ((values[offset + i * blockSize + j] ?? 0) + (values[transposed + j * blockSize + i] ?? 0)) / 2;
      }
    }
  }
}

function addUpdate(heap: Float64Array, { start, rows }: Update, stack: number): void {
  for (let i = 0; i < rows.length; i++) {
    const source = (stack + start + rowStart(i)) | 0;
    const target = rowStart(rows[i] ?? 0) | 0;
    for (let j = 0; j <= i; j++) {
      const entry = target + TILE * (rows[j] ?? 0);
      heap[entry] = (heap[entry] ?? 0) + (heap[source + TILE * j] ?? 0);
    }
  }
}

export function assembleFront(heap: Float64Array, front: Front, matrix: BlockMatrix, stack: number): void {
  heap.fill(0, 0, triangleEntries(front.unknowns.length));
  setSymmetricPart(heap, front.blocks, matrix);
  for (const update of front.updates) addUpdate(heap, update, stack);
}

/** Parts the panels of an eliminated front: pivot columns go to the factor, and the others to the stack. */
export function storeFront(heap: Float64Array, front: Front, factor: number, stack: number): void {
  const { unknowns, pivots } = front;
  heap.copyWithin(factor + front.factorStart, 0, triangleEntries(pivots));
  for (let row = pivots; row < unknowns.length; row += TILE) {
    const panel = triangleEntries(row);
    const parting = panel + TILE * pivots;
    heap.copyWithin(factor + storedPanel(front, row), panel, parting);
    heap.copyWithin(stack + front.stackStart + triangleEntries(row - pivots), parting, triangleEntries(row + TILE));
  }
}

/** Where in the factor the panel that starts with this row lies. */
export function storedPanel({ factorStart, pivots }: Front, row: number): number {
  return factorStart + (row < pivots ? triangleEntries(row) : triangleEntries(pivots) + (row - pivots) * pivots);
}
