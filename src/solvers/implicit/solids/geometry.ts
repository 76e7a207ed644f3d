/** What the host needs of a solid cell's shape: its flat reference, its mass, and whether it is inside out. */
import { gaussRule } from '../../../mesh/quadrature.ts';
import { at, range } from '../../../geometry/lists.ts';
import { cross, dot, normalize, subtract, type Vec2, type Vec3 } from '../../../geometry/vectors.ts';
import { centreOf, cornersOf, interpolationAt, isQuadratic, quadratureOf, weighted } from '../../../mesh/surface.ts';
import type { Interpolation, SurfaceShape } from '../../../mesh/surface.ts';

interface VolumePoint extends Interpolation {
  readonly byZeta: readonly number[];
  readonly weight: number;
}

const RULES = new Map<SurfaceShape, readonly VolumePoint[]>();

/** With a shape function for each of a cell's `Vectors` (`shaders/elements/contract.wgsl`). */
function volumeRule(shape: SurfaceShape): readonly VolumePoint[] {
  const known = RULES.get(shape);
  if (known) return known;
  const rule = quadratureOf(shape).flatMap((nodePairs) => {
    const corners = interpolationAt(cornersOf(shape) === 3 ? 'tri3' : 'quad4', nodePairs.at);
    const spread = (key: keyof Interpolation, position: number, director: number, midNode: number): number[] => [
      ...nodePairs[key].map((value) => position * value),
      ...nodePairs[key].map((value) => director * value),
      ...(isQuadratic(shape) ? corners[key].map((value) => midNode * value) : []),
    ];
    return gaussRule(isQuadratic(shape) ? 3 : 2).map(({ point: zeta, weight }) => ({
      values: spread('values', 1, zeta, 1 - zeta * zeta),
      byXi: spread('byXi', 1, zeta, 1 - zeta * zeta),
      byEta: spread('byEta', 1, zeta, 1 - zeta * zeta),
      byZeta: spread('values', 0, 1, -2 * zeta),
      weight: 2 * weight * nodePairs.weight,
    }));
  });
  RULES.set(shape, rule);
  return rule;
}

const volumeAt = ({ byXi, byEta, byZeta, weight }: VolumePoint, vectors: readonly Vec3[]): number =>
  weight * dot(cross(weighted(byXi, vectors), weighted(byEta, vectors)), weighted(byZeta, vectors));

export const isInverted = (shape: SurfaceShape, vectors: readonly Vec3[]): boolean =>
  volumeRule(shape).some((point) => !(volumeAt(point, vectors) > 0));

export function massOf(shape: SurfaceShape, vectors: readonly Vec3[], density: number): Float64Array {
  const size = 3 * vectors.length;
  const dense = new Float64Array(size * size);
  for (const point of volumeRule(shape)) {
    const mass = density * volumeAt(point, vectors);
    point.values.forEach((row, a) =>
      point.values.forEach((column, b) => {
        for (let k = 0, entry = 3 * (b * size + a); k < 3; k++, entry += size + 1)
          dense[entry] = (dense[entry] ?? 0) + mass * row * column;
      }),
    );
  }
  return dense;
}

const CENTRES = new Map<SurfaceShape, Interpolation>();

/** The unit normal at the centre of a cell with these nodes. */
export function normalOf(shape: SurfaceShape, positions: readonly Vec3[]): Vec3 {
  const centre = CENTRES.get(shape) ?? interpolationAt(shape, centreOf(shape));
  CENTRES.set(shape, centre);
  return normalize(cross(weighted(centre.byXi, positions), weighted(centre.byEta, positions)));
}

/** The node pairs seen along the normal, with x at `angle` radians from `direction`. */
export function flatOf(shape: SurfaceShape, vectors: readonly Vec3[], direction: Vec3, angle: number): Vec2[] {
  const normal = normalOf(shape, vectors);
  const across = normalize(cross(normal, direction));
  const first = weighted([Math.cos(angle), Math.sin(angle)], [cross(across, normal), across]);
  const second = cross(normal, first);
  return range(cornersOf(shape) * (isQuadratic(shape) ? 2 : 1)).map((k) => {
    const offset = subtract(at(vectors, k), at(vectors, 0));
    return [dot(offset, first), dot(offset, second)];
  });
}
