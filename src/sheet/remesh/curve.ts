/** A trim curve in its plane, and how far the part's points lie from it when they are projected there. */
import { at, range, sum } from '../../geometry/lists.ts';
import { apart, boxOf } from '../../geometry/polygons.ts';
import type { Vec2, Vec3 } from '../../geometry/vectors.ts';

export type Direction = 'x' | 'y' | 'z';

/** The axes of the plane that is seen along each direction. */
export const PLANE_AXES = { x: [1, 2], y: [0, 2], z: [0, 1] } as const;

/** The cosine of the turn from which on a vertex is a corner, and gets a node of its own: 20°. */
const CORNER_COSINE = 0.94;

/** The share of the way from `from` to `to` that is nearest to a point, and the square of the distance there. */
export function footOn(from: Vec2, to: Vec2, point: Vec2): { share: number; squared: number } {
  const [dx, dy, x, y] = [to[0] - from[0], to[1] - from[1], point[0] - from[0], point[1] - from[1]];
  const share = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return { share, squared: (x - share * dx) ** 2 + (y - share * dy) ** 2 };
}

export class Curve {
  /** The curve's sharp corners, and its ends if it is open. */
  readonly corners: readonly Vec2[];
  /** mm. The narrower side of the box around a closed curve, or the length of an open one. */
  readonly size: number;
  private readonly segments: readonly (readonly [Vec2, Vec2])[];
  /** The normal of each segment, which points to its left. */
  private readonly normals: readonly Vec2[];

  /** @param points each once, also if the curve is closed */
  constructor(
    readonly points: readonly Vec2[],
    readonly isClosed: boolean,
    readonly along: Direction,
  ) {
    const count = points.length - Number(!isClosed);
    this.segments = range(count).map((i) => [at(points, i), at(points, (i + 1) % points.length)]);
    const lengths = this.segments.map(([from, to]) => apart(from, to));
    this.normals = this.segments.map(([p, q], i) => [(p[1] - q[1]) / at(lengths, i), (q[0] - p[0]) / at(lengths, i)]);
    this.corners = points.filter((_, i) => {
      const [before, after] = [this.normals[isClosed ? (i + count - 1) % count : i - 1], this.normals[i]];
      return !before || !after || before[0] * after[0] + before[1] * after[1] < CORNER_COSINE;
    });
    const { min, max } = boxOf(points);
    this.size = isClosed ? Math.min(max[0] - min[0], max[1] - min[1]) : sum(lengths);
  }

  project(position: Vec3): Vec2 {
    const [u, v] = PLANE_AXES[this.along];
    return [position[u], position[v]];
  }

  /** Positive inside a closed curve, and to the left of an open one. Beyond its ends the sign jumps. */
  distanceTo(point: Vec2): number {
    const [u, v] = point;
    let [nearest, least, isInside] = [0, Infinity, false];
    for (let i = 0; i < this.segments.length; i++) {
      const [from, to] = at(this.segments, i);
      const { squared } = footOn(from, to, point);
      if (squared < least) {
        nearest = i;
        least = squared;
      }
      if (from[1] > v !== to[1] > v && u < from[0] + ((v - from[1]) * (to[0] - from[0])) / (to[1] - from[1]))
        isInside = !isInside;
    }
    return Math.sqrt(least) * ((this.isClosed ? isInside : this.isLeftOf(nearest, point)) ? 1 : -1);
  }

  /** At a vertex, the two segments that meet there decide together. */
  private isLeftOf(segment: number, point: Vec2): boolean {
    const [from, to] = at(this.segments, segment);
    const { share } = footOn(from, to, point);
    const own = at(this.normals, segment);
    const other = this.normals[segment + Number(share === 1) - Number(share === 0)] ?? own;
    const [x, y] = share === 1 ? to : from;
    return (point[0] - x) * (own[0] + other[0]) + (point[1] - y) * (own[1] + other[1]) > 0;
  }
}
