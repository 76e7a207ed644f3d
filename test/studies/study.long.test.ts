import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { writeStl } from '../../src/formats/stl.ts';
import { run } from '../../src/api/forming.ts';
import { study } from '../../src/api/study.ts';
import { facetsOf } from '../../src/tools/repair/facets.ts';
import { shapeSurface } from '../../src/tools/shapes/shapes.ts';
import { shifted } from '../../src/tools/surface.ts';
import { outcomeTimes, startStudy, studyIn, tablesOf, TINY } from '../support/studies.ts';

const SIX = { set: TINY, keep: 'summary', vary: { friction: { from: 0.05, to: 0.15, count: 6 } } };
const span = (values) => Math.max(...values) - Math.min(...values);

test('a study that is killed goes on to the same tables', async () => {
  const { folder, file, out } = studyIn(SIX);
  await startStudy([file, '--out', join(folder, 'whole'), '--jobs', '2']).ended;
  const killed = startStudy([file, '--out', out, '--jobs', '1']);
  await killed.seen(/^3 of 6/m);
  killed.child.kill('SIGKILL');
  await killed.ended;
  const before = outcomeTimes(out);
  expect(Object.keys(before).length).toBeLessThan(6);
  expect((await startStudy([file, '--out', out]).ended).status).toBe(0);
  expect(outcomeTimes(out)).toMatchObject(before);
  expect(tablesOf(out)).toEqual(tablesOf(join(folder, 'whole')));
});

test.runIf(process.platform === 'linux')('a case that is killed is marked, and the rest go on', async () => {
  const { file, out } = studyIn({
    set: TINY,
    keep: 'summary',
    cases: [{}, { 'stages.0.steps': 1e6 }, { friction: 0.2 }],
  });
  const running = startStudy([file, '--out', out, '--jobs', '1', '--threads', '1', '--json']);
  await running.seen(/^1 of 3/m);
  const { pid } = running.child;
  process.kill(Number(execFileSync('pgrep', ['--parent', String(pid)], { encoding: 'utf8' })), 'SIGKILL');
  const { status, stdout } = await running.ended;
  expect([status, ...JSON.parse(stdout).rows.map((row) => row.status)]).toEqual([3, 'ok', 'killed', 'ok']);
});

test('a case that takes too long is marked, and the next one starts', async () => {
  const { file, out } = studyIn({ set: TINY, keep: 'summary', timeout: 0.5, vary: { 'stages.0.steps': [2e5, 3e5] } });
  const { rows } = await study(file, { out, jobs: 1, threads: 1 });
  expect(rows.map(({ status }) => status)).toEqual(['timed out', 'timed out']);
});

test('a case is run again when a file that it reads has changed', async () => {
  const { folder, file, out } = studyIn({
    set: { ...TINY, material: 'own.yaml' },
    keep: 'summary',
    vary: { friction: [0.1] },
  });
  const forces = [];
  for (const K of [600, 300]) {
    writeFileSync(
      join(folder, 'own.yaml'),
      `{ from: AA3103-O, hardening: { type: swift, K: ${K}, e0: 0.02, n: 0.2 } }`,
    );
    forces.push((await study(file, { out })).rows[0].responses['tools.punch.peakForce']);
  }
  expect(forces[1]).toBeLessThan(0.7 * forces[0]);
});

test('the written blank gives a level rim', async () => {
  const { file, out } = studyIn({ set: { 'blank.elementSize': 6 }, optimise: { type: 'blank', tolerance: 0.5 } });
  const { rows, optimisation } = await study(file, { out, threads: 1 });
  expect(rows[0].responses['measures.earing.heights.range']).toBeGreaterThan(8);
  expect(optimisation.isMet).toBe(true);
  expect(span((await run(join(out, 'scenario.yaml'))).summary.measures.earing.heights)).toBeLessThan(0.5);
});

test('the written blank gives a round flange of the size asked for', async () => {
  const set = { 'blank.elementSize': 6, 'stages.0.move.punch': 25, 'measures.flange': { type: 'flange-radius' } };
  const { file, out } = studyIn({ set, optimise: { type: 'blank', edge: { type: 'circle', diameter: 140 } } });
  await study(file, { out, threads: 1 });
  const { radii } = (await run(join(out, 'scenario.yaml'))).summary.measures.flange;
  expect(Math.max(...radii.map((radius) => Math.abs(radius - 70)))).toBeLessThan(0.25);
});

test('the written tools give the channel the angles that it was drawn with', async () => {
  const channel = readFileSync('scenarios/studies/open-channel.yaml', 'utf8');
  const set = {
    material: 'AA6111-T4',
    'blank.elementSize': [2, 5],
    'blank.thicknessPoints': 5,
    'measures.flanges': { type: 'angle', first: [65, 80], second: 'mirror' },
  };
  const target = { file: 'part.stl', face: 'bottom' };
  const { folder, file, out } = studyIn({ set, optimise: { type: 'compensation', target, tolerance: 0.3 } }, channel);
  const die = shifted(shapeSurface(parse(channel).tools.die, { radius: 20, depth: 30 }), [0, 0, -0.5]);
  writeFileSync(join(folder, 'part.stl'), writeStl(die.vertices.flat(), facetsOf(die).corners));
  const { rows, optimisation } = await study(file, { out, threads: 1 });
  expect(Math.abs(rows[0].responses['measures.flanges.angle'] - 180)).toBeGreaterThan(3);
  expect(optimisation.isMet).toBe(true);
  expect(readdirSync(out)).toEqual(expect.arrayContaining(['die.stl', 'punch.stl', 'holder.stl']));
  expect(Math.abs((await run(join(out, 'scenario.yaml'))).summary.measures.flanges.angle - 180)).toBeLessThan(1);
});

test('upright walls are not undercut', async () => {
  const set = { 'blank.elementSize': [2.5, 17.5], 'blank.thicknessPoints': 5, 'stages.0.move.punch': 30 };
  const uDraw = readFileSync('scenarios/u-draw-steel.yaml', 'utf8').replace(/^measures:[^]*/m, '');
  const { file, out } = studyIn({ set, optimise: { type: 'compensation' } }, uDraw);
  const { optimisation } = await study(file, { out, threads: 1 });
  expect(optimisation).toMatchObject({ isMet: false, message: expect.stringContaining('would undercut the wall') });
});

test('the shipped sweeps pass their checks', async () => {
  for (const name of ['earing', 'springback']) {
    const stop = new AbortController();
    const options = { out: studyIn({}).out, signal: stop.signal, onProgress: () => stop.abort() };
    const { rows } = await study(`scenarios/studies/${name}.yaml`, options);
    expect(rows.map(({ status }) => status)).toEqual(Array(12).fill('not run'));
  }
});
