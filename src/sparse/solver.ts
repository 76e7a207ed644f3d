import type { BlockMatrix } from './block-matrix.ts';
import { dissect, type Place } from './dissection.ts';
import { Factor, type Pivots } from './factor.ts';
import { analyse } from './fronts.ts';
import { gmres, type Solution } from './gmres.ts';

/** Solves with a nearly symmetric matrix whose values change while its pattern stays. */
export class SparseSolver {
  private readonly matrix: BlockMatrix;
  private readonly factor: Factor;
  private factorized = false;

  /**
   * Orders and analyses the pattern, and reserves the memory of the factorization.
   * @param coordinates the nodes' places in a plane. They affect speed, and not what is solved.
   */
  constructor(matrix: BlockMatrix, coordinates: readonly Place[]) {
    const nodes = matrix.neighbours.length;
    if (coordinates.length !== nodes) throw new RangeError(`${coordinates.length} places do not fit ${nodes} nodes`);
    this.matrix = matrix;
    this.factor = new Factor(matrix, analyse(matrix, dissect(matrix.neighbours, coordinates)));
  }

  /** L D Lᵀ of the symmetric part of the matrix's present values. It has as many negative eigenvalues as pivots. */
  factorize(): Pivots {
    this.factorized = true;
    return this.factor.compute();
  }

  /**
   * Solves with the matrix's present values by GMRES, preconditioned from the left with the last factorization, which
   * may be of older values. It takes one substitution to start, and one for each iteration.
   * @param tolerance on the preconditioned residual, relative to its first value: about the solution's relative error,
   * as far as the condition number allows
   */
  solve(rhs: Float64Array, tolerance: number, mostIterations: number): Solution {
    const { matrix, factor } = this;
    if (!this.factorized) throw new Error('the matrix must be factorized before solving');
    if (rhs.length !== matrix.size)
      throw new RangeError(`a vector of ${rhs.length} does not fit a matrix of ${matrix.size}`);
    return gmres((x) => factor.solve(matrix.multiply(x)), factor.solve(rhs), tolerance, mostIterations);
  }
}
