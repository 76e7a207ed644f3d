import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOf } from '../../../src/formats/chunks.ts';
import { readArchive, writeArchive } from '../../../src/formats/archive.ts';
import { check, InputError, run } from '../../../src/index.ts';
import { packSheet, unpackSheet } from '../../../src/sheet/packed-sheet.ts';
import { trim } from '../../../src/sheet/remesh/trim.ts';
import { scratchFolder } from '../../support/scenarios.ts';
import { circle, refined, rolled, square } from './sheets.ts';

const SCENARIO = 'test/stored/strip-1.yaml';
const START = ['start.from=strip-1.sheet', 'start.stage=2'];
const archived = (lists, format = 1, description = {}) =>
  bytesOf(writeArchive({ kind: 'stored sheet', format, description, lists }));
const opened = (bytes) => readArchive({ name: 'a.sheet', bytes }, 'stored sheet', 1);

test('a stored sheet of format 1 springs back by its elastic strain', async () => {
  const { summary } = await run(SCENARIO, { set: START, threads: 1 });
  const { x } = summary.measures.line;
  // It was stored 12.012 mm long, below its yield stress.
  expect(x.at(-1) - x[0]).toBeCloseTo(12, 4);
  expect(summary.warnings).toEqual([]);
});

test.each([
  ['blank.thickness=2', /start\.from: that sheet has another thickness \(1 mm\)/],
  ['blank.elementSize=2', /another outline or element size/],
  ['blank.thicknessPoints=3', /count of thickness points/],
  ['start.stage=3', /numbered 0 to 2/],
  ['start.from=strip-1.yaml', /is no stored sheet/],
])('it does not fit %s', async (setting, message) => {
  await expect(check(SCENARIO, { set: [...START, setting] })).rejects.toThrow(message);
});

test('another material gets a warning, and a damaged file an error', async () => {
  const { warnings } = await check(SCENARIO, { set: [...START, 'material.hardening.Y0=90'] });
  expect(warnings).toEqual([expect.stringMatching(/formed with other values of the material/)]);
  const file = join(scratchFolder(), 'short.sheet');
  writeFileSync(file, readFileSync('test/stored/strip-1.sheet').subarray(0, 2000));
  await expect(check(SCENARIO, { set: [...START, `start.from=${file}`] })).rejects.toThrow(/damaged or cut short/);
});

test('a refined and trimmed sheet comes back to the last bit', () => {
  const blank = square(24, 4);
  const { sheet } = trim(
    refined(rolled(blank, 30), ([x]) => x > 0),
    circle(10),
    'inside',
  );
  const { description, lists } = packSheet(sheet, blank);
  const { blocks, ...rest } = unpackSheet(opened(archived(lists, 1, description)), blank).sheet;
  expect({ ...rest, blocks: blocks[0].state.data }).toEqual({ ...sheet, blocks: sheet.blocks[0].state.data });
});

test('an archive keeps any numbers, and notices any changed byte', () => {
  const numbers = fc.oneof(fc.array(fc.double()), fc.array(fc.float()), fc.array(fc.nat(70_000)));
  fc.assert(
    fc.property(numbers, fc.nat(), (values, place) => {
      const bytes = archived({ values });
      expect([...opened(bytes).lists.values]).toEqual(values);
      bytes[place % bytes.length] ^= 4;
      expect(() => opened(bytes)).toThrow(InputError);
    }),
    { seed: 8 },
  );
  expect(() => opened(archived({}, 2))).toThrow(/Install a newer Presswork/);
});
