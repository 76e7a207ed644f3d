/** The springback figures of the Numisheet 93 U-draw, on the profile of a channel that opens upwards. */
import { z } from 'zod';
import { angleText } from '../../formats/terminal.ts';
import { at, interpolate, largest, range } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { object, positive, quantity } from '../../input/fields.ts';
import { eachOf } from '../../input/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { leastTurn, pointAt, type Profile, profileOf, slopeOf } from '../geometry/profile.ts';
import { checkCut, type Cut, cutKeys, measureSection, sectionTable } from '../geometry/section.ts';
import { commonKeys, measureKind, Unmeasurable } from '../measure.ts';

/** mm. Curvature is the mean over this much to either side, or over an element if that is longer. */
const SMOOTHING = 1.5;
/** mm between the places that are searched for the die bend. */
const SEARCH_STEP = 0.1;
/** Degrees. A flatter stretch is no wall, and a lesser turn no die bend. */
const LEAST_TURN = 20;
/** mm. A wall with a larger radius is straight. */
const STRAIGHT_RADIUS = 1e4;

/** mm. The height of A is along z; the others run along the profile. */
type ChannelDistances = Readonly<Record<'bottomToA' | 'aToB' | 'bendToE' | 'eToF', number>>;

/** Angles are in degrees. */
export interface Channel {
  readonly type: 'channel';
  /** Between the bottom and AB, and between AB and EF. Both are 90 in a square channel. */
  readonly theta1: number;
  readonly theta2: number;
  /** The angle of EF below the level. */
  readonly flangeTilt: number;
  /** 1/mm, of the circle through A, B and the wall midway. Positive if the wall curls outwards. */
  readonly curvature: number;
  /** Absent if the wall is straight. */
  readonly curlRadius?: number;
  /** Each point's distance along the section's line, and its z. */
  readonly points: Readonly<Record<'A' | 'B' | 'E' | 'F', Vec2>>;
}

/** The distance along the profile at which it first reaches a height above its middle. */
function distanceAtHeight({ distance, z }: Profile, height: number): number {
  const level = interpolate(distance, z, 0) + height;
  const next = z.findIndex((each, i) => at(distance, i) > 0 && each >= level);
  if (next < 1) {
    throw new Unmeasurable(
      `no wall was found: the section does not rise ${height} mm above its middle. Draw deeper, or lessen bottomToA.`,
    );
  }
  return interpolate(z.slice(next - 1, next + 1), distance.slice(next - 1, next + 1), level);
}

/**
 * The sharpest outward bend past `from`. It ends where its curvature has fallen to half: smoothing does not move that
 * place, and the wall's curl stays well below it.
 */
function dieBend({ distance, along, z }: Profile, from: number): { start: number; end: number } {
  const segments = range(distance.length - 1);
  const point = (i: number): Vec2 => [at(along, i), at(z, i)];
  const middles = segments.map((i) => (at(distance, i) + at(distance, i + 1)) / 2);
  const lengths = segments.map((i) => at(distance, i + 1) - at(distance, i));
  let slope = 0;
  const slopes = segments.map((i) => (slope += leastTurn(slopeOf(point(i), point(i + 1)) - slope)));
  const turn = (start: number, end: number): number =>
    interpolate(middles, slopes, start) - interpolate(middles, slopes, end);

  const positions = range(1 + (largest(distance) - from) / SEARCH_STEP).map((i) => from + i * SEARCH_STEP);
  const curvatures = positions.map((place) => {
    const reach = Math.max(SMOOTHING, interpolate(middles, lengths, place));
    return turn(place - reach, place + reach) / (2 * reach);
  });
  const peak = curvatures.indexOf(largest(curvatures));
  const isGentle = (i: number): boolean => at(curvatures, i) < at(curvatures, peak) / 2;
  const start = positions.findLast((_, i) => i < peak && isGentle(i)) ?? from;
  const end = positions.find((_, i) => i > peak && isGentle(i));
  if (end === undefined || turn(start, end) < LEAST_TURN)
    throw new Unmeasurable(
      'no die bend with a flange was found above the wall. Draw less deep, or use a longer blank.',
    );
  return { start, end };
}

function measureChannel(sheet: Sheet, cut: Cut, distances: ChannelDistances): Channel {
  const profile = profileOf(sheet, cut);
  const point = (distance: number): Vec2 => pointAt(profile, 'distance', distance);
  const toA = distanceAtHeight(profile, distances.bottomToA);
  const bend = dieBend(profile, toA);
  const [toB, toE] = [toA + distances.aToB, bend.end + distances.bendToE];
  if (toB > bend.start) {
    throw new Unmeasurable(
      `the wall ends ${(bend.start - toA).toFixed(1)} mm past A, before B. Draw deeper, or lessen bottomToA or aToB.`,
    );
  }
  const flange = largest(profile.distance) - bend.end;
  if (distances.bendToE + distances.eToF > flange)
    throw new Unmeasurable(`the flange is ${flange.toFixed(1)} mm long and ends before F. Lessen bendToE or eToF.`);

  const points = { A: point(toA), B: point(toB), E: point(toE), F: point(toE + distances.eToF) };
  const { A, B, E, F } = points;
  const wall = slopeOf(A, B);
  if (wall < LEAST_TURN)
    throw new Unmeasurable('no wall was found: the section is nearly level from A to B. Move them.');
  const midway = point((toA + toB) / 2);
  const kink = ((slopeOf(A, midway) - slopeOf(midway, B)) * Math.PI) / 180;
  const curvature = (2 * Math.sin(kink)) / Math.hypot(B[0] - A[0], B[1] - A[1]);
  const [theta1, flangeTilt] = [180 - wall, 0 - slopeOf(E, F)];
  return {
    type: 'channel',
    theta1,
    theta2: theta1 - flangeTilt,
    flangeTilt,
    curvature,
    ...(Math.abs(curvature) > 1 / STRAIGHT_RADIUS && { curlRadius: 1 / Math.abs(curvature) }),
    points,
  };
}

export const channel = measureKind({
  schema: object({
    type: z.literal('channel'),
    ...cutKeys,
    bottomToA: positive('length').default(15),
    aToB: quantity('length', { from: 0.01 }).default(35),
    bendToE: quantity('length', { from: 0 }).default(10),
    eToF: quantity('length', { from: 0.01 }).default(40),
    ...commonKeys,
  }),
  shape: () => ({
    ...eachOf('angle', ['theta1', 'theta2', 'flangeTilt']),
    curvature: 'number',
    curlRadius: 'length',
    points: eachOf(['length'], ['A', 'B', 'E', 'F']),
  }),
  checkPlace: checkCut,
  take: (data, { sheet }) => ({
    value: measureChannel(sheet, data, data),
    table: sectionTable(measureSection(sheet, data)),
  }),
  text({ theta1, theta2, flangeTilt, curlRadius }, name) {
    const wall = curlRadius === undefined ? 'straight wall' : `curl radius ${curlRadius.toFixed(1)} mm`;
    return [`${name}: θ1 ${angleText(theta1)}, θ2 ${angleText(theta2)}, flange tilt ${angleText(flangeTilt)}, ${wall}`];
  },
  labels: {
    theta1: { name: 'Wall angle θ1' },
    theta2: { name: 'Flange angle θ2' },
    curvature: { name: 'Curvature of the wall', unit: '/mm' },
  },
  line: (data) => data,
});
