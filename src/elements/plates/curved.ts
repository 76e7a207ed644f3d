/**
 * COQUE_3D, the degenerated shell of the Code_Aster manual, with 7 or 9 nodes. Its centre node only turns. Membrane and
 * shear strains are carried over from the reduced rule.
 */
import { Matrix } from 'ml-matrix';
import { gaussRule } from '../../mesh/quadrature.ts';
import { at, range } from '../../geometry/lists.ts';
import {
  add,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec2,
  type Vec3,
  ZERO,
} from '../../geometry/vectors.ts';
import { centreOf, type Interpolation, weighted } from '../../mesh/surface.ts';
import { blend } from '../../geometry/dense.ts';
import {
  axesOf,
  fromLowRule,
  GLOBAL_AXES,
  LOW_RULE,
  NODE_PLACES,
  type Placement,
  type PlateElement,
} from './element.ts';
import { rigidLinks, type RulePoint, type Sample, shapesAt } from './element.ts';

const threePoints = (a: number, weight: number): RulePoint[] => [
  { at: [a, a], weight },
  { at: [1 - 2 * a, a], weight },
  { at: [a, 1 - 2 * a], weight },
];

const FULL_RULE: Readonly<Record<3 | 4, readonly RulePoint[]>> = {
  3: [
    { at: [1 / 3, 1 / 3], weight: 9 / 80 },
    ...[1, -1].flatMap((sign) => threePoints((6 + sign * Math.sqrt(15)) / 21, (155 + sign * Math.sqrt(15)) / 2400)),
  ],
  4: gaussRule(3).flatMap((a) =>
    gaussRule(3).map((b): RulePoint => ({ at: [a.point, b.point], weight: 4 * a.weight * b.weight })),
  ),
};

/** Σ shifts · u + Σ tilts · (θ × normal), over the nodes. */
interface Motion {
  readonly shifts: readonly number[];
  readonly tilts: readonly number[];
}

/**
 * Serendipity functions lack ξ²η², which a quadratic field has on a quadrilateral that is no parallelogram, and so they
 * fail the patch test in bending. That term follows from the field's ξ²η and ξη², as in MacNeal and Harder (1992).
 */
function completedAt(positions: readonly Vec3[], place: Vec2): Interpolation {
  const ofCorners = (weightOf: (node: Vec2) => number): Vec3 =>
    weighted(NODE_PLACES[4].slice(0, 4).map(weightOf), positions);
  const [a, b, taper] = [ofCorners(([xi]) => xi), ofCorners(([, eta]) => eta), ofCorners(([xi, eta]) => xi * eta)];
  const normal = cross(a, b);
  const [onXi, onEta] = [dot(cross(taper, b), normal), dot(cross(a, taper), normal)];
  const shares = NODE_PLACES[4].map(
    ([xi, eta], k) => ((k < 4 ? 1 / 8 : -1 / 4) * (onXi * eta + onEta * xi)) / dot(normal, normal),
  );
  const [plain, nine] = [shapesAt('quad8', place), shapesAt('quad9', place)];
  const completed = (key: keyof Interpolation): number[] => blend([1, at(nine[key], 8)], [plain[key], shares]);
  return { values: completed('values'), byXi: completed('byXi'), byEta: completed('byEta') };
}

export function curvedElement({ corners, points, positions, axes, laminate }: Placement): PlateElement {
  const turns = corners === 3 ? 'tri7' : 'quad9';
  const shiftsAt = (place: Vec2): Interpolation =>
    corners === 3 ? shapesAt('tri6', place) : completedAt(positions, place);
  const outer = NODE_PLACES[corners].map((place) => {
    const { byXi, byEta } = shiftsAt(place);
    return normalize(cross(weighted(byXi, positions), weighted(byEta, positions)));
  });
  // Interpolated, so that a rigid turn strains nothing.
  const normals = [...outer, weighted(shiftsAt(centreOf(turns)).values, outer)];

  const along = (axis: Vec3, { shifts, tilts }: Motion): number[] => {
    const row: number[] = [];
    normals.forEach((normal, k) =>
      row.push(...scale(axis, shifts[k] ?? 0), ...scale(cross(normal, axis), at(tilts, k))),
    );
    return row;
  };
  const both = (a: readonly number[], b: readonly number[]): number[] => a.map((value, k) => value + at(b, k));

  /** The point at z is x + z d, and moves by u + z t. */
  const compatibleAt = (place: Vec2): Sample => {
    const [low, high] = [shiftsAt(place), shapesAt(turns, place)];
    const [g1, g2, g3] = [weighted(low.byXi, positions), weighted(low.byEta, positions), weighted(low.values, outer)];
    const [dXi, dEta] = [weighted(low.byXi, outer), weighted(low.byEta, outer)];
    const area = cross(g1, g2);
    const [x, y, normal] = axesOf(axes[0], normalize(area));
    const duals = [cross(g2, g3), cross(g3, g1), area].map((dual) => scale(dual, 1 / dot(area, g3)));
    const natural = (vector: Vec3): Vec3 => [
      dot(at(duals, 0), vector),
      dot(at(duals, 1), vector),
      dot(at(duals, 2), vector),
    ];
    const slopeAlong = (axis: Vec3): Motion => {
      const [a, b, c] = natural(axis);
      return { shifts: blend([a, b], [low.byXi, low.byEta]), tilts: blend([c], [high.values]) };
    };
    const bendAlong = (axis: Vec3): Vec3 => add(scale(dXi, natural(axis)[0]), scale(dEta, natural(axis)[1]));
    // How that slope changes with z: t has a slope too, and a curved shell is longer on its outside.
    const changeAlong = (axis: Vec3): Motion => {
      const [[a, b], stretch] = [natural(axis), slopeAlong(bendAlong(axis))];
      return {
        shifts: blend([-1], [stretch.shifts]),
        tilts: blend([a, b, -1], [high.byXi, high.byEta, stretch.tilts]),
      };
    };
    const inPlane = (byX: Motion, byY: Motion): number[][] => [
      along(x, byX),
      along(y, byY),
      both(along(x, byY), along(y, byX)),
    ];
    const [byX, byY, byZ] = [slopeAlong(x), slopeAlong(y), slopeAlong(normal)];
    const spin = normals.flatMap((_, k) => [...ZERO, ...scale(normal, at(high.values, k))]);
    return {
      area: length(area),
      strains: new Matrix([...inPlane(byX, byY), ...inPlane(changeAlong(x), changeAlong(y))]),
      shear: new Matrix([both(along(normal, byX), along(x, byZ)), both(along(normal, byY), along(y, byZ))]),
      drilling: new Matrix([blend([1, -0.5, 0.5], [spin, along(y, byX), along(x, byY)])]),
      tilt: new Matrix(GLOBAL_AXES.map((axis) => along(axis, { shifts: [], tilts: high.values }))),
      values: low.values,
      byX: byX.shifts,
      byY: byY.shifts,
      curvature: [dot(x, bendAlong(x)), dot(y, bendAlong(y)), (dot(x, bendAlong(y)) + dot(y, bendAlong(x))) / 2],
    };
  };

  const reduced = LOW_RULE[corners].map((point) => compatibleAt(point.at));
  const sampleAt = (place: Vec2): Sample => {
    const [sample, weights] = [compatibleAt(place), fromLowRule(corners, place)];
    const carried = (key: 'strains' | 'shear', count: number): number[][] =>
      range(count).map((row) =>
        blend(
          weights,
          reduced.map((each) => each[key].getRow(row)),
        ),
      );
    sample.strains.setSubMatrix(carried('strains', 3), 0, 0);
    sample.shear.setSubMatrix(carried('shear', 2), 0, 0);
    return sample;
  };
  const links = rigidLinks([...positions.map((place, k) => subtract(place, at(points, k))), ZERO], GLOBAL_AXES);
  return { laminate, links, rule: FULL_RULE[corners], isKirchhoff: false, sampleAt };
}
