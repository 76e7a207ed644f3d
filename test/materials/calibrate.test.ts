import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { normalProbe } from '../../src/materials/calibration/probes.ts';
import { figuresOf, fitYield, unitStress } from '../../src/materials/calibration/yield-fit.ts';
import { calibrate, check, grades } from '../../src/index.ts';
import { benchOf, MEASURED, SURFACES } from '../support/materials.ts';
import { CUP_TEXT, scratchFolder } from '../support/scenarios.ts';
import { E, relativeError } from '../support/specimens.ts';

async function figuresAt(surface, loadings) {
  const [normals] = await (await normalProbe(await benchOf('f64'), surface, loadings.map(unitStress)))([surface]);
  return loadings.map((loading, i) => figuresOf(loading, normals[i]));
}

/** The sum of the squared misses, for stress ratios and for r-values. */
async function misses(surface) {
  const figures = await figuresAt(surface, [...MEASURED.angles, 'biaxial']);
  return ['stressRatio', 'r'].map((key) =>
    [...MEASURED[key], MEASURED.biaxial[key]].reduce((sum, value, i) => sum + (figures[i][key] - value) ** 2, 0),
  );
}

test('the Yld2004-18p fit is as close to the tests as the published coefficients, and repeats itself', async () => {
  const { surface } = await fitYield(await benchOf('f64'), 'yld2004', 8, MEASURED);
  const [ours, published] = [await misses(surface), await misses(SURFACES.yld2004)];
  // In the norm that docs/how-to/calibration.md states.
  expect(ours[0] + 0.1 * ours[1]).toBeLessThanOrEqual(published[0] + 0.1 * published[1]);
  expect([surface.first, surface.second]).toMatchObject([
    { yz: 1, xz: 1 },
    { yz: 1, xz: 1 },
  ]);
  expect((await fitYield(await benchOf('f64'), 'yld2004', 8, MEASURED)).surface).toEqual(surface);
});

test('Yld2000-2d from eight tests gives the published coefficients', async () => {
  const pick = (values) => [0, 3, 6].map((i) => values[i]);
  const tests = {
    ...MEASURED,
    angles: pick(MEASURED.angles),
    r: pick(MEASURED.r),
    stressRatio: pick(MEASURED.stressRatio),
  };
  const { surface } = await fitYield(await benchOf('f64'), 'yld2000', 8, tests);
  surface.alpha.forEach((value, i) => expect(Math.abs(value - SURFACES.yld2000.alpha[i])).toBeLessThan(0.01));
});

test('Yld2004-18p from three r-values alone invents no waves between them', async () => {
  const { surface, misfit } = await fitYield(await benchOf('f64'), 'yld2004', 6, {
    angles: [0, 45, 90],
    r: [1.79, 1.51, 2.27],
  });
  expect(misfit.r.largest).toBeLessThan(0.01);
  for (const { stressRatio, r } of await figuresAt(surface, [0, 10, 20, 30, 40, 50, 60, 70, 80, 90])) {
    expect(Math.abs(stressRatio - 1)).toBeLessThan(0.03);
    expect(r > 1.45 && r < 2.3).toBe(true);
  }
});

/** A test file from true stresses along the plastic strain, which may turn back. */
function testFile(folder, name, points) {
  const rows = points.map(
    ([plastic, stress]) => `${100 * Math.expm1(plastic + stress / E)};${stress / Math.exp(plastic + stress / E)}`,
  );
  writeFileSync(
    join(folder, name),
    ['Specimen 4', 'Strain;Stress', '%;MPa', ...rows].join('\r\n').replaceAll('.', ','),
  );
  return join(folder, name);
}

const range = (count, valueAt) => Array.from({ length: count }, (_, i) => valueAt(i / count));
const tension = (flow) => [...range(40, (s) => [0, s * flow(0)]), ...range(700, (s) => [0.35 * s, flow(0.35 * s)])];

test.each([
  [{ type: 'swift', K: 550, e0: 0.01, n: 0.22 }, (p) => 550 * (0.01 + p) ** 0.22],
  [{ type: 'voce', Y0: 190, Rsat: 240, C: 8.5 }, (p) => 190 + 240 * (1 - Math.exp(-8.5 * p))],
  [{ type: 'ludwik', Y0: 150, K: 420, n: 0.55 }, (p) => 150 + 420 * p ** 0.55],
  [{ type: 'hockett-sherby', Y0: 150, Ysat: 420, m: 6, n: 0.8 }, (p) => 420 - 270 * Math.exp(-6 * p ** 0.8)],
])('a tensile file gives back its $type law', async ({ type, ...law }, flow) => {
  const { material, misfit } = await calibrate([testFile(scratchFolder(), 'test.csv', tension(flow))], {
    hardening: type,
  });
  const { elastic, hardening } = parse(material);
  expect(relativeError(elastic.E, E)).toBeLessThan(0.01);
  for (const [key, value] of Object.entries(law)) expect(relativeError(hardening[key], value), key).toBeLessThan(0.02);
  expect(misfit.stress.rms).toBeLessThan(0.5);
});

test('a cyclic file gives back its Armstrong-Frederick law', async () => {
  const size = (p) => 170 + 120 * (1 - Math.exp(-10 * p));
  const turned = 60 * (1 - Math.exp(-4));
  const points = [
    ...range(40, (s) => [0, 170 * s]),
    ...range(200, (s) => [0.05 * s, size(0.05 * s) + 60 * (1 - Math.exp(-4 * s))]),
    ...range(60, (s) => [0.05, turned + size(0.05) * (1 - 2 * s)]),
    ...range(300, (s) => [0.05 - 0.08 * s, -60 + (60 + turned) * Math.exp(-6.4 * s) - size(0.05 + 0.08 * s)]),
  ];
  const { material } = await calibrate([testFile(scratchFolder(), 'cyclic.csv', points)], {
    hardening: 'armstrong-frederick',
    measure: 'engineering',
  });
  const { kinematic, hardening } = parse(material);
  expect(relativeError(kinematic.C, 4800)).toBeLessThan(0.03);
  expect(relativeError(kinematic.gamma, 80)).toBeLessThan(0.03);
  expect(relativeError(hardening.Y0, 170)).toBeLessThan(0.01);
});

test('the command fits three files and r-values, and a scenario beside its file names it', async () => {
  const cwd = scratchFolder();
  // At equal plastic work, a direction that is `ratio` times as strong has that much less strain.
  const files = [1, 0.9, 1.05].map((ratio, i) =>
    testFile(
      cwd,
      `${i}.csv`,
      tension((p) => ratio * 550 * (0.01 + ratio * p) ** 0.22),
    ),
  );
  const args = [resolve('bin/presswork.js'), 'calibrate', ...files, '--r', '0.8,0.6,0.9', '--out', 'sheet.yaml'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Misfit in true stress .* root mean square/);
  expect(spawnSync(process.execPath, args, { cwd }).status).toBe(2);

  const { coefficients } = parse((await calibrate(files, { r: [0.8, 0.6, 0.9] })).material).yield;
  const figures = await figuresAt({ type: 'yld2000', exponent: 8, alpha: coefficients }, [45, 90]);
  expect(figures.map(({ stressRatio }) => stressRatio)).toEqual([expect.closeTo(0.9, 2), expect.closeTo(1.05, 2)]);
  const scenario = { text: CUP_TEXT, name: join(cwd, 'cup.yaml') };
  expect((await check(scenario, { set: ['material=sheet.yaml'] })).warnings).toEqual([]);
});

test.each([
  [{}, /nothing to fit/],
  [{ r: [1, -1, 1] }, /r\.1: must be positive/],
  [{ r: [1, 1] }, /has 2 values, but angles has 3/],
  [{ r: [1, 1, 1], yield: 'yld2004' }, /Give --exponent/],
  [{ stressRatios: [280, 230, 250], exponent: 8 }, /must be at most 2.5/],
  [{ r: [1, 1, 1], from: 'AA2091' }, /Did you mean "AA2090-T3"/],
])('calibrating with %j is refused', async (options, message) => {
  await expect(calibrate([], options)).rejects.toThrow(message);
});

test.each(grades())('the grade $name is whole, and names its source', async ({ name, source }) => {
  expect(source).not.toBe('');
  const { warnings } = await check({ text: CUP_TEXT }, { set: [`material=${name}`, 'stages.0.duration=1'] });
  expect(warnings).toEqual(name.endsWith('-hot') ? [expect.stringMatching(/blank: has no temperature/)] : []);
});

test.each([
  ['hardening={type: tabulated, plasticStrain: [0, 0.1, 0.2], stress: [200, 300, 290]}', /falls from 300 to 290/],
  ['hardening={type: tabulated, plasticStrain: [0, 0.2, 0.1], stress: [200, 300, 310]}', /Sort the points/],
  ['hardening={type: tabulated, plasticStrain: [0, 10, 20], stress: [200, 300, 310]}', /looks like percent/],
  ['hardening={type: tabulated, plasticStrain: [0, 0.1], stress: [0.2, 0.3]}', /Bare numbers are MPa/],
  ['hardening={type: tabulated, plasticStrain: [0, 0.1], stress: [2e8, 3e8]}', /Bare numbers are MPa/],
  [
    'hardening={type: tabulated, plasticStrain: [0, 0.1], stress: [200, 300, 310]}',
    /has 3 values, but plasticStrain has 2/,
  ],
  ['yield={type: hill48, coefficients: {F: 0.655, G: 0.771, H: 1.222, N: 2.38}}', /G \+ H is 1\.99/],
  ['yield={type: hill48, stressRatios: {at45: 1, at90: 0.45, biaxial: 1}}', /open surface/],
  ['yield={type: yld2000, exponent: 8, coefficients: [2, 2, 2, 2, 2, 2, 2, 2]}', /yield at 0\.5 times/],
  ['yield={type: yld2004, exponent: 7, fit: {angles: [0, 45, 90], r: [1, 1, 1]}}', /must be even/],
  ['yield={type: yld2004, exponent: 8}', /exactly one of/],
  ['formingLimit={type: keeler-brazier}', /low-carbon steel only/],
  ['formingLimit={type: curve, minor: [-20, 0], major: [45, 25]}', /must be at least -1/],
  ['rate={type: power, m: 0.02, referenceRate: 0.001}', /Add a duration/],
  ['from=missing.yaml', /missing\.yaml: cannot be read/],
])('material.%s is refused', async (setting, message) => {
  await expect(check({ text: CUP_TEXT }, { set: [`material.${setting}`] })).rejects.toThrow(message);
});
