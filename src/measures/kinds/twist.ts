/** The twist between two cross sections of a channel. */
import { z } from 'zod';
import { angleText } from '../../formats/terminal.ts';
import { at } from '../../geometry/lists.ts';
import type { Refuse } from '../../input/document.ts';
import { object } from '../../input/fields.ts';
import { lengthPair } from '../../input/shared-keys.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { leastTurn, profileOf, slopeOver, type Stretch } from '../geometry/profile.ts';
import { checkStretch, distancesOn } from '../geometry/section.ts';
import { commonKeys, measureKind } from '../measure.ts';

export interface Twist {
  readonly type: 'twist';
  /** Degrees from the first section to the second, right-handed about the axis that they are square to. */
  readonly angle: number;
  /** Degrees per metre of the blank between them. */
  readonly rate: number;
}

/** Between the sections at two places on an axis. Without a stretch, each is taken from rim to rim. */
function measureTwist(sheet: Sheet, axis: 'x' | 'y', places: readonly number[], stretch?: Stretch): Twist {
  const slopes = places.map((place) =>
    slopeOver(profileOf(sheet, { [axis]: place }), stretch ?? [-Infinity, Infinity]),
  );
  // Turning about x lifts the side of positive y, but turning about y lowers that of positive x.
  const angle = (axis === 'x' ? 1 : -1) * leastTurn(at(slopes, 1) - at(slopes, 0));
  return { type: 'twist', angle, rate: (1000 * angle) / (at(places, 1) - at(places, 0)) };
}

export const twist = measureKind({
  schema: object({
    type: z.literal('twist'),
    x: lengthPair.optional(),
    y: lengthPair.optional(),
    between: lengthPair.optional(),
    ...commonKeys,
  }),
  shape: () => ({ angle: 'angle', rate: 'number' }),
  checkPlace({ x, y, between }, blank, refuse: Refuse) {
    const [axis, places] = x ? (['x', x] as const) : (['y', y] as const);
    if (!places || (x && y)) refuse([], 'needs the places of two cross sections. Give either x: [a, b] or y: [a, b].');
    if (places[0] === places[1]) refuse([axis], 'names the same section twice. Give two places.');
    places.forEach((place, i) => {
      const distances = distancesOn(blank, { [axis]: place }, [axis, i], refuse);
      if (between) checkStretch(between, distances, ['between'], refuse);
    });
    if (!between && MIRRORED_AXES[blank.mesh.symmetry].includes(axis === 'x' ? 1 : 0))
      refuse([], 'symmetry keeps these sections level. Set blank.symmetry to none, or take one side with between.');
  },
  take: ({ x, y = [], between }, { sheet }) => ({ value: measureTwist(sheet, x ? 'x' : 'y', x ?? y, between) }),
  text: ({ angle, rate }, name) => [`${name}: twisted by ${angleText(angle)}, ${angleText(rate)} a metre`],
  labels: { rate: { name: 'Rate', unit: '°/m' } },
});
