import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readOutline } from '../../src/formats/outline-files.ts';
import { boxOf, signedArea } from '../../src/geometry/polygons.ts';
import { FILE_SOURCES } from '../../src/platform/files.ts';
import { parseScenario } from '../../src/run/scenario.ts';
import { planBlank, planMeshing } from '../../src/setup/blank/meshing.ts';
import { STEEL, wholeArea } from '../support/blanks.ts';

const DATA = process.env.PRESSWORK_DATA;
const withData = test.skipIf(!DATA);

function blankOf(blank) {
  const text = JSON.stringify({ material: STEEL, blank: { thickness: 1, ...blank }, stages: [{ type: 'form' }] });
  const scenario = parseScenario(FILE_SOURCES, join(DATA, 'test.json'), text);
  return planBlank(scenario, planMeshing(scenario, []));
}

const loopsOf = (name) =>
  readOutline({ name, bytes: readFileSync(join(DATA, 'dxf', name)) }).loops.map(({ points }) => points);

withData('drawings have the areas and bounds that ezdxf finds', () => {
  const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
  expect(loopsOf('polylines-with-bulges.dxf').map(signedArea)).toEqual(near([1141.56, 435.22, -107147.57], 1));
  expect(loopsOf('square-and-circle.dxf').map(signedArea)).toEqual(near([25 * Math.PI, 100], 2));
  const { min, max } = boxOf(loopsOf('closed-spline.dxf')[0]);
  expect([...min, ...max]).toEqual(near([77.8, 434, 412, 798], 0));
});

withData('drawings make blanks, unless their loops touch', () => {
  const outline = (name, layer) => ({ type: 'file', file: `dxf/${name}`, layer });
  const { mesh } = blankOf({ outline: outline('polylines-with-bulges.dxf'), elementSize: 8 });
  expect(wholeArea(mesh) / (107147.57 - 1141.56 - 435.22)).toBeCloseTo(1, 3);
  expect(blankOf({ outline: outline('closed-spline.dxf') }).mesh.cells.length).toBeGreaterThan(100);
  expect(() => blankOf({ outline: outline('square-and-circle.dxf') })).toThrow(/dxf:\d+: two loops cross or touch/);
});

withData.each([
  [{ file: 'lsdyna/deep-drawing/Deepdrawing_Main.k', part: 'Paper' }, 4900, 4900],
  [{ file: 'gmsh/square-triangles-v22.msh', unit: 'm' }, 3 * 184, 1e6],
  [{ file: 'gmsh/rectangle-named-v41.msh', unit: 'm', part: 'My surface' }, 3 * 774, 30000],
  [{ file: 'inp/square-sheet-s8.inp' }, 100, 229 ** 2],
  [{ file: 'inp/cae-part-instance.inp' }, 4 * 999 + 3 * 47],
  [{ file: 'nastran/disk-small-field.bdf', unit: 'm' }, 4 * 1232 + 3 * 22, Math.PI * 1e6],
  [{ file: 'nastran/slanted-plate-large-field.bdf', unit: 'm', rotate: [0, 45, 0] }, 100, 1e6],
  [{ file: 'nastran/plate-free-field.bdf', unit: 'in' }, 8, 8 * 25.4 ** 2],
])('%j makes a blank', (given, count, area) => {
  const { mesh } = blankOf({ mesh: given });
  expect(mesh.cells).toHaveLength(count);
  if (area) expect(wholeArea(mesh) / area).toBeCloseTo(1, 2);
});

withData.each([
  [{ file: 'lsdyna/deep-drawing/Deepdrawing_Main.k' }, /has to be level\. Name its part/],
  [{ file: 'inp/beam-c3d8.inp' }, /not of one flat layer/],
  [{ file: 'nastran/slanted-plate-large-field.bdf' }, /has to be level/],
  // Its centre is meshed twice, in triangles and in quadrilaterals.
  [{ file: 'gmsh/square-blank-mixed-v41.msh', unit: 'm' }, /elements 612 and 1996 overlap/],
  // Its ring is slit along a radius.
  [{ file: 'nastran/annulus-touching-fields.bdf' }, /is not joined to/],
])('%j is refused', (mesh, message) => {
  expect(() => blankOf({ mesh })).toThrow(message);
});
