import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gridSoup, stlOf } from '../../../bench/tool-facets.ts';
import { check, run } from '../../../src/index.ts';
import { column, scratchFolder } from '../../support/scenarios.ts';
import { relativeError } from '../../support/specimens.ts';

const [E, DENSITY, G] = [200_000, 7.85e-9, 9806.65];

const strip = (length, rest) => `
material:
  elastic: { E: ${E}, nu: 0 }
  density: 7850 kg/m3
  hardening: { type: linear, Y0: 400, H: 1000 }
blank: { outline: { type: rectangle, length: ${length}, width: 20 }, thickness: 0.5, elementSize: 10, thicknessPoints: 3 }
measures:
  line: { type: section, y: 0, stage: 0 }
${rest}`;

/** Weight over bending stiffness, 1/mm³. */
const LOAD = (12 * DENSITY * G) / (E * 0.5 ** 2);
const lowest = ({ measures }) => Math.min(...measures.line.z);

test.each(['q1sts', 'shb8ps'])('a long cantilever of %s hangs as the heavy elastica does', async (element) => {
  const text = strip(600, 'supports: { wall: { where: left } }\nstages: [{ type: gravity }]');
  const { summary } = await run({ text }, { set: [`blank.element=${element}`] });
  // θ'' = -LOAD s cos θ from the free end, where θ' = 0; the angle there is found by bisection.
  const hanging = (tip) => {
    let [angle, rate, drop] = [tip, 0, 0];
    for (let s = 0.05; s < 600; s += 0.1) {
      rate -= 0.1 * LOAD * s * Math.cos(angle);
      angle += 0.1 * rate;
      drop += 0.1 * Math.sin(angle);
    }
    return { angle, drop };
  };
  let [low, high] = [0, 1.5];
  while (high - low > 1e-6)
    [low, high] = hanging((low + high) / 2).angle > 0 ? [low, (low + high) / 2] : [(low + high) / 2, high];
  expect(summary.status).toBe('ok');
  expect(relativeError(-lowest(summary), hanging(low).drop)).toBeLessThan(0.01);
});

const OVER_DIE = strip(
  400,
  `friction: 0.1
tools:
  die: { type: extruded, mirror: true, profile: [[145, -50], [145, 0, 2], [155, 0, 2], [155, -50]] }
stages: [{ type: gravity }]`,
);

test('a strip that lies on two edges sags as a beam with overhangs, and the tool bears its weight', async () => {
  const { summary, history } = await run({ text: OVER_DIE });
  expect(relativeError(-lowest(summary), (LOAD * 300 ** 2 * (5 * 300 ** 2 - 24 * 50 ** 2)) / 384)).toBeLessThan(0.01);
  expect(relativeError(column(history, 'die force [N]').at(-1), DENSITY * G * 400 * 20 * 0.5)).toBeLessThan(0.002);
});

test('a floppy strip lies down on a cylinder, and stays there in the next stage', async () => {
  const text = strip(
    600,
    `friction: 0.1
tools:
  die: { type: cylinder, radius: 4000, side: below }
stages: [{ type: gravity }, { type: form, duration: 1, steps: 1000 }]`,
  );
  const set = ['measures.later={ type: section, y: 0 }'];
  const { summary } = await run({ text }, { set });
  const { x, z } = summary.measures.line;
  const gaps = x.map((each, i) => Math.hypot(each, z[i] + 4000.25) - 4000.25);
  expect(Math.min(...gaps)).toBeGreaterThan(-0.005);
  expect(gaps[Math.round(0.6 * x.length)]).toBeLessThan(0.005);
  summary.measures.later.z.forEach((later, i) => expect(later).toBeCloseTo(z[i], 1));
});

test('a sheet that nothing bears is a failure, with the cause', async () => {
  const { summary } = await run({ text: strip(40, 'stages: [{ type: gravity }]') });
  expect(summary.status).toBe('failed');
  expect(summary.failure.message).toMatch(/no place to rest/);
});

test('gravity straight after forming is refused', async () => {
  const set = ['stages=[{ type: form, move: { die: 1 } }, { type: gravity }]'];
  await expect(check({ text: OVER_DIE }, { set })).rejects.toThrow(/Release it first/);
});

test.each([3, 17])('a strip that falls by %i mm onto a die from a file comes to lie on it', async (height) => {
  const file = join(scratchFolder(), 'die.stl');
  const crown = (x, y) => [x, y, -(x * x) / 8000];
  const stations = Array.from({ length: 41 }, (_, i) => 20 * i - 400);
  writeFileSync(file, stlOf(gridSoup([-50, 50].map((y) => stations.map((x) => crown(x, y))))));
  const die = { type: 'mesh', file, side: 'below', position: 'as-given', offset: [0, 0, -0.25 - height] };
  const text = strip(600, `friction: 0\ntools: ${JSON.stringify({ die })}\nstages: [{ type: gravity }]`);
  const { summary } = await run({ text });
  const { x, z } = summary.measures.line;
  expect(summary.status).toBe('ok');
  expect(Math.min(...x.map((each, i) => z[i] + height - crown(each, 0)[2]))).toBeCloseTo(0, 2);
});
