/** Multifrontal L D Lᵀ without pivoting. D is kept on the diagonal of L. */
import { assembleFront, storedPanel, storeFront } from './assembly.ts';
import type { BlockMatrix } from './block-matrix.ts';
import type { Analysis, Front } from './fronts.ts';
import { createKernels, type Kernels } from './kernels.ts';
import { TILE, triangleEntries } from './tiles.ts';

export interface Pivots {
  negativePivots: number;
  /** The first unknown, in the order of elimination, whose pivot is zero to round-off or not finite */
  singular?: number;
}

/**
 * A pivot counts as zero below this share of the terms that were summed to give it, so units do not matter.
 * The pivot of a free motion gathers the round-off of every unknown that moves with it, about one epsilon from each.
 */
const zeroShare = (subtreeUnknowns: number): number => Math.max(1e-13, 4 * Number.EPSILON * subtreeUnknowns);

export class Factor {
  private readonly matrix: BlockMatrix;
  private readonly fronts: readonly Front[];
  private readonly kernels: Kernels;
  /** Places in the heap, after the front being worked on. `scratch` holds one panel, or a front's share of a vector. */
  private readonly scratch: number;
  private readonly stack: number;
  private readonly factor: number;
  /** For each unknown, the summed magnitudes of what has been subtracted from its diagonal */
  private readonly subtracted: Float64Array;
  private readonly diagonal: Float64Array;

  constructor(matrix: BlockMatrix, { fronts, factorEntries, stackEntries, mostRows }: Analysis) {
    this.matrix = matrix;
    this.fronts = fronts;
    this.scratch = triangleEntries(mostRows);
    this.stack = this.scratch + TILE * mostRows;
    this.factor = this.stack + stackEntries;
    this.kernels = createKernels(this.factor + factorEntries);
    this.subtracted = new Float64Array(matrix.size + 1);
    this.diagonal = new Float64Array(mostRows);
  }

  /** Factorizes the symmetric part of the matrix's present values. */
  compute(): Pivots {
    const found: Pivots = { negativePivots: 0 };
    this.subtracted.fill(0);
    for (const front of this.fronts) {
      assembleFront(this.kernels.heap, front, this.matrix, this.stack);
      for (let column = 0; column < front.unknowns.length; column += TILE) {
        this.updateColumns(front, column);
        if (column >= front.pivots) continue;
        this.factorizeTile(front, column, found);
        this.divideColumns(front, column);
      }
      storeFront(this.kernels.heap, front, this.factor, this.stack);
    }
    return found;
  }

  /** (L D Lᵀ)⁻¹ rhs */
  solve(rhs: Float64Array): Float64Array {
    // Rows of padding share one more entry, which stays 0.
    const x = new Float64Array(rhs.length + 1);
    x.set(rhs);
    for (const front of this.fronts) this.forward(front, x);
    for (const front of this.fronts.toReversed()) this.backward(front, x);
    return x.slice(0, rhs.length);
  }

  /** Subtracts from a column of tiles what all earlier pivots of the front contribute, so each tile is written once. */
  private updateColumns({ unknowns, pivots }: Front, column: number): void {
    const { scratch, diagonal, subtracted } = this;
    const { heap, subtractTile } = this.kernels;
    const earlier = Math.min(column, pivots);
    const panel = triangleEntries(column) | 0;
    for (let i = 0; i < TILE; i++) {
      let magnitude = 0;
      for (let k = 0; k < earlier; k++) {
        const entry = heap[panel + TILE * k + i] ?? 0;
        const scaled = entry * (diagonal[k] ?? 0);
        heap[scratch + TILE * k + i] = scaled;
        magnitude += Math.abs(entry * scaled);
      }
      const unknown = unknowns[column + i] ?? 0;
      subtracted[unknown] = (subtracted[unknown] ?? 0) + magnitude;
    }
    for (let row = column, start = panel; row < unknowns.length; row += TILE, start += TILE * row) {
      subtractTile(start + TILE * column, start, scratch, earlier);
    }
  }

  private factorizeTile({ unknowns, subtreeUnknowns }: Front, column: number, found: Pivots): void {
    const { heap } = this.kernels;
    const tile = triangleEntries(column) + TILE * column;
    for (let j = 0; j < TILE; j++) {
      const own = tile + TILE * j;
      const pivot = this.acceptPivot(heap[own + j] ?? 0, unknowns[column + j] ?? 0, zeroShare(subtreeUnknowns), found);
      heap[own + j] = this.diagonal[column + j] = pivot;
      for (let k = j + 1; k < TILE; k++) {
        const multiplier = (heap[own + k] ?? 0) / pivot;
        const other = tile + TILE * k;
        const unknown = unknowns[column + k] ?? 0;
        this.subtracted[unknown] = (this.subtracted[unknown] ?? 0) + Math.abs(multiplier * (heap[own + k] ?? 0));
        for (let i = k; i < TILE; i++) heap[other + i] = (heap[other + i] ?? 0) - multiplier * (heap[own + i] ?? 0);
        heap[own + k] = multiplier;
      }
    }
  }

  /** A zero pivot is replaced, as if by a spring on its unknown, so that the later pivots still mean something. */
  private acceptPivot(pivot: number, unknown: number, share: number, found: Pivots): number {
    if (unknown === this.matrix.size) return 1;
    const scale = this.subtracted[unknown] ?? 0;
    if (Number.isFinite(pivot) && Math.abs(pivot) > share * scale) {
      if (pivot < 0) found.negativePivots++;
      return pivot;
    }
    found.singular ??= unknown;
    return scale || 1;
  }

  /** Turns the tiles below a factorized diagonal tile into those of L. */
  private divideColumns({ unknowns }: Front, column: number): void {
    const { heap } = this.kernels;
    const tile = (triangleEntries(column) + TILE * column) | 0;
    const entry = (i: number, j: number): number => heap[tile + TILE * j + i] ?? 0;
    const l10 = entry(1, 0),
      l20 = entry(2, 0),
      l30 = entry(3, 0),
      l21 = entry(2, 1),
      l31 = entry(3, 1),
      l32 = entry(3, 2);
    const inverse0 = 1 / entry(0, 0),
      inverse1 = 1 / entry(1, 1),
      inverse2 = 1 / entry(2, 2),
      inverse3 = 1 / entry(3, 3);
    for (let row = column + TILE, start = tile; row < unknowns.length; row += TILE) {
      start += TILE * row;
      for (let i = start; i < start + TILE; i++) {
        const x0 = heap[i] ?? 0;
        const x1 = (heap[i + TILE] ?? 0) - l10 * x0;
        const x2 = (heap[i + 2 * TILE] ?? 0) - l20 * x0 - l21 * x1;
        const x3 = (heap[i + 3 * TILE] ?? 0) - l30 * x0 - l31 * x1 - l32 * x2;
        heap[i] = x0 * inverse0;
        heap[i + TILE] = x1 * inverse1;
        heap[i + 2 * TILE] = x2 * inverse2;
        heap[i + 3 * TILE] = x3 * inverse3;
      }
    }
  }

  /** A front's share of x ← D⁻¹ L⁻¹ x */
  private forward(front: Front, x: Float64Array): void {
    const { unknowns, pivots } = front;
    const { heap, subtractProduct } = this.kernels;
    this.gather(unknowns, x);
    for (let row = 0; row < unknowns.length; row += TILE) {
      const panel = (this.factor + storedPanel(front, row)) | 0;
      const four = (this.scratch + row) | 0;
      subtractProduct(four, panel, this.scratch, Math.min(row, pivots));
      for (let i = 0; i < TILE; i++) {
        let value = heap[four + i] ?? 0;
        if (row < pivots) {
          const entries = panel + TILE * row + i;
          for (let j = 0; j < i; j++) value -= (heap[entries + TILE * j] ?? 0) * (heap[four + j] ?? 0);
          heap[four + i] = value;
          value /= heap[entries + TILE * i] ?? 0;
        }
        x[unknowns[row + i] ?? 0] = value;
      }
    }
  }

  /** A front's share of x ← L⁻ᵀ x */
  private backward(front: Front, x: Float64Array): void {
    const { unknowns, pivots } = front;
    const { heap, subtractTransposed } = this.kernels;
    this.gather(unknowns, x);
    for (let row = unknowns.length - TILE; row >= 0; row -= TILE) {
      const panel = (this.factor + storedPanel(front, row)) | 0;
      const four = (this.scratch + row) | 0;
      for (let j = TILE - 1; j >= 0 && row < pivots; j--) {
        const entries = panel + TILE * (row + j);
        let value = heap[four + j] ?? 0;
        for (let i = j + 1; i < TILE; i++) value -= (heap[entries + i] ?? 0) * (heap[four + i] ?? 0);
        x[unknowns[row + j] ?? 0] = heap[four + j] = value;
      }
      subtractTransposed(four, panel, this.scratch, Math.min(row, pivots));
    }
  }

  private gather(unknowns: Int32Array, x: Float64Array): void {
    const { heap } = this.kernels;
    for (let row = 0; row < unknowns.length; row++) heap[this.scratch + row] = x[unknowns[row] ?? 0] ?? 0;
  }
}
