/** The angle between two chords of a section. */
import { z } from 'zod';
import { angleText } from '../../formats/terminal.ts';
import { at } from '../../geometry/lists.ts';
import { either, object, oneOf } from '../../input/fields.ts';
import { lengthPair } from '../../input/shared-keys.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { leastTurn, profileOf, slopeOver, type Stretch } from '../geometry/profile.ts';
import { checkCut, checkStretch, type Cut, cutKeys } from '../geometry/section.ts';
import { commonKeys, measureKind } from '../measure.ts';

export interface Angle {
  readonly type: 'angle';
  /** Degrees, 0 if the stretches point the same way. Negative if a stretch and its mirror image close in. */
  readonly angle: number;
}

function measureAngle(sheet: Sheet, cut: Cut, first: Stretch, second: Stretch | 'mirror'): Angle {
  const profile = profileOf(sheet, cut);
  if (second !== 'mirror')
    return { type: 'angle', angle: Math.abs(leastTurn(slopeOver(profile, second) - slopeOver(profile, first))) };
  const outwards = first.toSorted((a, b) => Math.abs(a) - Math.abs(b));
  const fromUpright = 90 - Math.abs(slopeOver(profile, outwards));
  return { type: 'angle', angle: 2 * (at(outwards, 1) < 0 ? -fromUpright : fromUpright) };
}

export const angle = measureKind({
  schema: object({
    type: z.literal('angle'),
    ...cutKeys,
    first: lengthPair,
    second: either(oneOf(['mirror']), lengthPair),
    ...commonKeys,
  }),
  shape: () => ({ angle: 'angle' }),
  checkPlace(data, sheet, refuse) {
    const distances = checkCut(data, sheet, refuse);
    checkStretch(data.first, distances, ['first'], refuse);
    if (data.second !== 'mirror') checkStretch(data.second, distances, ['second'], refuse);
    else if (at(data.first, 0) * at(data.first, 1) < 0)
      refuse(['first'], 'crosses the middle, and so overlaps its mirror image. Keep it to one side.');
  },
  take: (data, { sheet }) => ({ value: measureAngle(sheet, data, data.first, data.second) }),
  text: (value, name) => [`${name}: ${angleText(value.angle)}`],
});
