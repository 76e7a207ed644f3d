/** Where a tool lies over the blank or over another tool, seen along z. */
import { at, largest, range, sum } from '../../geometry/lists.ts';
import { leftness } from '../../geometry/polygons.ts';
import { mix, type Vec3 } from '../../geometry/vectors.ts';
import { curvedGapBetween } from './heights.ts';
import { between, bulgeOf, type Corner, cornersOf, type Surface, type Triple } from '../surface.ts';

type Polygon = readonly Vec3[];

/** mm². Faces that share less than this only meet at their edges. */
const LEAST_AREA = 1e-6;
/** mm. The level of a curved face is found to this. */
const LEVEL_TOLERANCE = 5e-4;

const areaOf = (polygon: Polygon): number =>
  sum(polygon.slice(2).map((corner, i) => leftness(at(polygon, 0), at(polygon, i + 1), corner))) / 2;

/** The part of a polygon within a convex, counterclockwise window (Sutherland and Hodgman). */
function clipped(polygon: Polygon, window: Polygon): Polygon {
  return window.reduce((kept: Polygon, from, k) => {
    const to = at(window, (k + 1) % window.length);
    if (kept.every((point) => leftness(from, to, point) >= 0)) return kept;
    return kept.flatMap((point, i) => {
      const next = at(kept, (i + 1) % kept.length);
      const [here, there] = [leftness(from, to, point), leftness(from, to, next)];
      return [...(here >= 0 ? [point] : []), ...(here * there < 0 ? [mix(point, next, here / (here - there))] : [])];
    });
  }, polygon);
}

/** The greatest of `sign` · z on the surface within an outline; -Infinity if it has no point there. */
export function nearestLevel(surface: Surface, outline: Polygon, sign: number): number {
  const topOf = (polygon: Polygon): number => largest(polygon.map(([, , z]) => sign * z));
  const bulges = surface.triangles.map((triangle) => (surface.isIrregular ? bulgeOf(surface, triangle) : 0));
  const bounds = surface.triangles.map((triangle, i) => topOf(cornersOf(surface, triangle)) + at(bulges, i));
  let top = -Infinity;
  // A parametric tool has vertices on its crests. On any other, a crest may lie between them.
  const visit = ([a, b, c]: Triple<Corner>, bulge: number): void => {
    const points = [a.point, b.point, c.point];
    if (topOf(points) + bulge <= top + LEVEL_TOLERANCE * Math.sign(bulge)) return;
    const own = topOf(clipped(points, outline));
    if (bulge <= LEVEL_TOLERANCE) top = Math.max(top, own);
    else if (own + bulge > top + LEVEL_TOLERANCE) {
      const [ab, bc, ca] = [between(a, b), between(b, c), between(c, a)];
      for (const part of [
        [a, ab, ca],
        [b, bc, ab],
        [c, ca, bc],
        [ab, bc, ca],
      ] as const)
        visit(part, bulge / 4);
    }
  };
  for (const index of range(bounds.length).sort((i, j) => (bounds[j] ?? 0) - (bounds[i] ?? 0))) {
    if (at(bounds, index) <= top) break;
    const triangle = at(surface.triangles, index);
    const points = cornersOf(surface, triangle);
    const cornerAt = (k: number): Corner => ({ point: at(points, k), normal: at(triangle.normals, k) });
    visit([cornerAt(0), cornerAt(1), cornerAt(2)], at(bulges, index));
  }
  return top;
}

/** The triangles that look straight up (1) or down (-1), each counterclockwise from above. */
function flatFaces(surface: Surface, sign: number): Polygon[] {
  return surface.triangles
    .filter(({ normals }) => normals.every(([, , z]) => sign * z > 1 - 1e-12))
    .map((triangle) => (sign > 0 ? cornersOf(surface, triangle) : cornersOf(surface, triangle).toReversed()));
}

/**
 * The least distance between faces that lie opposite each other, flat ones if both tools are parametric; Infinity if
 * none do.
 */
export function gapBetween(lower: Surface, upper: Surface): number {
  if (lower.isIrregular === true || upper.isIrregular === true) return curvedGapBetween(lower, upper);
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
