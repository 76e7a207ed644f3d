/** What the contact search looks things up in. Tools are rigid, so these tables are made once for a stage. */
import { at, itemsAt, largest, range } from '../../geometry/lists.ts';
import {
  add,
  boundsOf,
  cross,
  dot,
  length,
  mean,
  mix,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../geometry/vectors.ts';
import type { Surface } from '../surface.ts';

/** Cells along a tool's longest side. The search reaches at least half a cell from the surface. */
const CELLS_ALONG = 64;

/** The cosine between two normals of one vertex below which an edge is sharp: 10°. */
const SHARP = 0.985;
const NO_FENCE = { plane: [0, 0, 0, 0], neighbour: -1 };

/** As `struct Triangle` in `shaders/physics/tool_contact/records.wgsl`, with -1 where there is no neighbour. */
export interface LinkedTriangle {
  readonly fences: readonly (readonly number[])[];
  readonly neighbours: readonly number[];
  readonly weightPerDistance: readonly number[];
  readonly corners: readonly Vec3[];
  readonly normals: readonly Vec3[];
}

export interface Grid {
  readonly origin: Vec3;
  readonly cellSize: number;
  readonly cells: Vec3;
  /** For each cell, x running fastest, a triangle near it, or -1. */
  readonly triangles: Int32Array;
}

export function linkTriangles({ vertices, triangles }: Surface): LinkedTriangle[] {
  const key = (from: number, to: number): number => from * vertices.length + to;
  /** Each triangle's edges, by the corner that they lie opposite to. */
  const edges = triangles.map((triangle, owner) =>
    range(3).map((corner) => {
      const [i, j] = [(corner + 1) % 3, (corner + 2) % 3];
      const normal = normalize(add(at(triangle.normals, i), at(triangle.normals, j)));
      return { owner, from: at(triangle.vertices, i), to: at(triangle.vertices, j), normal };
    }),
  );
  const byEnds = new Map(edges.flat().map((edge) => [key(edge.from, edge.to), edge]));
  const fences = edges.map((own) =>
    own.map(({ from, to, normal }) => {
      const twin = byEnds.get(key(to, from));
      const start = at(vertices, from);
      const inwards = normalize(cross(add(normal, twin?.normal ?? normal), subtract(at(vertices, to), start)));
      const isSharp = twin !== undefined && dot(normal, twin.normal) < SHARP;
      return {
        from,
        to,
        normal,
        isSharp,
        inwards,
        plane: [...inwards, -dot(inwards, start)],
        neighbour: twin?.owner ?? -1,
      };
    }),
  );
  const sharpAt = new Map<number, (typeof fences)[number]>();
  for (const fence of fences.flat().filter(({ isSharp }) => isSharp)) {
    for (const vertex of [fence.from, fence.to]) sharpAt.set(vertex, [...(sharpAt.get(vertex) ?? []), fence]);
  }
  return triangles.map((triangle, index) => {
    const own = at(fences, index);
    const corners = itemsAt(vertices, triangle.vertices);
    const middle = mean(corners);
    // Of the sharp edges on this side that meet a corner, the one that the triangle lies most squarely before.
    const [extra = NO_FENCE] = triangle.vertices
      .filter((vertex) => !own.some(({ isSharp, from, to }) => isSharp && (from === vertex || to === vertex)))
      .flatMap((vertex) => sharpAt.get(vertex) ?? [])
      .filter(({ normal }) => triangle.normals.some((each) => dot(each, normal) > SHARP))
      .filter(({ inwards, from }) =>
        corners.every((corner) => dot(inwards, subtract(corner, at(vertices, from))) > -1e-9),
      )
      .sort(
        (a, b) =>
          dot(b.inwards, subtract(middle, at(vertices, b.from))) -
          dot(a.inwards, subtract(middle, at(vertices, a.from))),
      );
    return {
      fences: [...own, extra].map(({ plane }) => plane),
      neighbours: [...own, extra].map(({ neighbour }) => neighbour),
      weightPerDistance: own.map(
        ({ inwards, from }, k) => 1 / dot(inwards, subtract(at(corners, k), at(vertices, from))),
      ),
      corners,
      normals: triangle.normals,
    };
  });
}

export function searchGrid(surface: Surface, leastCell = 0): Grid {
  const { min, max } = boundsOf(surface.vertices);
  const extent = subtract(max, min);
  const cellSize = Math.max(largest(extent) / CELLS_ALONG, leastCell);
  // The half cell keeps flat faces at the ends of the box from lying on the border between two cells.
  const origin = subtract(min, scale([1.5, 1.5, 1.5], cellSize));
  const [nx, ny, nz] = [0, 1, 2].map((axis) => Math.ceil(at(extent, axis) / cellSize) + 4) as [number, number, number];
  const triangles = new Int32Array(nx * ny * nz).fill(-1);
  const distances = new Float32Array(triangles.length).fill(Infinity);

  /**
   * Offers a point of a triangle, in units of cells, to the cells around it. Each keeps the offer nearest its centre.
   */
  const offer = ([x, y, z]: Vec3, triangle: number): void => {
    for (let k = Math.floor(z) - 1; k <= z + 1; k++) {
      for (let j = Math.floor(y) - 1; j <= y + 1; j++) {
        for (let i = Math.floor(x) - 1; i <= x + 1; i++) {
          const cell = i + nx * (j + ny * k);
          const distance = (i + 0.5 - x) ** 2 + (j + 0.5 - y) ** 2 + (k + 0.5 - z) ** 2;
          if (distance >= (distances[cell] ?? 0)) continue;
          distances[cell] = distance;
          triangles[cell] = triangle;
        }
      }
    }
  };
  surface.triangles.forEach((triangle, index) => {
    const corners = triangle.vertices.map((vertex) =>
      scale(subtract(at(surface.vertices, vertex), origin), 1 / cellSize),
    );
    for (const point of samples(corners)) offer(point, index);
  });
  return { origin, cellSize, cells: [nx, ny, nz], triangles };
}

/** Points all over a triangle, at most half a unit apart, in rows parallel to its shortest edge. */
function samples(corners: readonly Vec3[]): Vec3[] {
  const sides = range(3).map((k) => length(subtract(at(corners, (k + 1) % 3), at(corners, (k + 2) % 3))));
  const tip = sides.indexOf(Math.min(...sides));
  const [apex, left, right] = [at(corners, tip), at(corners, (tip + 1) % 3), at(corners, (tip + 2) % 3)];
  const shares = (size: number): number[] => {
    const count = Math.max(1, Math.ceil(2 * size));
    return range(count).map((i) => (i + 0.5) / count);
  };
  return shares(Math.max(...sides)).flatMap((down) =>
    shares(down * at(sides, tip)).map((across) => mix(apex, mix(left, right, across), down)),
  );
}
