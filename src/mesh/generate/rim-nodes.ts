/** Where nodes go on an outline: on its corners, and closer together at tight curves, short sides and narrow necks. */
import { Buckets } from '../../geometry/buckets.ts';
import { at, itemsAt, range, smallest, sum } from '../../geometry/lists.ts';
import {
  apart,
  around,
  between,
  leftness,
  type Loop,
  nearestOn,
  perimeter,
  type Segment,
  sidesOf,
  turnAt,
} from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';

const DEGREE = Math.PI / 180;
/** As shares of the spacing: details that are overlooked, the least distance of two corners, and the finest spacing. */
const DETAIL = 1 / 25;
const CLOSEST_CORNERS = 1 / 16;
const FINEST = 1 / 4;
/** Away from a fine spot, the spacing grows by this share of the distance. */
const GROWTH = 0.5;
/** A curve turns by at most this from one node to the next. */
const WIDEST_TURN = 45 * DEGREE;

/** A place near which the rim's nodes have to lie closer together. */
interface Spot {
  readonly point: Vec2;
  readonly spacing: number;
}

export interface Rim {
  /** The even points are the nodes; each odd one lies on the outline, midway between them. */
  readonly rings: readonly Loop[];
  readonly spacingAt: (point: Vec2) => number;
}

const rising = (indices: Iterable<number>): number[] => [...new Set(indices)].sort((a, b) => a - b);

/** The points that keep the loop within the tolerance, by Douglas and Peucker (1973). */
function simplified(loop: Loop, tolerance: number): number[] {
  const farthest = (from: number, to: number, side: Segment): { index: number; distance: number } => {
    let best = { index: from, distance: 0 };
    for (let index = from; index < to; index++) {
      const distance = apart(around(loop, index), nearestOn(side, around(loop, index)));
      if (distance > best.distance) best = { index, distance };
    }
    return best;
  };
  const opposite = (index: number): number => farthest(0, loop.length, [at(loop, index), at(loop, index)]).index;
  const kept = rising([opposite(0), opposite(opposite(0))]);
  const stretches = kept.map((from, i): [number, number] => [from, kept[i + 1] ?? at(kept, 0) + loop.length]);
  for (const [from, to] of stretches) {
    const { index, distance } = farthest(from + 1, to, [around(loop, from), around(loop, to)]);
    if (distance <= tolerance) continue;
    kept.push(index % loop.length);
    stretches.push([from, index], [index, to]);
  }
  return rising(kept);
}

/** From one point of a loop to another, with both; once around if they are the same. */
function stretchOf(loop: Loop, from: number, to: number): Vec2[] {
  return range(((to - from + loop.length - 1) % loop.length) + 2).map((k) => around(loop, from + k));
}

const lengthOf = (path: readonly Vec2[]): number => sum(path.slice(1).map((point, i) => apart(at(path, i), point)));

/** The points at these rising distances along a path. */
function pointsAlong(path: readonly Vec2[], distances: readonly number[]): Vec2[] {
  let [side, covered] = [0, 0];
  const sideLength = (): number => apart(at(path, side), at(path, side + 1));
  return distances.map((distance) => {
    for (; side < path.length - 2 && covered + sideLength() < distance; side++) covered += sideLength();
    return between(at(path, side), at(path, side + 1), (distance - covered) / sideLength());
  });
}

/** A loop as smooth runs from corner to corner, with the spots that its own shape asks for. */
function featuresOf(
  loop: Loop,
  spacing: number,
  cuts: readonly (0 | 1)[],
): { plain: Loop; runs: Vec2[][]; spots: Spot[] } {
  const kept = simplified(loop, Math.min(DETAIL * spacing, perimeter(loop) / 400));
  const plain = itemsAt(loop, kept);
  const endsCut = (index: number): boolean =>
    cuts.some((axis) => at(loop, index)[axis] === 0 && [-1, 1].some((k) => around(loop, index + k)[axis] !== 0));
  const corners = range(loop.length).filter(endsCut);
  const spots = plain.map((point): Spot => ({ point, spacing: perimeter(plain) / 8 }));
  kept.forEach((index, i) => {
    const [before, point, after] = [around(plain, i - 1), at(plain, i), around(plain, i + 1)];
    const turn = Math.abs(turnAt(before, point, after));
    const kink = Math.abs(turnAt(around(loop, index - 1), point, around(loop, index + 1)));
    const sides = [apart(before, point), apart(point, after)];
    const isCorner =
      turn > 60 * DEGREE ||
      (turn > 30 * DEGREE && kink > 10 * DEGREE) ||
      (kink > 3 * DEGREE && smallest(sides) > 0.75 * spacing);
    const isCrowded = (): boolean => corners.some((other) => apart(at(loop, other), point) < CLOSEST_CORNERS * spacing);
    if (isCorner && !isCrowded()) corners.push(index);
    // Beside a long straight side, the short one tells how tight the curve is.
    const reach = Math.min(sum(sides) / 2, 1.5 * smallest(sides));
    if (!isCorner) spots.push({ point, spacing: Math.max(FINEST * spacing, (reach * WIDEST_TURN) / turn) });
  });
  const starts = corners.length > 0 ? rising(corners) : [at(kept, 0)];
  const runs = starts.map((from, i) => stretchOf(loop, from, around(starts, i + 1)));
  for (const run of runs) {
    const least = Math.max(FINEST * spacing, 1.3 * lengthOf(run));
    spots.push(...[at(run, 0), around(run, -1)].map((point) => ({ point, spacing: least })));
  }
  return { plain, runs, spots };
}

/** Where two sides face each other across less material than the spacing. */
function necksOf(loops: readonly Loop[], spacing: number): Spot[] {
  const samples = loops.flatMap(sidesOf).flatMap((side) => {
    const count = Math.ceil(apart(...side) / (FINEST * spacing));
    return range(count).map((i) => ({ side, point: between(...side, (i + 0.5) / count) }));
  });
  const buckets = new Buckets(spacing, samples);
  return samples.map(({ point, side: [p, q] }) => {
    const widths = buckets.within(point, spacing).map(({ side }) => {
      const [[r, s], nearest] = [side, nearestOn(side, point)];
      const alignment = ((q[0] - p[0]) * (s[0] - r[0]) + (q[1] - p[1]) * (s[1] - r[1])) / (apart(p, q) * apart(r, s));
      return alignment < -0.85 && leftness(p, q, nearest) > 0 ? apart(point, nearest) : Infinity;
    });
    return { point, spacing: Math.max(FINEST * spacing, 1.6 * smallest(widths)) };
  });
}

/** The nodes along a run of the rim, without its last one, which is the first of the next run. */
function nodesOn(run: readonly Vec2[], spacingAt: Rim['spacingAt'], step: number): Vec2[] {
  const length = lengthOf(run);
  const count = Math.max(16, Math.ceil(length / step));
  const samples = pointsAlong(
    run,
    range(count).map((i) => ((i + 0.5) * length) / count),
  );
  const shares = samples.map((point) => length / count / spacingAt(point));
  const total = sum(shares);
  const halves = 2 * Math.max(1, Math.round(total));
  let [sample, covered] = [0, 0];
  const distances = range(halves).map((k) => {
    const wanted = (k * total) / halves;
    while (covered + at(shares, sample) < wanted) covered += at(shares, sample++);
    return ((sample + (wanted - covered) / at(shares, sample)) * length) / count;
  });
  return pointsAlong(run, distances);
}

/**
 * @param loops with the material to their left
 * @param cuts the coordinates that are zero on a plane of symmetry
 */
export function placeRimNodes(loops: readonly Loop[], spacing: number, cuts: readonly (0 | 1)[]): Rim {
  const features = loops.map((loop) => featuresOf(loop, spacing, cuts));
  const necks = necksOf(
    features.map(({ plain }) => plain),
    spacing,
  );
  const spots = [...features.flatMap((each) => each.spots), ...necks].filter((spot) => spot.spacing < spacing);
  const buckets = new Buckets(spacing / GROWTH, spots);
  const spacingAt = (point: Vec2): number =>
    buckets
      .within(point, spacing / GROWTH)
      .reduce((least, spot) => Math.min(least, spot.spacing + GROWTH * apart(spot.point, point)), spacing);
  const rings = features.map(({ runs }) => runs.flatMap((run) => nodesOn(run, spacingAt, (FINEST * spacing) / 2)));
  return { rings, spacingAt };
}
