/** The way of a tool through a stage, as straight segments with their timing. */
import { at, sharesOf, sum } from '../../geometry/lists.ts';
import { dot, length, normalize, subtract, toVec3, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import type { Circling } from '../schema.ts';

/** A circle's chords then lie within 0.015 % of its radius. */
const SEGMENTS_PER_TURN = 180;
/** The cosine of the turn above which a tool stops at a waypoint: 20°. */
const SHARP_TURN = 0.94;
/** A tool that slides along the sheet moves little of it, so it may go this much faster than one that pushes. */
const SLIDING_SPEED = 4;
/** Waypoints within this many mm are the same. */
const SAME_PLACE = 1e-6;

/** As `struct Segment` in `shaders/physics/tool_contact/records.wgsl`. */
export interface Segment {
  readonly start: Vec3;
  readonly heading: Vec3;
  readonly distances: Vec2;
  readonly legDistances: Vec2;
  readonly legShares: Vec2;
}

export interface Path {
  readonly segments: readonly Segment[];
  readonly length: number;
  /** The travel towards the sheet that would take as many steps. */
  readonly stroke: number;
}

function circlingPoints({ type, radius, z, centre, turns }: Circling): Vec3[] {
  const pointAt = (share: number, turn: number): Vec3 => {
    const between = (ends: readonly number[]): number => at(ends, 0) + share * (at(ends, 1) - at(ends, 0));
    const [size, angle] = [between(radius), 2 * Math.PI * turn];
    return [at(centre, 0) + size * Math.cos(angle), at(centre, 1) + size * Math.sin(angle), between(z)];
  };
  if (type === 'helix')
    return sharesOf(Math.ceil(turns * SEGMENTS_PER_TURN)).map((share) => pointAt(share, share * turns));
  return sharesOf(turns - 1).flatMap((share) => sharesOf(SEGMENTS_PER_TURN).map((turn) => pointAt(share, turn)));
}

export function waypointsOf(items: readonly (readonly number[] | Circling)[]): Vec3[] {
  return items.flatMap((item) => ('turns' in item ? circlingPoints(item) : [toVec3(item)]));
}

/** From `start` through the waypoints. It has no segments if they all lie there. */
export function pathThrough(start: Vec3, waypoints: readonly Vec3[]): Path {
  const legs: { from: Vec3; step: Vec3 }[][] = [];
  let from = start;
  for (const to of waypoints) {
    const step = subtract(to, from);
    if (length(step) < SAME_PLACE) continue;
    const before = legs.at(-1)?.at(-1);
    if (!before || dot(normalize(before.step), normalize(step)) < SHARP_TURN) legs.push([]);
    legs.at(-1)?.push({ from, step });
    from = to;
  }
  const strokes = legs.map((leg) =>
    sum(leg.map(({ step: [x, y, z] }) => Math.hypot(x / SLIDING_SPEED, y / SLIDING_SPEED, z))),
  );
  const stroke = sum(strokes);
  let [distance, share] = [0, 0];
  const segments = legs.flatMap((leg, i) => {
    const legDistances: Vec2 = [distance, distance + sum(leg.map(({ step }) => length(step)))];
    const legShares: Vec2 = [share, share + at(strokes, i) / stroke];
    share = legShares[1];
    return leg.map((piece): Segment => {
      const distances: Vec2 = [distance, distance + length(piece.step)];
      distance = distances[1];
      return { start: subtract(piece.from, start), heading: normalize(piece.step), distances, legDistances, legShares };
    });
  });
  return { segments, length: distance, stroke };
}
