/** The linear system of a Newton step. Each element's enhanced strain is condensed out, and recovered afterwards. */
import { at } from '../../geometry/lists.ts';
import type { BlankMesh } from '../../mesh/mesh.ts';
import { BlockMatrix } from '../../sparse/block-matrix.ts';
import { SparseSolver } from '../../sparse/solver.ts';
import { ELEMENT_UNKNOWNS, NODE_PAIR_UNKNOWNS, type Increment, type RowReader } from './elements.ts';

/** The factors of more would not fit into the 4 GiB of a WebAssembly memory. */
export const MOST_STATIC_ELEMENTS = 200_000;

const SIZE = ELEMENT_UNKNOWNS;
const ENHANCED = SIZE - 1;
const WIDTH = NODE_PAIR_UNKNOWNS;
/** Far below what Newton's method needs, so that it converges as if the solution were exact. */
const LINEAR_TOLERANCE = 1e-6;
const MOST_LINEAR_ITERATIONS = 60;

/** Of each element, or of each node pair. Tangents go column after column. */
export interface Linearised {
  readonly residuals: RowReader;
  readonly tangents: RowReader;
}

export interface Correction extends Increment {
  /** If there are any, the equilibrium is unstable. */
  readonly negativePivots: number;
}

/** Undefined if the system has no solution. */
export function solveHeld(
  matrix: BlockMatrix,
  solver: SparseSolver,
  load: Float64Array,
  held: readonly number[],
): { solution: Float64Array; negativePivots: number } | undefined {
  for (const unknown of held) {
    matrix.hold(unknown);
    load[unknown] = 0;
  }
  const { negativePivots } = solver.factorize();
  const { solution, converged } = solver.solve(load, LINEAR_TOLERANCE, MOST_LINEAR_ITERATIONS);
  return converged ? { solution, negativePivots } : undefined;
}

export class Assembly {
  private readonly matrix: BlockMatrix;
  private readonly solver: SparseSolver;
  /** For each element, the places of its 4 × 4 blocks in the matrix. */
  private readonly offsets: Int32Array;
  /** For each element, its enhanced strain's equation over its own coefficient, with the residual in that one's place. */
  private readonly equations: Float64Array;

  /** @param held the unknowns that do not move */
  constructor(
    private readonly mesh: BlankMesh,
    private readonly held: readonly number[],
  ) {
    this.matrix = new BlockMatrix(mesh.points.length, WIDTH, [...mesh.cells]);
    this.solver = new SparseSolver(this.matrix, [...mesh.points]);
    this.offsets = Int32Array.from(
      mesh.cells.flatMap((quad) => quad.flatMap((row) => quad.map((column) => this.matrix.offsetOf(row, column)))),
    );
    this.equations = new Float64Array(SIZE * mesh.cells.length);
  }

  /** What brings the residuals to zero, to first order. Undefined if the system has no solution. */
  solve(elements: Linearised, nodePairs?: Linearised): Correction | undefined {
    const { matrix, mesh } = this;
    const [residual, tangent] = [new Float64Array(SIZE), new Float64Array(SIZE * SIZE)];
    const load = new Float64Array(matrix.size);
    matrix.values.fill(0);
    for (let element = 0; element < mesh.cells.length; element++) {
      elements.residuals(element, residual);
      elements.tangents(element, tangent);
      this.addElement(element, load, residual, tangent);
    }
    if (nodePairs) this.addNodePairs(load, nodePairs);
    const solved = solveHeld(matrix, this.solver, load, this.held);
    if (!solved) return undefined;
    const { solution, negativePivots } = solved;
    return { nodePairs: solution, enhanced: this.enhancedFor(solution), negativePivots };
  }

  private addElement(element: number, load: Float64Array, residual: Float64Array, tangent: Float64Array): void {
    const { values } = this.matrix;
    const quad = at(this.mesh.cells, element);
    const equation = this.equations.subarray(SIZE * element, SIZE * (element + 1));
    const pivot = tangent[SIZE * SIZE - 1] ?? NaN;
    for (let j = 0; j < ENHANCED; j++) equation[j] = (tangent[j * SIZE + ENHANCED] ?? 0) / pivot;
    equation[ENHANCED] = (residual[ENHANCED] ?? 0) / pivot;
    for (let a = 0; a < 4; a++) {
      for (let r = 0; r < WIDTH; r++) {
        const [i, row] = [WIDTH * a + r, WIDTH * (quad[a] ?? 0) + r];
        const coupling = tangent[ENHANCED * SIZE + i] ?? 0;
        load[row] = (load[row] ?? 0) - (residual[i] ?? 0) + coupling * equation[ENHANCED];
        for (let b = 0; b < 4; b++) {
          let entry = (this.offsets[16 * element + 4 * a + b] ?? 0) + WIDTH * r;
          for (let j = WIDTH * b; j < WIDTH * (b + 1); j++, entry++)
            values[entry] = (values[entry] ?? 0) + (tangent[j * SIZE + i] ?? 0) - coupling * (equation[j] ?? 0);
        }
      }
    }
  }

  private addNodePairs(load: Float64Array, { residuals, tangents }: Linearised): void {
    const { values } = this.matrix;
    const [residual, tangent] = [new Float64Array(WIDTH), new Float64Array(WIDTH * WIDTH)];
    for (let nodePair = 0; nodePair < this.mesh.points.length; nodePair++) {
      residuals(nodePair, residual);
      tangents(nodePair, tangent);
      let entry = this.matrix.offsetOf(nodePair, nodePair);
      for (let i = 0; i < WIDTH; i++) {
        load[WIDTH * nodePair + i] = (load[WIDTH * nodePair + i] ?? 0) - (residual[i] ?? 0);
        for (let j = 0; j < WIDTH; j++, entry++) values[entry] = (values[entry] ?? 0) + (tangent[WIDTH * j + i] ?? 0);
      }
    }
  }

  private enhancedFor(solution: Float64Array): Float64Array {
    const { equations } = this;
    return Float64Array.from(this.mesh.cells, (quad, element) => {
      let change = -(equations[SIZE * element + ENHANCED] ?? NaN);
      quad.forEach((nodePair, a) => {
        for (let r = 0; r < WIDTH; r++)
          change -= (equations[SIZE * element + WIDTH * a + r] ?? NaN) * (solution[WIDTH * nodePair + r] ?? NaN);
      });
      return change;
    });
  }
}
