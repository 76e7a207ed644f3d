import { expect, test } from 'vitest';
import { runWgsl } from '../support/devices.ts';
import { OUTPUTS, randomProgram, seededRandom } from './random-program.ts';

const PROGRAMS = Number(process.env.WGSL_PROGRAMS ?? 40);

test.each(Array.from({ length: PROGRAMS }, (_, seed) => seed + 1))(
  'random program %i agrees with Dawn',
  async (seed) => {
    const random = seededRandom(1000 + seed);
    const input = Array.from({ length: 64 }, () => Math.round(48 * random() - 24) / 4);
    const code = randomProgram(seed);
    const run = async (kind) => (await runWgsl(kind, code, { input, outputs: 32 * OUTPUTS })).map((x) => x + 0);
    const expected = await run('gpu');
    expect(await run('f32'), code).toEqual(expected);
    expect(await run('f64'), code).toEqual(expected);
  },
);
