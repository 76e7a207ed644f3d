/** Closed polygons in the plane. A loop does not repeat its first point. */
import { at, leastOf, sum } from './lists.ts';
import type { Vec2, Vec3 } from './vectors.ts';

export type Loop = readonly Vec2[];
export type Segment = readonly [Vec2, Vec2];

export const apart = (p: Vec2, q: Vec2): number => Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2);

export const between = (p: Vec2, q: Vec2, share: number): Vec2 => [
  p[0] + share * (q[0] - p[0]),
  p[1] + share * (q[1] - p[1]),
];

export const centroid = (points: readonly Vec2[]): Vec2 => [
  sum(points.map(([x]) => x)) / points.length,
  sum(points.map(([, y]) => y)) / points.length,
];

/** An item of a list that goes round. */
export const around = <T>(list: readonly T[], index: number): T =>
  at(list, ((index % list.length) + list.length) % list.length);

export const sidesOf = (loop: Loop): Segment[] => loop.map((point, i) => [point, around(loop, i + 1)]);

/** Twice the area of the triangle, seen from above; positive if it is counterclockwise. */
export const leftness = (p: Vec2 | Vec3, q: Vec2 | Vec3, r: Vec2 | Vec3): number =>
  (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);

/** Radians, counterclockwise, by which the way from p to r turns at q. */
export const turnAt = (p: Vec2, q: Vec2, r: Vec2): number =>
  Math.atan2(leftness(p, q, r), (q[0] - p[0]) * (r[0] - q[0]) + (q[1] - p[1]) * (r[1] - q[1]));

export const signedArea = (loop: Loop): number => sum(sidesOf(loop).map(([p, q]) => leftness(at(loop, 0), p, q))) / 2;

export const perimeter = (loop: Loop): number => sum(sidesOf(loop).map(([p, q]) => apart(p, q)));

export function boxOf(points: readonly Vec2[]): { readonly min: Vec2; readonly max: Vec2 } {
  const extreme = (pick: (a: number, b: number) => number): Vec2 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

/** The diagonal of the box around the points. */
export function spanOf(points: readonly Vec2[]): number {
  const { min, max } = boxOf(points);
  return apart(min, max);
}

export function nearestOn([p, q]: Segment, point: Vec2): Vec2 {
  const [x, y] = [q[0] - p[0], q[1] - p[1]];
  const share = ((point[0] - p[0]) * x + (point[1] - p[1]) * y) / (x * x + y * y) || 0;
  return between(p, q, Math.min(1, Math.max(0, share)));
}

export function nearestOnAny(sides: readonly Segment[], point: Vec2): Vec2 {
  const feet = sides.map((side) => nearestOn(side, point));
  return leastOf(feet, (foot) => apart(foot, point));
}

/** The x of each place where the loops cross this level. */
export function crossingsAt(loops: readonly Loop[], y: number): number[] {
  const crossings = [];
  for (const loop of loops) {
    let p = around(loop, -1);
    for (const q of loop) {
      if (p[1] > y !== q[1] > y) crossings.push(p[0] + ((y - p[1]) / (q[1] - p[1])) * (q[0] - p[0]));
      p = q;
    }
  }
  return crossings;
}

/** Whether the point lies in an odd number of the loops. */
export const isInside = (loops: readonly Loop[], [x, y]: Vec2): boolean =>
  crossingsAt(loops, y).filter((crossing) => crossing < x).length % 2 === 1;

/** How many of the other loops lie around each. */
export function depthsOf(loops: readonly Loop[]): number[] {
  const boxes = loops.map(boxOf);
  return loops.map((loop, own) => {
    const probe = between(at(loop, 0), at(loop, 1), 0.5);
    const isAround = (other: Loop, i: number): boolean =>
      i !== own && at(boxes, i).min[0] <= probe[0] && probe[0] <= at(boxes, i).max[0] && isInside([other], probe);
    return loops.filter(isAround).length;
  });
}

/** The area within the loops, with the holes taken off. */
export function enclosedArea(loops: readonly Loop[]): number {
  return sum(depthsOf(loops).map((depth, i) => (-1) ** depth * Math.abs(signedArea(at(loops, i)))));
}

/** Counterclockwise, by the monotone chain of Andrew (1979). */
export function convexHull(points: readonly Vec2[]): Loop {
  const chain = (sorted: readonly Vec2[]): Vec2[] => {
    const hull: Vec2[] = [];
    for (const point of sorted) {
      while (hull.length > 1 && leftness(around(hull, -2), around(hull, -1), point) <= 0) hull.pop();
      hull.push(point);
    }
    return hull.slice(0, -1);
  };
  const sorted = points.toSorted((p, q) => p[0] - q[0] || p[1] - q[1]);
  return [...chain(sorted), ...chain(sorted.reverse())];
}

/** The side of a loop that starts at its point `index`. */
export interface Side {
  readonly loop: number;
  readonly index: number;
}

function meetingOf(a: Segment, b: Segment, areNeighbours: boolean, tolerance: number): Vec2 | undefined {
  const [from, to] = [leftness(...b, a[0]), leftness(...b, a[1])];
  const isAcross = Math.abs(from - to) > tolerance * apart(...b);
  if (isAcross && from * to < 0 && leftness(...a, b[0]) * leftness(...a, b[1]) < 0)
    return between(...a, from / (from - to));
  const touching = (ends: Segment, side: Segment): Vec2 | undefined =>
    ends.find((end) => !(areNeighbours && side.includes(end)) && apart(end, nearestOn(side, end)) < tolerance);
  return touching(a, b) ?? touching(b, a);
}

/** Two sides that cross, touch or double back on each other, if there are any. */
export function findCrossing(
  loops: readonly Loop[],
  tolerance: number,
): { readonly sides: readonly [Side, Side]; readonly point: Vec2 } | undefined {
  const sides = loops
    .flatMap((points, loop) => sidesOf(points).map((segment, index) => ({ loop, index, segment, ...boxOf(segment) })))
    .sort((a, b) => a.min[0] - b.min[0]);
  for (const [i, a] of sides.entries()) {
    for (let k = i + 1, b = sides[k]; b && b.min[0] <= a.max[0] + tolerance; b = sides[++k]) {
      if (b.min[1] > a.max[1] + tolerance || a.min[1] > b.max[1] + tolerance) continue;
      const areNeighbours =
        a.loop === b.loop && [1, at(loops, a.loop).length - 1].includes(Math.abs(a.index - b.index));
      const point = meetingOf(a.segment, b.segment, areNeighbours, tolerance);
      if (point) return { sides: (a.loop - b.loop || a.index - b.index) < 0 ? [a, b] : [b, a], point };
    }
  }
  return undefined;
}

/**
 * The part on the positive side of the line where this coordinate is zero. The material lies to the left of each loop,
 * before and after.
 */
export function clipped(loops: readonly Loop[], axis: 0 | 1): Loop[] {
  const onLine = (p: Vec2, q: Vec2): Vec2 => {
    const [x, y] = between(p, q, p[axis] / (p[axis] - q[axis]));
    return axis === 0 ? [0, y] : [x, 0];
  };
  const whole = loops.filter((loop) => loop.every((point) => point[axis] > 0));
  const chains: Vec2[][] = [];
  for (const loop of loops.filter((each) => !whole.includes(each))) {
    const start = loop.findIndex((point) => point[axis] <= 0);
    for (const [p, q] of sidesOf([...loop.slice(start), ...loop.slice(0, start)])) {
      if (p[axis] <= 0 && q[axis] > 0) chains.push([onLine(p, q)]);
      if (p[axis] > 0 || q[axis] > 0) around(chains, -1).push(q[axis] > 0 ? q : onLine(q, p));
    }
  }
  // The cut runs along +x, or along -y, from the end of one chain to the nearest start of another.
  const along = ([x, y]: Vec2): number => (axis === 0 ? -y : x);
  const left = new Set(chains.sort((a, b) => along(at(a, 0)) - along(at(b, 0))));
  const cut: Loop[] = [];
  for (const first of left) {
    let [loop, chain]: [Vec2[], Vec2[] | undefined] = [[], first];
    while (chain && left.delete(chain)) {
      loop = [...loop, ...chain];
      const end = along(around(loop, -1));
      chain = chains.find((each) => along(at(each, 0)) > end);
    }
    cut.push(loop);
  }
  return [...cut, ...whole];
}

/** Radians between the points of a curve. A circle then lacks 13 millionths of its area. */
const CURVE_STEP = Math.PI / 360;

/** The points of an arc, with both its ends. */
export function arcPoints([x, y]: Vec2, radius: number, start: number, sweep: number): Vec2[] {
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / CURVE_STEP - 1e-9));
  return Array.from({ length: count + 1 }, (_, i) => {
    const angle = start + (sweep * i) / count;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

export const circlePoints = (centre: Vec2, radius: number): Loop =>
  arcPoints(centre, radius, 0, 2 * Math.PI).slice(0, -1);

/** The arc from p to q that turns by `sweep` radians, counterclockwise, without q. */
export function arcBetween(p: Vec2, q: Vec2, sweep: number): Vec2[] {
  if (Math.abs(sweep) < 1e-7) return [p];
  const [middle, reach] = [between(p, q, 0.5), 0.5 / Math.tan(sweep / 2)];
  const centre: Vec2 = [middle[0] - reach * (q[1] - p[1]), middle[1] + reach * (q[0] - p[0])];
  const start = Math.atan2(p[1] - centre[1], p[0] - centre[0]);
  return [p, ...arcPoints(centre, apart(centre, p), start, sweep).slice(1, -1)];
}

/** Exact at right angles, so that a flat blank stays flat. */
export function cosineAndSine(degrees: number): Vec2 {
  const [cosine, sine] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return degrees % 90 === 0 ? [Math.round(cosine), Math.round(sine)] : [cosine, sine];
}

/** Turns a point about the origin, counterclockwise. */
export function rotated([x, y]: Vec2, degrees: number): Vec2 {
  const [cos, sin] = cosineAndSine(degrees);
  return [cos * x - sin * y, sin * x + cos * y];
}
