import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { relativeError } from '../../support/specimens.ts';

const SLAB = 'scenarios/laminate-cooling.yaml';
const CPU = { backend: 'cpu', threads: 1 };
const runOf = async (set) => (await run(SLAB, { set, ...CPU })).summary;
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** The share of its excess temperature that a slab has left, in the mean and at its centre (Carslaw and Jaeger). */
function slab(biot, fourier) {
  const left = { mean: 0, centre: 0 };
  for (let n = 0; n < 20; n++) {
    let root = n * Math.PI + 1;
    for (let i = 0; i < 200; i++) root = n * Math.PI + (Math.atan(biot / root) + root - n * Math.PI) / 2;
    const term = ((4 * Math.sin(root)) / (2 * root + Math.sin(2 * root))) * Math.exp(-root * root * fourier);
    left.centre += term;
    left.mean += (term * Math.sin(root)) / root;
  }
  return left;
}

/** mm²/s, over the square of half the thickness. */
const DIFFUSION = (0.3 / (1500 * 1500)) * 1e6;

test.each([1, 5, 20])('a slab between cold plates has cooled as the series has it after %s s', async (duration) => {
  const { status, measures } = await runOf([`stages.0.duration=${duration}`]);
  const expected = slab(2, DIFFUSION * duration);
  expect(status).toBe('ok');
  expect(relativeError(mean(measures.plies.probes.middle.temperature) - 40, 160 * expected.mean)).toBeLessThan(0.02);
  expect(relativeError(measures.plies.hottest[0] - 40, 160 * expected.centre)).toBeLessThan(0.02);
});

test('a single sheet cools and bonds as the stack that it stands for', async () => {
  const text = readFileSync(SLAB, 'utf8').replace(/^( {2}plies: \[|plyContact).*\n/gm, '');
  const [cooled, bonded] = [await run({ text }, CPU), await run({ text }, { ...CPU, set: pressed(10) })];
  const [left] = cooled.summary.measures.plies.probes.middle.temperature;
  expect(relativeError(left - 40, 160 * slab(2, DIFFUSION * 5).mean)).toBeLessThan(0.02);
  expect(relativeError(bonded.summary.measures.plies.leastBonding[0], contactAfter(10))).toBeLessThan(0.02);
});

test('a slab cools in air, and its latent heat holds it back', async () => {
  const inAir = ['stages.0.tools=[]', 'stages.0.duration=200', 'air.convection=15'];
  const [biot, capacity] = [0.05, 1500 * 1500 * 1e-3];
  const plain = await runOf(inAir);
  const left = 180 * slab(biot, DIFFUSION * 200).mean;
  expect(relativeError(plain.measures.plies.probes.middle.temperature[0] - 20, left)).toBeLessThan(0.02);

  const freezing = await runOf([...inAir, 'material.freezing={ liquid: 130, solid: 110, latentHeat: 30 }']);
  // The heat of 20 K more is given off between 110 and 90 K above the air.
  const delay = ((capacity * (1 + biot / 3)) / 15) * Math.log(110 / 90);
  const later = 180 * slab(biot, DIFFUSION * (200 - delay)).mean;
  expect(relativeError(freezing.measures.plies.probes.middle.temperature[0] - 20, later)).toBeLessThan(0.02);
});

test('a hold of an hour takes no more steps, and ends in steady conduction through the interface', async () => {
  const [short, long] = [
    await runOf([]),
    await runOf(['stages.0.duration=60 min', 'plyContact.conductance=1000', 'tools.lower.temperature=100']),
  ];
  const flux = 60 / (2 / 600 + 0.002 / 0.3 + 1 / 1000);
  const { coldest, hottest } = long.measures.plies;
  expect(long.run.steps).toBe(short.run.steps);
  expect(relativeError(100 - hottest[0], flux / 600)).toBeLessThan(0.02);
  expect(relativeError(coldest[0] - hottest[1], flux / 1000)).toBeLessThan(0.02);
});

/** Carbon and PEEK at 380 °C (Lee and Springer 1987), whose viscosity is 1.14e-12 exp(26300 / T) Pa s. */
const PEEK = [
  'material.viscosityShift={ type: arrhenius, reference: 400, activationEnergy: 218.67, range: [340, 420] }',
  `material.bonding.viscosity=${1.14e-12 * Math.exp(26300 / 673.15)} Pa s`,
  ...['blank', 'air', 'tools.upper', 'tools.lower'].map((key) => `${key}.temperature=380`),
  'blank.thickness=0.6',
];
const contactAfter = (seconds) => Math.min(1, (1 + (0.9 * seconds) / 0.3503) ** 0.2 / 2);
const pressed = (duration) => [
  ...PEEK,
  `stages.0={ type: consolidate, duration: ${duration}, pressure: { upper: 1 } }`,
];

test.each([5, 10, 15])('plies under 1 MPa have bonded as Lee and Springer have it after %s s', async (duration) => {
  const { status, measures, tools } = await runOf(pressed(duration));
  expect(status).toBe('ok');
  expect(relativeError(measures.plies.leastBonding[0], contactAfter(duration))).toBeLessThan(0.02);
  expect(measures.plies.bondedShare).toEqual([Number(duration > 12.06)]);
  expect(tools.upper.travel).toBeGreaterThan(0.25);
});

test('a ply that cools out of the range of its law makes the run suspect', async () => {
  const { status, warnings } = await runOf(['material.viscosityShift.range=[150, 240]', 'tools.lower.temperature=100']);
  expect(status).toBe('suspect');
  expect(warnings.join()).toMatch(/Ply 2 cools below 150 °C.*material\.viscosityShift\.range/);
});
