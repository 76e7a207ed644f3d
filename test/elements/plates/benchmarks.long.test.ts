import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkStructure, runStructure } from '../../../src/api/structure.ts';
import { meshShape } from '../../stages/structural/models.ts';
import { expectNear, navier, pagano, paganoFigures, solved } from './models.ts';

const ELEMENTS = ['dkt', 'dst', 'dkq', 'dsq', 'q4g', 'coque3d'];
const meshOf = (element) => ({ element, divisions: element.startsWith('coque3d') ? 4 : 8 });
const isKirchhoff = (element) => element.startsWith('dk');
const shipped = (name) => readFileSync(`scenarios/${name}.yaml`, 'utf8');

test.each(ELEMENTS)("%s has Navier's deflection, thick and at span/thickness 10,000", async (element) => {
  const [[thin], [thick]] = [await solved(navier(1e-4), meshOf(element)), await solved(navier(0.2), meshOf(element))];
  expectNear(thin.probes.centre.z, 4.06235e-3, 0.01);
  expectNear(thick.probes.centre.z, isKirchhoff(element) ? 4.06235e-3 : 4.90431e-3, 0.01);
  const [fine] = element === 'coque3d' ? await solved(navier(1e-3), { element, divisions: 8 }) : [thin];
  expectNear(fine.sections.centre.M[0], 0.047886, 0.01);
});

test('the seven nodes serve a thick plate, and are stiff in a thin one', async () => {
  expectNear((await solved(navier(0.1), meshOf('coque3d-7')))[0].probes.centre.z, 4.27284e-3, 0.01);
  // As an independent implementation of the element has it.
  expectNear((await solved(navier(1e-3), meshOf('coque3d-7')))[0].probes.centre.z, 3.8484e-3, 0.001);
});

test.each(ELEMENTS)('a steel plate of %s vibrates and buckles as Kirchhoff says', async (element) => {
  const text = navier(10).replaceAll('0.5', '500');
  const [modes, buckle] = await solved(text, {
    ...meshOf(element),
    material: '{ elastic: { E: 210 GPa, nu: 0.3 }, density: 7800 kg/m3 }',
    loads: '{ push: { type: edge, where: right, force: [-500, 0, 0] } }',
    stages: '[{ type: modes, modes: 1 }, { type: buckle, modes: 1 }]',
  });
  expectNear(modes.frequencies[0], 49.33, 0.01);
  expectNear(buckle.factors[0], 759.2, 0.01);
});

test.each(ELEMENTS)('a thick plate of %s has the first modes of its theory', async (element) => {
  const expected = isKirchhoff(element) ? [19.739, 49.348, 78.957] : [19.065, 45.483, 69.794];
  const antisymmetric = {
    'supports.x0': '{ where: left, fix: [y, z] }',
    'supports.y0': '{ where: front, fix: [x, z] }',
  };
  for (const [k, omega] of expected.entries()) {
    const [{ frequencies }] = await solved(navier(0.1), {
      ...{ element, divisions: meshOf(element).divisions * (k > 0 ? 2 : 1), stages: '[{ type: modes, modes: 1 }]' },
      ...{
        'supports.plane': '{ where: all, fix: [x, y], hinged: true }',
        ...Object.fromEntries(Object.entries(antisymmetric).slice(0, k)),
      },
    });
    expectNear(2 * Math.PI * frequencies[0] * Math.sqrt(1e-10), omega, 0.01);
  }
});

test.each(ELEMENTS)('an offset plate of %s equals the one at its mid-surface', async (element) => {
  const resultOf = async (offset) => (await solved(navier(0.01), { element, divisions: 3, offset }))[0];
  const [plain, offset] = [await resultOf(0), await resultOf(0.05)];
  expectNear(offset.probes.centre.z, plain.probes.centre.z, 1e-4);
  expectNear(offset.stress, plain.stress, 1e-3);
});

const FIRST_ORDER = [0.7695, 0.4998, 0.2936, -0.0273, 0.3728, 0.1262];

test.each([
  ['q4g', 16, FIRST_ORDER],
  ['dsq', 20, FIRST_ORDER],
  ['coque3d', 12, FIRST_ORDER],
  ['dkq', 20, [0.4312, 0.5387, 0.1796, -0.0213, 0.3951, 0.0823]],
  ['dkt', 8, [0.4312]],
  ['dst', 8, [0.7984]],
])("%s has the figures of its theory for Pagano's plate", async (element, divisions, expected) => {
  const figures = paganoFigures((await solved(pagano(10, divisions, element)))[0], 10);
  expected.forEach((value, k) => expectNear(figures[k], value, 0.01));
});

test('DST says that it is not to be trusted there', async () => {
  expect((await checkStructure({ text: pagano(10, 2, 'dst') })).warnings).toEqual([
    expect.stringMatching(/wrong stresses/),
  ]);
});

test('a slender cross-ply agrees with the layered solid-shell and with elasticity', async () => {
  const deflectionOf = async (element) => (await solved(pagano(100, 12, element)))[0].probes.centre.z / 1e4;
  const [plate, solid] = [await deflectionOf('q4g'), await deflectionOf('eas3ans')];
  expectNear(plate, solid, 0.01);
  expectNear(plate, 0.4347, 0.01);
});

test.each([
  ['coque3d', 4, 0.3024],
  ['dkq', 24, 0.3024],
  ['coque3d-7', 8, 0.297],
])('%s carries the roof of Scordelis and Lo', async (element, divisions, drop) => {
  expectNear((await solved(shipped('structural/scordelis-lo'), { element, divisions }))[0].probes.edge.z, -drop, 0.01);
});

test('a T of three walls bends as a beam', async () => {
  const profile = [
    [-10, 0],
    [0, 0],
    [10, 0],
    [0, -10],
    [0, -20],
  ];
  const points = Array.from({ length: 21 }, (_, i) => profile.map((point) => [25 * i, ...point])).flat();
  const walls = [
    [0, 1],
    [1, 2],
    [1, 3],
    [3, 4],
  ];
  const cells = Array.from({ length: 20 }, (_, i) =>
    walls.map(([a, b], k) => ['S4', 4 * i + k + 1, [5 * i + a, 5 * i + 5 + a, 5 * i + 5 + b, 5 * i + b]]),
  ).flat();
  const [{ probes }] = await solved(`
material: { elastic: { E: 200000, nu: 0 } }
structure:
  shape: ${meshShape(points, cells)}
  element: coque3d
  thickness: 1
  supports: { root: { where: { x: 0 } } }
  loads: { tip: { type: edge, where: { x: 500, y: 0 }, force: [0, 0, 10] } }
  probes: { tip: { x: 500 } }
stages: [{ type: static }]`);
  const inertia = 20 ** 3 / 12 + 20 / 12 + 2 * 20 * 5 ** 2;
  expectNear(probes.tip.z, (10 * 500 ** 3) / (3 * 200000 * inertia), 0.01);
});

test('a formed metal dome has about the same first mode in plates as in solid-shells', async () => {
  // The example's references are to stages that this run does not have.
  const [text] = readFileSync('scenarios/structural/dent.yaml', 'utf8').split(/^reference:/m);
  const stages =
    'stages=[{ type: form, pressure: { face: bottom, value: 1.5 } }, { type: springback }, { type: modes, modes: 1 }]';
  const frequencyOf = async (...set) =>
    (
      await runStructure(
        { text },
        {
          set: [stages, ...set],
          backend: 'cpu',
          threads: 1,
        },
      )
    ).summary.stages[2].frequencies[0];
  expectNear(await frequencyOf('structure.element=q4g'), await frequencyOf(), 0.05);
});
