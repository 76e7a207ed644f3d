import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { column } from '../../support/scenarios.ts';
import { relativeError, strokeAt } from '../../support/specimens.ts';
import { cross, meanOf } from './plies.ts';

const runOf = (name, set = [], options = {}) =>
  run(`scenarios/${name}.yaml`, { set, backend: 'cpu', threads: 1, ...options });

test.each(['coupon-tension', 'coupon-shear', 'coupon-cantilever', 'coupon-compaction', 'bias-extension'])(
  '%s meets its closed forms',
  async (name) => {
    const { summary } = await runOf(name);
    expect(summary.warnings).toEqual([]);
    expect(summary.references.length).toBeGreaterThan(0);
    expect(summary.references.filter(({ inside }) => !inside)).toEqual([]);
  },
);

const COUPON = { eta0: 4, etaInfinity: 1, m: 50.9773, n: 0.4655 };
/** The elastic and the viscous force, at a share of the stroke and its rate. */
const FORCES = {
  tension(share, speed) {
    const stretch = 1 + share / 6;
    const rate = speed / 6 / stretch;
    return [(3000 * stretch * (stretch ** 2 - 1)) / 2, 3 * cross(COUPON, Math.SQRT2 * rate) * rate];
  },
  shear: (share, speed) => [1.5 * (2 * share + 0.08 * share ** 3), (1.5 * cross(COUPON, speed / 5) * speed) / 10],
};

test.each(['tension', 'shear'].flatMap((name) => [0.01, 0.1, 1].map((duration) => [name, duration])))(
  'the viscous force of the coupon in %s meets its closed form in a stroke of %s s',
  async (name, duration) => {
    // In slow tension it is a 500th of the force, which the elastic force gains in 13 of the 8,000 steps planned.
    const steps = name === 'tension' ? ['stages.0.steps=100000'] : [];
    const { history } = await runOf(`coupon-${name}`, [`stages.0.duration=${duration}`, ...steps], {
      precision: 'f64',
    });
    const [elastic, viscous] = [0, 1].map((part) =>
      meanOf((time) => FORCES[name](strokeAt(time).share, strokeAt(time).rate / duration)[part], 0.69, 0.7),
    );
    expect(relativeError(column(history, 'grip force x [N]')[70] - elastic, viscous)).toBeLessThan(0.02);
  },
);

test('a viscous strip sags under its weight as a Kelvin-Voigt beam does', async () => {
  const [modulus, viscosity, length] = [100, 200, 15];
  const { summary } = await run(
    {
      text: `
material:
  from: PP-GF-tape
  bending: { type: orthotropic, C11: ${modulus}, C22: ${modulus}, C44: 1 }
  bendingViscosity: { type: newton, eta: ${viscosity} }
blank: { outline: { type: rectangle, length: ${length}, width: 2 }, thickness: 0.3, elementSize: 1, imperfection: 0 }
supports: { clamp: { where: left } }
stages: [{ type: form, gravity: true, duration: 2 }]
measures: { axis: { type: section, y: 0 } }`,
    },
    { backend: 'cpu', threads: 1 },
  );
  const atRest = (1.5 * 1.5e-9 * 9806.65 * length ** 4) / (modulus * 0.3 ** 2);
  expect(summary.status).toBe('ok');
  expect(relativeError(-summary.measures.axis.z.at(-1), atRest * (1 - Math.exp(-1)))).toBeLessThan(0.02);
});

test('both devices form the same coarse double dome', async () => {
  const set = ['blank.elementSize=32', 'blank.thicknessPoints=2', 'stages.0.steps=10000'];
  const [cpu, gpu] = [
    await runOf('double-dome', set),
    await runOf('double-dome', set, { backend: 'gpu', threads: undefined }),
  ].map(({ summary }) => summary.measures);
  for (const axis of ['x', 'y']) expect(relativeError(gpu.drawIn[axis], cpu.drawIn[axis])).toBeLessThan(0.01);
  expect(Math.abs(gpu.fibres.largestShear - cpu.fibres.largestShear)).toBeLessThan(1);
});

test('a fabric shears on the GPU as a pin-jointed net does', async () => {
  const { summary } = await runOf('bias-extension', ['blank.elementSize=17.67767'], {
    backend: 'gpu',
    threads: undefined,
  });
  expect(summary.references.filter(({ inside }) => !inside)).toEqual([]);
});

test('a strip that is pushed into a loop is reported to pass through itself', async () => {
  const set = [
    'blank.elementSize=[3, 10]',
    'blank.thicknessPoints=2',
    'stages.0.drive.grip.x=-57',
    'stages.0.steps=60000',
  ];
  const { summary } = await runOf('coupon-tension', set);
  expect(summary).toMatchObject({ status: 'suspect', verdict: 'wrinkled' });
  expect(summary.warnings.join()).toMatch(/A fold passes through the sheet/);
  // The flanks of a clamped elastica first meet when its ends have closed by 85 % of its length.
  expect((57 * strokeAt(summary.defects.fold.time / 10).share) / 60).toBeGreaterThan(0.8);
});
