/** The outline of a drawn part's flange. */
import { z } from 'zod';
import { lengthText, spanText } from '../../formats/terminal.ts';
import { at, sum } from '../../geometry/lists.ts';
import { object } from '../../input/fields.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { ANGLES, aroundRim, radiusOf, rimPlot } from '../geometry/rim.ts';
import { commonKeys, measureKind, tableOf } from '../measure.ts';

/** The distance of the rim from the blank's axis, seen from above, at each angle around the part. */
export interface FlangeRadius {
  readonly type: 'flange-radius';
  readonly angles: number[];
  readonly radii: number[];
  readonly mean: number;
}

export function measureFlangeRadius(sheet: Sheet): FlangeRadius {
  const radii = aroundRim(
    sheet,
    (nodePair) => at(sheet.positions, nodePair).position,
    (nodePair) => radiusOf(sheet, nodePair),
  );
  return { type: 'flange-radius', angles: [...ANGLES], radii, mean: sum(radii.slice(1)) / (radii.length - 1) };
}

export const flangeRadius = measureKind({
  schema: object({ type: z.literal('flange-radius'), ...commonKeys }),
  shape: () => ({ radii: ['length'], mean: 'length' }),
  needsRim: true,
  take(_, { sheet }) {
    const value = measureFlangeRadius(sheet);
    return { value, table: tableOf({ 'angle [deg]': value.angles, 'radius [mm]': value.radii }) };
  },
  text: ({ radii, mean }, name) => [`${name}: radius ${spanText(radii)}, mean ${lengthText(mean)}`],
  plots({ angles, radii }, { name, bands }) {
    const known = [...bands('.radii', angles), ...bands('', { mean: null })];
    return [rimPlot('Flange radius', name, 'Radius [mm]', [{ name, x: angles, y: radii }], known)];
  },
});
