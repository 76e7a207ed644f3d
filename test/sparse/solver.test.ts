import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largest, range } from '../../src/geometry/lists.ts';
import { BlockMatrix } from '../../src/sparse/block-matrix.ts';
import { dissect } from '../../src/sparse/dissection.ts';
import { SparseSolver } from '../../src/sparse/solver.ts';
import { dominantMatrix, entryOf, grid, type Mesh, pieces, randomNumbers, ring, springs } from './meshes.ts';

const distance = (a: Float64Array, b: Float64Array): number => largest([0, ...a.map((v, i) => Math.abs(v - b[i]))]);
const wave = (size: number): Float64Array => Float64Array.from(range(size), (i) => Math.cos(i));

/** An exact factorization leaves GMRES a single iteration. */
function expectExact(mesh: Mesh, blockSize: number, seed: number): void {
  const random = randomNumbers(seed);
  const signs = range(mesh.places.length * blockSize).map(() => (random() < -0.5 ? -1 : 1));
  const matrix = dominantMatrix(mesh, blockSize, random, 0, (row) => signs[row]);
  const solver = new SparseSolver(matrix, mesh.places);
  expect(solver.factorize()).toEqual({ negativePivots: signs.filter((sign) => sign < 0).length });
  const exact = wave(matrix.size);
  const { solution, converged } = solver.solve(matrix.multiply(exact), 1e-12, 1);
  expect(converged).toBe(true);
  expect(distance(solution, exact)).toBeLessThan(1e-12);
}

test.each<[string, Mesh]>([
  ['no nodes', { places: [], cliques: [] }],
  ['one element', grid(2, 2)],
  ['a strip', grid(2, 300)],
  ['a plate', grid(23, 22)],
  ['a ring', ring(6, 40)],
  ['separate pieces', pieces(grid(5, 5), grid(5, 5), 20)],
  ['overlapping pieces', pieces(grid(7, 5), ring(3, 9), 0)],
  ['nodes in no clique', pieces(grid(4, 4), grid(9, 1), 1)],
])('factorizes %s exactly, and counts negative eigenvalues', (_, mesh) => expectExact(mesh, 6, 1));

test('factorizes any pattern exactly, wherever its nodes lie', () => {
  const meshes = fc.integer({ min: 1, max: 60 }).chain((nodes) =>
    fc.record({
      places: fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: nodes, maxLength: nodes }),
      cliques: fc.array(fc.array(fc.nat(nodes - 1), { maxLength: 5 }), { maxLength: 60, size: 'max' }),
    }),
  );
  const property = fc.property(meshes, fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 1e9 }), expectExact);
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('cuts a slightly irregular grid along one short line', () => {
  const mesh = grid(31, 12);
  const random = randomNumbers(1);
  const places = mesh.places.map(([x, y]): [number, number] => [x + 0.1 * random(), y + 0.1 * random()]);
  expect(dissect(springs(mesh).neighbours, places).nodes).toHaveLength(12);
});

test('solves with unsymmetric values that have changed since the factorization', () => {
  const mesh = grid(9, 8);
  const matrix = dominantMatrix(mesh, 6, randomNumbers(1), 0.1);
  const solver = new SparseSolver(matrix, mesh.places);
  solver.factorize();
  matrix.values.set(dominantMatrix(mesh, 6, randomNumbers(2), 0.3).values);
  for (const unknown of [0, 7, 100]) matrix.hold(unknown);
  const exact = wave(matrix.size);
  const rhs = matrix.multiply(exact);
  expect(solver.solve(rhs, 1e-12, 2)).toMatchObject({ iterations: 2, converged: false });
  const stale = solver.solve(rhs, 1e-12, 50);
  expect(stale.converged).toBe(true);
  expect(distance(stale.solution, exact)).toBeLessThan(1e-9);
  solver.factorize();
  const fresh = solver.solve(rhs, 1e-12, 50);
  expect(fresh.iterations).toBeLessThan(stale.iterations);
  solver.factorize();
  expect(solver.solve(rhs, 1e-12, 50)).toEqual(fresh);
});

test('counts the pivots of the symmetric part', () => {
  const matrix = new BlockMatrix(1, 2, []);
  const solver = new SparseSolver(matrix, [[0, 0]]);
  matrix.values.set([1, 5, -5, 1]);
  expect(solver.factorize()).toEqual({ negativePivots: 0 });
  matrix.values.set([1, 4, 0, 1]);
  expect(solver.factorize()).toEqual({ negativePivots: 1 });
});

test('converges on a cantilever with a condition number above 1e12', () => {
  const nodes = 1000;
  const cliques = range(nodes - 2).map((node) => [node, node + 1, node + 2]);
  const matrix = new BlockMatrix(nodes, 1, cliques);
  const curvature = [1, -2, 1];
  for (const clique of cliques) {
    for (const i of range(3))
      for (const j of range(3)) matrix.values[matrix.offsetOf(clique[i], clique[j])] += curvature[i] * curvature[j];
  }
  matrix.hold(0);
  matrix.hold(1);
  const solver = new SparseSolver(matrix, grid(nodes, 1).places);
  expect(solver.factorize()).toEqual({ negativePivots: 0 });
  const { solution, converged } = solver.solve(new Float64Array(nodes).fill(1, nodes - 1), 1e-12, 6);
  expect(converged).toBe(true);
  // Each hinge adds the square of its distance from the loaded tip.
  const hinges = nodes - 2;
  expect(solution[nodes - 1] / ((hinges * (hinges + 1) * (2 * hinges + 1)) / 6)).toBeCloseTo(1, 3);
});

test.each([1e-20, 0.37, 1e20])('names an unknown of the piece that is not held, at a stiffness of %d', (stiffness) => {
  const mesh = pieces(grid(6, 6), grid(60, 60), 10);
  const matrix = springs(mesh);
  matrix.values.set(matrix.values.map((value) => value * stiffness));
  matrix.hold(0);
  const solver = new SparseSolver(matrix, mesh.places);
  const { negativePivots, singular } = solver.factorize();
  expect(negativePivots).toBe(0);
  expect(singular).toBeGreaterThanOrEqual(36);
  matrix.hold(36);
  expect(solver.factorize()).toEqual({ negativePivots: 0 });
});

test.each([NaN, Infinity])('reports a pivot of %d, and recovers once it is mended', (value) => {
  const mesh = grid(5, 5);
  const matrix = dominantMatrix(mesh, 3, randomNumbers(1), 0);
  const solver = new SparseSolver(matrix, mesh.places);
  matrix.values[entryOf(matrix, 40, 40)] = value;
  expect(solver.factorize().singular).toBe(40);
  expect(solver.solve(wave(matrix.size), 1e-10, 5).converged).toBe(false);
  matrix.hold(40);
  expect(solver.factorize()).toEqual({ negativePivots: 0 });
  expect(solver.solve(wave(matrix.size), 1e-10, 5).converged).toBe(true);
  expect(solver.solve(wave(matrix.size).fill(value, 3, 4), 1e-10, 5).converged).toBe(false);
});

test('a load on an empty row has no solution, and no load needs no iteration', () => {
  const solver = new SparseSolver(new BlockMatrix(1, 1, []), [[0, 0]]);
  expect(solver.factorize()).toEqual({ negativePivots: 0, singular: 0 });
  expect(solver.solve(Float64Array.of(1), 1e-10, 5).converged).toBe(false);
  expect(solver.solve(Float64Array.of(0), 1e-10, 5)).toEqual({
    solution: Float64Array.of(0),
    iterations: 0,
    converged: true,
  });
});

test('refuses wrong sizes, and solving before factorizing', () => {
  const mesh = grid(2, 2);
  expect(() => new SparseSolver(springs(mesh), [])).toThrow('0 places do not fit 4 nodes');
  const solver = new SparseSolver(springs(mesh), mesh.places);
  expect(() => solver.solve(wave(4), 1e-10, 5)).toThrow('must be factorized');
  solver.factorize();
  expect(() => solver.solve(wave(3), 1e-10, 5)).toThrow(RangeError);
});
