import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { meanOf } from '../../materials/composites/plies.ts';
import { resultsIn } from '../../support/resuming.ts';
import { column, scratchFolder } from '../../support/scenarios.ts';
import { relativeError, strokeAt } from '../../support/specimens.ts';

const CPU = { backend: 'cpu', threads: 1 };
const PULL_OUT = 'scenarios/ply-pull-out.yaml';
const COARSE = 'blank.elementSize=5';

function expectPull({ summary, history }, forceAt) {
  expect(summary.warnings).toEqual([]);
  const pull = (time) => forceAt(40 - 8 * strokeAt(time).share, 8 * strokeAt(time).rate);
  for (const row of [30, 50, 70]) {
    const found = column(history, 'grip force x [N]')[100 + row];
    expect(relativeError(found, meanOf(pull, (row - 1) / 100, row / 100))).toBeLessThan(0.02);
  }
  for (const slip of summary.measures.plies.probes.middle.slip) expect(relativeError(slip, 8)).toBeLessThan(0.02);
}

const viscousPull = (overlap, speed) => 2 * 0.002 * 10 * overlap * speed ** 0.6;

test('a ply is pulled out as the closed form has it', async () => {
  const result = await run(PULL_OUT, { set: [COARSE], ...CPU });
  expectPull(result, (overlap, speed) => 2 * 0.1 * 20 + viscousPull(overlap, speed));
});

test('a cooler film drags as its shift factor has it', async () => {
  const temperatures = ['blank', 'tools.upper', 'tools.lower'].map((key) => `${key}.temperature=160`);
  const insulated = ['tools.upper', 'tools.lower', 'plyContact'].map((key) => `${key}.conductance=0`);
  const hot = ['material=PP-GF-tape-hot', 'air={ temperature: 160, convection: 0 }', ...temperatures, ...insulated];
  const shift = Math.exp((40_000 / 8.314463) * (1 / 433.15 - 1 / 463.15));
  const result = await run(PULL_OUT, { set: [COARSE, 'plyContact.friction=0', ...hot], ...CPU });
  expectPull(result, (overlap, speed) => viscousPull(overlap, shift * speed));
});

const PEELED = `
material: { from: PP-GF-tape, membraneViscosity: { type: none }, bendingViscosity: { type: none } }
blank: { outline: { type: rectangle, length: 20, width: 10 }, thickness: 0.6, plies: [0, 90], elementSize: 5 }
plyContact: { friction: 0, tack: 0.1 kPa, reach: 1 }
supports: { lower: { where: all, plies: [1] }, upper: { where: all, plies: [2] } }
stages: [{ type: form, drive: { upper: { z: 1.5 } } }]
`;

test('parting two plies takes the work of their tack', async () => {
  const { history } = await run({ text: PEELED }, { set: ['blank.imperfection=0'], ...CPU });
  const pulls = column(history, 'lower force z [N]');
  const work = pulls
    .slice(1)
    .map((force, i) => -force * 1.5 * (strokeAt((i + 1) / 100).share - strokeAt(i / 100).share));
  expect(
    relativeError(
      work.reduce((a, b) => a + b),
      (1e-4 * 200 * 1) / 2,
    ),
  ).toBeLessThan(0.02);
});

test('a ply that is driven through another is reported', async () => {
  const { summary } = await run({ text: PEELED }, { set: ['stages.0.drive.upper.z=-0.6'], ...CPU });
  expect(summary.status).not.toBe('ok');
  expect(summary.warnings.join()).toMatch(/One ply has sunk into another/);
});

const file = 'scenarios/laminate-cooling.yaml';
const slidAndHeld = (steps) => [
  'blank.symmetry=none',
  'blank.elementSize=7',
  'supports={ grip: { where: back, plies: [2], fix: [y] }, clamp: { where: all, plies: [1], fix: [y] } }',
  `stages.0={ type: form, move: { upper: 0.4 }, drive: { grip: { y: 5 } }, duration: 1, steps: ${steps} }`,
  `stages.1={ type: consolidate, duration: 4, pressure: { upper: 0.1 }, steps: ${steps} }`,
];

test('the GPU slides, cools and bonds a stack as the CPU does', async () => {
  const set = slidAndHeld(600);
  const [cpu, gpu] = [await run(file, { set, ...CPU }), await run(file, { set, backend: 'gpu' })];
  const [ours, theirs] = [cpu, gpu].map(({ summary }) => summary.measures.plies.probes.middle);
  expect(ours.slip[0]).toBeCloseTo(5, 0);
  expect(ours.bonding[0]).toBeGreaterThan(0.51);
  for (const key of ['slip', 'temperature', 'bonding'])
    expect(relativeError(theirs[key][0], ours[key][0])).toBeLessThan(0.005);
});

test('a hot stack goes on from a checkpoint to the same bytes, and from a stored stage', async () => {
  const set = slidAndHeld(4000);
  const [out, whole] = [scratchFolder(), scratchFolder()];
  const { summary } = await run(file, { set, out: whole, ...CPU });
  const stop = new AbortController();
  let rows = 0;
  const onProgress = () => ++rows > 60 && stop.abort();
  await run(file, { set, out, checkpointSeconds: 0, signal: stop.signal, onProgress, ...CPU });
  await run(file, { set, out, resume: true, ...CPU });
  expect(resultsIn(out)).toEqual(resultsIn(whole));

  const start = `start={ from: ${JSON.stringify(join(whole, 'stage-0.sheet'))}, stage: 1 }`;
  const later = await run(file, { set: [...set, start], ...CPU });
  expect(summary.measures.plies.largestSlip[0]).toBeGreaterThan(1);
  expect(later.summary.measures).toEqual(summary.measures);
});

test('contact between plies makes no energy as a mould closes on them', async () => {
  const { summary } = await run('scenarios/double-dome-four-ply.yaml', { set: ['blank.elementSize=12'], ...CPU });
  expect(summary.quality.energyError).toBeLessThan(0.02);
  expect(summary.quality.plyPenetration).toBeLessThan(0.1);
  expect(summary.defects.crossing).toBeUndefined();
});
