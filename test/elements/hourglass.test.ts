import { expect, test } from 'vitest';
import { drive, ELEMENT_NAMES, relativeError, specimen, start, stripMesh } from '../support/specimens.ts';

const mesh = stripMesh(2, 2, 1);
const PATTERN = [1, -1, -1, 1];

/** The amplitude of a mode in each of many small steps. The directors are held, so that it swings alone. */
async function swing(element, axis, hourglassDamping, duration) {
  const velocities = PATTERN.map((sign) => ({
    position: [0, 1, 2].map((k) => (k === axis ? sign : 0)),
    director: [0, 0, 0],
  }));
  const sheet = { ...specimen(mesh, { element }), velocities };
  const integrator = await start(sheet, { massScaling: 'selective', duration, hourglassDamping });
  await drive(integrator, () => ({ director: [0, 0, 0] }));
  const amplitudes = [];
  for (let i = 1; i <= 500; i++) {
    await integrator.advance(8, (duration * i) / 500);
    const { positions } = integrator.sheetAt(await integrator.snapshot());
    amplitudes.push(
      positions.reduce(
        (sum, { position }, k) => sum + PATTERN[k] * (position[axis] - sheet.positions.get(k).position[axis]),
        0,
      ),
    );
  }
  return amplitudes;
}

const peaksOf = (values) => values.filter((value, i) => value > values[i - 1] && value >= values[i + 1]);

test.each(ELEMENT_NAMES.flatMap((element) => [0, 0.05, 0.2].map((share) => [element, share])))(
  '%s: an hourglass mode decays at %f of critical damping',
  async (element, share) => {
    const [first, second] = peaksOf(await swing(element, 0, share, 8e-6));
    const expected = Math.exp((-2 * Math.PI * share) / Math.sqrt(1 - share ** 2));
    expect(relativeError(second / first, expected)).toBeLessThan(0.01);
  },
);

test.each(ELEMENT_NAMES)('%s: the checkerboard mode swings back', async (element) => {
  expect(Math.min(...(await swing(element, 2, 0, 5e-5)))).toBeLessThan(0);
});
