/** The sheet along a line of the blank that runs from its centre to its rim. */
import { at, range } from '../geometry/lists.ts';
import { length, mix, subtract, type Vec3 } from '../geometry/vectors.ts';
import { nodeThicknesses } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { rayAt } from './rim.ts';

/** A list for each quantity, in mm, with an item wherever the line crosses an edge of the mesh. */
export interface Section {
  readonly type: 'section';
  /** Degrees from the rolling direction. */
  readonly angle: number;
  /** From the centre, in the blank and along the formed mid-surface. */
  readonly blankDistance: number[];
  readonly distance: number[];
  /** Of the mid-surface: from the blank's axis, and along it. */
  readonly radius: number[];
  readonly z: number[];
  readonly thickness: number[];
}

/** mm */
const ON_LINE = 1e-7;

function sectionPoints(sheet: Sheet, angle: number): { blankDistance: number; position: Vec3; thickness: number }[] {
  const { mesh, places } = sheet;
  const [x, y] = rayAt(sheet, angle);
  const thickness = nodeThicknesses(sheet);
  const sides = mesh.points.map(([u, v]) => x * v - y * u).map((side) => (Math.abs(side) < ON_LINE ? 0 : side));
  const along = mesh.points.map(([u, v]) => x * u + y * v);
  const crossings = mesh.quads.flatMap((quad) =>
    range(4).flatMap((k) => {
      const [from, to] = [at(quad, k), at(quad, (k + 1) % 4)];
      if (at(sides, from) !== 0 && at(sides, from) * at(sides, to) >= 0) return [];
      const share = at(sides, from) / (at(sides, from) - at(sides, to)) || 0;
      const between = (values: readonly number[]): number =>
        at(values, from) + share * (at(values, to) - at(values, from));
      const position = mix(at(places, from).position, at(places, to).position, share);
      return [{ blankDistance: between(along), position, thickness: between(thickness) }];
    }),
  );
  return crossings
    .filter(({ blankDistance }) => blankDistance > -ON_LINE)
    .sort((a, b) => a.blankDistance - b.blankDistance)
    .filter((point, i, all) => i === 0 || point.blankDistance - at(all, i - 1).blankDistance > 10 * ON_LINE);
}

export function measureSection(sheet: Sheet, angle: number): Section {
  const points = sectionPoints(sheet, angle);
  let distance = points[0]?.blankDistance ?? 0;
  return {
    type: 'section',
    angle,
    blankDistance: points.map(({ blankDistance }) => blankDistance),
    distance: points.map(
      ({ position }, i) => (distance += length(subtract(position, points[i - 1]?.position ?? position))),
    ),
    radius: points.map(({ position }) => Math.hypot(position[0], position[1])),
    z: points.map(({ position }) => position[2]),
    thickness: points.map(({ thickness }) => thickness),
  };
}
