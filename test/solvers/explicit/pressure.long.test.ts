import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { column } from '../../support/scenarios.ts';
import { relativeError } from '../../support/specimens.ts';

test.each(['cpu', 'gpu'])('a clamped disc under pressure deflects as plate theory says (%s)', async (backend) => {
  const set = [
    'tools={}',
    'blank.outline.diameter=40',
    'blank.thickness=1.5',
    'stages.0.pressure={face: top, value: 0.1}',
    'stages.0.steps=8000',
  ];
  const { summary } = await run('scenarios/bulge.yaml', { set, backend });
  const [rigidity, shear] = [(206_000 * 1.5 ** 3) / (12 * 0.91), (206_000 / 2.6) * 1.5];
  const deflection = (0.1 * 20 ** 4) / (64 * rigidity) + (0.1 * 20 ** 2) / (4 * shear);
  expect(relativeError(-summary.measures.dome.z[0], deflection)).toBeLessThan(0.02);
  expect(summary.quality.energyError).toBeLessThan(0.01);
});

test('the pole of a bulge carries the pressure as a membrane does', async () => {
  const { summary, history } = await run('scenarios/bulge.yaml', {
    set: ['blank.elementSize=3', 'material.yield={type: mises}', 'stages.0.pressure.value=7'],
  });
  const { radius, z, thickness } = summary.measures.dome;
  const curvature = (2 * (z[0] - z[4])) / (radius[4] ** 2 + (z[0] - z[4]) ** 2);
  const flowStress = 565.32 * (0.007117 + Math.log(0.78 / thickness[0])) ** 0.2589;
  expect(relativeError(7 / (2 * curvature * thickness[0]), flowStress)).toBeLessThan(0.03);
  expect(column(history, 'pressure [MPa]').at(-1)).toBeCloseTo(7, 5);
});
