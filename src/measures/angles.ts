/** Angles between chords of sections. A stretch is two distances in the blank, and points from the first to the second. */
import { at } from '../geometry/lists.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { leastTurn, pointAt, type Profile, profileOf, slopeOf } from './profile.ts';
import type { Cut } from './section.ts';

type Stretch = readonly number[];

export interface Angle {
  readonly type: 'angle';
  /** Degrees, 0 if the stretches point the same way. Negative if a stretch and its mirror image close in. */
  readonly angle: number;
}

export interface Twist {
  readonly type: 'twist';
  /** Degrees from the first section to the second, right-handed about the axis that they are square to. */
  readonly angle: number;
  /** Degrees per metre of the blank between them. */
  readonly rate: number;
}

function slopeOver(profile: Profile, stretch: Stretch): number {
  return slopeOf(pointAt(profile, 'blankDistance', at(stretch, 0)), pointAt(profile, 'blankDistance', at(stretch, 1)));
}

export function measureAngle(sheet: Sheet, cut: Cut, first: Stretch, second: Stretch | 'mirror'): Angle {
  const profile = profileOf(sheet, cut);
  if (second !== 'mirror')
    return { type: 'angle', angle: Math.abs(leastTurn(slopeOver(profile, second) - slopeOver(profile, first))) };
  const outwards = first.toSorted((a, b) => Math.abs(a) - Math.abs(b));
  const fromUpright = 90 - Math.abs(slopeOver(profile, outwards));
  return { type: 'angle', angle: 2 * (at(outwards, 1) < 0 ? -fromUpright : fromUpright) };
}

/** Between the sections at two places on an axis. Without a stretch, each is taken from rim to rim. */
export function measureTwist(sheet: Sheet, axis: 'x' | 'y', positions: readonly number[], stretch?: Stretch): Twist {
  const slopes = positions.map((place) =>
    slopeOver(profileOf(sheet, { [axis]: place }), stretch ?? [-Infinity, Infinity]),
  );
  // Turning about x lifts the side of positive y, but turning about y lowers that of positive x.
  const angle = (axis === 'x' ? 1 : -1) * leastTurn(at(slopes, 1) - at(slopes, 0));
  return { type: 'twist', angle, rate: (1000 * angle) / (at(positions, 1) - at(positions, 0)) };
}
