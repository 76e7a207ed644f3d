/**
 * Quadrilaterals in any outline. At twice the element size, a row of cells follows the rim and a regular grid fills the
 * inside. Delaunay triangles close the gap, and are paired where they can be. Then every cell is split, which leaves
 * only quadrilaterals.
 */
import cdt2d from 'cdt2d';
import { Buckets } from '../../geometry/buckets.ts';
import { at, itemsAt, range } from '../../geometry/lists.ts';
import { apart, around, boxOf, crossingsAt, isInside, leftness, type Loop, turnAt } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { edgeKey } from '../mesh.ts';
import {
  type Cell,
  edgesOf,
  freeEdges,
  type Patch,
  renumbered,
  rowOrder,
  skewOf,
  smooth,
  splitCells,
} from '../patch.ts';
import { placeRimNodes, type Rim } from './rim-nodes.ts';

/** Nodes keep this share of the spacing apart. It is over √½, so that no node lies within a cell of the grid. */
const CLEARANCE = 0.72;
/** Degrees off the right angle, up to which two triangles make a quadrilateral. */
const MOST_SKEW = 58;

/** The nodes so far, starting with those of the rim. */
class Nodes {
  readonly points: Vec2[];
  readonly loops: readonly Loop[];
  private readonly taken: Buckets<{ point: Vec2 }>;

  constructor(rings: readonly Loop[], spacing: number) {
    this.loops = rings.map((ring) => ring.filter((_, i) => i % 2 === 0));
    this.points = this.loops.flat();
    this.taken = new Buckets(
      spacing,
      rings.flat().map((point) => ({ point })),
    );
  }

  hasRoom(point: Vec2, spacing: number): boolean {
    return this.taken.within(point, CLEARANCE * spacing).length === 0;
  }

  /** Returns whether it was inside, and had room. */
  offer(point: Vec2, spacing: number): boolean {
    if (!this.hasRoom(point, spacing) || !isInside(this.loops, point)) return false;
    this.points.push(point);
    this.taken.add({ point });
    return true;
  }
}

/** One row along the rim, and more where the spacing has yet to grow to that of the grid. */
function addLayers(nodes: Nodes, { spacingAt }: Rim, spacing: number): void {
  // Where two rows compete for room, the shorter loop has it: the edge of a hole is the first to crack.
  const front = nodes.loops
    .toSorted((a, b) => a.length - b.length)
    .flatMap((loop) =>
      loop.flatMap((point, i) => {
        const [before, after] = [around(loop, i - 1), around(loop, i + 1)];
        const [turn, inwards] = [turnAt(before, point, after), Math.atan2(point[0] - before[0], before[1] - point[1])];
        const depth = (apart(before, point) + apart(point, after) + 2 * spacingAt(point)) / 4;
        // A corner takes a cell for each right angle, and so an edge fewer than that.
        const cells = Math.max(1, Math.round(2 - (2 * turn) / Math.PI));
        return range(cells - 1).map((k) => ({
          point,
          depth: cells === 2 ? depth / Math.cos(turn / 2) : depth,
          angle: inwards + Math.PI / 2 - ((k + 1) * (Math.PI - turn)) / cells,
        }));
      }),
    );
  for (const { point, depth, angle } of front) {
    const next: Vec2 = [point[0] + depth * Math.cos(angle), point[1] + depth * Math.sin(angle)];
    const local = spacingAt(next);
    if (nodes.offer(next, Math.min(depth, local)) && local < 0.8 * spacing)
      front.push({ point: next, depth: local, angle });
  }
}

/** The cells of a grid that fits the box around the outline, wherever there is still room. */
function addGrid(nodes: Nodes, spacing: number): Cell[] {
  const { min, max } = boxOf(nodes.points);
  const linesAcross = (axis: 0 | 1): number[] => {
    const count = Math.max(1, Math.round((max[axis] - min[axis]) / spacing));
    return range(count + 1).map((i) => min[axis] + ((max[axis] - min[axis]) * i) / count);
  };
  const [xs, ys] = [linesAcross(0), linesAcross(1)];
  const width = Math.SQRT1_2 * apart(min, [at(xs, 1), at(ys, 1)]);
  const rows = ys.map((y) => {
    const crossings = crossingsAt(nodes.loops, y);
    const isFree = (x: number): boolean =>
      crossings.filter((crossing) => crossing < x).length % 2 === 1 && nodes.hasRoom([x, y], width);
    return xs.map((x) => (isFree(x) ? nodes.points.push([x, y]) - 1 : -1));
  });
  return rows.slice(1).flatMap((upper, j) => {
    const lower = at(rows, j);
    const cells = range(xs.length - 1).map((i) => [at(lower, i), at(lower, i + 1), at(upper, i + 1), at(upper, i)]);
    return cells.filter((cell) => !cell.includes(-1));
  });
}

/** Fills the band between the rim and the grid with triangles. */
function trianglesOf(points: readonly Vec2[], rim: readonly Cell[], grid: readonly Cell[]): Cell[] {
  const edges = [...rim, ...freeEdges(grid)];
  const inGrid = new Set(grid.flat());
  const used = [...new Set([...edges.flat(), ...range(points.length).filter((point) => !inGrid.has(point))])];
  const local = new Map(used.map((point, i) => [point, i]));
  const triangles = cdt2d(
    itemsAt(points, used),
    edges.map((edge) => edge.map((point) => local.get(point) ?? -1)),
    { exterior: false },
  );
  return triangles.map((triangle) => {
    const [a, b, c] = [at(used, triangle[0]), at(used, triangle[1]), at(used, triangle[2])];
    return leftness(at(points, a), at(points, b), at(points, c)) > 0 ? [a, b, c] : [a, c, b];
  });
}

/** The squarest pairs come first, and those on the rim before others. */
function paired(points: readonly Vec2[], triangles: readonly Cell[], middles: ReadonlyMap<number, Vec2>): Cell[] {
  const waiting = new Map<number, Cell>();
  const pairs = triangles.flatMap((triangle) =>
    edgesOf(triangle).flatMap(([from, to], k) => {
      const other = waiting.get(edgeKey(from, to));
      waiting.set(edgeKey(from, to), triangle);
      if (!other) return [];
      const quad = [from, around(other, other.indexOf(from) + 1), to, around(triangle, k + 2)];
      const [skew, onRim] = [skewOf(points, quad), edgesOf(quad).map((edge) => middles.get(edgeKey(...edge)))];
      // Between two sides on a curved rim, the split leaves a corner that is flatter than the cell's.
      const isFlat = onRim.some((after, i) => {
        const before = onRim.at(i - 1);
        return before && after && turnAt(before, at(points, at(quad, i)), after) < Math.PI / 4;
      });
      return skew < MOST_SKEW && !isFlat
        ? [{ triangle, other, quad, cost: onRim.some(Boolean) ? skew / 2 : skew }]
        : [];
    }),
  );
  const single = new Set(triangles);
  const chosen = pairs
    .sort((a, b) => a.cost - b.cost)
    .filter(({ triangle, other }) => single.has(other) && single.delete(triangle) && single.delete(other));
  return [...chosen.map(({ quad }) => quad), ...single];
}

/**
 * Where the outline is much narrower than the size, elements may be folded; the caller checks.
 * @param loops with the material to their left
 * @param cuts the coordinates that are zero on a plane of symmetry
 */
export function meshLoops(loops: readonly Loop[], size: number, cuts: readonly (0 | 1)[]): Patch {
  const spacing = 2 * size;
  const rim = placeRimNodes(loops, spacing, cuts);
  const nodes = new Nodes(rim.rings, spacing);
  const [rimEdges, middles] = [[] as Cell[], new Map<number, Vec2>()];
  for (const ring of rim.rings) {
    const first = rimEdges.length;
    edgesOf(range(ring.length / 2).map((i) => first + i)).forEach((edge, i) => {
      rimEdges.push(edge);
      middles.set(edgeKey(...edge), at(ring, 2 * i + 1));
    });
  }
  addLayers(nodes, rim, spacing);
  const grid = addGrid(nodes, spacing);
  const band = paired(nodes.points, trianglesOf(nodes.points, rimEdges, grid), middles);
  const patch = splitCells(nodes.points, [...band, ...grid], middles);

  const inBand = new Set(band.flat());
  const isOnRim = (parents: Cell): boolean =>
    parents.length === 1
      ? at(parents, 0) < rimEdges.length
      : parents.length === 2 && middles.has(edgeKey(at(parents, 0), at(parents, 1)));
  const isMovable = (parents: Cell): boolean => parents.some((parent) => inBand.has(parent)) && !isOnRim(parents);
  smooth(
    patch,
    range(patch.points.length).filter((point) => isMovable(at(patch.parents, point))),
  );
  return renumbered(patch.points, itemsAt(patch.quads, rowOrder(patch, size)));
}
