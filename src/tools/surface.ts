/** A tool's surface as triangles. Every tool, whatever it was made from, meets the sheet in this form. */
import { at, range } from '../geometry/lists.ts';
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
const FACET_ANGLE = (5 * Math.PI) / 180;

interface Station {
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

/** A convex corner, clockwise from the angle `from` to the smaller angle `to`. */
export function arc(centre: Vec2, radius: number, from: number, to: number): Stretch {
  const facets = Math.ceil((from - to) / FACET_ANGLE - 1e-9);
  return range(facets + 1).map((i) => {
    const angle = from + ((to - from) * i) / facets;
    const normal: Vec2 = [Math.cos(angle), Math.sin(angle)];
    return { point: [centre[0] + radius * normal[0], centre[1] + radius * normal[1]], normal };
  });
}

/** Turns a profile, whose stretches follow each other without gaps, about the z axis. */
export function revolve(profile: readonly Stretch[]): Surface {
  const sectors = Math.round((2 * Math.PI) / FACET_ANGLE);
  const turned = ([r, z]: Vec2, sector: number): Vec3 => {
    const angle = (2 * Math.PI * sector) / sectors;
    return [r * Math.cos(angle), r * Math.sin(angle), z];
  };
  const vertices: Vec3[] = [];
  const ring = (point: Vec2): number[] => {
    if (Math.abs(point[0]) < 1e-9) return Array<number>(sectors).fill(vertices.push([0, 0, point[1]]) - 1);
    return range(sectors).map((sector) => vertices.push(turned(point, sector)) - 1);
  };
  const bands = profile.flatMap((stretch) => stretch.slice(1).map((end, i) => ({ start: at(stretch, i), end })));
  const rings = [at(bands, 0).start, ...bands.map(({ end }) => end)].map(({ point }) => ring(point));
  const triangles = bands.flatMap(({ start, end }, band) =>
    range(sectors).flatMap((sector) => {
      const corner = (isEnd: number, isNext: number): { vertex: number; normal: Vec3 } => ({
        vertex: at(at(rings, band + isEnd), (sector + isNext) % sectors),
        normal: turned((isEnd ? end : start).normal, sector + isNext),
      });
      const [a, b, c, d] = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)];
      // The diagonals alternate, so that the surface has the mirror symmetries of the model.
      const halves =
        sector % 2
          ? ([
              [a, b, c],
              [a, c, d],
            ] as const)
          : ([
              [a, b, d],
              [b, c, d],
            ] as const);
      return halves
        .map(([p, q, r]): Triangle => ({
          vertices: [p.vertex, q.vertex, r.vertex],
          normals: [p.normal, q.normal, r.normal],
        }))
        .filter((triangle) => new Set(triangle.vertices).size === 3);
    }),
  );
  return { vertices, triangles };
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
