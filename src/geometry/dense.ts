/** What small dense matrices lack for this folder. */
import { Matrix } from 'ml-matrix';
import { at } from './lists.ts';

export function times(matrix: Matrix, vector: ArrayLike<number>): number[] {
  const product: number[] = [];
  for (let row = 0; row < matrix.rows; row++) {
    let total = 0;
    for (let column = 0; column < matrix.columns; column++) total += matrix.get(row, column) * (vector[column] ?? NaN);
    product.push(total);
  }
  return product;
}

/** Σ weight · vector */
export function blend(weights: readonly number[], vectors: readonly (readonly number[])[]): number[] {
  return at(vectors, 0).map((_, k) => weights.reduce((total, weight, i) => total + weight * at(at(vectors, i), k), 0));
}

export const average = (vectors: readonly (readonly number[])[]): number[] =>
  blend(
    vectors.map(() => 1 / vectors.length),
    vectors,
  );

/** total += weight · rowsᵀ middle rows. The rows of an element are mostly zeros. */
export function addQuadratic(total: Matrix, weight: number, rows: Matrix, middle?: Matrix): Matrix {
  const right = middle ? middle.mmul(rows) : rows;
  for (let k = 0; k < rows.rows; k++) {
    for (let i = 0; i < rows.columns; i++) {
      const factor = weight * rows.get(k, i);
      if (factor === 0) continue;
      for (let j = 0; j < rows.columns; j++) total.set(i, j, total.get(i, j) + factor * right.get(k, j));
    }
  }
  return total;
}

/** rowsᵀ middle rows */
export const quadratic = (rows: Matrix, middle: Matrix): Matrix =>
  addQuadratic(Matrix.zeros(rows.columns, rows.columns), 1, rows, middle);
