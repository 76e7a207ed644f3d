/** The linear system of a Newton step. Each element's enhanced strain is condensed out, and recovered afterwards. */
import { at, range } from '../geometry/lists.ts';
import type { Mesh } from '../sheet/mesh.ts';
import { BlockMatrix } from '../sparse/block-matrix.ts';
import { SparseSolver } from '../sparse/solver.ts';
import { ELEMENT_UNKNOWNS, type ElementReader, FIBRE_UNKNOWNS, type Increment } from './elements.ts';

const SIZE = ELEMENT_UNKNOWNS;
const ENHANCED = SIZE - 1;
/** Far below what Newton's method needs, so that it converges as if the solution were exact. */
const LINEAR_TOLERANCE = 1e-8;
const MOST_LINEAR_ITERATIONS = 60;

export interface Correction extends Increment {
  /** If there are any, the equilibrium is unstable. */
  readonly negativePivots: number;
}

export class Assembly {
  private readonly matrix: BlockMatrix;
  private readonly solver: SparseSolver;

  /** @param held the unknowns that do not move */
  constructor(
    private readonly mesh: Mesh,
    private readonly held: readonly number[],
  ) {
    this.matrix = new BlockMatrix(mesh.points.length, FIBRE_UNKNOWNS, mesh.quads);
    this.solver = new SparseSolver(this.matrix, mesh.points);
  }

  /** What brings the residuals to zero, to first order. Undefined if the system has no solution. */
  solve(residuals: ElementReader, tangents: ElementReader): Correction | undefined {
    const { matrix, mesh } = this;
    const [residual, tangent] = [new Float64Array(SIZE), new Float64Array(SIZE * SIZE)];
    const load = new Float64Array(matrix.size);
    // For each element, its enhanced strain's equation over its own coefficient, with the residual in that one's place.
    const equations = new Float64Array(SIZE * mesh.quads.length);
    matrix.values.fill(0);
    mesh.quads.forEach((quad, element) => {
      residuals(element, residual);
      tangents(element, tangent);
      const equation = equations.subarray(SIZE * element, SIZE * (element + 1));
      const pivot = at(tangent, SIZE * SIZE - 1);
      for (let j = 0; j < SIZE; j++)
        equation[j] = ((j === ENHANCED ? residual[j] : tangent[j * SIZE + ENHANCED]) ?? 0) / pivot;
      this.add(quad, load, residual, tangent, equation);
    });
    for (const unknown of this.held) {
      matrix.hold(unknown);
      load[unknown] = 0;
    }
    const { negativePivots } = this.solver.factorize();
    const { solution, converged } = this.solver.solve(load, LINEAR_TOLERANCE, MOST_LINEAR_ITERATIONS);
    if (!converged) return undefined;

    const enhanced = Float64Array.from(mesh.quads, (quad, element) =>
      range(ENHANCED).reduce(
        (change, j) => {
          const moved = at(solution, FIBRE_UNKNOWNS * at(quad, Math.floor(j / FIBRE_UNKNOWNS)) + (j % FIBRE_UNKNOWNS));
          return change - at(equations, SIZE * element + j) * moved;
        },
        -at(equations, SIZE * element + ENHANCED),
      ),
    );
    return { fibres: solution, enhanced, negativePivots };
  }

  private add(
    quad: readonly number[],
    load: Float64Array,
    residual: Float64Array,
    tangent: Float64Array,
    equation: Float64Array,
  ): void {
    const { values } = this.matrix;
    quad.forEach((rowFibre, a) => {
      const offsets = quad.map((columnFibre) => this.matrix.offsetOf(rowFibre, columnFibre));
      for (let r = 0; r < FIBRE_UNKNOWNS; r++) {
        const [i, row] = [FIBRE_UNKNOWNS * a + r, FIBRE_UNKNOWNS * rowFibre + r];
        const coupling = tangent[ENHANCED * SIZE + i] ?? 0;
        load[row] = (load[row] ?? 0) - (residual[i] ?? 0) + coupling * (equation[ENHANCED] ?? 0);
        for (let j = 0; j < ENHANCED; j++) {
          const entry = (offsets[Math.floor(j / FIBRE_UNKNOWNS)] ?? 0) + FIBRE_UNKNOWNS * r + (j % FIBRE_UNKNOWNS);
          values[entry] = (values[entry] ?? 0) + (tangent[j * SIZE + i] ?? 0) - coupling * (equation[j] ?? 0);
        }
      }
    });
  }
}
