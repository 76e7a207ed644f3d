/** Tensile tests in several directions and a biaxial test: what a yield surface is fitted to. */
import type { z } from 'zod';
import { at } from '../geometry/lists.ts';
import type { Refuse } from '../input/document.ts';
import { list, object, quantity } from '../input/fields.ts';
import { checkLengths, checkRising } from './list-checks.ts';

export const rValue = quantity('number', { above: 0, to: 20 });
/** A yield stress over that of the rolling direction. */
export const stressRatio = quantity('number', { from: 0.4, to: 2.5 });

export const directionalTests = object({
  angles: list(quantity('angle', { from: 0, to: 90 }), 1, 19),
  r: list(rValue, 1).optional(),
  stressRatio: list(stressRatio, 1).optional(),
  biaxial: object({ stressRatio: stressRatio.optional(), r: rValue.optional() }).optional(),
});

export type DirectionalTests = z.output<typeof directionalTests>;

export function checkDirectionalTests(refuse: Refuse, { angles, r, stressRatio }: DirectionalTests): void {
  if (!r && !stressRatio) refuse([], 'has nothing to fit. Give r, stressRatio or both.');
  checkLengths(refuse, { angles, r, stressRatio });
  checkRising(refuse, 'angles', angles);
  if (angles[0] !== 0 || angles.at(-1) !== 90 || angles.length < 3) {
    refuse(['angles'], 'must include 0, 90 and at least one angle between. Ears cannot be told from fewer.');
  }
  if (stressRatio && Math.abs(at(stressRatio, 0) - 1) > 0.005) {
    refuse(['stressRatio', 0], 'must be 1: the ratios are over the yield stress at 0 degrees. Divide them by it.');
  }
}
