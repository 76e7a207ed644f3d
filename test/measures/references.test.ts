import { expect, test } from 'vitest';
import { rowsOf, withRows } from '../../bench/validation-table.ts';
import { summaryText } from '../../src/cli/texts.ts';
import { check, run } from '../../src/index.ts';

const STRIP = 'scenarios/tensile-strip.yaml';
const measure = (keys) => `measures.m={${keys}}`;
const reference = (keys) => `reference=[{name: n, source: s, ${keys}}]`;

test.each([
  [measure('type: section, y: 11'), /measures.m.y: the section misses the blank, which reaches from -10 to 10/],
  [measure('type: section, y: 1, angle: 0'), /has angle and y/],
  [measure('type: angle, first: [30, 45], second: mirror'), /first: leaves the section, which runs from 0 to 40/],
  [measure('type: twist, x: [0, 30]'), /symmetry keeps these sections level/],
  [measure('type: twist'), /two cross sections/],
  [measure('type: springback'), /no stage releases the part/],
  [reference('of: thickness.mn, low: 0, high: 1'), /reference.0.of: .*Did you mean "min"/],
  [reference('of: thickness, low: 0, high: 1'), /one of min, max/],
  [reference('of: thickness.min, low: 0, value: 1'), /either low and high, or value and tolerance/],
  [reference('of: thickness.min, low: 2, high: 1'), /is above high/],
  [reference('of: thickness.min, low: 0, high: 1 kN'), /high: "kN" is not a unit of length/],
])('%s is refused', async (setting, message) => {
  await expect(check(STRIP, { set: [setting] })).rejects.toThrow(message);
});

test('references are inside, missed or without a value, in the summary and in both tables', async () => {
  const set = [
    'blank.elementSize=5',
    'measures={cut: {type: section, y: 0}, u: {type: channel}}',
    `reference=[
      {name: Grip, of: measures.cut.x.0, value: -4.4 cm, tolerance: 1 %, source: a, paper: {value: -43, source: b}},
      {name: Thin, of: thickness.min, low: 0.1, high: 0.2, source: c},
      {name: Wall, of: measures.u.theta1, low: 0, high: 180, source: d}]`,
  ];
  const { summary } = await run(STRIP, { set });
  const [value, low, high] = [-44, -44.44, -43.56].map((each) => expect.closeTo(each, 2));
  expect(summary.references).toEqual([
    { name: 'Grip', value, low, high, inside: true, source: 'a', paper: { value: -43, source: 'b' } },
    { name: 'Thin', value: summary.thickness.min, low: 0.1, high: 0.2, inside: false, source: 'c' },
    { name: 'Wall', value: null, low: 0, high: 180, inside: false, source: 'd' },
  ]);
  expect(Object.keys(summary.measures)).toEqual(['cut']);
  expect(summary.warnings).toEqual([
    expect.stringMatching(/"u" was not taken: no wall/),
    expect.stringMatching(/"Wall"/),
  ]);
  expect(summaryText(summary, '')).toMatch(/Grip +-44 +inside .*\nThin .* MISSED .*\nWall +none +MISSED/);

  const empty = 'Before\n<!-- validation table: start -->\n<!-- validation table: end -->\nAfter\n';
  const first = withRows(empty, ['one', 'two'], 'two', rowsOf('two', { ...summary, status: 'suspect' }));
  const both = withRows(first, ['one', 'two'], 'one', rowsOf('one', summary));
  expect(both).toMatch(/^Before\n.*\| one \| Grip .*\| two \| Thin [^\n]*missed[^\n]*run suspect.*After\n$/s);
  expect(withRows(both, ['one', 'two'], 'one', rowsOf('one', summary))).toBe(both);
});
