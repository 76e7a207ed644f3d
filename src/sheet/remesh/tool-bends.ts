/** Where a tool is curved, as a tree of points that says quickly whether there is a sharp enough bend nearby. */
import { at, largest, range } from '../../geometry/lists.ts';
import { type Bounds, boundsOf, distance, mix, subtract, type Vec3 } from '../../geometry/vectors.ts';
import type { Surface } from '../../tools/surface.ts';

const LEAF_POINTS = 6;

interface Bend {
  readonly point: Vec3;
  /** The curvature is in 1/mm. */
  readonly curvature: number;
}

/** A box around bends, with the largest curvature among them. */
export interface Bends extends Bounds {
  readonly curvature: number;
  /** A branch of the tree has `halves`, and a leaf has `points`. The other list is empty. */
  readonly halves: readonly Bends[];
  readonly points: readonly Bend[];
}

/** Along the edges of the triangles. Those of a curved surface are narrow, so that leaves no gaps. */
function bendsOn({ vertices, triangles }: Surface, leastCurvature: number, spacing: number): Bend[] {
  const sharpest = new Map<string, Bend>();
  for (const { vertices: corners, normals } of triangles) {
    const edges = range(3).map((k) => {
      const [from, to] = [at(vertices, at(corners, k)), at(vertices, at(corners, (k + 1) % 3))];
      const turn = distance(at(normals, k), at(normals, (k + 1) % 3));
      return { from, to, turn, size: distance(to, from) };
    });
    const curvature = largest(edges.map(({ turn, size }) => (size > 0 ? turn / size : 0)));
    for (const { from, to, size } of curvature < leastCurvature ? [] : edges) {
      const count = Math.ceil(size / spacing);
      for (let i = 0; i < count; i++) {
        const point = mix(from, to, i / count);
        const box = point.map((value) => Math.round(value / spacing)).join();
        if (curvature > (sharpest.get(box)?.curvature ?? 0)) sharpest.set(box, { point, curvature });
      }
    }
  }
  return [...sharpest.values()];
}

function treeOf(points: Bend[]): Bends {
  const { min, max } = boundsOf(points.map(({ point }) => point));
  const box = { min, max, curvature: largest(points.map(({ curvature }) => curvature)) };
  if (points.length <= LEAF_POINTS) return { ...box, halves: [], points };
  const extent = subtract(max, min);
  const axis = extent.indexOf(largest(extent));
  points.sort((a, b) => at(a.point, axis) - at(b.point, axis));
  const half = points.length >> 1;
  return { ...box, halves: [treeOf(points.slice(0, half)), treeOf(points.slice(half))], points: [] };
}

/** Undefined if the tool is nowhere that curved. A sharp edge has no radius, and does not count. */
export function bendsOf(surface: Surface, leastCurvature: number, spacing: number): Bends | undefined {
  const points = bendsOn(surface, leastCurvature, spacing);
  return points.length > 0 ? treeOf(points) : undefined;
}

function squaredDistance(point: Vec3, min: Vec3, max: Vec3): number {
  const x = Math.max(min[0] - point[0], 0, point[0] - max[0]);
  const y = Math.max(min[1] - point[1], 0, point[1] - max[1]);
  const z = Math.max(min[2] - point[2], 0, point[2] - max[2]);
  return x * x + y * y + z * z;
}

/** Whether the tool is curved by more than this anywhere within `reach` of a point. */
export function hasBendNear(bends: Bends, centre: Vec3, reach: number, curvature: number): boolean {
  if (bends.curvature <= curvature || squaredDistance(centre, bends.min, bends.max) > reach * reach) return false;
  for (const half of bends.halves) if (hasBendNear(half, centre, reach, curvature)) return true;
  for (const bend of bends.points) {
    if (bend.curvature > curvature && squaredDistance(centre, bend.point, bend.point) <= reach * reach) return true;
  }
  return false;
}
