import { expect, test } from 'vitest';
import { InputError, run, runStructure } from '../../../src/index.ts';
import { modelOf, STRIP } from './models.ts';

const [E, Y0, H, STRETCH] = [70_000, 100, 1000, 1.1];

const STRETCHED = `
material:
  elastic: { E: ${E}, nu: 0.3 }
  density: 2700 kg/m3
  hardening: { type: linear, Y0: ${Y0}, H: ${H} }
blank: { outline: { type: rectangle, length: 40, width: 10 }, thickness: 1, elementSize: 5, thicknessPoints: 3 }
supports:
  left: { where: left, fix: [x] }
  right: { where: right, fix: [x] }
stages:
  - { type: form, drive: { right: { x: 4 } }, steps: 3000 }
`;

const LOADED = `${STRETCHED}
  - { type: springback }
  - { type: static }
  - { type: static, nonlinear: true, steps: 2, loads: [], drive: { grip: { x: 0.4 } } }
structure:
  supports:
    end: { where: left, fix: [x] }
    side: { where: { near: [-20, -5, 0] }, fix: [y], hinged: true }
    base: { where: all, fix: [z], hinged: true }
    grip: { where: right, fix: [x] }
  loads: { pull: { type: edge, where: right, force: [100, 0, 0] } }
  probes: { end: right }
`.replace('{ type: static }', '{ type: static, supports: [end, side, base] }');

const flowStress = (stretch) => (Y0 + H * Math.log(stretch)) / (1 + H / E);

test.each(['q1sts', 'ress', 'ssh3d'])(
  'a strip of %s that was stretched is thinner and harder under load',
  async (element) => {
    const { summary } = await runStructure({ text: LOADED }, { set: [`blank.element=${element}`], threads: 1 });
    expect(summary.failure).toBeUndefined();
    const [, , linear, plastic] = summary.stages;
    const released = STRETCH * (1 - flowStress(STRETCH) / E);
    expect(linear.probes.end.x / ((100 * 40 * released ** 2) / (E * 10))).toBeCloseTo(1, 2);
    const further = released + 0.01;
    expect(plastic.reactions.grip.x / ((flowStress(further) * 10) / further)).toBeCloseTo(1, 2);
  },
);

// A software adapter takes long to compile the larger kernels. Their own files run through WebGPU in the test below.
test.each([
  ...['ress', 'eas3ans', 'sb7'].map((element) => [element, 'gpu']),
  ...['eas7ans1', 'eas7ans2', 'shb6'].map((element) => [element, 'cpu']),
])('%s stretches a strip on the %s', async (element, backend) => {
  const set = [`blank.element=${element}`, 'blank.elementSize=10', 'blank.thicknessPoints=2', 'stages.0.steps=600'];
  const { summary } = await run({ text: STRETCHED }, { set, backend });
  const elastic = (0.5 - 0.3) * (flowStress(STRETCH) / E);
  expect(summary.thickness.max / (STRETCH ** -0.5 * (1 + elastic))).toBeCloseTo(1, 2);
});

test.each(['q1sts', 'ssh3d', 'eas7ans1', 'eas7ans2', 'shb6', 'sb7', 'shb15', 'shb20'])(
  'the forces of %s in a structure are the same through WebGPU',
  async (element) => {
    const forcesOn = async (kind) => {
      const { model } = await modelOf(
        STRIP,
        [`structure.element=${element}`, 'structure.divisions=1', 'structure.thicknessPoints=2'],
        kind,
      );
      const increment = model.deformation.noIncrement();
      increment.nodal.forEach((_, i) => (increment.nodal[i] = 1e-3 * Math.sin(i)));
      return (await model.deformation.advance(increment)).forces;
    };
    const [exact, single] = [await forcesOn('f64'), await forcesOn('gpu')];
    expect(Math.hypot(...exact.map((force, i) => force - single[i]))).toBeLessThan(1e-4 * Math.hypot(...exact));
  },
);

test('what cannot be taken over, or is not at rest, is refused', async () => {
  await expect(runStructure({ text: LOADED }, { set: ['blank.element=shb20'] })).rejects.toThrow(
    /cannot go on into a structural/,
  );
  const error = await runStructure({ text: LOADED.replace('  - { type: springback }\n', '') }).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/Put a springback stage just before it/);
});
