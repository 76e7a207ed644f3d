import { expect, test } from 'vitest';
import { solveScenario, solveText } from '../../../bench/structure-runner.ts';
import { run } from '../../../src/index.ts';
import { relativeError } from '../../support/specimens.ts';
import { STRIP } from './models.ts';

const SB7 = 'structure.element=sb7';

test('a cantilever of SB7 follows the elastica', async () => {
  const { references } = (await solveScenario('cantilever-end-shear', [SB7])).summary;
  expect(references.map(({ inside }) => inside)).toEqual(Array(8).fill(true));
});

test('a nonlinear stage meets the pressures on the faces too', async () => {
  const set = [
    'structure.divisions=4',
    'stages=[{ type: static, nonlinear: true, steps: 1, loads: { below: 0.001 } }]',
  ];
  const [{ normalStress }] = (await solveScenario('pressed-disc', set)).summary.stages;
  expect(relativeError(normalStress.bottom.mean, -0.01758e-3)).toBeLessThan(0.02);
  expect(Math.abs(normalStress.top.mean)).toBeLessThan(0.02 * 0.01758e-3);
});

test("a strip of SB7 has Euler's load and a cantilever's first frequency", async () => {
  const set = [SB7, 'structure.loads.tip.force=[-1, 0, 0]', 'stages=[{ type: buckle }, { type: modes }]'];
  const [{ factors }, { frequencies }] = (await solveText(STRIP, set)).summary.stages;
  expect(relativeError(factors[0], (Math.PI ** 2 * 175_000) / (4 * 100 ** 2))).toBeLessThan(0.01);
  const first = (3.516 / (2 * Math.PI * 100 ** 2)) * Math.sqrt(175_000 / 7.85e-8);
  expect(relativeError(frequencies[0], first)).toBeLessThan(0.01);
});

test('a strip of SB7 that was stretched springs back by its stress over its modulus', async () => {
  const [E, Y0, H] = [70_000, 400, 1000];
  const text = `
material: { elastic: { E: ${E}, nu: 0.3 }, density: 2700 kg/m3, hardening: { type: linear, Y0: ${Y0}, H: ${H} } }
blank:
  { outline: { type: rectangle, length: 40, width: 10 }, thickness: 1, element: sb7, elementSize: 5, thicknessPoints: 2 }
supports: { left: { where: left, fix: [x] }, right: { where: right, fix: [x] } }
stages: [{ type: form, drive: { right: { x: 4 } }, steps: 3000 }, { type: springback }]`;
  const { summary } = await run({ text }, { backend: 'cpu', threads: 1 });
  const plastic = Math.log(1.1) - (Y0 + H * Math.log(1.1)) / (E + H);
  // Still loaded, it would be 0.2 % thinner.
  expect(relativeError(summary.thickness.max, Math.exp(-plastic / 2))).toBeLessThan(2e-4);
});
