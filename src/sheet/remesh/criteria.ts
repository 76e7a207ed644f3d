/** Which elements are too large: for the tool radii that they are about to meet, or for the sheet's own shape. */
import { at } from '../../geometry/lists.ts';
import { add, dot, length, mean, mix, normalize, scale, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { mapCorners } from '../../mesh/mesh.ts';
import { type Cell, type Draft, SIDES } from './draft.ts';
import type { Node } from './nodes.ts';
import { type Bends, hasBendNear } from './tool-bends.ts';

/** Radians. No element is to turn by more than this, on a tool or by itself, unless it has the smallest size. */
export const LARGEST_TURN = 0.15;
/** Across one element, as a share of the blank's thickness. */
const LARGEST_THINNING_STEP = 0.04;

/** A tool from now until the next remeshing. */
export interface Approach {
  readonly bends: Bends;
  /** The tool's displacement from where its bends were taken, at two or more evenly spaced times. */
  readonly shifts: readonly Vec3[];
}

export const cornersOf = (draft: Draft, { quad }: Cell): readonly Node[] =>
  mapCorners(quad, (node) => draft.node(node));

/** Across its narrower direction, in the blank. */
export function blankWidth(corners: readonly Node[]): number {
  const [p, q, r, s] = mapCorners([0, 1, 2, 3], (k) => at(corners, k).flat);
  const [ux, uy] = [q[0] + r[0] - p[0] - s[0], q[1] + r[1] - p[1] - s[1]];
  const [vx, vy] = [r[0] + s[0] - p[0] - q[0], r[1] + s[1] - p[1] - q[1]];
  return (ux * vy - uy * vx) / (2 * Math.sqrt(Math.max(ux * ux + uy * uy, vx * vx + vy * vy)));
}

/** How much the sheet turns and thins across an element, as a share of what is allowed. */
export function unevenness(corners: readonly Node[]): number {
  let [turn, thinnest, thickest] = [0, Infinity, 0];
  for (const side of SIDES) {
    const { place, thickness } = at(corners, side);
    const next = at(corners, (side + 1) % 4).place;
    // Only the turn along the edge leaves the chord. Twist does not.
    const change = subtract(normalize(next.director), normalize(place.director));
    turn = Math.max(turn, Math.abs(dot(change, normalize(subtract(next.position, place.position)))));
    thinnest = Math.min(thinnest, (2 * length(place.director)) / thickness);
    thickest = Math.max(thickest, (2 * length(place.director)) / thickness);
  }
  return Math.max(turn / LARGEST_TURN, (thickest - thinnest) / LARGEST_THINNING_STEP);
}

/** Whether an element, if it goes on as it moves now, comes near a radius that is too small for it within this time. */
export function meetsBend(corners: readonly Node[], approaches: readonly Approach[], time: number): boolean {
  const positions = corners.map(({ place }) => place.position);
  const centre = mean(positions);
  const travel = scale(mean(corners.map(({ velocity }) => velocity.position)), time);
  let [side, reach] = [0, 0];
  for (const k of SIDES) {
    side = Math.max(side, length(subtract(at(positions, k), at(positions, (k + 1) % 4))));
    reach = Math.max(reach, length(subtract(at(positions, k), centre)) + at(corners, k).thickness);
  }
  return approaches.some(({ bends, shifts }) => {
    const seenFromTool = (i: number): Vec3 =>
      subtract(add(centre, scale(travel, i / (shifts.length - 1))), at(shifts, i));
    for (let i = 1; i < shifts.length; i++) {
      const [from, to] = [seenFromTool(i - 1), seenFromTool(i)];
      const way = length(subtract(to, from));
      if (!hasBendNear(bends, mix(from, to, 0.5), reach + way / 2, LARGEST_TURN / side)) continue;
      const stops = Math.max(1, Math.ceil(way / reach));
      for (let k = 0; k <= stops; k++)
        if (hasBendNear(bends, mix(from, to, k / stops), reach, LARGEST_TURN / side)) return true;
    }
    return false;
  });
}
