import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { z } from 'zod';
import { jobScript } from '../../src/platform/slurm-executor.ts';
import { SourceDocument } from '../../src/input/document.ts';
import { designOf, latinHypercube, settingOf } from '../../src/studies/design.ts';
import { parseStudy } from '../../src/studies/schema.ts';
import { sensitivityOf } from '../../src/studies/sensitivity.ts';
import { tableOf, writeTable } from '../../src/studies/table.ts';
import { windowTables } from '../../src/studies/window.ts';
import { scratchFolder } from '../support/scenarios.ts';

const design = (keys) => designOf(parseStudy('study.yaml', stringify({ scenario: 'cup.yaml', ...keys })));
const settings = (keys) => design(keys).cases.map((changes) => changes.map(settingOf).join(' '));

test('a study is each listed case at each point of the grid', () => {
  const keys = { set: { s: 1 }, cases: [{ name: 'x' }, { name: 'y', c: 0 }], vary: { a: ['1 kN', 2] } };
  expect(settings(keys)).toEqual(['s=1 a=1 kN', 's=1 a=2', 's=1 c=0 a=1 kN', 's=1 c=0 a=2']);
  expect(design(keys).factors.find(({ name }) => name === 'a').amounts).toEqual({
    numbers: [1000, 2, 1000, 2],
    unit: 'N',
  });
  expect(settings({ vary: { a: { from: '1 kN', to: '0.1 MN', count: 3, log: true } } })).toEqual([
    'a=1000 N',
    'a=10000 N',
    'a=100000 N',
  ]);
});

test('any value reaches the scenario as the study has it', () => {
  const word = fc.oneof(fc.string(), fc.constantFrom('a: b', '#', '1', 'null', 'x\ny', '[', ' '));
  const values = fc.oneof(word, fc.integer(), fc.array(word), fc.record({ type: word, list: fc.array(fc.integer()) }));
  const arrives = (value) => {
    const document = new SourceDocument('s', 'a: 0', [settingOf({ key: 'a', value, path: [] })]);
    expect(document.parse(z.unknown()).a).toEqual(value);
  };
  fc.assert(fc.property(values, arrives), { seed: 1, numRuns: 300 });
});

test('a Latin hypercube has one sample in each stratum, and follows its seed', () => {
  const isLatin = (count, seed) => {
    for (const shares of latinHypercube(count, 3, seed))
      expect(shares.map((share) => Math.floor(share * count)).sort((a, b) => a - b)).toEqual([...shares.keys()]);
  };
  fc.assert(fc.property(fc.integer({ min: 2, max: 50 }), fc.nat(), isLatin), { seed: 1, numRuns: 30 });
  const sampled = (seed) => settings({ sample: { count: 5, seed, ranges: { a: [0, 1], b: ['1 kN', '2 kN'] } } });
  expect(sampled(1)).toEqual(sampled(1));
  expect(sampled(1)).not.toEqual(sampled(2));
});

test.each([
  [
    { vary: { a: { from: 0, to: 1, count: 1e4 }, b: { from: 0, to: 1, count: 1e4 } } },
    /:2: vary: makes 100,000,000 cases/,
  ],
  [{ vary: { a: [] } }, /vary\.a: expected a list/],
  [{ vary: { a: 0.1 } }, /vary\.a: expected a list/],
  [{ vari: { a: [1] } }, /Did you mean "vary"/],
  [{}, /has nothing to study/],
  [{ set: { a: 1 }, vary: { a: [2] } }, /replaces what set\.a gives/],
  [{ vary: { 'a.b': [1], a: [{ c: 2 }] } }, /replaces what vary\.a\.b\.0 gives/],
  [{ sample: { count: 4, ranges: { a: ['1 kN', '2 mm'] } } }, /units of one kind/],
  [{ vary: { a: { from: 0, to: 1, count: 3, log: true } } }, /cannot reach zero/],
  [{ vary: { a: [1] }, optimise: { type: 'blank' } }, /this study optimises/],
])('%j is refused', (keys, message) => expect(() => design(keys)).toThrow(message));

test('sensitivities are those of an additive response, also with a case missing', () => {
  const { factors } = design({ vary: { a: [0, 1, 4], b: ['x', 'y', 'z'] } });
  const values = factors[0].amounts.numbers.map((a, i) => 7 - 2 * a + { x: 0, y: 5, z: -1 }[factors[1].labels[i]]);
  expect(sensitivityOf(factors, values.with(4, undefined))).toEqual({
    effects: [expect.closeTo(-8), expect.closeTo(6)],
    explained: expect.closeTo(1),
  });
  const tied = design({ cases: [1, 2, 3, 4].map((a) => ({ a, b: 2 * a })) });
  expect(sensitivityOf(tied.factors, [1, 2, 3, 4])).toBeUndefined();
});

test('the process window runs along the force', () => {
  const { factors } = design({ vary: { friction: [0.1, 0.2], 'stages.0.force.holder': [4, 1, 2, 3] } });
  const rows = ['split', 'wrinkled', 'safe', 'safe', 'split', 'wrinkled', 'safe', 'split'].map((verdict) => ({
    verdict,
  }));
  expect(windowTables(factors, rows)[0]).toMatchObject({
    columns: ['With', 'Wrinkled', 'Safe', 'Split'],
    rows: [
      ['friction 0.1', '1', '2 to 3', '4'],
      ['friction 0.2', '1', '2', '3 to 4'],
    ],
  });
});

test('text in the table stays text, and a failed run has no figures', () => {
  const { factors } = design({ vary: { title: ['=1+1', 'a,"b"'], x: [-1] } });
  const cases = ['0', '1'].map((hash) => ({ hash, shape: { thickness: { min: 'length' } } }));
  const outcomes = ['ok', 'failed'].map((status) => ({
    summary: { status, verdict: 'safe', thickness: { min: 0.5 }, failure: { message: '@x' } },
  }));
  const files = {};
  writeTable({ write: (name, text) => (files[name] = text) }, tableOf('', factors, cases, outcomes));
  expect(Papa.parse(files['table.csv'].trim()).data).toEqual([
    ['case', 'title', 'x', 'status', 'verdict', 'thickness.min [mm]', 'message', 'folder'],
    ['1', "'=1+1", '-1', 'ok', 'safe', '0.5', '', 'cases/0'],
    ['2', 'a,"b"', '-1', 'failed', '', '', "'@x", 'cases/1'],
  ]);
});

test.skipIf(process.platform === 'win32')('a job script passes on any name as it is', () => {
  const cwd = scratchFolder();
  const name = `it's "a" $HOME $(touch x) \`touch y\` \\ ;\n*`;
  execFileSync('mkdir', [join(cwd, name)]);
  const input = jobScript(['printf', '%s|', name], ['other', join(cwd, name)]);
  execFileSync('sh', { input, cwd, env: { ...process.env, SLURM_ARRAY_TASK_ID: '1' } });
  expect(readFileSync(join(cwd, name, 'slurm.log'), 'utf8')).toBe(`${name}|${join(cwd, name)}|`);
  expect(readdirSync(cwd)).toEqual([name]);
});
