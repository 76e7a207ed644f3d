/** The nearest place on a surface. */
import { at, smallest } from '../geometry/lists.ts';
import { cross, diagonalOf, distance, dot, length, scale, subtract, type Vec3 } from '../geometry/vectors.ts';
import { BoxTree } from '../tools/search/box-tree.ts';
import { blend, cornersOf, smoothPoint, type Surface, type Triple } from '../tools/surface.ts';

export interface Foot {
  readonly triangle: number;
  /** The weight of each of the triangle's corners. */
  readonly weights: Vec3;
  /** The normal of the smooth surface. */
  readonly normal: Vec3;
  /** From the smooth surface to the point: along that normal, and what is left. The rest is large beyond an edge. */
  readonly height: number;
  readonly aside: Vec3;
}

/** The projection if it is inside, or else the nearest point of each edge. */
function candidatesOn([a, b, c]: Triple<Vec3>, point: Vec3): Vec3[] {
  const normal = cross(subtract(b, a), subtract(c, a));
  const opposite = (p: Vec3, q: Vec3): number =>
    dot(normal, cross(subtract(p, point), subtract(q, point))) / dot(normal, normal);
  const inside: Vec3 = [opposite(b, c), opposite(c, a), opposite(a, b)];
  if (inside.every((weight) => weight >= 0)) return [inside];
  const along = (p: Vec3, q: Vec3): number =>
    Math.max(0, Math.min(1, dot(subtract(point, p), subtract(q, p)) / distance(q, p) ** 2 || 0));
  const [u, v, w] = [along(a, b), along(b, c), along(c, a)];
  return [
    [1 - u, u, 0],
    [0, 1 - v, v],
    [w, 0, 1 - w],
  ];
}

export function footFinder(surface: Surface): (point: Vec3) => Foot {
  const cornersAt = (triangle: number): Triple<Vec3> => cornersOf(surface, at(surface.triangles, triangle));
  const tree = new BoxTree(surface.triangles.length, cornersAt);
  const firstReach = diagonalOf(surface.vertices) / 1000;
  return (point) => {
    if (!Number.isFinite(length(point))) throw new RangeError('a point of the sheet is not finite');
    for (let reach = firstReach; ; reach *= 2) {
      const candidates = tree
        .near(point, reach)
        .flatMap((triangle) => candidatesOn(cornersAt(triangle), point).map((weights) => ({ triangle, weights })));
      const distances = candidates.map((each) => distance(blend(cornersAt(each.triangle), each.weights), point));
      if (smallest(distances) > reach) continue;
      const nearest = at(candidates, distances.indexOf(smallest(distances)));
      const { point: foot, normal } = smoothPoint(surface, at(surface.triangles, nearest.triangle), nearest.weights);
      const height = dot(subtract(point, foot), normal);
      return { ...nearest, normal, height, aside: subtract(subtract(point, foot), scale(normal, height)) };
    }
  };
}
