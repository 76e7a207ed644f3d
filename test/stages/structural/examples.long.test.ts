import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { solveText } from '../../../bench/structure-runner.ts';

/** A stack of plies is no scenario, and no experiment or other program gives a reference for the double dome. */
const LEFT_OUT = ['stack.yaml', 'double-dome-loaded.yaml'];

/** Together these take two minutes, so they are solved only where PRESSWORK_ALL_EXAMPLES is set. */
const SLOW = /^(cylinder-pull-out|clamped-cylinder|hemisphere-with-hole)/;

/** These two stop at their last reference, after the same steps as in the whole run. The rest would take a minute. */
const SHORTENED = {
  'inflated-plate.yaml': ['structure.loads.pressure.value=0.2', 'stages.0.steps=4'],
  'pinched-cylinder-plastic.yaml': ['stages.0.drive.punch.z=-100', 'stages.0.steps=10'],
};

/** Their meshes are too coarse for these references. docs/reference/structural-benchmarks.md has the errors. */
const KNOWN_MISSES = {
  'roof-thick-plastic.yaml': ['Limit load'],
  'roof-thin-plastic.yaml': ['Limit load'],
  'inflated-plate.yaml': ['Rise at 0.2 MPa'],
  'pinched-cylinder-plastic.yaml': ['Force at 100 mm'],
};

const EXAMPLES = ['structural', 'plates'].flatMap((folder) =>
  readdirSync(`scenarios/${folder}`)
    .filter((name) => name.endsWith('.yaml') && !LEFT_OUT.includes(name))
    .map((name) => [name, `scenarios/${folder}/${name}`]),
);

const SOLVED = EXAMPLES.filter(([name]) => process.env.PRESSWORK_ALL_EXAMPLES || !SLOW.test(name));

test.each(EXAMPLES)('%s has references', (_, file) => {
  expect(readFileSync(file, 'utf8')).toMatch(/^reference:/m);
});

test.each(SOLVED)('%s meets all its references but the known misses', async (name, file) => {
  const { status, references } = (await solveText(readFileSync(file, 'utf8'), SHORTENED[name], file)).summary;
  expect(references).not.toEqual([]);
  const missed = references.filter(({ inside }) => !inside).map((reference) => reference.name);
  expect([status, missed]).toEqual(['ok', KNOWN_MISSES[name] ?? []]);
});

test.each(['dkt', 'dst', 'dkq', 'dsq', 'q4g', 'coque3d'])('%s has an example', (element) => {
  expect(EXAMPLES.some(([, file]) => readFileSync(file, 'utf8').includes(`element: ${element}\n`))).toBe(true);
});
