import { describe, expect, test } from 'vitest';
import { drawCup, heightsOf } from '../../../bench/cup-variants.ts';
import { run } from '../../../src/index.ts';
import { column, CUP } from '../../support/scenarios.ts';
import { ELEMENT_NAMES, relativeError } from '../../support/specimens.ts';

// OpenRadioss with its thick shell HSEPH, 795 elements: the rim's nodes at 0, 15, ..., 90 degrees, and the peak force.
const PEER = { heights: [40.4, 42.32, 47.75, 48.98, 45.51, 40.69, 39.28], force: 104_900 };

test.each(ELEMENT_NAMES)('%s draws the example cup as OpenRadioss does', async (element) => {
  const { summary, history } = await run(CUP, { threads: 1, set: [`blank.element=${element}`] });
  const { angles, heights, ears } = summary.measures.earing;
  expect(summary).toMatchObject({ status: 'ok', warnings: [] });
  expect(ears).toBe(4);
  PEER.heights.forEach((height, i) => expect(Math.abs(heights[angles.indexOf(15 * i)] - height)).toBeLessThan(0.8));
  expect(relativeError(summary.tools.punch.peakForce, PEER.force)).toBeLessThan(0.04);
  expect(summary.quality.kineticRatio).toBeLessThan(0.05);
  expect(summary.quality.hourglassRatio).toBeLessThan(0.05);
  expect(Math.abs(summary.quality.volumeChange)).toBeLessThan(0.01);
  expect(summary.quality.penetration).toBeLessThan(0.02);
  // The wall is ironed to the clearance of 2.01 mm.
  expect(summary.thickness.max).toBeCloseTo(2.01, 2);

  const travels = column(history, 'punch travel [mm]');
  const held = column(history, 'holder force [N]').filter((_, i) => travels[i] > 0 && travels[i] < 38);
  expect(held.length).toBeGreaterThan(50);
  for (const force of held) expect(relativeError(force, 22_200)).toBeLessThan(0.02);
});

describe('with von Mises', () => {
  test('the rim is level', async () => {
    const summary = await drawCup(['material.yield={type: mises}']);
    expect(summary.measures.earing.ears).toBe(0);
    expect(Math.max(...heightsOf(summary)) - Math.min(...heightsOf(summary))).toBeLessThan(0.15);
  });
});
