/** Where a tool lies over the blank or over another tool, seen along z. */
import { at, largest, sum } from '../geometry/lists.ts';
import { mix, type Vec3 } from '../geometry/vectors.ts';
import type { Surface } from './surface.ts';

type Polygon = readonly Vec3[];

/** mm². Faces that share less than this only meet at their edges. */
const LEAST_AREA = 1e-6;

/** Twice the area of the triangle, seen from above; positive if counterclockwise. */
const turning = (a: Vec3, b: Vec3, c: Vec3): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

const areaOf = (polygon: Polygon): number =>
  sum(polygon.slice(2).map((corner, i) => turning(at(polygon, 0), at(polygon, i + 1), corner))) / 2;

/** The part of a polygon within a convex, counterclockwise window (Sutherland and Hodgman). */
function clipped(polygon: Polygon, window: Polygon): Polygon {
  return window.reduce((kept: Polygon, from, k) => {
    const to = at(window, (k + 1) % window.length);
    if (kept.every((point) => turning(from, to, point) >= 0)) return kept;
    return kept.flatMap((point, i) => {
      const next = at(kept, (i + 1) % kept.length);
      const [here, there] = [turning(from, to, point), turning(from, to, next)];
      return [...(here >= 0 ? [point] : []), ...(here * there < 0 ? [mix(point, next, here / (here - there))] : [])];
    });
  }, polygon);
}

const cornersOf = ({ vertices }: Surface, indices: readonly number[]): Polygon => indices.map((i) => at(vertices, i));

/** The greatest z of the surface within an outline; -Infinity if it has no point there. */
export function highestWithin(surface: Surface, outline: Polygon): number {
  const topOf = (polygon: Polygon): number => largest(polygon.map(([, , z]) => z));
  return surface.triangles
    .map(({ vertices }) => cornersOf(surface, vertices))
    .sort((a, b) => topOf(b) - topOf(a))
    .reduce(
      (top, corners) => (topOf(corners) > top ? Math.max(top, topOf(clipped(corners, outline))) : top),
      -Infinity,
    );
}

/** The triangles that look straight up (1) or down (-1), each counterclockwise from above. */
function flatFaces(surface: Surface, sign: number): Polygon[] {
  return surface.triangles
    .filter(({ normals }) => normals.every(([, , z]) => sign * z > 1 - 1e-12))
    .map(({ vertices }) => cornersOf(surface, sign > 0 ? vertices : [...vertices].reverse()));
}

/** The least distance between flat faces that lie opposite each other; Infinity if none do. */
export function gapBetween(lower: Surface, upper: Surface): number {
  const ceilings = flatFaces(upper, -1);
  let least = Infinity;
  for (const floor of flatFaces(lower, 1)) {
    for (const ceiling of ceilings) {
      const gap = at(ceiling, 0)[2] - at(floor, 0)[2];
      if (gap < least && areaOf(clipped(floor, ceiling)) > LEAST_AREA) least = gap;
    }
  }
  return least;
}
