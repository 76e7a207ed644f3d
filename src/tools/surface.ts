/** A tool's surface as triangles. Every tool, whatever it was made from, meets the sheet in this form. */
import { at, range, sum } from '../geometry/lists.ts';
import { add, dot, normalize, scale, subtract, type Vec2, type Vec3 } from '../geometry/vectors.ts';

export type Triple<T> = readonly [T, T, T];

export interface Triangle {
  /** Counterclockwise seen from the sheet. */
  readonly vertices: Triple<number>;
  /** The true surface's normal at each vertex, pointing at the sheet. At a sharp edge neighbours' normals differ. */
  readonly normals: Triple<Vec3>;
}

export interface Surface {
  readonly vertices: readonly Vec3[];
  readonly triangles: readonly Triangle[];
  /** Its triangles may have any shape, and need not meet edge to edge. Such a surface takes the slower search. */
  readonly isIrregular?: boolean;
  /** It stands for all points that lie `offset` in front of another surface. */
  readonly basis?: { readonly surface: Surface; readonly offset: number };
}

/** The most triangles that one tool may have. Node's heap can hold so many. */
export const MOST_TRIANGLES = 3_000_000;

/** A point of the smooth surface. */
export interface Corner {
  readonly point: Vec3;
  readonly normal: Vec3;
}

export function cornersOf({ vertices }: Surface, { vertices: [a, b, c] }: Triangle): Triple<Vec3> {
  return [at(vertices, a), at(vertices, b), at(vertices, c)];
}

/** Where the smooth surface crosses the middle of an edge: the point at which contact finds no gap. */
export function between(a: Corner, b: Corner): Corner {
  const normal = normalize(add(a.normal, b.normal));
  const rise = dot(subtract(a.normal, b.normal), subtract(a.point, b.point)) / (4 * (1 + dot(normal, a.normal)));
  return { point: add(scale(add(a.point, b.point), 0.5), scale(normal, rise)), normal };
}

export const blend = (vectors: Triple<Vec3>, weights: Vec3): Vec3 =>
  vectors.map((vector, k) => scale(vector, at(weights, k))).reduce(add);

/** The smooth surface over any point of a triangle, to second order in the angles between its normals. */
export function smoothPoint(surface: Surface, triangle: Triangle, weights: Vec3): Corner {
  const corners = cornersOf(surface, triangle);
  const [flat, normal] = [blend(corners, weights), normalize(blend(triangle.normals, weights))];
  const rise = sum(triangle.normals.map((own, k) => (at(weights, k) * dot(own, subtract(at(corners, k), flat))) / 2));
  return { point: add(flat, scale(normal, rise)), normal };
}

/** The smooth surface lies within about this distance of the flat triangle. */
export function bulgeOf(surface: Surface, triangle: Triangle): number {
  const [[a, b, c], [p, q, r]] = [cornersOf(surface, triangle), triangle.normals];
  const along = (from: Vec3, to: Vec3, start: Vec3, end: Vec3): number =>
    Math.abs(dot(subtract(start, end), subtract(from, to)));
  return Math.max(along(a, b, p, q), along(b, c, q, r), along(c, a, r, p)) / 6;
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
  const basis = surface.basis && { ...surface.basis, surface: shifted(surface.basis.surface, by) };
  return { ...surface, basis, vertices: surface.vertices.map((vertex) => add(vertex, by)) };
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

/** Gives each point its number in `vertices`, and adds it unless one there rounds to the same multiple of `grain` mm. */
export function welder(vertices: Vec3[], grain: number): (corner: Corner) => number {
  const known = new Map<string, number>();
  return ({ point }) => {
    const key = point.map((value) => Math.round(value / grain)).join();
    const vertex = known.get(key) ?? vertices.push(point) - 1;
    known.set(key, vertex);
    return vertex;
  };
}
