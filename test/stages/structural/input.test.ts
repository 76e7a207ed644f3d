import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FOLDER } from '../../../bench/structure-runner.ts';
import { sum } from '../../../src/geometry/lists.ts';
import { FILE_SOURCES, readText } from '../../../src/platform/files.ts';
import { interpolationAt } from '../../../src/mesh/surface.ts';
import { parseScenario } from '../../../src/run/scenario.ts';
import { refusal, STRIP } from './models.ts';

test.each([
  ['structure.supports.root.hinged=true', /test:12: stages.0: the supports leave the structure free to turn about y\./],
  ['structure.supports.root.fix=[x, z]', /free to move along y\./],
  ['structure.supports.root.where=lefft', /no set "lefft". Did you mean "left"/],
  ['structure.loads.tip.where={ x: 101 }', /holds no node.*to \(100, 10, 0\)/],
  ['structure.loads.tip.where=all', /holds all of element 1/],
  ['structure.element=[q1sts, shb15]', /do not fit together/],
  ['stages.0.loads=[top]', /there is no "top"/],
  ['stages.0.drive={ root: { z: 1 }, tip: { z: 1 } }', /there is no "tip"/],
  ['stages.0.steps=5', /linear stage has only one/],
  ['stages.0.imperfection={ amplitude: 1 }', /Put a buckle or a modes stage before it/],
  ['stages.0={ type: buckle, theory: flow }', /needs a material that yields/],
  ['material.yield={ type: mises }', /no effect on a material that never yields/],
  ['structure.plies.a={ E1: 1, E2: 100, nu12: 0.3, G12: 1 }', /plies.a: these constants are not positive definite/],
])('%s is refused', async (setting, message) => expect(await refusal(STRIP, [setting])).toMatch(message));

test('every shipped structure is read', () => {
  const files = readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`);
  expect(files.map((file) => parseScenario(FILE_SOURCES, file, readText(file)).data.title)).not.toContain(undefined);
});

test('the shape functions of every cell sum to one, and reproduce the coordinates', () => {
  const TRIANGLE = [0, 1, 0, 0.5, 0.5, 0, 1 / 3];
  const SQUARE = [-1, 1, 1, -1, 0, 1, 0, -1, 0];
  const shapes = fc.constantFrom('tri3', 'tri6', 'tri7', 'quad4', 'quad8', 'quad9');
  const coordinate = fc.double({ min: 0, max: 0.5, noNaN: true });
  const property = fc.property(shapes, coordinate, coordinate, (shape, xi, eta) => {
    const { values, byXi, byEta } = interpolationAt(shape, [xi, eta]);
    const ofXi = (weights) => sum(weights.map((weight, k) => weight * (shape[0] === 't' ? TRIANGLE : SQUARE)[k]));
    expect([sum(values), ofXi(values), ofXi(byXi), ofXi(byEta)]).toEqual(
      [1, xi, 1, 0].map((each) => expect.closeTo(each, 12)),
    );
  });
  fc.assert(property, { seed: 1 });
});
