import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { range } from '../../../src/geometry/lists.ts';
import { meshShape, modelOf, stiffnessOf } from './models.ts';

const free = (element, shape, thickness) => `
material: { elastic: { E: 1e6, nu: 0.25 }, density: 1 g/cm3 }
structure: { element: ${element}, shape: ${shape}, thickness: ${thickness} }
stages: [{ type: modes }]`;

/** Of the stiffness on the nodes, for one layer of linear elements. Of others only the zeros mean anything. */
async function eigenvaluesOf(text) {
  const { model } = await modelOf(text);
  const matrix = await stiffnessOf(model);
  const used = range(matrix.size).filter((unknown) => !model.unused.includes(unknown));
  const columns = used.map((j) => matrix.multiply(new Float64Array(matrix.size).fill(1, j, j + 1)));
  const dense = new Matrix(columns.map((column) => used.map((i) => column[i] / 2)));
  expect(Matrix.sub(dense, dense.transpose()).norm()).toBeLessThan(1e-10 * dense.norm());
  return new EigenvalueDecomposition(dense, { assumeSymmetric: true }).realEigenvalues;
}

const SQUARE = range(4).map((k) => [Number(k === 1 || k === 2), k >> 1, 0]);
const lone = (element) =>
  meshShape(SQUARE, [['shb6', 'sb7', 'shb15'].includes(element) ? ['S3', 1, [0, 1, 3]] : ['S4', 1, [0, 1, 2, 3]]]);

// SHB6 and SB7 can twist one face against the other, and SHB20 has the two hourglass modes of 2 × 2 points.
test.each(
  Object.entries({
    q1sts: 6,
    shb8ps: 6,
    ress: 6,
    ssh3d: 6,
    eas3ans: 6,
    eas7ans1: 6,
    eas7ans2: 6,
    shb6: 7,
    sb7: 7,
    shb15: 6,
    shb20: 8,
  }),
)('a lone %s has %i modes without energy', async (element, count) => {
  const values = await eigenvaluesOf(free(element, lone(element), 0.3));
  expect(values.filter((value) => Math.abs(value) < 1e-10 * values.at(-1))).toHaveLength(count);
  expect(values[0]).toBeGreaterThan(-1e-10 * values.at(-1));
});

const times = (count, value) => range(count).map(() => value);

// Rah et al. (2012). The third value of EAS7ANS1 is printed as 0.074; the modes that give all the others give 0.056.
test.each([
  [
    'eas3ans',
    [0.056, 0.056, 0.093, 0.093, 0.111, 0.139, 0.139, 0.222, ...times(6, 0.333), 92.617, 555.62, 555.62, 2500],
  ],
  ['eas7ans1', [...times(3, 0.056), 0.093, 0.093, 0.111, 0.135, 0.135, 0.222, ...times(6, 0.333), 0.364, 0.364, 2500]],
  ['eas7ans2', [...times(4, 0.056), 0.111, 0.139, 0.139, 0.222, ...times(6, 0.333), 92.617, 555.62, 555.62, 2500]],
])('a nearly incompressible cube of %s has the published eigenvalues', async (element, published) => {
  const text = `
structure:
  element: ${element}
  shape: ${lone(element)}
  plies: { rubber: { E1: 1, E2: 1, nu12: 0.4999, G12: ${1 / 2.9998}, density: 1 g/cm3 } }
  layers: [{ ply: rubber, thickness: 1 }]
stages: [{ type: modes }]`;
  const values = (await eigenvaluesOf(text)).slice(6);
  published.forEach((value, i) => expect(Math.abs(values[i] / value - 1)).toBeLessThan(0.01));
});

describe('the patch of MacNeal and Harder (1985)', () => {
  const X = [0, 0.24, 0.24, 0, 0.04, 0.18, 0.16, 0.08];
  const Y = [0, 0, 0.12, 0.12, 0.02, 0.03, 0.08, 0.08];
  const QUADS = [...range(4).map((k) => [k, (k + 1) % 4, 4 + ((k + 1) % 4), 4 + k]), [4, 5, 6, 7]];
  const HALF = 0.0005;

  /** The largest force on an inner point over the largest on the rim, when all move as `field` says. */
  async function imbalance(element, field) {
    const cells = QUADS.map((nodes, i) => ['S4', i + 1, nodes]);
    const shape = meshShape(
      X.map((x, i) => [x, Y[i], 0]),
      cells,
    );
    const { model, surface } = await modelOf(free(element, shape, 2 * HALF));
    const matrix = await stiffnessOf(model);
    const moved = new Float64Array(matrix.size);
    // The modified elasticity does not thin.
    const thinning = ['shb6', 'shb15', 'shb20'].includes(element) ? 0 : 1 / 3;
    surface.points.forEach(([x, y], i) => moved.set(field(x, y, thinning), 6 * i));
    const forces = matrix.multiply(moved);
    const sizes = surface.points.map((_, i) => Math.hypot(...forces.subarray(6 * i, 6 * i + 6)));
    const isInner = surface.points.map(([x, y]) => x * (0.24 - x) * y * (0.12 - y) > 1e-12);
    return Math.max(...sizes.filter((_, i) => isInner[i])) / Math.max(...sizes);
  }

  const TIED = ['q1sts', 'ssh3d', 'eas3ans', 'eas7ans1', 'eas7ans2'];

  test.each([...TIED, 'shb8ps', 'shb6', 'sb7', 'shb15', 'shb20'])('%s stretches', async (element) => {
    const stretch = (x, y, thinning) => [x + y / 2, y + x / 2, 0, 0, 0, -2 * thinning * HALF];
    expect(await imbalance(element, stretch)).toBeLessThan(1e-9);
  });

  test.each([...TIED, 'sb7'])('%s bends', async (element) => {
    const bend = (x, y) => [0, 0, (x * x + x * y + y * y) / 2, -HALF * (x + y / 2), -HALF * (y + x / 2), 0];
    expect(await imbalance(element, bend)).toBeLessThan(1e-6);
  });
});
