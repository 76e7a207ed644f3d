/** GMRES with modified Gram-Schmidt and Givens rotations, without restarts. It keeps one vector for each iteration. */
import { at } from '../geometry/lists.ts';

export interface Solution {
  solution: Float64Array;
  iterations: number;
  converged: boolean;
}

/** A direction whose image is shorter than this share of the longest so far is in the null space, to round-off. */
const BREAKDOWN = 1e-14;

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] ?? 0) * (b[i] ?? 0);
  return total;
}

function addMultiple(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] = (target[i] ?? 0) + factor * (vector[i] ?? 0);
}

/** The combination of the basis whose weights solve an upper triangular system, given by its columns. */
function combine(
  basis: readonly Float64Array[],
  columns: readonly number[][],
  rhs: number[],
  size: number,
): Float64Array {
  const solution = new Float64Array(size);
  for (let j = columns.length - 1; j >= 0; j--) {
    const column = at(columns, j);
    const weight = at(rhs, j) / at(column, j);
    for (let i = 0; i < j; i++) rhs[i] = at(rhs, i) - weight * at(column, i);
    addMultiple(solution, weight, at(basis, j));
  }
  return solution;
}

/**
 * Solves operator(x) = rhs, starting from 0. Convergence is judged on the residual that the rotations give: unlike one
 * computed afresh, it goes on falling below the round-off of the operator.
 */
export function gmres(
  operator: (x: Float64Array) => Float64Array,
  rhs: Float64Array,
  tolerance: number,
  mostIterations: number,
): Solution {
  const initial = Math.sqrt(dot(rhs, rhs));
  const basis: Float64Array[] = [];
  const columns: number[][] = [];
  const rotations: { cosine: number; sine: number }[] = [];
  const rotatedRhs: number[] = [];
  let [next, length, residual, longest] = [rhs, initial, initial, 0];
  while (Math.abs(residual) > tolerance * initial && columns.length < mostIterations) {
    const direction = new Float64Array(rhs.length);
    addMultiple(direction, 1 / length, next);
    basis.push(direction);
    next = operator(direction);
    longest = Math.max(longest, Math.sqrt(dot(next, next)));
    const column = basis.map((vector) => {
      const projection = dot(next, vector);
      addMultiple(next, -projection, vector);
      return projection;
    });
    length = Math.sqrt(dot(next, next));
    rotations.forEach(({ cosine, sine }, i) => {
      const [upper, lower] = [at(column, i), at(column, i + 1)];
      column[i] = cosine * upper + sine * lower;
      column[i + 1] = cosine * lower - sine * upper;
    });
    const last = at(column, columns.length);
    const diagonal = Math.hypot(last, length);
    if (!(diagonal > BREAKDOWN * longest)) break;
    const [cosine, sine] = [last / diagonal, length / diagonal];
    rotations.push({ cosine, sine });
    columns.push(column.with(-1, diagonal));
    rotatedRhs.push(cosine * residual);
    residual *= -sine;
  }
  return {
    solution: combine(basis, columns, rotatedRhs, rhs.length),
    iterations: columns.length,
    converged: Number.isFinite(initial) && Math.abs(residual) <= tolerance * initial,
  };
}
