import { expect, test } from 'vitest';
import { check, InputError } from '../../../src/index.ts';
import { kernel, platform, runWgsl } from '../../support/devices.ts';
import { drive, internalForce, relativeError, start, stripMesh, strokeAt } from '../../support/specimens.ts';
import { COMPOSITE_ELEMENTS, meanOf, ply, plySheet, THICKNESS } from './plies.ts';

const PRONY = { weights: [0.5, 0.3], times: [0.1, 1] };
const left = (time) => PRONY.weights.reduce((rest, weight, i) => rest + weight * Math.expm1(-time / PRONY.times[i]), 1);

/** Boltzmann's integral of an elastic force that follows the stroke, at the end of a stage of one second. */
const convolved = (forceAt) =>
  meanOf((t) => (left(1 - t) * (forceAt(strokeAt(t + 1e-5).share) - forceAt(strokeAt(t - 1e-5).share))) / 2e-5, 0, 1);

const MEMBRANES = {
  tape: { type: 'orthotropic', C11: 1000, C22: 2, C44: 1, transverseShear: 10 },
  woven: { type: 'woven', fibreModulus: 1000, transverseShear: 10, shearAngle: [0, 30], shearForce: [0, 0.1] },
};

test.each([
  ['q1sts', 'tape'],
  ['sb7', 'woven'],
])('%s of %s relaxes in shear and compaction as its Prony series says, and its fibres do not', async (name, kind) => {
  const mesh = stripMesh(5, 5, 1);
  const [pull, slip, squeeze] = [1e-3, 0.02, 0.3];
  const material = ply({ membrane: MEMBRANES[kind], relaxation: PRONY });
  const integrator = await start(plySheet(mesh, material, 0, COMPOSITE_ELEMENTS[name]), {}, 'f32');
  await drive(integrator, (row) => ({
    position: [pull * mesh.points.get(row)[0] + slip * mesh.points.get(row)[1], 0, 0],
    director: [0, 0, (-squeeze * THICKNESS) / 2],
  }));
  await integrator.advance(2000, 1);
  const [xx, , zz, xy] = (await integrator.snapshot()).elements[0].get(0, 'hourglass.membraneStress');

  const across = (share) => ((1 - squeeze * share) ** 2 - 1) / 2;
  const compaction = (share) => 5.58e-4 * Math.exp(-24.16 * across(share)) * across(share);
  const shearModulus = kind === 'tape' ? 1 : 0.1 / (Math.PI / 6) / THICKNESS;
  expect(relativeError(zz, convolved(compaction))).toBeLessThan(0.02);
  expect(relativeError(xy, shearModulus * slip * convolved((share) => share))).toBeLessThan(0.02);
  expect(relativeError(xx, 1000 * pull)).toBeLessThan(0.002);
  const forces = await Promise.all([0, 1, 2, 3].map((nodePair) => internalForce(integrator, mesh, nodePair)));
  const onFaces = forces.reduce((total, { director }) => total + director[2], 0) / 2;
  expect(relativeError(onFaces, 25 * (1 - squeeze) * convolved(compaction))).toBeLessThan(0.02);
});

test.each([
  ['no time', 0, 10],
  ['steps that f32 cannot tell from none', 2e-8, 3e6],
  ['steps far beyond its time', 1e30, 2],
])('a branch that is half relaxed follows its exponential in %s', async (_, step, count) => {
  const body = `var state = Followers(Follower(vec3f(0.5), vec3f(0.0)));
    let prony = Prony(Branch(1.0, input[2]));
    for (var t = 0.0; t < input[1]; t += 1.0) { state = followed(prony, state, vec3f(1.0), input[0]); }
    output[id] = relaxedPart(prony, state).x - 0.5;`;
  const imports =
    'import package::materials::composite::relaxation::{Branch, Follower, Followers, Prony, followed, relaxedPart};';
  const { code } = platform.shaders.link('probe::main', {
    generated: { 'probe::main': imports + kernel(body) },
    constants: { BRANCHES: 1 },
  });
  const [gained] = await runWgsl('f32', code, { input: [step, count, 1] });
  const expected = -0.5 * Math.expm1(-step * count);
  expect(Math.abs(gained - expected)).toBeLessThanOrEqual(0.002 * expected);
});

test.each([
  ['{ weights: [0.7, 0.2, 0.1], times: [1, 2, 3] }', /relaxation\.weights: sum to 1, .* with a sum below 1/],
  ['{ weights: [0.5, 0.2], times: [1] }', /relaxation\.times: has 1 values, and weights has 2\. Give one time/],
  ['{ weights: [0.5], times: [0] }', /times.*must be positive/],
  ['{ weights: [-0.5], times: [1] }', /weights.*must be positive/],
  ['{ weights: [0.5], times: [1] }', /needs its real time\. Add a duration/],
])('the relaxation %s is refused in a stage without a duration', async (section, cause) => {
  const set = [`material.relaxation=${section}`];
  const error = await check('scenarios/coupon-compaction.yaml', { set, backend: 'cpu' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});
