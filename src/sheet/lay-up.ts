/** What a flat composite sheet starts with: how its elements lie to the fibres, and its imperfection. */
import { Table } from '../compute/table.ts';
import { at, range, sum } from '../geometry/lists.ts';
import { rotated } from '../geometry/polygons.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import type { Ply } from '../materials/material.ts';
import { valencesOf } from '../mesh/generate/along-fibres.ts';
import { mapCorners, type BlankMesh, type Quad } from '../mesh/mesh.ts';
import type { Sheet } from './sheet.ts';

/** The sine of the angle within which an edge runs along a fibre: a tenth of a degree. */
const ALONG = 0.002;
/** Across the fibres of an element that is askew, hourglass strain meets this many times the shear modulus. */
const ASKEW_STIFFNESS = 10;

/** The imperfection is a sum of waves. Their lengths, in thicknesses, span those of wrinkles. */
const WAVES = 24;
const [SHORTEST_WAVE, LONGEST_WAVE] = [40, 400];
/** Multiples of these irrational numbers spread the directions, phases and lengths evenly, and repeatably. */
const SPREADS = [(Math.sqrt(5) - 1) / 2, Math.SQRT2 - 1, Math.sqrt(3) - 1] as const;

/** mm. Round-off in a parallelogram's taper would fill its state with subnormal numbers, which are slow. */
const denoised = (size: number): number => (Math.abs(size) < 1e-9 ? 0 : size);

/** Whether two opposite edges run along the first family of fibres, and along the direction across it. */
export function alignmentOf({ points }: BlankMesh, quad: Quad, fibreAngle: number): [boolean, boolean] {
  const corners = mapCorners(quad, (point) => rotated(at(points, point), -fibreAngle));
  const runsAlong = (edge: number, axis: number): boolean => {
    const [p, q] = [at(corners, edge), at(corners, (edge + 1) % 4)];
    return Math.abs(at(q, 1 - axis) - at(p, 1 - axis)) < ALONG * Math.hypot(q[0] - p[0], q[1] - p[1]);
  };
  const hasPair = (axis: number): boolean => [0, 1].some((edge) => runsAlong(edge, axis) && runsAlong(edge + 2, axis));
  return [hasPair(0), hasPair(1)];
}

/**
 * With the fibres' own modulus, an element that is askew to them would lock in shear. One that has a corner to
 * itself cannot: that corner takes up its two hourglass modes.
 */
function hourglassShares(mesh: BlankMesh, quad: Quad, valences: readonly number[], ply: Ply): number[] {
  const { fibreAngle, moduli, shearModulus } = ply;
  if (quad.some((point) => valences[point] === 1)) return [1, 1];
  return alignmentOf(mesh, quad, fibreAngle).map((isAlong, family) =>
    isAlong ? 1 : Math.min(1, (ASKEW_STIFFNESS * shearModulus) / at(moduli, family)),
  );
}

/** ∂²w/∂x², ∂²w/∂y² and ∂²w/∂x∂y of a waviness w whose root mean square is 1. */
function wavinessCurvature([x, y]: Vec2, thickness: number): number[] {
  const waves = range(WAVES).map((i) => {
    const [direction = 0, phase = 0, size = 0] = SPREADS.map((spread) => ((i + 1) * spread) % 1);
    const number = (2 * Math.PI) / (thickness * SHORTEST_WAVE * (LONGEST_WAVE / SHORTEST_WAVE) ** size);
    const [p, q] = rotated([number, 0], 180 * direction);
    const height = Math.sqrt(2 / WAVES) * Math.cos(p * x + q * y + 2 * Math.PI * phase);
    return [-height * p * p, -height * q * q, -height * p * q];
  });
  return range(3).map((k) => sum(waves.map((wave) => at(wave, k))));
}

/**
 * The sheet is a slightly wavy one that has been pressed flat: it has the waviness as bending strain, and so lies
 * clear of the tools that touch it.
 *
 * @param imperfection mm, the root mean square of that waviness
 */
export function laidUp(sheet: Sheet, imperfection: number): Sheet {
  const { mesh, thickness } = sheet;
  const valences = valencesOf(mesh);
  const blocks = sheet.blocks.map((block) => {
    const { ply } = block.material;
    if (!ply) return block;
    const state = new Table(block.state.layout, block.state.rows, block.state.data.slice());
    for (let row = 0; row < state.rows; row++) {
      const quad = at(mesh.cells, block.first + row);
      const [p, q, r, s] = mapCorners(quad, (point) => at(mesh.points, point));
      const taper = [(p[0] + r[0] - q[0] - s[0]) / 4, (p[1] + r[1] - q[1] - s[1]) / 4].map(denoised);
      state.set(row, 'reference', { taper, hourglassShares: hourglassShares(mesh, quad, valences, ply) });
      const centre = rotated([(p[0] + q[0] + r[0] + s[0]) / 4, (p[1] + q[1] + r[1] + s[1]) / 4], -ply.fibreAngle);
      const [xx = 0, yy = 0, xy = 0] = wavinessCurvature(centre, thickness).map(
        (k) => (imperfection * thickness * k) / 2,
      );
      state.set(row, 'hourglass.centre.linear', [xx, yy, 0, xy, 0, 0]);
    }
    return { ...block, state };
  });
  return { ...sheet, blocks };
}
