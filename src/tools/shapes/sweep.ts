/** Surfaces that a profile sweeps out. Its stretches follow each other without gaps. */
import { at, range } from '../../geometry/lists.ts';
import type { Vec2, Vec3 } from '../../geometry/vectors.ts';
import {
  type Corner,
  FACET_ANGLE,
  type Station,
  type Stretch,
  type Surface,
  type Triangle,
  type Triple,
  welder,
} from '../surface.ts';

export const QUARTER_SECTORS = Math.round(Math.PI / 2 / FACET_ANGLE);
/** mm. Corners that round to the same multiple of this are one vertex. */
const WELD = 1e-7;

/** A copy of the profile, seen from above: where its r = 0 lies, and where r points. */
interface Rib {
  readonly origin: Vec2;
  readonly direction: Vec2;
}

export function cornerOn({ origin: [x, y], direction: [dx, dy] }: Rib, { point: [r, z], normal }: Station): Corner {
  return { point: [x + r * dx, y + r * dy, z], normal: [normal[0] * dx, normal[0] * dy, normal[1]] };
}

function facetsOf(profile: readonly Stretch[], ribs: readonly Rib[]): Triple<Corner>[] {
  const bands = profile.flatMap((stretch) => stretch.slice(1).map((end, i) => ({ start: at(stretch, i), end })));
  return bands.flatMap(({ start, end }) =>
    ribs.slice(1).flatMap((next, sector): Triple<Corner>[] => {
      const rib = at(ribs, sector);
      const [a, b, c, d] = [cornerOn(rib, start), cornerOn(rib, end), cornerOn(next, end), cornerOn(next, start)];
      // The diagonals alternate, so that the surface has the mirror symmetries of the model.
      return sector % 2
        ? [
            [a, b, c],
            [a, c, d],
          ]
        : [
            [a, b, d],
            [b, c, d],
          ];
    }),
  );
}

export function welded(facets: readonly Triple<Corner>[], grain = WELD): Surface {
  const vertices: Vec3[] = [];
  const vertexOf = welder(vertices, grain);
  const triangles = facets
    .map(([p, q, r]): Triangle => ({
      vertices: [vertexOf(p), vertexOf(q), vertexOf(r)],
      normals: [p.normal, q.normal, r.normal],
    }))
    .filter((triangle) => new Set(triangle.vertices).size === 3);
  return { vertices, triangles };
}

function ribAt(origin: Vec2, sector: number): Rib {
  const angle = (Math.PI / 2) * (sector / QUARTER_SECTORS);
  return { origin, direction: [Math.cos(angle), Math.sin(angle)] };
}

/** Turns a profile about the z axis. */
export function revolve(profile: readonly Stretch[]): Surface {
  const sectors = 4 * QUARTER_SECTORS;
  return welded(
    facetsOf(
      profile,
      range(sectors + 1).map((sector) => ribAt([0, 0], sector % sectors)),
    ),
  );
}

/**
 * Around a rectangle with the corners (±x, ±y), from which r counts. A cap closes the profile's start with a flat face.
 */
export function aroundRectangle(profile: readonly Stretch[], [x, y]: Vec2, isCapped: boolean): Surface {
  const corners: Vec2[] = [
    [x, y],
    [-x, y],
    [-x, -y],
    [x, -y],
  ];
  const open = corners.flatMap((corner, k) =>
    range(QUARTER_SECTORS + 1).map((i) => ribAt(corner, k * QUARTER_SECTORS + i)),
  );
  const ribs = [...open, at(open, 0)];
  const edge = at(profile.flat(), 0);
  const middle: Corner = { point: [0, 0, edge.point[1]], normal: [0, 0, 1] };
  const cap = open.map((rib, i): Triple<Corner> => [middle, cornerOn(rib, edge), cornerOn(at(ribs, i + 1), edge)]);
  return welded([...(isCapped ? cap : []), ...facetsOf(profile, ribs)]);
}

/** Along y to both sides, with r as x. The mirror image is that in the plane x = 0. */
export function extrude(profile: readonly Stretch[], halfLength: number, isMirrored: boolean): Surface {
  const half = (sign: number): Triple<Corner>[] =>
    facetsOf(
      profile,
      [-sign, sign].map((end) => ({ origin: [0, end * halfLength], direction: [sign, 0] })),
    );
  return welded([...half(1), ...(isMirrored ? half(-1) : [])]);
}
