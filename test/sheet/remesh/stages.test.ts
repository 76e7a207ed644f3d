import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check, run } from '../../../src/index.ts';
import { column, scratchFolder } from '../../support/scenarios.ts';

const OPTIONS = { backend: 'cpu', threads: 1 };
const [E, SECTION] = [70_000, 10 * 1];

/** An elastic strip, pulled by 0.02 mm. */
const strip = (stages, rest = '') => ({
  name: 'strip.yaml',
  text: `
material:
  elastic: { E: ${E}, nu: 0.3 }
  density: 2700 kg/m3
  hardening: { type: linear, Y0: 1000, H: 0 }
blank: { outline: { type: rectangle, length: 20, width: 10 }, thickness: 1, elementSize: 2.5, thicknessPoints: 2 }
supports:
  fixed: { where: left, fix: [x, z] }
  grip: { where: right, fix: [x, z] }
stages:
${stages.map((stage) => `  - ${stage}`).join('\n')}
${rest}`,
});
const PULL = '{ type: form, drive: { grip: { x: 0.02 } }, steps: 1500 }';
const cut = (curve, keep = 'inside') => `{ type: trim, cuts: { edge: { curve: ${curve}, keep: ${keep} } } }`;
const NARROW = cut('{ type: rectangle, length: 30, width: 6.4 }');

describe('a trim stage', () => {
  test('leaves a part that goes on being formed, by the supports that are left', async () => {
    const { summary, history } = await run(
      strip([PULL, NARROW, PULL], 'measures: { rim: { type: draw-in } }'),
      OPTIONS,
    );
    const forces = column(history, 'grip force x [N]');
    expect(forces[100] / (E * SECTION * 0.001)).toBeCloseTo(1, 2);
    expect(forces.at(-1) / (E * 0.64 * SECTION * 0.002)).toBeCloseTo(1, 2);
    expect(summary.status).toBe('ok');
    // Poisson's ratio alone, on what is left.
    expect(summary.quality.volumeChange).toBeCloseTo(0.4 * 0.002, 4);
    expect(summary.warnings).toEqual([expect.stringMatching(/"rim" was not taken: the blank's rim has been trimmed/)]);
  });

  test.each([
    ['{ type: polyline, points: [[0, 0], [5, 0], [5, 3]] }', 'inside', /cuts\.edge\.curve\.points: the curve is open/],
    ['{ type: circle, diameter: 4, centre: [30, 0] }', 'outside', /cuts\.edge: misses the part.*x = -10.0 to 10.0/],
    ['{ type: circle, diameter: 40 }', 'outside', /cuts\.edge: removes all of the part/],
    ['{ type: circle, diameter: 14 }', 'outside', /cuts\.edge: leaves 2 loose pieces/],
    ['{ type: polyline, points: [[0, 0], [4, 3], [4, 0], [0, 3], [0, 0]] }', 'inside', /crosses or touches itself/],
    ['{ type: polyline, points: [[1, 1], [1, 1]] }', 'both', /has no size/],
    ['{ type: file, file: absent.dxf }', 'inside', /cuts\.edge\.curve\.file: .*cannot be read/],
  ])('refuses %s', async (curve, keep, message) => {
    await expect(check(strip([cut(curve, keep)]), OPTIONS)).rejects.toThrow(message);
  });

  test('refuses a curve that breaks the symmetry', async () => {
    const scenario = strip([cut('{ type: circle, diameter: 4, centre: [0, 1] }', 'outside')]);
    await expect(check(scenario, { set: ['blank.symmetry=half'] })).rejects.toThrow(/breaks the blank's symmetry/);
  });

  test('takes its curve from a file', async () => {
    const file = join(scratchFolder(), 'edge.csv');
    writeFileSync(file, 'x,y\n-15,-3\n6,-3\n6,3\n-15,3\n-15,-3\n');
    const scenario = strip([cut(`{ type: file, file: "${file}" }`)], 'measures: { line: { type: section, y: 0 } }');
    const { summary } = await run(scenario, OPTIONS);
    expect(summary.measures.line.x.at(-1)).toBeCloseTo(6, 6);
  });
});

describe('a start from an earlier result', () => {
  test('gives what the whole run gives, and rescues a run whose trim has missed', async () => {
    const [first, second, whole] = [scratchFolder(), scratchFolder(), scratchFolder()];
    const missed = await run(strip([PULL, cut('{ type: circle, diameter: 90 }')]), { ...OPTIONS, out: first });
    expect(missed.summary.status).toBe('failed');
    expect(missed.summary.failure.message).toMatch(/^strip\.yaml:\d+: stages\.1\.cuts\.edge: misses the part/);

    const scenario = strip([PULL, NARROW, PULL]);
    const set = [`start.from=${join(first, 'stage-0.sheet')}`, 'start.stage=1'];
    await expect(run(scenario, { ...OPTIONS, set, out: first })).rejects.toThrow(/results that this run would replace/);
    const resumed = await run(scenario, { ...OPTIONS, set, out: second });
    const { history } = await run(scenario, { ...OPTIONS, out: whole });
    expect(resumed.history.rows.slice(1)).toEqual(history.rows.slice(101));
    expect(readFileSync(join(second, 'final.vtu'), 'utf8')).toBe(readFileSync(join(whole, 'final.vtu'), 'utf8'));
  });
});

test('a smallest size that cannot be reached, or asks for no split, gets a warning', async () => {
  const warnings = async (size) => (await check(strip([PULL], `refinement: { smallestSize: ${size} }`))).warnings;
  expect(await warnings(0.05)).toEqual([expect.stringMatching(/4 splits reach 0.156 mm, not 0.05 mm/)]);
  expect(await warnings(2.5)).toEqual([expect.stringMatching(/are not split/)]);
  expect(await warnings('auto')).toEqual([]);
});

test('an element with several points in its plane is refused, unless refinement is turned off', async () => {
  const scenario = strip([PULL], 'refinement: {}');
  await expect(check(scenario, { set: ['blank.element=eas3ans'] })).rejects.toThrow(/cannot be refined or trimmed/);
  expect((await check(scenario, { set: ['blank.element=eas3ans', 'refinement=none'] })).elements).toBe(32);
});
