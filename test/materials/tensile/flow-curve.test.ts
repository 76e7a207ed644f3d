import { describe, expect, test } from 'vitest';
import { flowCurve } from '../../../src/materials/calibration/flow-curve.ts';
import {
  engineering,
  MODULUS,
  NECKING,
  noise,
  pointAt,
  PROOF_STRESS,
  recordOf,
  refusal,
  steps,
  swift,
  TENSILE_STRENGTH,
  tensileTest,
  UNIFORM_ELONGATION,
} from './curves.ts';

const CLEAN = tensileTest();
const curveOf = (points, options = {}, crosshead = false) =>
  flowCurve('test.csv', recordOf(points, crosshead), options);
const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

function expectSwift({ plasticStrain, trueStress }, share) {
  expect(plasticStrain.length).toBeLessThanOrEqual(200);
  plasticStrain.forEach((strain, i) => {
    expect(strain).toBeGreaterThan(plasticStrain[i - 1] ?? 0.0019);
    expectNear(trueStress[i], swift(strain), share);
  });
}

describe('a plain tensile test', () => {
  const toe = ([e, s]) => [e + 0.003 * (1 - Math.max(0, 1 - s / 40) ** 2), s];
  const [turnStrain, turnStress] = CLEAN[200];
  const loop = steps(19, (t) => 200 * (1 - Math.abs(1.9 * t - 1))).map((d) => [
    turnStrain - d / MODULUS,
    turnStress - d,
  ]);
  test.each([
    ['clean', CLEAN],
    ['with slack', CLEAN.map(toe)],
    ['started under load, with the strain zeroed there', CLEAN.slice(15).map(([e, s]) => [e - CLEAN[15][0], s])],
    ['with a fracture', [...CLEAN, [0.36, 20], [0.36, -60], ...steps(30, () => [0.1, 0])]],
    ['with an unloading loop', CLEAN.toSpliced(201, 0, ...loop)],
  ])('%s', (name, points) => {
    const curve = curveOf(points);
    expectNear(curve.modulus, MODULUS, 0.003);
    expectNear(curve.proofStress, PROOF_STRESS, 0.001);
    expectNear(curve.tensileStrength, TENSILE_STRENGTH, 1e-4);
    expectNear(curve.uniformElongation, UNIFORM_ELONGATION, 0.01);
    expectNear(curve.plasticStrain.at(-1), NECKING, 0.01);
    expectSwift(curve, 0.001);
    expect(curve.cyclic).toBeUndefined();
    expect(curve.warnings).toHaveLength(name.includes('loop') ? 1 : 0);
  });

  test.each([1, 2, 3])('with noise, seed %i', (seed) => {
    const next = noise(seed);
    const curve = curveOf(
      tensileTest({ elastic: 300, plastic: 5000 }).map(([e, s]) => [e + 2e-5 * next(), s + next()]),
    );
    expectNear(curve.modulus, MODULUS, 0.03);
    expectNear(curve.proofStress, PROOF_STRESS, 0.003);
    expectNear(curve.uniformElongation, UNIFORM_ELONGATION, 0.1);
    expectSwift(curve, 0.003);
    expect(curve.plasticStrain).toHaveLength(200);
  });

  test('the stretch of the machine is taken out of crosshead travel', () => {
    const points = CLEAN.map(([e, s]) => [e + s / 10_000, s]);
    const curve = curveOf(points, {}, true);
    expectNear(curve.modulus, 1 / (1 / MODULUS + 1 / 10_000), 0.003);
    expect(curve.warnings.join()).toMatch(/crosshead.*not a metal's/);
    expectSwift(curve, 0.003);
    expectSwift(curveOf(points, { modulus: MODULUS }, true), 0.001);
    expect(curveOf(points, { modulus: MODULUS }, true).modulus).toBe(MODULUS);
  });

  test.each([
    ['starts at yield', CLEAN.slice(40)],
    ['leaps from zero to yield', [[0, 0], ...CLEAN.slice(40)]],
  ])('a file that %s needs the modulus', (_, points) => {
    expect(refusal(() => curveOf(points))).toMatch(/--modulus/);
    expectSwift(curveOf(points, { modulus: MODULUS }), 0.001);
  });

  test('an upper yield point above the strength is not necking', () => {
    const elastic = steps(40, (t) => [(330 * t) / MODULUS, 330 * t]);
    const plateau = steps(60, (t) => [0.002 + 0.03 * t, 330 - (330 - pointAt(0.03)[1]) * Math.min(1, 8 * t)]);
    const curve = curveOf([...elastic, ...plateau, ...CLEAN.filter(([e]) => e > 0.033)]);
    expectNear(curve.tensileStrength, TENSILE_STRENGTH, 1e-4);
    expectNear(curve.uniformElongation, UNIFORM_ELONGATION, 0.01);
  });

  test('a test that stops early says so', () => {
    expect(curveOf(tensileTest({ end: 0.05 })).warnings.join()).toMatch(/before necking/);
  });
});

describe('tension, compression and tension with isotropic hardening', () => {
  const strainAt = (plastic, stress) => plastic + stress / MODULUS;
  const leg = (plastic, sign, from, to) => [
    ...steps(60, (t) => sign * swift(from) * (2 * t - 1)).map((s) => engineering(strainAt(plastic, s), s)),
    ...steps(400, (t) => t * (to - from)).map((d) =>
      engineering(strainAt(plastic + sign * d, sign * swift(from + d)), sign * swift(from + d)),
    ),
  ];
  const twoLegs = [...tensileTest({ end: 0.04 }), ...leg(0.04, -1, 0.04, 0.08)];
  const expectPoint = ({ strain, stress }, i, plastic, value) => {
    expect(strain[i]).toBeCloseTo(strainAt(plastic, value), 5);
    expect(stress[i]).toBeCloseTo(value, 3);
  };

  test('the flow curve is the first loading, and the path runs to necking', () => {
    const curve = curveOf([...twoLegs, ...leg(0, 1, 0.08, 0.3)]);
    const { strain, stress } = curve.cyclic;
    expectSwift(curve, 0.001);
    expectNear(curve.plasticStrain.at(-1), 0.04, 0.001);
    expect(strain.length).toBeLessThanOrEqual(400);
    expect([strain[0], stress[0]]).toEqual([0, 0]);
    expectPoint(
      curve.cyclic,
      strain.findIndex((value, i) => strain[i + 1] < value),
      0.04,
      swift(0.04),
    );
    expectPoint(curve.cyclic, stress.indexOf(Math.min(...stress)), 0, -swift(0.08));
    expectNear(stress.at(-1), swift(NECKING), 0.002);
  });

  test('a test that ends in compression is kept to its end', () => {
    const { cyclic } = curveOf(twoLegs);
    expectPoint(cyclic, cyclic.strain.length - 1, 0, -swift(0.08));
  });
});

describe('impossible data', () => {
  const next = noise(7);
  const shuffled = CLEAN.map((point) => [next(), point])
    .sort(([a], [b]) => a - b)
    .map(([, point]) => point);
  test.each([
    ['too few points', CLEAN.slice(0, 5), /too few points/],
    ['only elastic', CLEAN.slice(0, 40), /no plastic part/],
    ['only falling', steps(50, (t) => [0.2 * t, 300 - 100 * t]), /never rises/],
    ['shuffled', shuffled, /out of order/],
    ['backwards', CLEAN.toReversed(), /out of order/],
    ['sorted by stress', CLEAN.toSorted((a, b) => a[1] - b[1]), /out of order/],
    ['two tests in a row', [...CLEAN, ...CLEAN.map(([e, s]) => [e, 0.9 * s])], /one test/],
    ['a spike', CLEAN.with(300, [CLEAN[300][0], 900]), /:302: .*stands alone/],
    ['compression', CLEAN.map(([e, s]) => [-e, -s]), /compressive/],
    ['plain strain labelled percent', CLEAN.map(([e, s]) => [e / 100, s]), /--strain-unit/],
    ['a short test in percent', tensileTest({ end: 0.01 }).map(([e, s]) => [100 * e, s]), /--strain-unit/],
    ['a modulus in GPa', CLEAN, /--modulus is 200 MPa/, { modulus: 200 }],
  ])('%s', (_, points, message, options = {}) => expect(refusal(() => curveOf(points, options))).toMatch(message));
});
