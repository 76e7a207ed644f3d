/** The coordinate systems and moves by which decks place their nodes. Angles are in degrees. */
import { cosineAndSine } from '../geometry/polygons.ts';
import { add, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../geometry/vectors.ts';
import { type Place, refuse } from './places.ts';

export type Mapping = (point: Vec3) => Vec3;

export const UNMOVED: Mapping = (point) => point;

export function cylindrical([radius, angle, z]: Vec3): Vec3 {
  const [cosine, sine] = cosineAndSine(angle);
  return [radius * cosine, radius * sine, z];
}

export function spherical([radius, fromPole, around]: Vec3): Vec3 {
  const [cosine, sine] = cosineAndSine(fromPole);
  return cylindrical([radius * sine, around, radius * cosine]);
}

export function direction(vector: Vec3, place: Place): Vec3 {
  if (!(length(vector) > 0)) refuse(place, 'the points give no direction: they coincide or lie in a line. Move one.');
  return normalize(vector);
}

/** From a right-handed system with this origin, whose x and z are unit vectors at a right angle. */
export function frame(origin: Vec3, x: Vec3, z: Vec3): Mapping {
  const y = cross(z, x);
  return ([a, b, c]) => add(origin, add(scale(x, a), add(scale(y, b), scale(z, c))));
}

/** About a unit vector through a point, by the right-hand rule. */
export function rotation(centre: Vec3, axis: Vec3, degrees: number): Mapping {
  const [cosine, sine] = cosineAndSine(degrees);
  return (point) => {
    const arm = subtract(point, centre);
    const along = scale(axis, dot(axis, arm));
    return add(add(centre, along), add(scale(subtract(arm, along), cosine), scale(cross(axis, arm), sine)));
  };
}
