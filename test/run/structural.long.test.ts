import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, checkStructure, run, runStructure } from '../../src/index.ts';
import { resultsIn } from '../support/resuming.ts';
import { CUP, scratchFolder } from '../support/scenarios.ts';

const [E, LENGTH, WIDTH, THICKNESS] = [70_000, 40, 10, 2];
const MATERIAL = `
material:
  elastic: { E: ${E}, nu: 0 }
  density: 2700 kg/m3
  hardening: { type: linear, Y0: 100, H: 1000 }
`;
const HELD = `
  supports: { root: { where: left } }
  loads: { pull: { type: edge, where: right, force: [1000, 0, 0] } }
  probes: { end: right }
`;
/** It is pulled elastically, then until it yields, and then let go. */
const LOADING = `
  - { type: static }
  - { type: static, nonlinear: true, steps: 2, loads: { pull: 2.5 } }
  - { type: static, nonlinear: true, steps: 2, loads: [] }
`;
const BAR = `${MATERIAL}
structure:
  shape: { type: plate, length: ${LENGTH}, width: ${WIDTH} }
  divisions: [4, 2]
  thickness: ${THICKNESS}${HELD}
stages:${LOADING}`;
const FORMED = `${MATERIAL}
blank: { outline: { type: rectangle, length: ${LENGTH}, width: ${WIDTH} }, thickness: ${THICKNESS}, elementSize: 5 }
supports:
  left: { where: left, fix: [x] }
  right: { where: right, fix: [x] }
structure:${HELD}
measures: { move: { type: springback } }
stages:
  - { type: form, drive: { right: { x: 0.4 } }, steps: 1000 }
  - { type: springback }${LOADING}`;

test('run takes a structure, and gives the summary of any run', async () => {
  const out = scratchFolder();
  const { summary, history } = await run({ text: BAR }, { out });
  expect(summary).toMatchObject({ status: 'ok', verdict: 'unknown', thickness: { min: THICKNESS, max: THICKNESS } });
  expect(summary.stages[0].probes.end.x / ((1000 * LENGTH) / (E * WIDTH * THICKNESS))).toBeCloseTo(1, 6);
  expect(summary.files).toEqual([
    'final.vtu',
    'history.csv',
    'report.html',
    'stage-0.vtu',
    'stage-1.vtu',
    'stage-2.vtu',
  ]);
  expect((await runStructure({ text: BAR })).history).toEqual(history);
});

test('a part that is formed and loaded has one summary and one report', async () => {
  const out = scratchFolder();
  const { summary, history } = await run({ text: FORMED }, { out });
  expect(summary.stages.map(({ type }) => type)).toEqual(['forming', 'forming', 'static', 'static', 'static']);
  // The elastic part of the stretch of 1 % comes back, half of it at each end.
  const stress = (100 + 1000 * 0.01) / (1 + 1000 / E);
  expect(summary.measures.move.largest / ((LENGTH * stress) / E / 2)).toBeCloseTo(1, 1);
  expect(summary.forming.measures).toEqual(summary.measures);
  expect(summary.forming.files).not.toContain('stage-2.vtu');
  expect(history.columns[0]).toBe('time [s]');
  const report = readFileSync(join(out, 'report.html'), 'utf8');
  expect(report).toMatch(/Springback[^]*Stage 3, static[^]*Energies[^]*Stage 3: load and deflection/);
  expect(readFileSync(join(out, 'structure.html'), 'utf8')).toBe(report);
  expect((await runStructure({ text: FORMED })).history.columns.slice(0, 2)).toEqual(['stage', 'factor']);
});

test.each([
  ['a shape', BAR, 2],
  ['a formed part', FORMED, 4],
])('%s that was stopped after it had yielded goes on from there, to the same bytes', async (_, text, last) => {
  const [out, whole, stop] = [scratchFolder(), scratchFolder(), new AbortController()];
  const options = { out, checkpointSeconds: 0 };
  await run({ text }, { out: whole });
  const onProgress = ({ stage }) => stage === last && stop.abort();
  expect((await run({ text }, { ...options, signal: stop.signal, onProgress })).summary.status).toBe('interrupted');
  await expect(run({ text }, { ...options, resume: true, set: ['material.elastic.E=1e5'] })).rejects.toThrow(
    /has changed/,
  );

  const stages = new Set();
  await run({ text }, { ...options, resume: true, onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages]).toEqual([last]);
  expect(resultsIn(out)).toEqual(resultsIn(whole));
});

test('a stored sheet can be loaded without forming it again', async () => {
  const out = scratchFolder();
  const first = await run({ text: FORMED }, { out });
  const from = join(out, 'stage-1.sheet');
  const { summary } = await run(
    { text: FORMED },
    { out: scratchFolder(), set: [`start={ from: '${from}', stage: 2 }`] },
  );
  expect(summary.stages).toEqual(first.summary.stages);
  await expect(check({ text: FORMED }, { set: [`start={ from: '${from}', stage: 3 }`] })).rejects.toThrow(
    /Begin with stage 2/,
  );
});

test('check takes a structure, and draws it', async () => {
  const picture = join(scratchFolder(), 'bar.html');
  const checked = await check({ text: BAR }, { picture });
  expect(checked).toMatchObject({ elements: 8, nodes: 15, steps: 0, backend: 'cpu', tools: [] });
  expect(checked).toMatchObject(await checkStructure({ text: BAR }));
  expect(checked.sets).toContain('left');
  expect(existsSync(picture)).toBe(true);
});

test('stages that do not go with the part, or come in the wrong order, are refused at their line', async () => {
  const file = join(scratchFolder(), 'job.yaml');
  writeFileSync(file, `${BAR}  - { type: springback }\n`);
  await expect(check(file)).rejects.toThrow(/job\.yaml:\d+: stages\.3\.type: needs a blank/);
  await expect(check({ text: `${FORMED}  - { type: springback }\n` })).rejects.toThrow(
    /stages\.5\.type: cannot follow/,
  );
  await expect(runStructure(CUP)).rejects.toThrow(/no stage uses it\. Add a static/);
});
