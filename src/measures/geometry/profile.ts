/** A section as a plane curve, seen square to its line. */
import { at, interpolate } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { rayAt } from './rim.ts';
import { type Cut, measureSection, type SectionCut } from './section.ts';

export const DEGREES = 180 / Math.PI;

export interface Profile extends SectionCut {
  /** mm, in the direction that the line has in the blank. */
  readonly along: number[];
}

export function profileOf(sheet: Sheet, cut: Cut): Profile {
  const section = measureSection(sheet, cut);
  const [x, y] = rayAt(sheet, section.angle);
  return { ...section, along: section.x.map((each, i) => x * each + y * at(section.y, i)) };
}

/** Along the line and along z, at a distance in the blank or on the formed part. */
export function pointAt(profile: Profile, by: 'blankDistance' | 'distance', place: number): Vec2 {
  return [interpolate(profile[by], profile.along, place), interpolate(profile[by], profile.z, place)];
}

/** Degrees above the level, from -180 to 180. */
export const slopeOf = (from: Vec2, to: Vec2): number => DEGREES * Math.atan2(to[1] - from[1], to[0] - from[0]);

/** The same direction, from -180 to 180 degrees. */
export const leastTurn = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** Two distances in the blank. It points from the first to the second. */
export type Stretch = readonly number[];

/** The slope of the chord over a stretch, in degrees. */
export function slopeOver(profile: Profile, stretch: Stretch): number {
  return slopeOf(pointAt(profile, 'blankDistance', at(stretch, 0)), pointAt(profile, 'blankDistance', at(stretch, 1)));
}
