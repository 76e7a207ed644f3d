/** How high a surface of any shape lies, seen along z. */
import { at, largest, range } from '../../geometry/lists.ts';
import { boundsOf, mean, scale, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import { BoxTree } from './box-tree.ts';
import { bulgeOf, cornersOf, smoothPoint, type Surface, type Triangle } from '../surface.ts';

/** The gap between two tools is sought at about this many triangles of each, and as many points of a grid. */
const SAMPLES = 4000;
/** The normal's z below which a face is a wall, which cannot hold the sheet against another: 60°. */
const STEEPEST = 0.5;

/** A tool only ever moves without turning, so the order of its tree's leaves serves wherever it stands. */
const leaves = new WeakMap<readonly Triangle[], Int32Array>();
const trees = new WeakMap<Surface, BoxTree>();

export function treeOf(surface: Surface): BoxTree {
  const { triangles } = surface;
  const tree =
    trees.get(surface) ??
    new BoxTree(triangles.length, (i) => cornersOf(surface, at(triangles, i)), leaves.get(triangles));
  leaves.set(triangles, tree.items);
  trees.set(surface, tree);
  return tree;
}

interface Level {
  readonly z: number;
  readonly normal: Vec3;
}

/** Where a line along z first meets the surface, coming from above (1) or from below (-1). */
export function levelsOf(surface: Surface, sign: number): (place: Vec2) => Level | undefined {
  const tree = treeOf(surface);
  // A place lies in the boxes of many long facets. In this list they are quickly ruled out.
  const plan = new Float64Array(6 * surface.triangles.length);
  surface.triangles.forEach(({ vertices }, i) => {
    for (let k = 0; k < 6; k++) plan[6 * i + k] = surface.vertices[vertices[k >> 1] ?? 0]?.[k & 1] ?? NaN;
  });
  const area = (p: number, q: number, x: number, y: number): number =>
    ((plan[p] ?? 0) - x) * ((plan[q + 1] ?? 0) - y) - ((plan[p + 1] ?? 0) - y) * ((plan[q] ?? 0) - x);
  return ([x, y]) => {
    let first: Level | undefined;
    for (const index of tree.within([x, y, -Infinity], [x, y, Infinity])) {
      const u = area(6 * index + 2, 6 * index + 4, x, y);
      const v = area(6 * index + 4, 6 * index, x, y);
      const w = area(6 * index, 6 * index + 2, x, y);
      const whole = u + v + w;
      if (Math.abs(whole) < 1e-9 || Math.min(u / whole, v / whole, w / whole) < -1e-9) continue;
      const [triangle, weights] = [at(surface.triangles, index), scale([u, v, w], 1 / whole)];
      const { point, normal } = smoothPoint(surface, triangle, weights);
      // The smooth point lies a little beside the line, so its tangent plane is followed back there.
      const drift = (normal[0] * (point[0] - x) + normal[1] * (point[1] - y)) / normal[2];
      const z = point[2] + (Math.abs(normal[2]) > STEEPEST ? drift : 0);
      if (!first || sign * z > sign * first.z) first = { z, normal };
    }
    return first;
  };
}

/** Points all over a surface: corners and middles of its triangles, and a grid. */
export function placesOn(surface: Surface): Vec2[] {
  const stride = Math.ceil(surface.triangles.length / SAMPLES);
  const own = surface.triangles
    .filter((_, i) => i % stride === 0)
    .map((triangle) => cornersOf(surface, triangle))
    .flatMap((corners) => [corners[0], mean(corners)]);
  const { min, max } = boundsOf(surface.vertices);
  const shares = range(Math.round(Math.sqrt(SAMPLES))).map((i, _, all) => (i + 0.5) / all.length);
  return [
    ...own.map(([x, y]): Vec2 => [x, y]),
    ...shares.flatMap((u) => shares.map((v): Vec2 => [min[0] + u * (max[0] - min[0]), min[1] + v * (max[1] - min[1])])),
  ];
}

/** The least distance along z between faces that lie opposite each other; Infinity if none do. */
export function curvedGapBetween(lower: Surface, upper: Surface): number {
  const [floorAt, ceilingAt] = [levelsOf(lower, 1), levelsOf(upper, -1)];
  let least = Infinity;
  for (const place of [...placesOn(lower), ...placesOn(upper)]) {
    const floor = floorAt(place);
    const ceiling = floor && floor.normal[2] > STEEPEST ? ceilingAt(place) : undefined;
    if (floor && ceiling && ceiling.normal[2] < -STEEPEST) least = Math.min(least, ceiling.z - floor.z);
  }
  return least;
}

/** The largest distance between the smooth surface and its triangles, and where it is. */
export function largestBulge(surface: Surface): { size: number; place: Vec3 } {
  const bulges = surface.triangles.map((triangle) => bulgeOf(surface, triangle));
  const most = largest(bulges);
  // That is a bound for the middle of a triangle; along an edge it is three quarters as much.
  return { size: 0.75 * most, place: mean(cornersOf(surface, at(surface.triangles, bulges.indexOf(most)))) };
}
