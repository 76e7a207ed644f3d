import { expect, test } from 'vitest';
import { check, run } from '../../../src/index.ts';
import { column, CUP, PLATES, QUICK } from '../../support/scenarios.ts';
import { DENSITY, E, relativeError } from '../../support/specimens.ts';

const BAR = `
material:
  elastic: { E: 70.5 GPa, nu: 0 }
  density: 2700 kg/m3
  hardening: { type: swift, K: 646, e0: 0.025, n: 0.227 }
blank: { outline: { type: rectangle, length: 200, width: 2 }, thickness: 1, elementSize: 2 }
supports:
  grip: { where: right }
stages:
  - { type: form, drive: { grip: { x: 0.01 } }, duration: 30 us }
`;

test.each(['none', 'selective'])('true dynamics (%s) sends a wave of stress ρ c v along a bar', async (scaling) => {
  const { summary, history } = await run({ text: BAR }, { set: [`stages.0.massScaling=${scaling}`], precision: 'f64' });
  // The grip's speed peaks at its mean over 0.575, and the wave has not come back by then.
  const peak = Math.sqrt(E * DENSITY) * 2 * (0.01 / 30e-6 / 0.575);
  expect(relativeError(Math.max(...column(history, 'grip force x [N]')), peak)).toBeLessThan(0.01);
  expect(column(history, 'added mass energy [N mm]').at(-1)).toBeCloseTo(0, 12);
  expect(summary.status).toBe('ok');
});

test('a quarter strip reports the force of the whole strip', async () => {
  const { history } = await run('scenarios/tensile-strip.yaml');
  const strain = Math.log(1.1);
  const stress = 565.32 * (0.007117 + strain - 312 / 206_000) ** 0.2589;
  expect(relativeError(column(history, 'grip force x [N]').at(-1), (stress * 20 * 0.78) / 1.1)).toBeLessThan(0.01);
});

test('two stages reach what one reaches, and measures are taken after the stage that they name', async () => {
  const half = '{type: form, move: {punch: 10}, force: {holder: 22.2 kN}}';
  const one = await run(CUP, { set: QUICK });
  const two = await run(CUP, {
    set: [...QUICK, `stages=[${half}, ${half}]`, 'measures.early={type: earing, stage: 0}'],
  });
  expect(two.summary.tools.punch.travel).toBeCloseTo(20, 4);
  expect(Math.abs(two.summary.measures.earing.heights[0] - one.summary.measures.earing.heights[0])).toBeLessThan(0.15);
  expect(two.summary.measures.early.heights[0]).toBeLessThan(12);
  const energy = ({ history }) => column(history, 'internal energy [N mm]').at(-1);
  expect(relativeError(energy(two), energy(one))).toBeLessThan(0.01);
});

test('a shallow stroke gets the steps that it needs by itself', async () => {
  const { summary } = await run(CUP, { set: [...QUICK, 'stages.0.move.punch=3'] });
  expect(summary.status).toBe('ok');
  expect(summary.run.steps).toBeGreaterThan((await check(CUP, { set: [...QUICK, 'stages.0.move.punch=3'] })).steps);
});

test('too few steps make the run suspect, and the advice cures it', async () => {
  const hasty = (await run(CUP, { set: [...QUICK, 'stages.0.steps=1500'] })).summary;
  expect(hasty.status).toBe('suspect');
  const [, steps] = /Inertia shows.*stages\.0\.steps from 1500 to (\d+)/.exec(hasty.warnings.join());
  expect((await run(CUP, { set: [...QUICK, `stages.0.steps=${steps}`] })).summary.status).toBe('ok');
});

test.each(['cpu', 'gpu'])('a crushed sheet fails with place and time, and finite results (%s)', async (backend) => {
  const set = ['stages.0={type: form, move: {upper: 1.5}, steps: 500}', 'supports={}'];
  const { summary, history } = await run({ text: PLATES }, { set, backend });
  expect(summary.status).toBe('failed');
  expect(summary.failure.message).toMatch(/Element \d+ at \(.*\) mm .* \(step \d+ of stage 0, time .* s, upper at/);
  expect(history.rows.length).toBeGreaterThan(10);
  expect(history.rows.flat().every(Number.isFinite)).toBe(true);
  expect(JSON.stringify(summary)).not.toContain('null');
});

test('a tool that misses the sheet is pointed out', async () => {
  const set = [
    'tools.upper.position=as-given',
    'tools.upper.offset=[0, 0, 20]',
    'stages.0={type: form, move: {upper: 1}}',
  ];
  const { summary } = await run({ text: PLATES }, { set });
  expect(summary.warnings).toEqual(['In stage 0, "upper" never touched the sheet.']);
});

test('an abort keeps the results so far', async () => {
  const abort = new AbortController();
  const onProgress = ({ done }) => done >= 0.5 && abort.abort();
  const { summary, history } = await run(CUP, { set: QUICK, signal: abort.signal, onProgress });
  expect(summary).toMatchObject({ status: 'interrupted', measures: {} });
  expect(history.rows).toHaveLength(51);
});
