/** Where a plane meets a surface. */
import { at } from '../../geometry/lists.ts';
import { dot, mix, type Vec3 } from '../../geometry/vectors.ts';
import type { Shape } from './scene.ts';

/** The points x with normal · x = level. */
export interface CutPlane {
  readonly normal: Vec3;
  readonly level: number;
}

/** The scale factors along x, y and z that make the whole part from the modelled one. The first is the identity. */
export function mirrorImages(mirrors: readonly number[]): Vec3[] {
  const flipped = ([x, y, z]: Vec3, axis: number): Vec3 => [
    axis === 0 ? -x : x,
    axis === 1 ? -y : y,
    axis === 2 ? -z : z,
  ];
  return mirrors.reduce<Vec3[]>(
    (images, axis) => [...images, ...images.map((image) => flipped(image, axis))],
    [[1, 1, 1]],
  );
}

export const placed =
  (points: ArrayLike<number>, [x, y, z]: Vec3, shift: Vec3) =>
  (point: number): Vec3 => [
    x * at(points, 3 * point) + shift[0],
    y * at(points, 3 * point + 1) + shift[1],
    z * at(points, 3 * point + 2) + shift[2],
  ];

/** Two ends for each element that the plane crosses, with the shape scaled by `image` and then shifted. */
export function cutSegments({ points, quads }: Shape, { normal, level }: CutPlane, image: Vec3, shift: Vec3): Vec3[] {
  const pointAt = placed(points, image, shift);
  const heights = new Float64Array(points.length / 3).map((_, point) => dot(pointAt(point), normal) - level);
  const ends: Vec3[] = [];
  for (let corner = 0; corner < quads.length; corner++) {
    const [from, to] = [at(quads, corner), at(quads, corner % 4 === 3 ? corner - 3 : corner + 1)];
    const [start, end] = [at(heights, from), at(heights, to)];
    // Around an element the sign changes an even number of times, so the ends come in pairs.
    if (start > 0 !== end > 0) ends.push(mix(pointAt(from), pointAt(to), start / (start - end)));
  }
  return ends;
}
