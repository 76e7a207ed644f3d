import { describe, expect, test } from 'vitest';
import { check, run } from '../../../src/index.ts';
import { column } from '../../support/scenarios.ts';
import { relativeError } from '../../support/specimens.ts';

const STRIP = `
material: mild-steel-Numisheet93
blank: { outline: { type: rectangle, length: 60, width: 10 }, thickness: 1, elementSize: 5 }
`;

const THROUGH_BEAD = `${STRIP}
friction: 0
tools:
  holder: { type: round-punch, diameter: 300, noseRadius: 10 }
  die: { type: round-punch, diameter: 300, noseRadius: 10, side: below }
supports:
  grip: { where: right, fix: [x, y] }
drawbeads:
  bead: { line: [[0, -20], [0, 1.3], [0, 20]], restraint: 60, uplift: 40 }
stages:
  - { type: form, force: { holder: 2 kN }, drive: { grip: { x: 12 } }, steps: 8000 }
`;

/** From 61 % to 75 % of a stage the speed is steady, so inertia adds nothing. */
const steady = (history, name) => column(history, name).slice(64, 75);

async function pulled(set = [], options = {}) {
  const { history, summary } = await run({ text: THROUGH_BEAD }, { set, ...options });
  expect(summary.quality.energyError).toBeLessThan(0.01);
  return { pull: steady(history, 'grip force x [N]'), history };
}

describe('a line bead', () => {
  test('holds a strip back with its force per length', async () => {
    const { pull } = await pulled();
    for (const force of pull) expect(relativeError(force, 600)).toBeLessThan(0.03);
  });

  test('does the same on WebGPU', async () => {
    const set = ['stages.0.steps=600', 'stages.0.drive.grip.x=0.3'];
    const lossOn = async (backend) =>
      column((await run({ text: THROUGH_BEAD }, { set, backend })).history, 'friction loss [N mm]').at(-1);
    expect(relativeError(await lossOn('gpu'), await lossOn('cpu'))).toBeLessThan(0.001);
  });

  test('acts only as far as it reaches, whichever way it runs', async () => {
    const { pull } = await pulled(['drawbeads.bead.line=[[-3, 3.5], [-3, -3.5]]']);
    for (const force of pull) expect(relativeError(force, 420)).toBeLessThan(0.03);
  });

  test('takes its uplift from the force that clamps the sheet', async () => {
    const { pull, history } = await pulled(['friction=0.1']);
    const clamping = steady(history, 'holder force [N]').map((force) => force - 400);
    pull.forEach((force, row) => expect(relativeError(force, 600 + 2 * 0.1 * clamping[row])).toBeLessThan(0.03));
  });

  test('lifts a holder that is too weak, and then holds back in proportion', async () => {
    const { pull, history } = await pulled(['stages.0.force.holder=200', 'drawbeads.bead.depth=1']);
    const uplift = steady(history, 'holder force [N]');
    expect(Math.max(...steady(history, 'holder travel [mm]'))).toBeLessThan(-0.25);
    pull.forEach((force, row) => expect(relativeError(force / uplift[row], 60 / 40)).toBeLessThan(0.03));
  });

  test.each([
    ['drawbeads.bead.line=[[40, -9], [40, 9]]', /beside the modelled part/],
    ['tools.die={ type: round-die, diameter: 20, shoulderRadius: 10 }', /between a tool above and one below/],
  ])('gets a warning if it can hold nothing, as with %s', async (setting, cause) => {
    const { warnings } = await check(
      { text: THROUGH_BEAD },
      { set: [setting, 'tools.holder={ type: sphere, radius: 9, offset: [22, 0, 0] }'] },
    );
    expect(warnings.join()).toMatch(cause);
    expect((await check({ text: THROUGH_BEAD })).warnings).toEqual([]);
  });

  test('is refused with a repeated point', async () => {
    const set = ['drawbeads.bead.line=[[0, 0], [0, 0]]'];
    await expect(check({ text: THROUGH_BEAD }, { set })).rejects.toThrow(/line\.1.*repeats the point/);
  });
});

const GRIPPED = `${STRIP}
supports:
  grip: { where: right }
grippers:
  frame: { at: [-30, 0], width: 10, force: 100, stiffness: 50 }
stages:
  - { type: form, drive: { grip: { x: 4 } }, steps: 8000 }
`;

describe('a gripper', () => {
  test('does the same on WebGPU', async () => {
    const workOn = async (backend) => {
      const { history } = await run({ text: GRIPPED }, { set: ['stages.0.steps=500'], backend });
      return column(history, 'external work [N mm]').at(-1);
    };
    expect(relativeError(await workOn('gpu'), await workOn('cpu'))).toBeLessThan(0.001);
  });

  test.each(['none', 'half'])('pulls with its force and its spring, with symmetry %s', async (symmetry) => {
    const { history, summary } = await run({ text: GRIPPED }, { set: [`blank.symmetry=${symmetry}`] });
    // The strip is a spring of E A / L in series.
    const expected = (100 + 50 * 4) / (1 + 50 / ((206000 * 10) / 60));
    expect(relativeError(column(history, 'grip force x [N]').at(-1), expected)).toBeLessThan(0.03);
    expect(summary.quality.energyError).toBeLessThan(0.02);
  });

  test.each([
    [['grippers.frame.at=[0, 0]', 'grippers.frame.width=4'], /from the rim/],
    [['blank.symmetry=quarter'], /symmetry cuts away/],
    [['stages.0.grippers=[fram]'], /Did you mean "frame"/],
  ])('is refused with %j', (set, message) => expect(check({ text: GRIPPED }, { set })).rejects.toThrow(message));
});

test.each(['cpu', 'gpu'])('a free sheet falls with standard gravity, on the %s', async (backend) => {
  const text = `${STRIP}stages: [{ type: form, gravity: true, massScaling: selective, duration: 0.2 ms }]`;
  const { history } = await run({ text }, { backend });
  const energy = 0.5 * 7.85e-9 * 600 * (9806.65 * 2e-4) ** 2;
  expect(relativeError(column(history, 'kinetic energy [N mm]').at(-1), energy)).toBeLessThan(0.01);
});
