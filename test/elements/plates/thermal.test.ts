import { expect, test } from 'vitest';
import { checkStructure } from '../../../src/api/structure.ts';
import { meshShape } from '../../stages/structural/models.ts';
import { expectNear, navier, settings, solved } from './models.ts';

const FREE_PLATE = `
structure:
  shape: { type: plate, length: 40, width: 20 }
  element: q4g
  divisions: [4, 2]
  plies:
    tape: { E1: 25000, E2: 1000, nu12: 0, G12: 500, density: 1500 kg/m3, expansion: [1e-6, 31e-6], conductivity: [5, 0.5], specificHeat: 1000 }
  layers: [{ ply: tape, thickness: 0.5, layup: "[0/90]" }]
  supports: { corner: { where: { x: 0, y: 0 } }, other: { where: { x: 40, y: 0 }, fix: [y], hinged: true } }
  loads: { heat: { type: temperature, change: -100 } }
  probes: { x: { x: 40, y: 0 }, y: { x: 0, y: 20 }, middle: { x: 20, y: 10 } }
stages: [{ type: static }]
`;
const conduction = (boundaries, more = '') => ({
  'loads.heat': `{ type: conduction, stressFree: 20, boundaries: [${boundaries}]${more} }`,
});

test.each(['dkt', 'dst', 'dkq', 'dsq', 'q4g', 'coque3d', 'coque3d-7'])(
  'a cooled cross-ply of %s curls into a saddle',
  async (element) => {
    const [{ probes, sections }] = await solved(FREE_PLATE, { element });
    // Timoshenko (1925).
    const curvature = (24 * 30e-6 * -100) / (14 + 25 + 1 / 25);
    expectNear(probes.x.z, (-curvature * 40 ** 2) / 2, 1e-6);
    expectNear(probes.y.z, (curvature * 20 ** 2) / 2, 1e-6);
    expect(Math.hypot(...sections.middle.N, ...sections.middle.M)).toBeLessThan(1e-6);
  },
);

test.each(['dkq', 'q4g', 'coque3d'])(
  "a cooled arc of %s springs in by Radford's angle, without stress",
  async (element) => {
    const [{ probes, stress }] = await solved(FREE_PLATE, {
      ...{ element, shape: '{ type: cylinder, radius: 10, length: 4, angle: 90 }', divisions: [1, 12] },
      ...{
        layers: '[{ ply: tape, thickness: 1, angle: 90 }]',
        supports: '{ root: { where: { x: 0, y: 0 } }, edge: { where: front, fix: [y] } }',
      },
      probes: '{ end: { x: 0, z: 0 } }',
    });
    // The radius shrinks as the thickness does, and the arc's length as the fibres do.
    const [radial, closing] = [31e-6 * -100, (1e-6 - 31e-6) * -100 * (Math.PI / 2)];
    expectNear(probes.end.y, 10 * radial, 0.01);
    expectNear(probes.end.z, -10 * radial - 10 * closing, 0.02);
    expect(stress).toBeLessThan(0.01);
  },
);

test('heat crosses the wall as through resistances in series', async () => {
  const [{ sections }] = await solved(
    FREE_PLATE,
    conduction('{ face: top, temperature: 120, transfer: 250 }, { face: bottom, temperature: 20 }'),
  );
  [0, 100 / 6, 100 / 3].forEach((change, k) => expect(sections.middle.temperatureChange[k]).toBeCloseTo(change, 8));
});

test('a fin of two plies cools as a hyperbolic cosine', async () => {
  const boundaries = '{ where: left, face: all, temperature: 120 }, { face: all, temperature: 20, transfer: 2 }';
  const [{ sections }] = await solved(FREE_PLATE, { element: 'coque3d', ...conduction(boundaries) });
  expectNear(sections.x.temperatureChange[1], 100 / Math.cosh(0.04 * Math.sqrt((2 * 2) / (2.75 * 1e-3))), 0.005);
});

test('in time, a thin wall warms exponentially, or evenly under a flux', async () => {
  const middleOf = async (boundary) =>
    (await solved(FREE_PLATE, conduction(boundary, ', time: 750')))[0].sections.middle.temperatureChange[1];
  expectNear(await middleOf('{ face: all, temperature: 120, transfer: 1 }'), 100 * (1 - Math.exp(-1)), 1e-3);
  expectNear(await middleOf('{ face: top, flux: 100 }'), 50, 1e-3);
});

const STRIP = [
  [0, 0, 0],
  [40, 0, 0],
  [40, 20, 0],
  [0, 20, 0],
  [20, 10, 0],
];

test.each([
  [{ materialDirection: [0, 0, 1] }, /materialDirection: is normal to element \d+/],
  [{ criterion: 'max-stress' }, /plies.tape.strength: is missing, and max-stress/],
  [{ 'plies.tape.nu12': 0.9, 'plies.tape.E1': 100 }, /plies.tape: .*not positive definite/],
  [{ 'layers.0.layup': '"[]s"' }, /layers.0.layup: is an empty stack/],
  [{ 'stages.0.nonlinear': true }, /plate elements are linear/],
  [{ element: 'q1sts' }, /loads.heat: is for plate elements/],
  [{ thicknessPoints: 3 }, /thicknessPoints/],
  [{ thermal: '{ expansion: 1e-5 }' }, /thermal: is for the scenario's material/],
  [{ 'plies.tape.expansion': [1, 30] }, /expansion.0: must be at most/],
  [conduction('{ face: top, flux: 1 }'), /never becomes steady/],
  [conduction('{ face: top, transfer: 1 }'), /boundaries.0: takes a temperature/],
  [conduction('{ face: all, temperature: 0 }, { face: top, temperature: 1 }'), /boundaries.1.where: has a node/],
])('refuses %j', (values, message) =>
  expect(checkStructure({ text: FREE_PLATE }, { set: settings(values) })).rejects.toThrow(message),
);

test('refuses neighbours that face opposite ways', async () => {
  const shape = meshShape(STRIP, [
    ['S3', 1, [0, 1, 4]],
    ['S3', 2, [1, 2, 4]],
    ['S3', 3, [2, 3, 4]],
    ['S3', 7, [0, 3, 4]],
  ]);
  const text = FREE_PLATE.replace('divisions: [4, 2]', '');
  await expect(checkStructure({ text }, { set: settings({ shape, element: 'dkt' }) })).rejects.toThrow(
    /and 7 face opposite ways/,
  );
});

test('a metal plate between walls buckles when heated, and one with a hot top bows up', async () => {
  const heated = { element: 'dkq', divisions: 6, thermal: '{ expansion: 1e-5 }' };
  const [{ factors }] = await solved(navier(0.01), {
    ...{ ...heated, 'supports.x1.fix': '[x, z]', 'supports.y1.fix': '[y, z]' },
    ...{ loads: '{ heat: { type: temperature, change: 1 } }', stages: '[{ type: buckle, modes: 1 }]' },
  });
  expectNear(factors[0], (Math.PI ** 2 * 0.01 ** 2) / (6 * 1.3 * 1e-5), 0.01);
  const [{ probes }] = await solved(navier(0.01), {
    ...heated,
    loads: '{ heat: { type: temperature, top: 1, bottom: -1 } }',
  });
  // The deflection obeys Poisson's equation, whose solution at the centre of a unit square is 0.07367.
  expectNear(probes.centre.z, (0.07367 * 1.3 * 1e-5 * 2) / 0.01, 0.01);
});
