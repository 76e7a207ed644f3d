/**
 * DKT, DKQ, DST, DSQ and Q4G (Batoz and Dhatt 1990), with a linear or bilinear membrane. The turn of the normal along
 * each side has a quadratic term α, which one condition on that side's shear strain settles.
 */
import { inverse, Matrix, solve } from 'ml-matrix';
import { at, range } from '../../geometry/lists.ts';
import { dot, mean, scale, add, subtract, type Vec2, ZERO } from '../../geometry/vectors.ts';
import type { Interpolation } from '../../mesh/surface.ts';
import { blend } from '../../geometry/dense.ts';
import { type Axes, dotOf, LOW_RULE, NODE_PLACES, type Placement, type PlateElement, rigidLinks } from './element.ts';
import { type Sample, shapesAt } from './element.ts';

/**
 * No shear strain (DKT, DKQ); that of the moments' equilibrium (DST, DSQ); or one that is assumed along the sides
 * (Q4G).
 */
export type ShearTheory = 'kirchhoff' | 'equilibrium' | 'assumed';

interface Side {
  readonly length: number;
  readonly direction: Vec2;
}

/** Derivatives of the corners' shape functions, and then of the sides'. */
function functionsAt(corners: 3 | 4, place: Vec2): Interpolation {
  const low = shapesAt(corners === 3 ? 'tri3' : 'quad4', place);
  const high = shapesAt(corners === 3 ? 'tri6' : 'quad8', place);
  const joined = (key: keyof Interpolation): number[] => [...low[key], ...high[key].slice(corners)];
  return { values: joined('values'), byXi: joined('byXi'), byEta: joined('byEta') };
}

/** Until they are eliminated, the α of the sides follow the nodes' u, v, w, θx, θy, θz. βx = θy, and βy = −θx. */
class Facet {
  readonly sides: readonly Side[];

  constructor(
    private readonly corners: 3 | 4,
    private readonly xs: readonly number[],
    private readonly ys: readonly number[],
  ) {
    this.sides = range(corners).map((k) => {
      const [dx, dy] = [at(xs, (k + 1) % corners) - at(xs, k), at(ys, (k + 1) % corners) - at(ys, k)];
      const length = Math.hypot(dx, dy);
      return { length, direction: [dx / length, dy / length] };
    });
  }

  /** `dual` holds the derivatives of ξ and η: by x, then by y. */
  gradientsAt(place: Vec2): { area: number; dual: readonly [Vec2, Vec2]; byX: number[]; byY: number[] } {
    const { byXi, byEta } = functionsAt(this.corners, place);
    const [xXi, yXi, xEta, yEta] = [
      dotOf(this.xs, byXi),
      dotOf(this.ys, byXi),
      dotOf(this.xs, byEta),
      dotOf(this.ys, byEta),
    ];
    const area = xXi * yEta - yXi * xEta;
    const dual = [
      [yEta / area, -yXi / area],
      [-xEta / area, xXi / area],
    ] as const;
    return { area, dual, byX: blend(dual[0], [byXi, byEta]), byY: blend(dual[1], [byXi, byEta]) };
  }

  /** (e; κ) from the functions' derivatives. From those of the next order it gives a derivative of (e; κ). */
  strains(byX: readonly number[], byY: readonly number[]): Matrix {
    const { corners } = this;
    const rows = Matrix.zeros(6, 7 * corners);
    const put = (row: number, column: number, [x, y]: Vec2, shape: number): void => {
      rows.set(row, column, x * at(byX, shape));
      rows.set(row + 1, column, y * at(byY, shape));
      rows.set(row + 2, column, x * at(byY, shape) + y * at(byX, shape));
    };
    this.sides.forEach(({ direction }, k) => {
      put(0, 6 * k, [1, 0], k);
      put(0, 6 * k + 1, [0, 1], k);
      put(3, 6 * k + 3, [0, -1], k);
      put(3, 6 * k + 4, [1, 0], k);
      put(3, 6 * corners + k, direction, corners + k);
    });
    return rows;
  }

  /** V = div M, with M = `moments` · (e; κ). */
  shearForces(place: Vec2, moments: Matrix): Matrix {
    const { dual, byX, byY } = this.gradientsAt(place);
    // No function is more than quadratic in one coordinate, so central differences are exact.
    const change = (key: keyof Interpolation, [a, b]: Vec2): number[] =>
      blend(
        [1, -1],
        [1, -1].map((sense) => functionsAt(this.corners, [place[0] + sense * a, place[1] + sense * b])[key]),
      );
    const twist = change('byXi', [0, 0.5]);
    // The manual leaves out the mapping's own twist, and a distorted DSQ then fails the patch test.
    const mixed = blend([1, -dotOf(this.xs, twist), -dotOf(this.ys, twist)], [twist, byX, byY]);
    const natural = [change('byXi', [0.5, 0]), change('byEta', [0, 0.5]), mixed];
    const second = ([a, b]: Vec2, [c, d]: Vec2): number[] => blend([a * c, b * d, a * d + b * c], natural);
    const [xx, xy, yy] = [second(dual[0], dual[0]), second(dual[0], dual[1]), second(dual[1], dual[1])];
    const [alongX, alongY] = [moments.mmul(this.strains(xx, xy)), moments.mmul(this.strains(xy, yy))];
    return alongX.subMatrixRow([0, 2]).add(alongY.subMatrixRow([2, 1]));
  }

  /** For each side, the integral of w,s + βs along it. */
  sideShears(): Matrix {
    const { corners } = this;
    const rows = Matrix.zeros(corners, 7 * corners);
    this.sides.forEach(({ length, direction: [c, s] }, k) => {
      rows.setSubMatrix([[-1, (-length * s) / 2, (length * c) / 2]], k, 6 * k + 2);
      rows.setSubMatrix([[1, (-length * s) / 2, (length * c) / 2]], k, 6 * ((k + 1) % corners) + 2);
      rows.set(k, 6 * corners + k, (2 * length) / 3);
    });
    return rows;
  }
}

/** A warped quadrilateral lies in its mean plane, and rigid levers tie it to its nodes. */
function flattened(
  { positions }: Placement,
  [x, y, normal]: Axes,
): { xs: number[]; ys: number[]; flat: typeof positions } {
  const arms = positions.map((place) => subtract(place, mean(positions)));
  return {
    xs: arms.map((arm) => dot(arm, x)),
    ys: arms.map((arm) => dot(arm, y)),
    flat: arms.map((arm, k) => add(at(positions, k), scale(normal, -dot(arm, normal)))),
  };
}

export function flatElement(theory: ShearTheory, placement: Placement): PlateElement {
  const { corners, points, axes, laminate } = placement;
  const { xs, ys, flat } = flattened(placement, axes);
  const [facet, size] = [new Facet(corners, xs, ys), 6 * corners];
  const sideShears = facet.sideShears();
  const [moments, flexibility] = [laminate.stiffness.subMatrix(3, 5, 0, 5), inverse(laminate.shearStiffness)];

  const shearAt = (place: Vec2): Matrix => {
    if (theory === 'kirchhoff') return Matrix.zeros(2, size + corners);
    if (theory === 'equilibrium') return flexibility.mmul(facet.shearForces(place, moments));
    const [xi, eta] = place;
    const covariant = new Matrix([
      [1 - eta, 0, -1 - eta, 0],
      [0, 1 + xi, 0, xi - 1],
    ]);
    return new Matrix(facet.gradientsAt(place).dual.map((row) => [...row])).mmul(covariant.div(4)).mmul(sideShears);
  };
  const sideTerms = (): Matrix => {
    const strained = facet.sides.map(({ length, direction }, k) =>
      blend([length * direction[0], length * direction[1]], shearAt(at(NODE_PLACES[corners], corners + k)).to2DArray()),
    );
    const conditions = new Matrix(strained).sub(sideShears);
    const part = (from: number, to: number): Matrix => conditions.subMatrix(0, corners - 1, from, to - 1);
    return solve(part(size, size + corners), part(0, size)).neg();
  };
  const alphas = theory === 'assumed' ? Matrix.zeros(corners, size) : sideTerms();
  const eliminated = (rows: Matrix): Matrix =>
    rows
      .subMatrix(0, rows.rows - 1, size, size + corners - 1)
      .mmul(alphas)
      .add(rows.subMatrix(0, rows.rows - 1, 0, size - 1));

  const sampleAt = (place: Vec2): Sample => {
    const { area, byX, byY } = facet.gradientsAt(place);
    const values = functionsAt(corners, place).values.slice(0, corners);
    const [drilling, tilt] = [Matrix.zeros(1, size), Matrix.zeros(3, size)];
    values.forEach((value, k) => {
      drilling
        .set(0, 6 * k, at(byY, k) / 2)
        .set(0, 6 * k + 1, -at(byX, k) / 2)
        .set(0, 6 * k + 5, value);
      tilt.set(0, 6 * k + 4, value).set(1, 6 * k + 3, -value);
    });
    return {
      area,
      strains: eliminated(facet.strains(byX, byY)),
      shear: eliminated(shearAt(place)),
      drilling,
      tilt,
      values,
      byX: byX.slice(0, corners),
      byY: byY.slice(0, corners),
      curvature: ZERO,
    };
  };
  const links = rigidLinks(
    flat.map((place, k) => subtract(place, at(points, k))),
    axes,
  );
  return { laminate, links, rule: LOW_RULE[corners], isKirchhoff: theory === 'kirchhoff', sampleAt };
}
