/** The sheet along a straight line of the blank: from its centre to its rim, or right across it. */
import type { z } from 'zod';
import type { NumberTable } from '../../formats/csv.ts';
import { rounded } from '../../formats/text.ts';
import { at, interpolate, largest, range, smallest } from '../../geometry/lists.ts';
import { length, mix, subtract, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import type { KeyPath, Refuse } from '../../input/document.ts';
import { quantity } from '../../input/fields.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import { nodeThicknesses } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { tableOf } from '../measure.ts';
import { rayAt } from './rim.ts';

/** One of these: the ray at an angle in degrees, or the whole line on which x or y has this value in the blank. */
export type Cut = z.output<z.ZodObject<typeof cutKeys>>;

/** A list for each quantity, in mm, with an item wherever the line crosses an edge of the mesh. */
export interface SectionCut {
  readonly type: 'section';
  /** The direction of the line, in degrees from the rolling direction. */
  readonly angle: number;
  /** Only of a cut right across: the x or the y that it has in the blank. */
  readonly offset?: number;
  /** From the line's point nearest the centre, in the blank and along the formed mid-surface. */
  readonly blankDistance: number[];
  readonly distance: number[];
  /** The distance of the mid-surface from the blank's axis, and then its coordinates. */
  readonly radius: number[];
  readonly x: number[];
  readonly y: number[];
  readonly z: number[];
  readonly thickness: number[];
}

interface Point {
  readonly blankDistance: number;
  readonly position: Vec3;
  readonly thickness: number;
}

/** A point within this many mm of a line lies on it. */
export const ON_LINE = 1e-7;

/** The section of the modelled part, on the line that runs this way through a point of the blank. */
function crossings(sheet: Sheet, [x, y]: Vec2, through: Vec2): Point[] {
  const { mesh, positions } = sheet;
  const thickness = nodeThicknesses(sheet);
  const sides = mesh.points
    .map(([u, v]) => x * (v - through[1]) - y * (u - through[0]))
    .map((side) => (Math.abs(side) < ON_LINE ? 0 : side));
  const along = mesh.points.map(([u, v]) => x * u + y * v);
  return mesh.cells.flatMap((quad) =>
    range(4).flatMap((k) => {
      const [from, to] = [at(quad, k), at(quad, (k + 1) % 4)];
      if (at(sides, from) !== 0 && at(sides, from) * at(sides, to) >= 0) return [];
      const share = at(sides, from) / (at(sides, from) - at(sides, to)) || 0;
      const between = (values: readonly number[]): number =>
        at(values, from) + share * (at(values, to) - at(values, from));
      const position = mix(at(positions, from).position, at(positions, to).position, share);
      return [{ blankDistance: between(along), position, thickness: between(thickness) }];
    }),
  );
}

function reflected(point: Point, axis: 0 | 1): Point {
  const [x, y, z] = point.position;
  return { ...point, position: axis === 0 ? [0 - x, y, z] : [x, 0 - y, z] };
}

/** The section of the whole part, on a line along an axis. */
function crossingsAlong(sheet: Sheet, axis: 0 | 1, offset: number): Point[] {
  const mirrored = MIRRORED_AXES[sheet.mesh.symmetry];
  const across = axis === 0 ? 1 : 0;
  if (offset < 0 && mirrored.includes(across))
    return crossingsAlong(sheet, axis, -offset).map((point) => reflected(point, across));
  const points = axis === 0 ? crossings(sheet, [1, 0], [0, offset]) : crossings(sheet, [0, 1], [offset, 0]);
  if (!mirrored.includes(axis)) return points;
  return [...points, ...points.map((point) => ({ ...reflected(point, axis), blankDistance: -point.blankDistance }))];
}

function pointsOn(sheet: Sheet, { angle = 0, x, y }: Cut): Point[] {
  if (x !== undefined) return crossingsAlong(sheet, 1, x);
  if (y !== undefined) return crossingsAlong(sheet, 0, y);
  return crossings(sheet, rayAt(sheet, angle), [0, 0]).filter(({ blankDistance }) => blankDistance > -ON_LINE);
}

/** Its lists are empty if the line misses the blank. A number stands for the ray at that angle. */
export function measureSection(sheet: Sheet, line: Cut | number): SectionCut {
  const cut = typeof line === 'number' ? { angle: line } : line;
  const points = pointsOn(sheet, cut)
    .sort((a, b) => a.blankDistance - b.blankDistance)
    .filter((point, i, all) => i === 0 || point.blankDistance - at(all, i - 1).blankDistance > 10 * ON_LINE);
  const blankDistance = points.map((point) => point.blankDistance);
  let covered = Math.max(0, blankDistance[0] ?? 0);
  const distance = points.map(
    ({ position }, i) => (covered += length(subtract(position, points[i - 1]?.position ?? position))),
  );
  const offset = cut.x ?? cut.y;
  const middle = offset !== undefined && points.length > 0 ? interpolate(blankDistance, distance, 0) : 0;
  return {
    type: 'section',
    angle: cut.x === undefined ? (cut.angle ?? 0) : 90,
    ...(offset !== undefined && { offset }),
    blankDistance,
    distance: distance.map((each) => each - middle),
    radius: points.map(({ position }) => Math.hypot(position[0], position[1])),
    x: points.map(({ position }) => position[0]),
    y: points.map(({ position }) => position[1]),
    z: points.map(({ position }) => position[2]),
    thickness: points.map(({ thickness }) => thickness),
  };
}

/** The keys of a `Cut`. */
export const cutKeys = {
  angle: quantity('angle', { from: -360, to: 360 }).optional(),
  x: quantity('length').optional(),
  y: quantity('length').optional(),
};

/** Refuses a line that is none, or misses the sheet. Returns the distances in the blank that its section covers. */
export function checkCut(cut: Cut, blank: Sheet, refuse: Refuse): number[] {
  const keys = (['angle', 'x', 'y'] as const).filter((key) => cut[key] !== undefined);
  if (keys.length > 1) refuse([], `has ${keys.join(' and ')}, but a section lies on one line. Keep one of them.`);
  return distancesOn(blank, cut, keys, refuse);
}

export function distancesOn(blank: Sheet, cut: Cut, path: KeyPath, refuse: Refuse): number[] {
  const { blankDistance } = measureSection(blank, cut);
  if (blankDistance.length > 1) return blankDistance;
  if (cut.x === undefined && cut.y === undefined)
    refuse(path, 'the section crosses the mesh only once. Lessen blank.elementSize.');
  const axis = cut.x === undefined ? 1 : 0;
  const reach = rounded(largest(blank.mesh.points.map((point) => point[axis])), 6);
  return refuse(path, `the section misses the blank, which reaches from ${-reach} to ${reach} mm. Move it inside.`);
}

export function checkStretch(
  stretch: readonly number[],
  distances: readonly number[],
  path: KeyPath,
  refuse: Refuse,
): void {
  const [low, high] = [smallest(distances), largest(distances)];
  if (stretch[0] === stretch[1]) refuse(path, 'has no length. Give two different distances.');
  if (stretch.some((distance) => distance < low - ON_LINE || distance > high + ON_LINE))
    refuse(path, `leaves the section, which runs from ${rounded(low, 6)} to ${rounded(high, 6)} mm. Keep it inside.`);
}

export function sectionTable({ blankDistance, distance, radius, x, y, z, thickness }: SectionCut): NumberTable {
  return tableOf({
    'distance in blank [mm]': blankDistance,
    'distance [mm]': distance,
    'radius [mm]': radius,
    'z [mm]': z,
    'thickness [mm]': thickness,
    'x [mm]': x,
    'y [mm]': y,
  });
}
