/** The shapes that a scenario can generate, as quadrilaterals of nine nodes that lie on the exact surface. */
import { at, largest, range } from '../../geometry/lists.ts';
import { add, dot, length, mix, normalize, scale, subtract, type Vec3 } from '../../geometry/vectors.ts';
import type { ShapeData } from '../../scenario/structure-schema.ts';
import { sizeOf, type Surface, type SurfaceCell, surfaceMesh } from '../../mesh/surface.ts';

export type GeneratedShape = Exclude<ShapeData, { type: 'mesh' | 'cruciform' }>;

/** A piece of surface over the unit square. */
type Patch = (u: number, v: number) => { readonly point: Vec3; readonly normal: Vec3 };

interface Form {
  readonly patches: readonly Patch[];
  /** Whether a point is on each named edge. */
  readonly edges: Readonly<Record<string, (u: number, v: number, point: Vec3) => boolean>>;
}

/** Along the longer side, if the scenario does not say. Where three patches make a quadrant, each gets half. */
const DEFAULT_DIVISIONS = 24;
const UP: Vec3 = [0, 0, 1];
const NODES_OF_CELL = [0, 2, 2, 0, 1, 2, 1, 0, 1].map((i, k) => [i, at([0, 0, 2, 2, 0, 1, 2, 1, 1], k)] as const);

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const around = (degrees: number): Vec3 => [Math.cos(radians(degrees)), Math.sin(radians(degrees)), 0];

const ALONG_U: Form['edges'] = { left: (u) => u === 0, right: (u) => u === 1 };
const ALONG_V: Form['edges'] = { front: (_, v) => v === 0, back: (_, v) => v === 1 };

/** The two cuts of a sector about z. */
function sectorEdges(angle: number): Form['edges'] {
  const isAt = (degrees: number, [x, y, z]: Vec3): boolean =>
    dot(around(degrees), [x, y, 0]) >= Math.hypot(x, y) - 1e-12 * Math.hypot(x, y, z);
  return angle === 360 ? {} : { start: (_u, _v, point) => isAt(0, point), end: (_u, _v, point) => isAt(angle, point) };
}

/** On the great circle between two unit vectors. */
function slerp(a: Vec3, b: Vec3, share: number): Vec3 {
  const angle = Math.acos(dot(a, b));
  return normalize(add(scale(a, Math.sin((1 - share) * angle)), scale(b, Math.sin(share * angle))));
}

/** The spherical triangle of three unit vectors, counterclockwise from outside, as a patch at each corner. */
function octant(radius: number, corners: readonly Vec3[]): Patch[] {
  const centre = normalize(corners.reduce(add));
  return corners.map((corner, k) => (u, v) => {
    const [ahead, behind] = [
      slerp(corner, at(corners, (k + 1) % 3), 0.5),
      slerp(corner, at(corners, (k + 2) % 3), 0.5),
    ];
    const normal = slerp(slerp(corner, ahead, u), slerp(behind, centre, u), v);
    return { point: scale(normal, radius), normal };
  });
}

function sphere({ radius, angle, latitudes: [from = 0, to = 0] }: Extract<ShapeData, { type: 'sphere' }>): Form {
  const isAt = (degrees: number, point: Vec3): boolean =>
    Math.abs(point[2] / radius - Math.sin(radians(degrees))) < 1e-12;
  const edges: Form['edges'] = {
    ...sectorEdges(angle),
    bottom: (_u, _v, point) => isAt(from, point),
    top: (_u, _v, point) => isAt(to, point),
  };
  const zone: Patch = (u, v) => {
    const [across, up] = around(from + v * (to - from));
    const normal = add(scale(around(u * angle), across), scale(UP, up));
    return { point: scale(normal, radius), normal };
  };
  if (to < 90) return { patches: [zone], edges };
  const patches = range(angle / 90).flatMap((k) => [
    ...octant(radius, [around(90 * k), around(90 * k + 90), UP]),
    ...(from < 0 ? octant(radius, [around(90 * k + 90), around(90 * k), scale(UP, -1)]) : []),
  ]);
  return { patches, edges };
}

function disc({ radius, innerRadius, angle }: Extract<ShapeData, { type: 'disc' }>): Form {
  const isAt = (size: number, point: Vec3): boolean => Math.abs(length(point) - size) < 1e-9 * radius;
  const edges: Form['edges'] = {
    ...sectorEdges(angle),
    outer: (_u, _v, point) => isAt(radius, point),
    inner: (_u, _v, point) => isAt(innerRadius, point),
  };
  const ring: Patch = (u, v) => ({ point: scale(around(u * angle), radius + v * (innerRadius - radius)), normal: UP });
  if (innerRadius > 0) return { patches: [ring], edges };
  const patches = range(angle / 90).flatMap((k) => {
    const core = [0.5, 0.6, 0.5].map((share, i) => scale(around(90 * k + 45 * i), share * radius));
    const middle: Patch = (u, v) => ({
      point: mix(scale(at(core, 0), u), mix(at(core, 2), at(core, 1), u), v),
      normal: UP,
    });
    const outer = range(2).map((i): Patch => (u, v) => {
      const rim = scale(around(90 * k + 45 * (i + v)), radius);
      return { point: mix(mix(at(core, i), at(core, i + 1), v), rim, u), normal: UP };
    });
    return [middle, ...outer];
  });
  return { patches, edges };
}

function formOf(shape: GeneratedShape): Form {
  const edges = { ...ALONG_U, ...ALONG_V };
  switch (shape.type) {
    case 'plate': {
      const side = scale(around(shape.angle), shape.width);
      return { patches: [(u, v) => ({ point: add([u * shape.length, 0, 0], scale(side, v)), normal: UP })], edges };
    }
    case 'cylinder': {
      const patch: Patch = (u, v) => {
        const [z, y] = around(shape.start + v * shape.angle);
        return { point: [u * shape.length, shape.radius * y, shape.radius * z], normal: [0, y, z] };
      };
      return { patches: [patch], edges: shape.angle === 360 ? ALONG_U : edges };
    }
    case 'twisted-strip': {
      const patch: Patch = (u, v) => {
        const [[cos, sin], across] = [around(u * shape.twist), (v - 0.5) * shape.width];
        return { point: [u * shape.length, across * cos, across * sin], normal: [0, -sin, cos] };
      };
      return { patches: [patch], edges };
    }
    case 'sphere':
      return sphere(shape);
    case 'disc':
      return disc(shape);
  }
}

export const patchOf = (shape: GeneratedShape): Patch => at(formOf(shape).patches, 0);

/** For a shape of several patches, which all have the same divisions both ways. */
export const patchCount = (shape: GeneratedShape): number => formOf(shape).patches.length;

export function defaultDivisions(shape: GeneratedShape): number[] {
  const { patches } = formOf(shape);
  if (patches.length > 1) return [DEFAULT_DIVISIONS / 2, DEFAULT_DIVISIONS / 2];
  const place = (along: number, share: number): Vec3 => at(patches, 0)(along ? 0.5 : share, along ? share : 0.5).point;
  const lengths = range(2).map((along) =>
    range(16).reduce((total, k) => total + length(subtract(place(along, (k + 1) / 16), place(along, k / 16))), 0),
  );
  return lengths.map((each) => Math.max(4, 2 * Math.round((DEFAULT_DIVISIONS * each) / largest(lengths) / 2)));
}

export function generate(shape: GeneratedShape, [alongU = 1, alongV = 1]: readonly number[]): Surface {
  const { patches, edges } = formOf(shape);
  const size = sizeOf(patches.flatMap((patch) => range(9).map((k) => patch((k % 3) / 3, Math.floor(k / 3) / 3).point)));
  const [points, normals, cells]: [Vec3[], Vec3[], SurfaceCell[]] = [[], [], []];
  const sets = new Map(Object.keys(edges).map((name) => [name, new Set<number>()]));
  const seams = new Map<string, number>();
  const exact = (vector: Vec3, unit: number): Vec3 => {
    const [x = 0, y = 0, z = 0] = vector.map((value) => (Math.abs(value) < 1e-14 * unit ? 0 : value));
    return [x, y, z];
  };
  for (const patch of patches) {
    const grid = range(2 * alongU + 1).map((i) =>
      range(2 * alongV + 1).map((j) => {
        const [u, v] = [i / (2 * alongU), j / (2 * alongV)];
        const { point, normal } = patch(u, v);
        const isOnSide = u * (1 - u) * v * (1 - v) === 0;
        // The odd offset keeps round numbers away from where the rounding jumps.
        const key = isOnSide ? point.map((value) => Math.floor((1e8 * value) / size + 0.37)).join() : '';
        const index = seams.get(key) ?? points.push(exact(point, size)) - 1;
        normals[index] = exact(normal, 1);
        if (!isOnSide) return index;
        seams.set(key, index);
        for (const [name, isOn] of Object.entries(edges)) if (isOn(u, v, point)) sets.get(name)?.add(index);
        return index;
      }),
    );
    for (let j = 0; j < alongV; j++) {
      for (let i = 0; i < alongU; i++) {
        const nodes = NODES_OF_CELL.map(([a, b]) => at(at(grid, 2 * i + a), 2 * j + b));
        cells.push({ shape: 'quad9', nodes, id: cells.length + 1 });
      }
    }
  }
  return surfaceMesh(
    points,
    normals,
    cells,
    new Map([...sets].map(([name, members]) => [name, { points: [...members] }])),
  );
}
