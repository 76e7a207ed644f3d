import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { CUP, QUICK } from '../../support/scenarios.ts';
import { ELEMENT_NAMES, relativeError } from '../../support/specimens.ts';

test.each(ELEMENT_NAMES)('%s with every option of the material gives the same cup on WebGPU too', async (element) => {
  const material = [
    'material=AA2090-T3',
    'material.hardening={type: tabulated, plasticStrain: [0, 0.1, 0.5], stress: [250, 360, 500]}',
  ];
  material.push(
    'material.kinematic={type: armstrong-frederick, C: 2000, gamma: 50}',
    'material.rate={type: power, m: 0.01, referenceRate: 0.01}',
  );
  material.push('material.elastic={E: 70500, nu: 0.34, degradation: {Ea: 60000, xi: 20}}');
  const set = [
    ...QUICK,
    ...material,
    `blank.element=${element}`,
    'blank.thicknessPoints=2',
    'stages.0.duration=2',
    'stages.0.steps=1500',
  ];
  const [cpu, gpu] = [await run(CUP, { set, backend: 'cpu' }), await run(CUP, { set, backend: 'gpu' })];
  expect(cpu.summary.tools.punch.peakForce).toBeGreaterThan(50_000);
  expect(relativeError(gpu.summary.tools.punch.peakForce, cpu.summary.tools.punch.peakForce)).toBeLessThan(0.005);
});
