/** The radius that the sheet is bent over, for a surface that has no dimensions to ask. */
import { at, sum } from '../../geometry/lists.ts';
import { cross, dot, length, subtract } from '../../geometry/vectors.ts';
import { cornersOf, type Surface } from '../surface.ts';

/** The share of all convex bending that may be tighter, so that noise and small corners do not set the mesh. */
const TIGHTER_SHARE = 0.25;
/** At most about this many triangles are looked at. */
const SAMPLES = 20_000;

export function typicalRadius(surface: Surface): number | undefined {
  const stride = Math.ceil(surface.triangles.length / SAMPLES);
  const bends = surface.triangles
    .filter((_, i) => i % stride === 0)
    .map((triangle) => {
      const corners = cornersOf(surface, triangle);
      const area = length(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
      const curvatures = corners.map((corner, k) => {
        const edge = subtract(at(corners, (k + 1) % 3), corner);
        return dot(subtract(at(triangle.normals, (k + 1) % 3), at(triangle.normals, k)), edge) / dot(edge, edge);
      });
      const curvature = Math.max(...curvatures);
      return { curvature, amount: area * curvature };
    })
    .filter(({ curvature }) => curvature > 1e-6)
    .sort((a, b) => b.curvature - a.curvature);
  let left = TIGHTER_SHARE * sum(bends.map(({ amount }) => amount));
  const typical = bends.find(({ amount }) => (left -= amount) <= 0);
  return typical && 1 / typical.curvature;
}
