/** How high a sheet's wrinkles stand and how many there are, from the waves in z along the lines of its mesh. */
import { z } from 'zod';
import type { NumberTable } from '../../formats/csv.ts';
import { lengthText } from '../../formats/terminal.ts';
import { percent } from '../../formats/text.ts';
import { at, itemsAt, largest, range, smallest, sum } from '../../geometry/lists.ts';
import { apart, around } from '../../geometry/polygons.ts';
import { add, distance, dot, length, normalize, scale, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { list, object, quantity } from '../../input/fields.ts';
import { COPIES, mapCorners, type BlankMesh, MIRRORED_AXES } from '../../mesh/mesh.ts';
import { cellsAround } from '../../mesh/patch.ts';
import { tangentsOf } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { turningPoints } from '../geometry/turning-points.ts';
import { commonKeys, measureKind, type Pose } from '../measure.ts';

/** In heights, the width of a wrinkle at half its height. The flanks of such a sine differ in slope by 10°. */
const WIDEST = 18;
/** The cosine within which a line meets a plane of symmetry squarely, and so goes on in its own mirror image. */
const SQUARE = 0.9;

/** Each list has an item for each share of the stroke. */
export interface Wrinkles {
  readonly type: 'wrinkles';
  readonly strokes: readonly number[];
  /** Ridges in the whole part. */
  readonly counts: number[];
  /** mm, of the highest, and 1/mm, of the sharpest. Zero where there is none. */
  readonly heights: number[];
  readonly curvatures: number[];
}

/** Between two troughs. It stands on the higher of them, so that a wall on one side adds nothing. */
interface Wave {
  readonly nodePairs: readonly number[];
  readonly base: number;
  /** The node pairs of its upper half. */
  readonly crest: readonly number[];
}

function neighboursOf({ points, cells: quads }: BlankMesh): number[][] {
  return cellsAround(points.length, [...quads]).map((cells, point) => [
    ...new Set(cells.flatMap((cell) => [1, -1].map((step) => around(cell, cell.indexOf(point) + step)))),
  ]);
}

/** Node pairs that follow each other along edges, and straight across the points between. */
function linesOf(mesh: BlankMesh): number[][] {
  const { points, cells: quads, symmetry } = mesh;
  const neighbours = neighboursOf(mesh);
  const sharing = cellsAround(points.length, [...quads]).map((cells) => new Set(cells.flat()));
  const onwards = (from: number, to: number): number | undefined => {
    const ahead = at(neighbours, to).filter((point) => !at(sharing, from).has(point));
    return ahead.length === 1 ? ahead[0] : undefined;
  };
  const isMirrored = (from: number, end: number): boolean => {
    const [p, q] = [at(points, from), at(points, end)];
    return MIRRORED_AXES[symmetry].some((axis) => q[axis] === 0 && p[axis] > SQUARE * apart(p, q));
  };
  const starts = neighbours.flatMap((own, from) =>
    own.filter((to) => onwards(to, from) === undefined).map((to) => [from, to]),
  );
  return starts.flatMap((line) => {
    for (let next; (next = onwards(at(line, line.length - 2), at(line, line.length - 1))) !== undefined;) {
      if (line.includes(next)) break;
      line.push(next);
    }
    // Each line is found from both of its ends.
    if (at(line, 0) > at(line, line.length - 1)) return [];
    const before = isMirrored(at(line, 1), at(line, 0)) ? line.slice(1).reverse() : [];
    const after = isMirrored(at(line, line.length - 2), at(line, line.length - 1)) ? line.slice(0, -1).reverse() : [];
    return [[...before, ...line, ...after]];
  });
}

function wavesAlong(line: readonly number[], { sheet, contactForces }: Pose): Wave[] {
  const positions = line.map((nodePair) => at(sheet.positions, nodePair).position);
  const levels = positions.map(([, , z]) => z);
  const turns = turningPoints(levels, sheet.thickness);
  const lowestOf = (from: number, to: number): number => levels.indexOf(smallest(levels.slice(from, to + 1)), from);
  return turns.flatMap((top, k) => {
    const [start, end] = [lowestOf(turns[k - 1] ?? 0, top), lowestOf(top, turns[k + 1] ?? line.length - 1)];
    if (start === top || end === top) return [];
    const base = Math.max(at(levels, start), at(levels, end));
    const height = at(levels, top) - base;
    const span = range(end - start + 1).map((i) => start + i);
    const upper = span.filter((i) => at(levels, i) > base + height / 2);
    const width = sum(upper.map((i) => distance(at(positions, i + 1), at(positions, i - 1)))) / 2;
    const crest = itemsAt(line, upper);
    // A crest that rests on a tool is that tool's shape.
    const isFree = crest.every((nodePair) => at(contactForces, nodePair)[0] === 0);
    return isFree && width <= WIDEST * height ? [{ nodePairs: itemsAt(line, span), base, crest }] : [];
  });
}

const wavesOf = (pose: Pose): Wave[] => linesOf(pose.sheet.mesh).flatMap((line) => wavesAlong(line, pose));

/** mm. How far each node pair stands above the base of the wave that it lies on; zero off them. */
export function wrinkleHeights(pose: Pose): number[] {
  const { positions } = pose.sheet;
  const heights = positions.map(() => 0);
  for (const { nodePairs, base } of wavesOf(pose)) {
    for (const nodePair of nodePairs)
      heights[nodePair] = Math.max(at(heights, nodePair), at(positions, nodePair).position[2] - base);
  }
  return heights;
}

/** 1/mm. Of each element, the size of its larger principal curvature, from how the directors turn across it. */
export function curvatures(sheet: Sheet): number[] {
  return sheet.mesh.cells.map((quad) => {
    const [u, v] = tangentsOf(sheet, quad);
    const [a, b, c, d] = mapCorners(quad, (nodePair): Vec3 => normalize(at(sheet.positions, nodePair).director));
    const [rising, falling] = [subtract(c, a), subtract(b, d)];
    const [alongU, alongV] = [scale(add(rising, falling), 0.25), scale(subtract(rising, falling), 0.25)];
    const [uu, uv, vv] = [dot(alongU, u), (dot(alongU, v) + dot(alongV, u)) / 2, dot(alongV, v)];
    const area = (length(u) * length(v)) ** 2 - dot(u, v) ** 2;
    const mean = (uu * dot(v, v) - 2 * uv * dot(u, v) + vv * dot(u, u)) / (2 * area);
    return Math.abs(mean) + Math.sqrt(Math.max(0, mean * mean - (uu * vv - uv * uv) / area));
  });
}

/** Crests that touch make one ridge. One that reaches a plane of symmetry is its own mirror image there. */
function countRidges(mesh: BlankMesh, crests: ReadonlySet<number>): number {
  const [neighbours, left] = [neighboursOf(mesh), new Set(crests)];
  const copies: number[] = [];
  for (const first of left) {
    const ridge = new Set([first]);
    for (const nodePair of ridge) {
      left.delete(nodePair);
      for (const other of at(neighbours, nodePair).filter((each) => left.has(each))) ridge.add(other);
    }
    const planes = MIRRORED_AXES[mesh.symmetry].filter((axis) =>
      [...ridge].some((each) => at(mesh.points, each)[axis] === 0),
    );
    copies.push(COPIES[mesh.symmetry] / 2 ** planes.length);
  }
  return sum(copies);
}

export function measureWrinkles(strokes: readonly number[], poseAt: (stroke: number) => Pose): Wrinkles {
  const figures = strokes.map(poseAt).map((pose) => {
    const { sheet } = pose;
    const crests = new Set(wavesOf(pose).flatMap(({ crest }) => crest));
    const onCrests = curvatures(sheet).filter((_, element) =>
      at(sheet.mesh.cells, element).some((each) => crests.has(each)),
    );
    return {
      count: countRidges(sheet.mesh, crests),
      height: largest(wrinkleHeights(pose)),
      curvature: largest([0, ...onCrests]),
    };
  });
  return {
    type: 'wrinkles',
    strokes,
    counts: figures.map(({ count }) => count),
    heights: figures.map(({ height }) => height),
    curvatures: figures.map(({ curvature }) => curvature),
  };
}

function wrinkleTable(strokes: readonly number[], poseAt: (stroke: number) => Pose): NumberTable {
  const rows = strokes.flatMap((stroke) => {
    const pose = poseAt(stroke);
    return wrinkleHeights(pose).map((height, nodePair) => [
      stroke,
      nodePair,
      ...at(pose.sheet.positions, nodePair).position,
      height,
    ]);
  });
  return { columns: ['stroke', 'point', 'x [mm]', 'y [mm]', 'z [mm]', 'height [mm]'], rows };
}

export const wrinkles = measureKind({
  schema: object({
    type: z.literal('wrinkles'),
    strokes: list(quantity('number', { above: 0, to: 1 }), 1, 20).default([1]),
    ...commonKeys,
  }),
  shape: () => ({ counts: ['number'], heights: ['length'], curvatures: ['number'] }),
  strokes: ({ strokes }) => strokes,
  check({ strokes }, { stage, index, refuse }) {
    if (stage.press !== 'driven' && strokes.some((stroke) => stroke < 1))
      refuse(['strokes'], `stage ${index} has no stroke. Name a form stage, or remove this.`);
  },
  take: ({ strokes }, { poseAt }) => ({
    value: measureWrinkles(strokes, poseAt),
    table: wrinkleTable(strokes, poseAt),
  }),
  text: ({ strokes, counts, heights }, name) =>
    strokes.map(
      (stroke, i) =>
        `${name}: ${at(counts, i)} at ${percent(stroke)} of the stroke, up to ${lengthText(at(heights, i))} high`,
    ),
});
