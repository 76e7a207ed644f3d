import { expect, test } from 'vitest';
import { Analysis } from '../../../src/solvers/implicit/analysis.ts';
import { naturalModes } from '../../../src/solvers/implicit/linear.ts';
import { nonlinearStatic } from '../../../src/solvers/implicit/nonlinear.ts';
import { modelOf, STRIP } from '../../stages/structural/models.ts';

test('an analysis that is saved after plastic flow goes on with the same bytes', async () => {
  const start = async () => {
    const { model, surface, setting } = await modelOf(STRIP, [
      'material.hardening={ type: linear, Y0: 30, H: 20000 }',
      'structure.divisions=[6, 2]',
      'stages=[{ type: static, nonlinear: true }, { type: static, nonlinear: true, loads: [] }]',
    ]);
    return { analysis: new Analysis(surface, model, setting), cases: setting.stages };
  };
  const { analysis, cases } = await start();
  await naturalModes(analysis, cases[0], 1);
  await nonlinearStatic(analysis, cases[0], 2, {});
  const saved = structuredClone(analysis.save());
  const unloaded = await nonlinearStatic(analysis, cases[1], 2, {});
  expect(unloaded.result.plasticStrain).toBeGreaterThan(0);

  const { analysis: resumed } = await start();
  resumed.restore(saved);
  expect(await nonlinearStatic(resumed, cases[1], 2, {})).toEqual(unloaded);
  expect(resumed.save()).toEqual(analysis.save());
});
