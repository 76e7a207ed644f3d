import { expect, test, vi } from 'vitest';
import { Remesher } from '../../../src/solvers/explicit/remeshing.ts';
import { run } from '../../../src/index.ts';
import { volumeOf } from '../../../src/sheet/shape.ts';
import { column } from '../../support/scenarios.ts';
import { relativeError } from '../../support/specimens.ts';
import { elasticEnergyOf, massOf } from './sheets.ts';

const CUP = 'scenarios/square-cup-steel.yaml';
const OPTIONS = { backend: 'cpu', threads: 1 };
const SHALLOW = ['stages.0.move.punch=25'];
const ADAPTIVE = [...SHALLOW, 'blank.elementSize=4.6875', 'refinement.smallestSize=2.35'];

test('a cup that is refined on the way is the cup of a fine mesh', async () => {
  const adapt = vi.spyOn(Remesher.prototype, 'adapt');
  const adaptive = await run(CUP, { ...OPTIONS, set: ADAPTIVE });
  const uniform = await run(CUP, { ...OPTIONS, set: [...SHALLOW, 'blank.elementSize=2.344'] });
  expect(adaptive.summary.status).toBe('ok');
  expect(adaptive.summary.run.elementSteps).toBeLessThan(0.7 * uniform.summary.run.elementSteps);

  const figures = ({ summary, history }) => [
    summary.thickness.min,
    summary.measures['draw-in'].x,
    summary.measures['draw-in'].y,
    column(history, 'internal energy [N mm]').at(-1),
  ];
  figures(adaptive).forEach((value, i) => expect(relativeError(value, figures(uniform)[i])).toBeLessThan(0.01));
  const [forces, expected] = [adaptive, uniform].map(({ history }) => column(history, 'punch force [N]'));
  const misses = forces.map((force, i) => Math.abs(force - expected[i]) / Math.max(...expected));
  expect(Math.max(...misses)).toBeLessThan(0.02);

  const changes = adapt.mock.results.flatMap(({ value: { remeshed } }, i) =>
    remeshed
      ? [
          [massOf, volumeOf, elasticEnergyOf].map(
            (of) => relativeError(of(remeshed.sheet), of(adapt.mock.calls[i][0])) || 0,
          ),
        ]
      : [],
  );
  expect(changes.length).toBeGreaterThan(10);
  const [mass, volume, energy] = [0, 1, 2].map((k) => Math.max(...changes.map((each) => each[k])));
  if (process.env.FIGURES) console.log(mass, volume, energy, Math.max(...misses), figures(adaptive), figures(uniform));
  expect(mass).toBeLessThan(1e-7);
  expect(volume).toBeLessThan(0.15 ** 2 / 8);
  expect(energy).toBeLessThan(0.01);
});

test('at the budget a run warns, and goes on', async () => {
  const { summary } = await run(CUP, { ...OPTIONS, set: [...ADAPTIVE, 'refinement.mostElements=400'] });
  expect(summary.run.elements).toBeLessThanOrEqual(400);
  expect(summary.tools.punch.travel).toBeCloseTo(25, 3);
  expect(summary.warnings).toContainEqual(expect.stringMatching(/more than 400 elements.*refinement\.mostElements/));
});

test('WebGPU refines as the CPU does', async () => {
  const set = ['stages.0.move.punch=8', 'stages.0.steps=2000', 'blank.elementSize=15', 'refinement.smallestSize=3.75'];
  const [cpu, gpu] = [await run(CUP, { ...OPTIONS, set }), await run(CUP, { backend: 'gpu', set })];
  expect(gpu.summary.run.elements).toBeGreaterThan(100);
  expect(relativeError(gpu.summary.tools.punch.peakForce, cpu.summary.tools.punch.peakForce)).toBeLessThan(0.01);
  expect(relativeError(gpu.summary.thickness.min, cpu.summary.thickness.min)).toBeLessThan(0.001);
});
