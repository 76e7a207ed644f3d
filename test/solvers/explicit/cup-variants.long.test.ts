import { beforeAll, describe, expect, test } from 'vitest';
import { drawCup, largestDifference, variants } from '../../../bench/cup-variants.ts';

// `npm run verify` makes the same comparisons on the full mesh, for both elements.
describe('a coarser cup keeps its heights', () => {
  const settings = ['blank.elementSize=6.5'];
  let base;
  beforeAll(async () => (base = await drawCup(settings)), 60_000);

  test.each(Object.keys(variants(0)))('%s', async (name) => {
    const variant = variants(base.run.steps)[name];
    expect(largestDifference(base, await drawCup(settings, variant))).toBeLessThanOrEqual(variant.tolerance);
  });
});
