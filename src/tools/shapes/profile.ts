/** A profile of lines and arcs, written as the points of a polygon: `[r, z]`, or `[r, z, radius]` to round one off. */
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { arc, line, type Stretch } from '../surface.ts';

export type ProfilePoints = readonly (readonly number[])[];

/** mm. Arcs whose ends lie this close together meet, so that rounded input needs no sliver of a line. */
const MEETING = 1e-6;

interface Bend {
  readonly point: Vec2;
  readonly radius: number;
  /** The angle of the line that arrives, and the turn to the one that leaves, counterclockwise. */
  readonly heading: number;
  readonly turn: number;
  /** How much of each of the two lines the arc replaces. */
  readonly setback: number;
}

function bendsOf(points: ProfilePoints): Bend[] {
  const headingTo = (i: number): number => {
    const end = Math.min(Math.max(i, 1), points.length - 1);
    const [from, to] = [at(points, end - 1), at(points, end)];
    return Math.atan2(at(to, 1) - at(from, 1), at(to, 0) - at(from, 0));
  };
  return points.map(([r = 0, z = 0, radius = 0], i) => {
    const change = headingTo(i + 1) - headingTo(i);
    const turn = Math.atan2(Math.sin(change), Math.cos(change));
    return { point: [r, z], radius, heading: headingTo(i), turn, setback: radius * Math.tan(Math.abs(turn) / 2) };
  });
}

const apart = (a: Bend, b: Bend): number => Math.hypot(a.point[0] - b.point[0], a.point[1] - b.point[1]);

function ahead([r, z]: Vec2, heading: number, distance: number): Vec2 {
  return [r + distance * Math.cos(heading), z + distance * Math.sin(heading)];
}

/** The first point that makes no profile, and why. */
export function profileProblem(
  points: ProfilePoints,
): { readonly index: number; readonly message: string } | undefined {
  const bends = bendsOf(points);
  const messageAt = (bend: Bend, before: Bend | undefined): string | undefined => {
    if (before && apart(before, bend) < MEETING) return 'repeats the point before. Remove it.';
    if (bend.radius < 0) return 'has a negative radius. Make it positive; the turn says which way the arc bends.';
    if (Math.abs(bend.turn) > Math.PI - 1e-6) return 'turns the profile back on itself. Move it.';
    if (bend.radius > 0 && Math.abs(bend.turn) < 1e-9) return 'has a radius, but is no corner. Remove the radius.';
    if (!before || before.setback + bend.setback <= apart(before, bend) + MEETING) return undefined;
    const [needed, room] = [before.setback + bend.setback, apart(before, bend)].map((each) => rounded(each, 8));
    return `the arcs need ${needed} mm of the ${room} mm from the point before. Use smaller radii.`;
  };
  for (const [index, bend] of bends.entries()) {
    const message = messageAt(bend, bends[index - 1]);
    if (message) return { index, message };
  }
  if (at(bends, 0).point[0] < at(bends, bends.length - 1).point[0]) return undefined;
  return { index: 0, message: 'the profile must end further right than it starts, with the sheet above. Reverse it.' };
}

function arcsOf({ point, radius, heading, turn, setback }: Bend): Stretch[] {
  if (radius === 0) return [];
  const inwards = heading + (Math.sign(turn) * Math.PI) / 2;
  const centre = ahead(ahead(point, heading, -setback), inwards, radius);
  const from = inwards + Math.PI;
  // A crest gets a station of its own, since that is where a flat blank touches.
  const isCrest = turn < 0 && heading > 1e-6 && heading + turn < -1e-6;
  if (!isCrest) return [arc(centre, radius, from, from + turn)];
  return [arc(centre, radius, from, from - heading), arc(centre, radius, from - heading, from + turn)];
}

export function profileStretches(points: ProfilePoints): Stretch[] {
  const bends = bendsOf(points);
  const pieces = bends.slice(1).flatMap((bend, i) => {
    const before = at(bends, i);
    const straight = line(
      ahead(before.point, bend.heading, before.setback),
      ahead(bend.point, bend.heading, -bend.setback),
    );
    return [...(apart(before, bend) - before.setback - bend.setback > MEETING ? [straight] : []), ...arcsOf(bend)];
  });
  // Each starts exactly where the one before ends, so that their vertices are shared.
  return pieces.map((piece, i) => [
    { ...at(piece, 0), point: (pieces[i - 1]?.at(-1) ?? at(piece, 0)).point },
    ...piece.slice(1),
  ]);
}
