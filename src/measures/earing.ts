/** The height of a drawn cup around its rim, and its ears. */
import { at, range, smallest, sum } from '../geometry/lists.ts';
import { mix, subtract, type Vec2, type Vec3 } from '../geometry/vectors.ts';
import { MIRRORED_AXES, rimEdges } from '../sheet/mesh.ts';
import { nodeOf } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';

/** Degrees. */
const ANGLE_STEP = 2.5;
/** mm. A lesser peak is no ear. */
const LEAST_PROMINENCE = 0.15;

/** Heights run from the outer face at the centre of the base to the rim's mid-thickness, in mm. */
export interface Earing {
  /** Degrees from the rolling direction, 0 to 360. */
  readonly angles: number[];
  /** Of the rim's point that lay at each angle in the blank. This says where the blank has too much material. */
  readonly heights: number[];
  /** At each angle around the finished cup, as a gauge measures it. The rim drifts sideways by a few degrees. */
  readonly heightsOnCup: number[];
  readonly ears: number;
}

export function measureEaring({ mesh, places }: Sheet): Earing {
  const distances = mesh.points.map(([x, y]) => Math.hypot(x, y));
  const centre = at(places, distances.indexOf(smallest(distances)));
  const edges = rimEdges(mesh);
  const opensUp = sum(edges.map(([fibre]) => at(places, fibre).position[2] - centre.position[2])) >= 0;
  const base = nodeOf(centre, opensUp ? -1 : 1)[2];
  const angles = range(360 / ANGLE_STEP + 1).map((i) => i * ANGLE_STEP);

  const profile = (fromAxis: (fibre: number) => Vec2 | Vec3): number[] => {
    const point = (fibre: number): Vec3 => [fromAxis(fibre)[0], fromAxis(fibre)[1], at(places, fibre).position[2]];
    const rim = edges.map((edge) => edge.map(point));
    return angles.map((angle) => {
      const ray = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
      for (const axis of MIRRORED_AXES[mesh.symmetry]) ray[axis] = Math.abs(at(ray, axis));
      return (opensUp ? 1 : -1) * (rimLevel(rim, at(ray, 0), at(ray, 1)) - base);
    });
  };
  const heights = profile((fibre) => at(mesh.points, fibre));
  const heightsOnCup = profile((fibre) => subtract(at(places, fibre).position, centre.position));
  return { angles, heights, heightsOnCup, ears: countEars(heights.slice(0, -1)) };
}

/** The z of the rim's point whose direction from the axis is nearest to (x, y). */
function rimLevel(rim: readonly (readonly Vec3[])[], x: number, y: number): number {
  const candidates = rim.map((edge) => {
    const [from, to] = [at(edge, 0), at(edge, 1)];
    const [sideFrom, sideTo] = [x * from[1] - y * from[0], x * to[1] - y * to[0]];
    const point = mix(from, to, Math.min(1, Math.max(0, sideFrom / (sideFrom - sideTo) || 0)));
    return { level: point[2], miss: Math.abs(Math.atan2(x * point[1] - y * point[0], x * point[0] + y * point[1])) };
  });
  return candidates.reduce((best, candidate) => (candidate.miss < best.miss ? candidate : best)).level;
}

/** Counts the peaks of a closed profile that rise above the troughs on both sides by the least prominence. */
export function countEars(heights: readonly number[]): number {
  const lowest = heights.indexOf(smallest(heights));
  const around = [...heights.slice(lowest), ...heights.slice(0, lowest + 1)];
  let [ears, extreme, isRising] = [0, at(around, 0), false];
  for (const height of around) {
    const turns = Math.abs(height - extreme) >= LEAST_PROMINENCE && height < extreme === isRising;
    if (turns) isRising = !isRising;
    if (turns && !isRising) ears++;
    extreme = turns ? height : isRising ? Math.max(extreme, height) : Math.min(extreme, height);
  }
  return ears;
}
