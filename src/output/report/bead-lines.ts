/** A scenario's line drawbeads, which it gives in plan, laid onto the tool below them. */
import { at, largest, range, sum } from '../../geometry/lists.ts';
import { leftness } from '../../geometry/polygons.ts';
import { boundsOf, distance, mix, toVec3, type Vec3 } from '../../geometry/vectors.ts';
import type { Setup } from '../../setup/setup.ts';
import type { Surface } from '../../tools/surface.ts';
import type { Scene } from './scene.ts';

/** So many pieces follow a curved binder closely enough. */
const PIECES = 40;

function subdivided(corners: readonly Vec3[]): Vec3[] {
  const sizes = corners.slice(1).map((to, i) => distance(to, at(corners, i)));
  const inner = sizes.flatMap((size, i) => {
    const count = Math.ceil((PIECES * size) / sum(sizes));
    return range(count).map((k) => mix(at(corners, i), at(corners, i + 1), k / count));
  });
  return [...inner, ...corners.slice(-1)];
}

/** The surface's highest z over each point, or -Infinity where it is not below that. */
function heightsOn({ vertices, triangles }: Surface, points: readonly Vec3[]): number[] {
  const heights = points.map(() => -Infinity);
  const { min, max } = boundsOf(points);
  for (const { vertices: corners } of triangles) {
    const [a, b, c] = [at(vertices, corners[0]), at(vertices, corners[1]), at(vertices, corners[2])];
    if (Math.max(a[0], b[0], c[0]) < min[0] || Math.min(a[0], b[0], c[0]) > max[0]) continue;
    if (Math.max(a[1], b[1], c[1]) < min[1] || Math.min(a[1], b[1], c[1]) > max[1]) continue;
    const whole = leftness(a, b, c);
    points.forEach((point, i) => {
      const [u, v] = [leftness(point, b, c) / whole, leftness(a, point, c) / whole];
      if (Math.min(u, v, 1 - u - v) >= -1e-9)
        heights[i] = Math.max(at(heights, i), u * a[2] + v * b[2] + (1 - u - v) * c[2]);
    });
  }
  return heights;
}

export function beadLines({ scenario, tools, sheet }: Setup): NonNullable<Scene['lines']> {
  return Object.entries(scenario.data.drawbeads).map(([name, { line }]) => {
    const points = subdivided(line.map(toVec3));
    const heights = tools.map(({ side, surface }) => (side === 'below' ? heightsOn(surface, points) : []));
    const covered = heights.map((list) => list.filter(Number.isFinite).length);
    if (largest(covered) < 2) return { name, points };
    const tool = covered.indexOf(largest(covered));
    const laid = points.map(([x, y], i): Vec3 => [x, y, at(at(heights, tool), i) + sheet.thickness]);
    return { name, tool, points: laid.filter(([, , z]) => Number.isFinite(z)) };
  });
}
