/**
 * Levenberg-Marquardt. The packaged ones call their model synchronously and one set of parameters at a time; a kernel
 * answers asynchronously, and gives a whole Jacobian in one go.
 */
import { Matrix, solve } from 'ml-matrix';
import { at, sum } from '../../geometry/lists.ts';

/** The residuals of each set of parameters. */
export type Model = (sets: readonly (readonly number[])[]) => Promise<number[][]>;

export interface Minimum {
  readonly parameters: readonly number[];
  /** The sum of the squared residuals. */
  readonly cost: number;
}

/** Parameters are of order one, or logarithms. */
const DIFFERENCE_STEP = 1e-6;
const LONGEST_STEP = 1;
const MOST_ITERATIONS = 150;
const LEAST_GAIN = 1e-6;

async function linearised(
  model: Model,
  parameters: readonly number[],
): Promise<Minimum & { residuals: Matrix; rows: Matrix }> {
  const nudged = parameters.map((value, i) => parameters.with(i, value + DIFFERENCE_STEP));
  const [own = [], ...others] = await model([parameters, ...nudged]);
  const rows = new Matrix(
    others.map((residuals) => residuals.map((value, k) => (value - at(own, k)) / DIFFERENCE_STEP)),
  );
  const cost = sum(own.map((value) => value * value));
  return {
    parameters,
    cost: Number.isFinite(cost + rows.sum()) ? cost : Infinity,
    residuals: Matrix.columnVector(own),
    rows,
  };
}

async function descend(model: Model, start: readonly number[]): Promise<Minimum> {
  let best = await linearised(model, start);
  let damping = 1e-3;
  for (let i = 0; i < MOST_ITERATIONS && damping < 1e8 && Number.isFinite(best.cost); i++) {
    const normal = best.rows.mmul(best.rows.transpose());
    const shift = damping * (normal.trace() / start.length + 1e-30);
    const step = solve(
      normal.add(Matrix.eye(start.length, start.length, shift)),
      best.rows.mmul(best.residuals),
    ).to1DArray();
    const scale = Math.min(1, LONGEST_STEP / Math.hypot(...step));
    const next = await linearised(
      model,
      best.parameters.map((value, k) => value - scale * at(step, k)),
    );
    const gain = 1 - next.cost / best.cost;
    damping = gain > 0 ? Math.max(damping / 4, 1e-12) : damping * 5;
    if (gain > 0) best = next;
    if (gain > 0 && gain < LEAST_GAIN) break;
  }
  return best;
}

/** The lowest of the minima that are reached from each start. */
export async function leastSquares(model: Model, starts: readonly (readonly number[])[]): Promise<Minimum> {
  const minima: Minimum[] = [];
  for (const start of starts) minima.push(await descend(model, start));
  return minima.reduce((best, next) => (next.cost < best.cost ? next : best));
}

export interface Misfit {
  /** The root of the mean square. */
  readonly rms: number;
  readonly largest: number;
}

export function misfitOf(differences: readonly number[]): Misfit {
  const rms = Math.sqrt(sum(differences.map((value) => value * value)) / Math.max(1, differences.length));
  return { rms, largest: Math.max(0, ...differences.map(Math.abs)) };
}
