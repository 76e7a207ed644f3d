import { expect, test } from 'vitest';
import { signedArea } from '../../src/geometry/polygons.ts';
import { check, InputError, run } from '../../src/index.ts';
import { readScenario } from '../../src/platform/files.ts';
import { planBlank, planMeshing } from '../../src/setup/blank/meshing.ts';
import { quartetsOf } from '../../src/sheet/quartets.ts';
import { CUP, PLATES } from '../support/scenarios.ts';

function meshOf(...set) {
  const scenario = readScenario(CUP, ['blank.element=shb20', 'blank.elementSize=5', ...set]);
  const meshing = planMeshing(scenario, []);
  return { count: meshing.count, ...planBlank(scenario, meshing).mesh };
}

test('the middles of the sides on a round rim lie on the circle', () => {
  const { count, points, cells: quads } = meshOf('blank.symmetry=none');
  expect(quads).toHaveLength(count);
  const quartets = quartetsOf({ cells: quads });
  const isOnRim = (nodePair) => Math.abs(Math.hypot(...points.get(nodePair)) - 158.76 / 2) < 1e-9;
  const sides = quartets.flatMap((own) => [0, 1, 2, 3].map((k) => [own[k], own[(k + 1) % 4], own[4 + k]]));
  const onRim = sides.filter(([from, to]) => isOnRim(from) && isOnRim(to));
  expect(onRim.length).toBeGreaterThan(20);
  expect(onRim.every(([, , middle]) => isOnRim(middle))).toBe(true);
});

test('a free outline with a hole is meshed in quartets, and keeps its area', () => {
  const { points, cells: quads } = meshOf(
    'blank.outline={ type: polygon, points: [[-80, -70], [80, -70], [70, 70], [-80, 70]] }',
    'blank.holes=[{ type: circle, diameter: 40 }]',
    'blank.symmetry=none',
  );
  expect(quads.every((quad, i) => quad[2] === quads.get(i - (i % 4))[2])).toBe(true);
  const areas = quads.map((quad) => signedArea(quad.map((point) => points.get(point))));
  expect(Math.min(...areas)).toBeGreaterThan(0);
  expect(areas.reduce((a, b) => a + b) / (155 * 140 - Math.PI * 400)).toBeCloseTo(1, 2);
});

test.each([
  ['refinement={ smallestSize: 1 }', /refinement.*cannot be refined/],
  ['blank.regions={ a: { where: { x: [0, 30] }, thickness: 2 } }', /blank.regions.*tailored/],
  ['blank.mesh={ file: any.msh }', /blank.mesh.*from a file/],
  ['blank.thicknessPoints=2', /thicknessPoints.*Use 3 or more/],
  ['stages.0.pressure={ face: top, value: 1 }', /pressure.*set blank.element to q1sts/],
  ['stages.0.gravity=true', /gravity.*cannot feel gravity/],
  ['stages.1={ type: gravity }', /cannot feel gravity/],
  ['stages.1={ type: trim, cuts: { a: { curve: { type: circle, diameter: 50 }, keep: inside } } }', /be trimmed/],
])('%s is refused', async (setting, message) => {
  const error = await check(CUP, { set: ['blank.element=shb15', setting] }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('between smooth plates, SHB20 thins evenly and as the flow curve says', async () => {
  const set = [
    ...['blank.element=shb20', 'blank.thicknessPoints=3', 'friction=0', 'supports={}'],
    'stages.0={ type: form, move: { upper: 0.1 }, steps: 3000 }',
  ];
  const { summary } = await run({ text: PLATES }, { set, threads: 1 });
  const strain = -Math.log(0.9);
  const stress = 646 * (0.025 + strain - 404 / 70_500) ** 0.227;
  expect(summary.tools.upper.peakForce / ((stress * 100) / 0.9)).toBeCloseTo(1, 1);
  expect(summary.thickness.max - summary.thickness.min).toBeLessThan(1e-3);
  // Without contact at the centres, the nodes alone would thin, and the volume between them would seem to shrink.
  expect(Math.abs(summary.quality.volumeChange + (stress * (1 - 2 * 0.34)) / 70_500)).toBeLessThan(2e-3);
});
