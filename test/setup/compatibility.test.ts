import { expect, test } from 'vitest';
import { FORMING_ELEMENT_NAMES } from '../../src/elements/catalogue.ts';
import { check, run } from '../../src/index.ts';
import { CUP } from '../support/scenarios.ts';

const STRIP = `
material: AA6111-T4
blank: { outline: { type: rectangle, length: 24, width: 8 }, thickness: 1, elementSize: 4, thicknessPoints: 3 }
supports:
  left: { where: left }
  right: { where: right }
stages:
  - { type: form, drive: { right: { x: 0.5, y: 0.5, z: 2 } }, steps: 200 }
`;

// One element of each shader that a blank can have.
test.each(['q1sts', 'eas3ans', 'shb20', 'sb7'])(
  'hourglassDamping either acts on %s, or gets a warning',
  async (element) => {
    const [weak, strong] = await Promise.all(
      [0, 0.4].map((damping) =>
        run({ text: STRIP }, { threads: 1, set: [`blank.element=${element}`, `stages.0.hourglassDamping=${damping}`] }),
      ),
    );
    const acts = JSON.stringify(weak.history) !== JSON.stringify(strong.history);
    const isWarned = strong.summary.warnings.some((text) => /stages\.0\.hourglassDamping: has no effect/.test(text));
    expect(isWarned).toBe(!acts);
  },
);

test('a refusal names the line of the feature, the line of the element, and the elements that would do', async () => {
  const text = `${STRIP.replace('thickness: 1,', 'thickness: 1, element: shb15,')}refinement: { smallestSize: 1 }\n`;
  await expect(check({ text, name: 'job.yaml' })).rejects.toThrow(
    'job.yaml:9: refinement: shb15 cannot be refined or trimmed. Remove this, or set blank.element to q1sts, shb8ps or ress (job.yaml:3).',
  );
});

test('check gives the elements that integrate over their whole cell more time than q1sts', async () => {
  const secondsOf = async (element) =>
    (await check(CUP, { threads: 1, set: [`blank.element=${element}`] })).estimatedSeconds;
  const plain = await secondsOf('q1sts');
  for (const element of FORMING_ELEMENT_NAMES.filter((name) => /ssh|eas/.test(name)))
    expect(await secondsOf(element)).toBeGreaterThan(2 * plain);
});

test('check gives more memory to an element that stores more points, and to a springback', async () => {
  const bytesOf = async (...set) => (await check(CUP, { set: ['blank.elementSize=1', ...set] })).estimatedBytes;
  const plain = await bytesOf();
  expect(await bytesOf('blank.element=ssh3d')).toBeGreaterThan(plain);
  // The factor of the stiffness has hundreds of numbers for each of an element's six unknowns.
  const released = await bytesOf('stages=[{ type: form, move: { punch: 70 } }, { type: springback }]');
  expect(released - plain).toBeGreaterThan(4000 * 6 * 100 * 8);
});
