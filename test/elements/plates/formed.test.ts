import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkStructure } from '../../../src/api/structure.ts';
import { FILE_SOURCES } from '../../../src/platform/files.ts';
import { makePlan } from '../../../src/run/plan.ts';
import { parseScenario } from '../../../src/run/scenario.ts';
import { formedStructure } from '../../../src/setup/structure/structure.ts';
import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { platform } from '../../support/devices.ts';

const text = readFileSync('scenarios/plates/double-dome-loaded.yaml', 'utf8');
const COARSE = 'blank.elementSize=30';

test('plies follow the sheet as it is sheared and thinned', async () => {
  const scenario = parseScenario(FILE_SOURCES, 'dome', text, [
    COARSE,
    'structure.layers=[{ ply: solid, thickness: 0.15, layup: 0/90 }]',
  ]);
  const { sheet } = (await makePlan(platform, scenario, { backend: 'cpu' })).setup;
  const positions = nodePairsOf(
    sheet.positions.map(({ position: [x, y] }) => ({
      position: [x, y + 0.5 * x, 0],
      director: [0, 0, 0.1],
    })),
  );
  const model = formedStructure(scenario, { ...sheet, positions }).build();
  const fields = Object.fromEntries((await model.fields()).map(({ name, values }) => [name, values]));
  expect(fields.thickness[0]).toBeCloseTo(0.2, 12);
  expect(fields.materialDirection[1] / fields.materialDirection[0]).toBeCloseTo(0.5, 12);
  const { sections } = model.findings({ displacements: new Float64Array(6 * positions.length), loads: {} });
  expect(sections.floor.plies[1].angle).toBeCloseTo(90 - (Math.atan(0.5) * 180) / Math.PI, 8);
  expect(scenario.warnings.filter((text) => text.includes(': structure.'))).toEqual([
    expect.stringMatching(/fibres that the formed material lacks/),
  ]);
});

test.each([
  ['structure.layers.0.thickness=1', /are 1 mm thick, and the blank 0.3/],
  ['structure.layers.0.angle=45', /not their own mirror image/],
  ['structure.layers=2', /needs a list of layers/],
  ['structure.element=dkt', /takes dkq, dsq or q4g/],
])('refuses %s after forming', (setting, message) =>
  expect(checkStructure({ text }, { set: [COARSE, setting], backend: 'cpu' })).rejects.toThrow(message),
);
