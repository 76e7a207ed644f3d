/** Surfaces at a constant distance from another. */
import { at } from '../../geometry/lists.ts';
import { add, dot, length, scale, type Vec3, ZERO } from '../../geometry/vectors.ts';
import type { Surface } from '../surface.ts';

/** At a sharp edge a vertex moves at most this many times as far as the faces. */
const LONGEST_MITRE = 2;

/** The same surface as the face of a tool on its other side. */
export function reversed(surface: Surface): Surface {
  if (surface.basis) return offsetBy(reversed(surface.basis.surface), -surface.basis.offset);
  const back = (normal: Vec3): Vec3 => scale(normal, -1);
  return {
    ...surface,
    triangles: surface.triangles.map(({ vertices: [a, b, c], normals: [p, q, r] }) => ({
      vertices: [a, c, b],
      normals: [back(p), back(r), back(q)],
    })),
  };
}

/**
 * Moved towards the sheet, or away from it if `distance` is negative. The moved triangles serve for placing and for
 * pictures; they cross each other where a radius is smaller than the distance. Contact uses the basis, and is exact.
 */
export function offsetBy(given: Surface, distance: number): Surface {
  const surface = given.basis?.surface ?? given;
  const offset = (given.basis?.offset ?? 0) + distance;
  if (offset === 0) return surface;
  const sides = surface.vertices.map((): Vec3[] => []);
  for (const { vertices, normals } of surface.triangles) {
    normals.forEach((normal, k) => {
      const known = at(sides, at(vertices, k));
      if (!known.some((each) => dot(each, normal) > 0.999)) known.push(normal);
    });
  }
  const vertices = surface.vertices.map((vertex, i) => {
    const normals = at(sides, i);
    const mean = scale(normals.reduce(add, ZERO), 1 / Math.max(1, normals.length));
    return add(vertex, scale(mean, offset / Math.max(dot(mean, mean), length(mean) / LONGEST_MITRE, 1e-9)));
  });
  return { vertices, triangles: surface.triangles, isIrregular: true, basis: { surface, offset } };
}
