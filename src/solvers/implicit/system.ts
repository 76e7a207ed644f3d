/** The linear equations of a model on its supports. */
import { at, range } from '../../geometry/lists.ts';
import { boundsOf } from '../../geometry/vectors.ts';
import type { Hanging } from '../../mesh/mesh.ts';
import { BlockMatrix } from '../../sparse/block-matrix.ts';
import type { Pivots } from '../../sparse/factor.ts';
import { SparseSolver } from '../../sparse/solver.ts';
import { type Model, NODE_UNKNOWNS } from './model.ts';
import { addScaled } from './vectors.ts';

const TOLERANCE = 1e-9;
const MOST_ITERATIONS = 60;

/** The analysis cannot go on. The message says why, and what to change. */
export class AnalysisError extends Error {}

type Pattern = Pick<Model, 'positions' | 'cliques' | 'unused'>;

interface Options {
  /** The model leaves the unknowns of these unused, and each solution moves them with their edges. */
  readonly hanging?: readonly Hanging[];
  /** How many unknowns each node of the pattern has. */
  readonly nodeUnknowns?: 3 | 6;
  /** About the relative error of a solution. */
  readonly tolerance?: number;
}

export const emptyMatrix = ({ positions, cliques }: Pattern, nodeUnknowns: number = NODE_UNKNOWNS): BlockMatrix =>
  new BlockMatrix(positions.length, nodeUnknowns, cliques);

export function symmetrise(matrix: BlockMatrix): void {
  const { values } = matrix;
  matrix.neighbours.forEach((others, node) => {
    for (const other of others) {
      if (other > node) break;
      const [block, mirror] = [matrix.offsetOf(node, other), matrix.offsetOf(other, node)];
      for (let i = 0; i < NODE_UNKNOWNS; i++) {
        for (let j = 0; j < NODE_UNKNOWNS; j++) {
          const [a, b] = [block + NODE_UNKNOWNS * i + j, mirror + NODE_UNKNOWNS * j + i];
          values[a] = values[b] = ((values[a] ?? 0) + (values[b] ?? 0)) / 2;
        }
      }
    }
  });
}

export class System {
  /** Fill it, then factorize. That overwrites the rows and columns of the held unknowns. */
  readonly matrix: BlockMatrix;
  private readonly solver: SparseSolver;
  private readonly unused: readonly number[];
  private held: readonly number[] = [];

  constructor(
    model: Pattern,
    private readonly options: Options = {},
  ) {
    const { min, max } = boundsOf(model.positions);
    const [first = 0, second = 1] = range(3).sort((a, b) => at(max, b) - at(min, b) - (at(max, a) - at(min, a)));
    this.matrix = emptyMatrix(model, options.nodeUnknowns);
    this.unused = model.unused;
    this.solver = new SparseSolver(
      this.matrix,
      model.positions.map((place) => [at(place, first), at(place, second)]),
    );
  }

  factorize(held: readonly number[]): Pivots {
    this.held = [...held, ...this.unused];
    for (const unknown of this.held) this.matrix.hold(unknown);
    return this.solver.factorize();
  }

  /** A copy that is zero wherever an unknown is held. */
  free(vector: Float64Array): Float64Array {
    const copy = vector.slice();
    for (const unknown of this.held) copy[unknown] = 0;
    return copy;
  }

  /** The held unknowns stay at zero. Undefined if there is no solution. */
  solve(forces: Float64Array): Float64Array | undefined {
    const { hanging = [], tolerance = TOLERANCE } = this.options;
    const shared = forces.slice();
    const nodeOf = (vector: Float64Array, point: number): Float64Array =>
      vector.subarray(NODE_UNKNOWNS * point, NODE_UNKNOWNS * (point + 1));
    for (const [point, ...ends] of hanging)
      for (const end of ends) addScaled(nodeOf(shared, end), 0.5, nodeOf(forces, point));
    const { solution, converged } = this.solver.solve(this.free(shared), tolerance, MOST_ITERATIONS);
    for (const [point, ...ends] of hanging)
      for (const end of ends) addScaled(nodeOf(solution, point), 0.5, nodeOf(solution, end));
    return converged ? solution : undefined;
  }

  solveOrFail(forces: Float64Array): Float64Array {
    const solution = this.solve(forces);
    if (solution) return solution;
    throw new AnalysisError('the equations are too ill-conditioned to solve. Check the thickness, and its unit.');
  }
}
