/** Vectors of all the unknowns of a model. */
import type { Vec3 } from '../../geometry/vectors.ts';
import type { BlockMatrix } from '../../sparse/block-matrix.ts';
import { type Link, NODE_UNKNOWNS } from './model.ts';

export function inner(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] ?? 0) * (b[i] ?? 0);
  return total;
}

/** target += factor · vector */
export function addScaled(target: Float64Array, factor: number, vector: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = (target[i] ?? 0) + factor * (vector[i] ?? 0);
  return target;
}

export const scaled = (vector: Float64Array, factor: number): Float64Array =>
  addScaled(new Float64Array(vector.length), factor, vector);

export function linked(unknowns: Float64Array, links: readonly Link[]): Vec3 {
  let [x, y, z] = [0, 0, 0];
  for (const [triple, weight] of links) {
    x += weight * (unknowns[3 * triple] ?? NaN);
    y += weight * (unknowns[3 * triple + 1] ?? NaN);
    z += weight * (unknowns[3 * triple + 2] ?? NaN);
  }
  return [x, y, z];
}

export const linksOfPoint = (point: number): Link[] => [[2 * point, 1]];

export const displacementOf = (unknowns: Float64Array, point: number): Vec3 => linked(unknowns, linksOfPoint(point));

/** The transpose of `linked`. */
export function addForce(forces: Float64Array, links: readonly Link[], force: ArrayLike<number>, first = 0): void {
  for (const [triple, weight] of links) {
    for (let k = 0; k < 3; k++)
      forces[3 * triple + k] = (forces[3 * triple + k] ?? 0) + weight * (force[first + k] ?? NaN);
  }
}

/** The largest displacement among the first `points` nodes, as a vector. */
export function largestDisplacement(unknowns: Float64Array, points: number): { point: number; size: number } {
  let [found, most] = [0, 0];
  for (let point = 0, i = 0; point < points; point++, i += NODE_UNKNOWNS) {
    const square = (unknowns[i] ?? NaN) ** 2 + (unknowns[i + 1] ?? NaN) ** 2 + (unknowns[i + 2] ?? NaN) ** 2;
    if (!(square <= most)) [found, most] = [point, square];
  }
  return { point: found, size: Math.sqrt(most) };
}

/**
 * Adds a dense matrix on vectors that are linked to the unknowns.
 * @param dense column after column, each `stride` long; vector a has the rows and columns from 3 a on
 */
export function addDense(
  matrix: BlockMatrix,
  links: readonly (readonly Link[])[],
  dense: Float64Array,
  stride = 3 * links.length,
): void {
  const { values, blockSize } = matrix;
  // A node has one triple or two, so this bit of a triple's number says which of them it is.
  const bit = blockSize / 3 - 1;
  // Without callbacks or destructuring: this is the innermost work of every Newton iteration.
  for (let a = 0; a < links.length; a++) {
    for (const row of links[a] ?? []) {
      for (let b = 0; b < links.length; b++) {
        for (const column of links[b] ?? []) {
          const weight = row[1] * column[1];
          const block = matrix.offsetOf(row[0] >> bit, column[0] >> bit);
          const target = block + 3 * (blockSize * (row[0] & bit) + (column[0] & bit));
          for (let j = 0, source = 3 * (b * stride + a); j < 3; j++, source += stride) {
            for (let i = 0, entry = target + j; i < 3; i++, entry += blockSize)
              values[entry] = (values[entry] ?? 0) + weight * (dense[source + i] ?? NaN);
          }
        }
      }
    }
  }
}
