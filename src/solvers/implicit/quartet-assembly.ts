/** The linear system of a Newton step on quadratic elements. Its nodes are vectors: points, directors and bulges. */
import { at, range } from '../../geometry/lists.ts';
import { quartetsOf } from '../../sheet/quartets.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { BlockMatrix } from '../../sparse/block-matrix.ts';
import { SparseSolver } from '../../sparse/solver.ts';
import { type Correction, type Linearised, solveHeld } from './assembly.ts';
import { NODE_PAIR_UNKNOWNS } from './elements.ts';
import { QUARTET_UNKNOWNS as SIZE, vectorsOf } from './quartets.ts';

export class QuartetAssembly {
  private readonly matrix: BlockMatrix;
  private readonly solver: SparseSolver;
  private readonly cliques: readonly (readonly number[])[];
  /** For each quartet, the places of its blocks in the matrix. */
  private readonly offsets: readonly Int32Array[];
  private readonly held: readonly number[];

  /** @param held the unknowns of node pairs that do not move. A bulge is held where its director is. */
  constructor(sheet: Sheet, held: readonly number[]) {
    const { points } = sheet.mesh;
    const quartets = quartetsOf(sheet.mesh);
    this.cliques = quartets.map((nodePairs) => vectorsOf(nodePairs, points.length));
    this.matrix = new BlockMatrix(3 * points.length, 3, this.cliques);
    this.solver = new SparseSolver(this.matrix, [...points.flatMap((point) => [point, point]), ...points]);
    this.offsets = this.cliques.map((own) =>
      Int32Array.from(own.flatMap((row) => own.map((column) => this.matrix.offsetOf(row, column)))),
    );

    const bulgeOf = (nodePair: number, axis: number): number =>
      NODE_PAIR_UNKNOWNS * points.length + 3 * nodePair + axis;
    const corners = new Set(quartets.flatMap((nodePairs) => nodePairs.slice(0, 4)));
    this.held = [
      ...held,
      ...held.flatMap((unknown) =>
        unknown % NODE_PAIR_UNKNOWNS < 3 ? [] : bulgeOf(Math.floor(unknown / NODE_PAIR_UNKNOWNS), unknown % 3),
      ),
      // No element has these.
      ...range(points.length).flatMap((nodePair) =>
        corners.has(nodePair) ? [] : range(3).map((k) => bulgeOf(nodePair, k)),
      ),
    ];
  }

  /** What brings the residuals to zero, to first order. Undefined if the system has no solution. */
  solve({ residuals, tangents }: Linearised): Correction | undefined {
    const [residual, tangent] = [new Float64Array(SIZE), new Float64Array(SIZE * SIZE)];
    const load = new Float64Array(this.matrix.size);
    this.matrix.values.fill(0);
    for (let quartet = 0; quartet < this.cliques.length; quartet++) {
      residuals(quartet, residual);
      tangents(quartet, tangent);
      this.add(quartet, load, residual, tangent);
    }
    const solved = solveHeld(this.matrix, this.solver, load, this.held);
    if (!solved) return undefined;
    const { solution, negativePivots } = solved;
    const firstBulge = (2 * solution.length) / 3;
    return { nodePairs: solution.slice(0, firstBulge), enhanced: solution.slice(firstBulge), negativePivots };
  }

  private add(quartet: number, load: Float64Array, residual: Float64Array, tangent: Float64Array): void {
    const { values } = this.matrix;
    const [vectors, offsets] = [at(this.cliques, quartet), at(this.offsets, quartet)];
    vectors.forEach((vector, a) => {
      for (let r = 0; r < 3; r++) {
        const i = 3 * a + r;
        load[3 * vector + r] = (load[3 * vector + r] ?? 0) - (residual[i] ?? 0);
        for (let b = 0; b < vectors.length; b++) {
          let entry = (offsets[vectors.length * a + b] ?? 0) + 3 * r;
          for (let j = 3 * b; j < 3 * (b + 1); j++, entry++)
            values[entry] = (values[entry] ?? 0) + (tangent[j * SIZE + i] ?? 0);
        }
      }
    });
  }
}
