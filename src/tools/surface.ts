/** A tool's surface as triangles. Every tool, whatever it was made from, meets the sheet in this form. */
import { range } from '../geometry/lists.ts';
import { add, type Vec2, type Vec3 } from '../geometry/vectors.ts';

export type Triple<T> = readonly [T, T, T];

export interface Triangle {
  /** Counterclockwise seen from the sheet. */
  readonly vertices: Triple<number>;
  /** Of the true surface at each vertex, pointing at the sheet. At a sharp edge they differ between neighbours. */
  readonly normals: Triple<Vec3>;
}

export interface Surface {
  readonly vertices: readonly Vec3[];
  readonly triangles: readonly Triangle[];
}

/** The contact's error grows with the fourth power of this angle; at 5° it is a millionth of the radius. */
export const FACET_ANGLE = (5 * Math.PI) / 180;

export interface Station {
  readonly point: Vec2;
  readonly normal: Vec2;
}

/** A smooth stretch of a profile in the plane (r, z). The sheet lies to the left of its direction. */
export type Stretch = readonly Station[];

export function line(from: Vec2, to: Vec2): Stretch {
  const [dr, dz] = [to[0] - from[0], to[1] - from[1]];
  const size = Math.hypot(dr, dz);
  return size < 1e-9 ? [] : [from, to].map((point) => ({ point, normal: [-dz / size, dr / size] }));
}

/** From the angle `from` to the angle `to`: convex if that is clockwise, else concave. */
export function arc(centre: Vec2, radius: number, from: number, to: number): Stretch {
  const facets = Math.max(1, Math.ceil(Math.abs(from - to) / FACET_ANGLE - 1e-9));
  const sign = Math.sign(from - to);
  return range(facets + 1).map((i) => {
    const angle = from + ((to - from) * i) / facets;
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    return { point: [centre[0] + radius * cosine, centre[1] + radius * sine], normal: [sign * cosine, sign * sine] };
  });
}

export function shifted(surface: Surface, by: Vec3): Surface {
  return { ...surface, vertices: surface.vertices.map((vertex) => add(vertex, by)) };
}

/** The mirror image in the plane z = 0. */
export function upsideDown({ vertices, triangles }: Surface): Surface {
  const flip = ([x, y, z]: Vec3): Vec3 => [x, y, -z];
  return {
    vertices: vertices.map(flip),
    triangles: triangles.map(({ vertices: [a, b, c], normals: [p, q, r] }) => ({
      vertices: [a, c, b],
      normals: [flip(p), flip(r), flip(q)],
    })),
  };
}
