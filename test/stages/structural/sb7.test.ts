import { expect, test } from 'vitest';
import { solveScenario } from '../../../bench/structure-runner.ts';
import { System } from '../../../src/solvers/implicit/system.ts';
import { relativeError } from '../../support/specimens.ts';
import { meshShape, modelOf } from './models.ts';

// The figures are those of Xiong, Guzman Maldonado, Hamila and Boisse, or closed forms.
const stagesOf = async (name, ...set) => (await solveScenario(name, ['structure.element=sb7', ...set])).summary.stages;

test("four prisms pass the paper's patch test in bending and twist", async () => {
  const points = [0, 40, 40, 0, 15].map((x, i) => [x, [0, 0, 20, 20, 15][i], 0]);
  const cells = [0, 1, 2, 3].map((k) => ['S3', k + 1, [k, (k + 1) % 4, 4]]);
  const { model, surface } = await modelOf(`
material: { elastic: { E: 1000, nu: 0.3 }, density: 1 g/cm3 }
structure: { element: sb7, shape: ${meshShape(points, cells)}, thickness: 1 }
stages: [{ type: modes }]`);
  expect([...surface.points]).toEqual(points);
  const system = new System(model);
  await model.addStiffness(system.matrix, 'elastic');
  system.factorize([0, 1, 7, ...[0, 1, 3].flatMap((point) => [6 * point + 2, 6 * point + 5])]);
  // The force on a director is that on its top node less that on its bottom node.
  const forces = new Float64Array(system.matrix.size);
  points.slice(0, 4).forEach(([x, y], i) => forces.set([x ? 20 : -20, y ? 40 : -40], 6 * i + 3));
  forces[6 * 2 + 2] = -2;
  const moved = system.solveOrFail(forces);
  expect(moved[6 * 2 + 2]).toBeCloseTo(-12.48, 5);
  expect(moved[6 * 4 + 2]).toBeCloseTo(-1.62, 5);
});

test('every element of a pressed disc has the pressures as the stress normal to its faces', async () => {
  const [{ probes, normalStress }] = await stagesOf('pressed-disc');
  expect(relativeError(probes.centre.z, 0.9958)).toBeLessThan(0.02);
  for (const value of Object.values(normalStress.bottom)) expect(value).toBeCloseTo(-0.01758, 8);
  for (const value of Object.values(normalStress.top)) expect(value).toBeCloseTo(-0.00586, 8);
});

test("a twisted beam and a pinched cylinder meet the paper's tables", async () => {
  const [width, thickness] = await stagesOf('twisted-beam', 'structure.divisions=[12, 2]');
  expect(relativeError(width.probes.tip.z / 5.424e-3, 0.9925)).toBeLessThan(0.02);
  expect(relativeError(thickness.probes.tip.y / 1.754e-3, 0.8408)).toBeLessThan(0.02);
  const [{ probes }] = await stagesOf('open-cylinder', 'structure.divisions=8');
  expect(relativeError(probes.load.z / -0.1139, 1.0328)).toBeLessThan(0.02);
});
