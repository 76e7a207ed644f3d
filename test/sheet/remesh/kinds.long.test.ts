import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { column } from '../../support/scenarios.ts';
import { relativeError } from '../../support/specimens.ts';

const OPTIONS = { backend: 'cpu', threads: 1 };

const dent = (blank, stage) => ({
  text: `
material: AA6111-T4
blank: { outline: { type: rectangle, length: 48, width: 48 }, thickness: 1, symmetry: half, ${blank} }
tools: { stylus: { type: sphere, radius: 6, offset: [-10, 0, 0], friction: 0 } }
supports: { frame: { where: rim } }
stages: [{ type: form, ${stage} }]`,
});

test.each([
  ['a tool on a path', '', 'path: { stylus: [[0, 0, -3], [18, 0, -3]] }'],
  ['true dynamics', '', 'move: { stylus: 4 }, massScaling: selective, duration: 0.001'],
  [
    'a tailored blank',
    'regions: { other: { where: { x: [-6, 24] }, material: DDQ-Numisheet99 } }',
    'move: { stylus: 4 }',
  ],
])('refinement follows %s', async (_, blank, stage) => {
  const scenario = dent(blank, stage);
  const adaptive = await run(scenario, { ...OPTIONS, set: ['blank.elementSize=3', 'refinement.smallestSize=1.5'] });
  const fine = await run(scenario, { ...OPTIONS, set: ['blank.elementSize=1.5'] });
  const figures = ({ summary, history }) => [summary.thickness.min, column(history, 'external work [N mm]').at(-1)];
  if (process.env.FIGURES)
    console.log(figures(adaptive), figures(fine), adaptive.summary.quality, adaptive.summary.run.elements);
  expect(adaptive.summary.run.elements).toBeLessThan(fine.summary.run.elements);
  expect(adaptive.summary.quality.energyError).toBeLessThan(0.02);
  expect(adaptive.summary.quality.penetration).toBeLessThan(0.02);
  expect(relativeError(figures(adaptive)[0], figures(fine)[0])).toBeLessThan(0.01);
  // The clamped rim bends in elements that are still large, and too stiff.
  expect(relativeError(figures(adaptive)[1], figures(fine)[1])).toBeLessThan(0.05);
});

test('a ring that is cut from a cup and slit springs open', async () => {
  const set = ['blank.elementSize=3.2', 'blank.thicknessPoints=5'];
  const { summary } = await run('scenarios/split-ring.yaml', { ...OPTIONS, set });
  // Were all of the section at a flow stress of 400 MPa, the curvature would change by 3σ/Et, and the gap be 2πR² times that.
  const most = (2 * Math.PI * 26 ** 2 * 3 * 400) / 70_000;
  expect(summary.measures.gap.mean).toBeGreaterThan(0.1 * most);
  expect(summary.measures.gap.mean).toBeLessThan(most);
});
