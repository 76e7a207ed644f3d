/** Whether a straight line passes from one side of a surface to the other. */
import { at } from '../../geometry/lists.ts';
import { boundsOf, cross, dot, mix, normalize, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { treeOf } from './heights.ts';
import { bulgeOf, cornersOf, type Surface } from '../surface.ts';

/**
 * Gives the point where it does. A chord that only cuts across a radius goes in and out again, and does not count; nor
 * does a line that ends less than `margin` behind the surface.
 */
export function crossingsOf(surface: Surface, margin: number): (from: Vec3, to: Vec3) => Vec3 | undefined {
  const tree = treeOf(surface);
  const slack = margin + Math.abs(surface.basis?.offset ?? 0);
  return (from, to) => {
    const { min, max } = boundsOf([from, to]);
    const hits = tree.within(min, max).flatMap((index) => {
      const triangle = at(surface.triangles, index);
      const corners = cornersOf(surface, triangle);
      const normal = normalize(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
      const [start, end] = [dot(normal, subtract(from, corners[0])), dot(normal, subtract(to, corners[0]))];
      if (!(start * end < 0)) return [];
      const share = start / (start - end);
      const point = mix(from, to, share);
      const isInside = corners.every(
        (corner, k) => dot(normal, cross(subtract(at(corners, (k + 1) % 3), corner), subtract(point, corner))) > -1e-9,
      );
      return isInside ? [{ share, point, isDeep: -Math.min(start, end) > slack + bulgeOf(surface, triangle) }] : [];
    });
    // Triangles that share the edge which is hit, or lie on each other, count once.
    const count = new Set(hits.map(({ share }) => Math.round(share * 1e4))).size;
    return count % 2 === 1 ? hits.find(({ isDeep }) => isDeep)?.point : undefined;
  };
}
