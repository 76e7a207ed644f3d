import { expect, test } from 'vitest';
import { BlockMatrix } from '../../src/sparse/block-matrix.ts';

function counting(): BlockMatrix {
  const matrix = new BlockMatrix(2, 2, [[1, 0]]);
  matrix.values.set([1, 2, 5, 6], matrix.offsetOf(0, 0));
  matrix.values.set([3, 4, 7, 8], matrix.offsetOf(0, 1));
  matrix.values.set([9, 10, 13, 14], matrix.offsetOf(1, 0));
  matrix.values.set([11, 12, 15, 16], matrix.offsetOf(1, 1));
  return matrix;
}
const x = Float64Array.of(1, 10, 100, 1000);

test('blocks are row-major', () => {
  expect([...counting().multiply(x)]).toEqual([4321, 8765, 13209, 17653]);
});

test('a held unknown has the row and column of the identity', () => {
  const matrix = counting();
  matrix.hold(1);
  expect([...matrix.multiply(x)]).toEqual([4301, 10, 13109, 17513]);
});

test('what lies outside the matrix is refused', () => {
  const matrix = new BlockMatrix(3, 2, [[0, 1]]);
  expect(() => matrix.offsetOf(0, 2)).toThrow('no block for nodes 0 and 2');
  expect(() => matrix.hold(6)).toThrow(RangeError);
  expect(() => matrix.multiply(x)).toThrow(RangeError);
  expect(() => new BlockMatrix(2, 2, [[0, 2]])).toThrow(RangeError);
});
