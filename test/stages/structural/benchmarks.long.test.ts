import { expect, test } from 'vitest';
import { solveScenario } from '../../../bench/structure-runner.ts';
import { PAPER_TABLES, resultOf } from '../../../bench/structure-tables.ts';

const rowsOf = (title) => {
  const given = PAPER_TABLES.find((each) => each.title === title);
  return given.rows.map((row) => [row.element, title, given, row]);
};

test.each(['Pinched cylinder', 'Twisted beam', 'Square plate', 'Two-ply plate'].flatMap(rowsOf))(
  '%s gives the published values: %s',
  async (element, _, given, { meshes, published }) => {
    for (const [i, mesh] of meshes.slice(0, 2).entries())
      expect(Math.abs((await resultOf(given, element, mesh)) / published[i] - 1)).toBeLessThan(0.02);
  },
);

test.each([
  ...['pinched-hemisphere', 'scordelis-lo', 'cylinder-buckling', 'stiffened-ring', 'deep-arch', 'expanding-tube'],
  ...['plate-plastic-buckling', 'cruciform-column'],
])('%s meets its references', async (name) => {
  const { status, references } = (await solveScenario(name)).summary;
  expect([status, references.filter(({ inside }) => !inside)]).toEqual(['ok', []]);
});
