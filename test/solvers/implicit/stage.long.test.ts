import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { System } from '../../../src/solvers/implicit/system.ts';
import { check, run } from '../../../src/index.ts';
import { column, CUP, QUICK, scratchFolder } from '../../support/scenarios.ts';
import { relativeError } from '../../support/specimens.ts';

const STRIP = 'scenarios/tensile-strip.yaml';
const RELEASE = 'stages.1={type: springback}';

test.each(['cpu', 'gpu'])(
  'a stretched strip shortens by its elastic strain, whichever device formed it (%s)',
  async (backend) => {
    const set = [
      'blank.elementSize=5',
      RELEASE,
      'measures={loaded: {type: section, stage: 0}, released: {type: section}}',
    ];
    const { summary, history } = await run(STRIP, { set, backend });
    const [loaded, released] = [summary.measures.loaded, summary.measures.released].map(({ distance }) =>
      distance.at(-1),
    );
    const stress = 565.32 * (0.007117 + Math.log(1.1) - 312 / 206_000) ** 0.2589;
    expect(summary.status).toBe('ok');
    expect(relativeError(Math.log(loaded / released), stress / 206_000)).toBeLessThan(0.01);
    expect(column(history, 'grip force x [N]').at(-1)).toBe(0);
  },
);

test('the whole cup springs back as its quarter does, although no plane of symmetry holds it', async () => {
  const springback = async (symmetry) => {
    const set = [
      ...QUICK,
      'blank.element=shb8ps',
      RELEASE,
      'measures.moved.type=springback',
      `blank.symmetry=${symmetry}`,
    ];
    return (await run(CUP, { set })).summary.measures.moved.largest;
  };
  const quarter = await springback('quarter');
  expect(quarter).toBeGreaterThan(0.1);
  expect(relativeError(await springback('none'), quarter)).toBeLessThan(0.01);
});

test('a support that the stage names keeps its place', async () => {
  const set = [
    'stages.1={type: springback, supports: [grip]}',
    'measures={loaded: {type: section, stage: 0}, held: {type: section}}',
  ];
  const { loaded, held } = (await run(STRIP, { set })).summary.measures;
  expect(held.radius.at(-1)).toBeCloseTo(loaded.radius.at(-1), 9);
});

test('a release that finds no equilibrium fails, and keeps the formed part', async () => {
  const broken = vi.spyOn(System.prototype, 'solve').mockReturnValue(undefined);
  const out = scratchFolder();
  const { summary } = await run(STRIP, { set: [RELEASE, 'measures.line.type=section'], out }).finally(() =>
    broken.mockRestore(),
  );
  expect(summary).toMatchObject({
    status: 'failed',
    measures: {},
    failure: { stage: 1, message: expect.stringContaining('still under load') },
  });
  expect(readFileSync(join(out, 'final.vtu'), 'utf8')).toBe(readFileSync(join(out, 'frames', '0020.vtu'), 'utf8'));
});

test.each([
  [['stages.0={type: springback}'], /nothing to spring back/],
  [['stages.1={type: springback, supports: [grp]}'], /Did you mean "grip"/],
  [['blank.symmetry=none', 'stages.1={type: springback, supports: [grip]}'], /leave the part free to move along y/],
  [['stages.1={type: springback, move: {punch: 1}}'], /unknown key/],
])('%j is refused', async (set, message) => {
  await expect(check(STRIP, { set })).rejects.toThrow(message);
});
