import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solveScenario, solveText } from '../../../bench/structure-runner.ts';
import { runStructure } from '../../../src/index.ts';
import { scratchFolder } from '../../support/scenarios.ts';
import { STRIP } from './models.ts';

const [EI, MASS, LENGTH] = [175_000, 7.85e-8, 100];
const stagesOf = async (...set) => {
  const { summary } = await solveText(STRIP, set);
  expect(summary.failure).toBeUndefined();
  return summary.stages;
};
const near = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);
const hertz = (root) => ((root * root) / (2 * Math.PI)) * Math.sqrt(EI / MASS / LENGTH ** 4);
const THRUST = 'structure.loads.thrust={ type: edge, where: right, force: [-1, 0, 0] }';
const BUCKLE = '{ type: buckle, loads: [thrust] }';
const EULER = (Math.PI ** 2 * EI) / (4 * LENGTH ** 2);
const push = (share, more = '') =>
  `{ type: static, nonlinear: true, steps: 2, loads: { thrust: ${share * EULER} }${more} }`;

test('a cantilever bends as beam theory says, and its root takes the load', async () => {
  const [{ probes, reactions, stress }] = await stagesOf();
  near(probes.tip.z, LENGTH ** 3 / (3 * EI), 1e-3);
  near(reactions.root.z, -1, 1e-6);
  // At the centre of the first element, on the face.
  near(stress, (6 * 97.5) / 10, 1e-3);
});

test.each([
  ['gravity', '{ type: gravity }', -MASS * 9806.65],
  ['a traction', '{ type: surface, traction: [0, 0, 1e-3] }', 0.01],
  ['a pressure on the top', '{ type: pressure, face: top, value: 1 kPa }', -0.01],
])('%s loads it evenly', async (_, load, perLength) => {
  const [{ probes }] = await stagesOf(`structure.loads.tip=${load}`);
  near(probes.tip.z, (perLength * LENGTH ** 4) / (8 * EI), 2e-3);
});

test('a drive needs the force that would have moved it as far', async () => {
  const grip = 'structure.supports.grip={ where: right, fix: [z], hinged: true }';
  const [{ reactions }] = await stagesOf(grip, 'structure.loads={}', 'stages.0.drive={ grip: { z: 2 } }');
  near(reactions.grip.z, (2 * 3 * EI) / LENGTH ** 3, 1e-3);
});

test('layers of two materials bend about their common neutral plane', async () => {
  const layers = '[{ thickness: 0.5 }, { thickness: 0.5, material: { elastic: { E: 70000, nu: 0 } } }]';
  const { summary } = await solveText(STRIP.replace('thickness: 1', `layers: ${layers}`));
  near(summary.stages[0].probes.tip.z, LENGTH ** 3 / (3 * 10 * ((280_000 * 0.125) / 12 + 52_500 * 0.125)), 2e-3);
});

test('it buckles at the loads of Euler, and vibrates as a clamped and as a free beam', async () => {
  const stages = `[${BUCKLE}, { type: modes }, { type: modes, supports: [], modes: 1 }]`;
  const [{ factors }, clamped, free] = await stagesOf(THRUST, `stages=${stages}`);
  near(factors[0], EULER, 2e-3);
  near(factors[1], 9 * EULER, 0.015);
  near(clamped.frequencies[0], hertz(1.8751), 2e-3);
  near(free.frequencies[0], hertz(4.73), 0.01);
});

test('both modes of a repeated frequency are found', async () => {
  const plate = ['structure.shape.width=100', 'structure.divisions=12', 'structure.supports.root.where=rim'];
  const [{ frequencies }] = await stagesOf(...plate, 'structure.loads={}', 'stages=[{ type: modes, modes: 4 }]');
  near(frequencies[2], frequencies[1], 1e-8);
  // Leissa (1969): 35.99, 73.41, 73.41 and 108.3.
  near(frequencies[3] / frequencies[0], 108.3 / 35.99, 0.04);
});

test('a preload lowers what is left to buckle, and the frequency with it', async () => {
  const [, { factors }, { frequencies }] = await stagesOf(THRUST, `stages=[${push(0.5)}, ${BUCKLE}, { type: modes }]`);
  near(factors[0], EULER / 2, 3e-3);
  // Nearly as the root of what is left; a cantilever's two shapes differ a little.
  near(frequencies[0], hertz(1.8751) * Math.SQRT1_2, 0.025);
});

test('an imperfection grows as Southwell says, and a perfect strut is called unstable', async () => {
  const [, { probes }] = await stagesOf(
    THRUST,
    `stages=[${BUCKLE}, ${push(0.5, ', imperfection: { amplitude: 0.1 }')}]`,
  );
  near(probes.tip.z, 0.1, 5e-3);
  const { summary } = await solveText(STRIP, [THRUST, `stages=[${push(1.5)}]`]);
  expect(summary.status).toBe('suspect');
  expect(summary.warnings.join()).toMatch(/unstable at 100 %/);
});

test('large deflection follows the elastica, and unloading comes back', async () => {
  const { summary } = await solveScenario('cantilever-end-shear', [
    'stages.1={ type: static, nonlinear: true, loads: [] }',
  ]);
  expect(summary.references.filter(({ inside }) => !inside)).toEqual([]);
  expect(summary.stages[1].displacement).toBeLessThan(1e-3 * summary.stages[0].displacement);
});

test('a roof snaps through and back under riks, and a static stage says where it snaps', async () => {
  const coarse = 'structure.divisions=8';
  const { summary, history } = await solveScenario('roof-thin', [coarse]);
  const [{ limitPoints, factor, displacement }] = summary.stages;
  expect([...limitPoints.map(({ kind }) => kind), factor]).toEqual(['maximum', 'minimum', expect.closeTo(3000, 6)]);
  near(limitPoints[0].factor, 590, 0.02);
  const sags = history.rows.map((row) => -row[history.columns.indexOf('centre z [mm]')]);
  expect(sags.some((sag, i) => sag < sags[i - 1])).toBe(true);

  const loaded = [
    'stages.0={ type: static, nonlinear: true, loads: { force: 3000 } }',
    'reference.0.of=stages.0.factor',
  ];
  const snapped = (await solveScenario('roof-thin', [coarse, ...loaded])).summary;
  near(snapped.stages[0].displacement, displacement, 1e-3);
  near(30 * Number(/snaps through at ([\d.]+) %/.exec(snapped.warnings[0])[1]), limitPoints[0].factor, 2e-3);
});

test('a strip that is pulled beyond its strength fails there, and keeps the path', async () => {
  const out = scratchFolder();
  const set = [
    ...['material.hardening={ type: linear, Y0: 200, H: 0 }', 'structure.thicknessPoints=2', 'structure.divisions=1'],
    ...['structure.loads.tip.force=[4000, 0, 0]', 'stages.0.nonlinear=true'],
    // It is free to get narrower and thinner.
    'structure.supports={ root: { where: left, fix: [x, z], fixTilt: [x] }, side: { where: front, fix: [y] } }',
  ];
  const { summary } = await runStructure({ text: STRIP }, { set, out, threads: 1 });
  expect(summary).toMatchObject({ status: 'failed', failure: { stage: 0 } });
  near(Number(/beyond ([\d.]+) %/.exec(summary.failure.message)[1]), 50, 0.01);
  expect(readFileSync(join(out, 'history.csv'), 'utf8').split('\n').length).toBeGreaterThan(7);
  const files = summary.files.filter((file) => existsSync(join(out, file)));
  expect(files).toEqual(['final.vtu', 'history.csv', 'report.html', 'stage-0.vtu']);
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('Stage 0: load and deflection');
});

test('a linear stage says so when it passes the yield stress', async () => {
  const { summary } = await solveText(STRIP, ['material.hardening={ type: linear, Y0: 50, H: 0 }']);
  expect(summary.status).toBe('suspect');
  expect(summary.warnings[0]).toMatch(/yields at 50/);
});

test('a structure of format 1 runs, and its summary has every field of format 1', async () => {
  const [number, list] = [expect.any(Number), expect.any(Array)];
  const vector = { x: number, y: number, z: number, magnitude: number };
  const reading = { factor: number, displacement: number, probes: { tip: vector }, reactions: { root: vector } };
  const stressed = { ...reading, stress: number, plasticStrain: number };
  expect((await solveText(readFileSync('test/stored/structure-1.yaml', 'utf8'))).summary).toMatchObject({
    ...{ format: 1, status: 'ok', references: list, warnings: list, files: list },
    run: { backend: 'cpu', elements: 4, unknowns: 60, solveSeconds: number, wallSeconds: number },
    stages: [
      { type: 'modes', frequencies: [number] },
      { type: 'buckle', theory: 'elastic', factors: [number], stress: number },
      { type: 'static', ...stressed, steps: [reading, reading] },
      { type: 'riks', ...stressed, limitPoints: [] },
    ],
  });
});
