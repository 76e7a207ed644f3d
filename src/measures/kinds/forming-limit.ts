/** Where the elements lie in the forming limit diagram. */
import { z } from 'zod';
import type { NumberTable } from '../../formats/csv.ts';
import { percent } from '../../formats/text.ts';
import { at, largest, range } from '../../geometry/lists.ts';
import { object } from '../../input/fields.ts';
import { eachOf } from '../../input/shape.ts';
import { limitAt, type LimitCurve } from '../../materials/limit-curve.ts';
import { limitCurvesOf, type Sheet } from '../../sheet/sheet.ts';
import { CLASSES, classOf, limitShare, principalStrains } from '../forming-limit.ts';
import { commonKeys, measureKind, tableOf } from '../measure.ts';

export interface FormingLimit {
  readonly type: 'forming-limit';
  /** How many of the modelled elements are in each class. */
  readonly elements: Readonly<Record<(typeof CLASSES)[number], number>>;
  readonly largestMajor: number;
  /** The largest major strain over its limit, and the limit curve. Absent if the material has none. */
  readonly limitShare?: number;
  readonly curve?: LimitCurve;
}

function measureFormingLimit(
  sheet: Sheet,
  ofBlank: LimitCurve | undefined,
): { value: FormingLimit; table: NumberTable } {
  const [strains, curves] = [principalStrains(sheet), limitCurvesOf(sheet, ofBlank)];
  const classes = strains.map((each, element) => classOf(each, curves[element]));
  const shares = curves.map((own, element) => (own ? limitShare(own, at(strains, element)) : -Infinity));
  // In a tailored blank, that of the element nearest its limit.
  const curve = curves[shares.indexOf(largest(shares))];
  const count = (name: string): number => classes.filter((own) => own === name).length;
  const value: FormingLimit = {
    type: 'forming-limit',
    elements: Object.fromEntries(CLASSES.map((name) => [name, count(name)])) as FormingLimit['elements'],
    largestMajor: largest(strains.map(({ major }) => major)),
    ...(curve && {
      limitShare: largest(shares),
      curve: { minor: curve.minor, major: curve.major },
    }),
  };
  const table = tableOf({
    element: range(strains.length),
    'minor strain': strains.map(({ minor }) => minor),
    'major strain': strains.map(({ major }) => major),
    ...(curve && { limit: curves.map((own, element) => (own ? limitAt(own, at(strains, element).minor) : NaN)) }),
    class: classes.map((name) => CLASSES.indexOf(name)),
  });
  return { value, table };
}

export const formingLimit = measureKind({
  schema: object({ type: z.literal('forming-limit'), ...commonKeys }),
  shape: () => ({ largestMajor: 'number', limitShare: 'number', elements: eachOf('number', CLASSES) }),
  needs: 'forming-limit',
  showsTear: true,
  take: (_, { sheet, limitCurve }) => measureFormingLimit(sheet, limitCurve),
  text({ limitShare: share, largestMajor }, name) {
    const worst = share === undefined ? '' : `, ${percent(share)} of the limit at worst`;
    return [`${name}: major strain up to ${largestMajor.toFixed(3)}${worst}`];
  },
  labels: { limitShare: { name: 'Strain over its limit, at most' }, largestMajor: { name: 'Largest major strain' } },
});
