/** What the flat and the curved elements have in common, and their matrices. */
import { Matrix } from 'ml-matrix';
import { at, range, sum } from '../../geometry/lists.ts';
import { cross, dot, normalize, scale, subtract, type Vec2, type Vec3, ZERO } from '../../geometry/vectors.ts';
import { type Interpolation, interpolationAt, type SurfaceShape } from '../../mesh/surface.ts';
import { addQuadratic, blend, quadratic, times } from '../../geometry/dense.ts';
import type { Laminate } from '../../materials/laminate/theory.ts';

/** The laminate's x and y, and the normal. */
export type Axes = readonly [Vec3, Vec3, Vec3];

export const GLOBAL_AXES: Axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function axesOf(direction: Vec3, normal: Vec3): Axes {
  const x = normalize(subtract(direction, scale(normal, dot(direction, normal))));
  return [x, cross(normal, x), normal];
}

export interface RulePoint {
  readonly at: Vec2;
  readonly weight: number;
}

export const NODE_PLACES: Readonly<Record<3 | 4, readonly Vec2[]>> = {
  3: [
    [0, 0],
    [1, 0],
    [0, 1],
    [0.5, 0],
    [0.5, 0.5],
    [0, 0.5],
  ],
  4: [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [0, -1],
    [1, 0],
    [0, 1],
    [-1, 0],
  ],
};

/** A point near each corner. Strains are most exact there. */
export const LOW_RULE: Readonly<Record<3 | 4, readonly RulePoint[]>> = {
  3: NODE_PLACES[3].slice(0, 3).map(([a, b]) => ({ at: [1 / 6 + a / 2, 1 / 6 + b / 2], weight: 1 / 6 })),
  4: NODE_PLACES[4].slice(0, 4).map(([a, b]) => ({ at: [a / Math.sqrt(3), b / Math.sqrt(3)], weight: 1 })),
};

/** The weights that carry values from the points of `LOW_RULE` to any other. */
export const fromLowRule = (corners: 3 | 4, [xi, eta]: Vec2): readonly number[] =>
  corners === 3
    ? shapesAt('tri3', [2 * xi - 1 / 3, 2 * eta - 1 / 3]).values
    : shapesAt('quad4', [Math.sqrt(3) * xi, Math.sqrt(3) * eta]).values;

const SHAPES = new Map<string, Interpolation>();

/** Elements ask for the same few points again and again. */
export function shapesAt(shape: SurfaceShape, place: Vec2): Interpolation {
  const key = `${shape} ${place[0]} ${place[1]}`;
  const found = SHAPES.get(key) ?? interpolationAt(shape, place);
  SHAPES.set(key, found);
  return found;
}

/** The kinematics at one point, as rows on the element's own unknowns: three shifts and three turns for each node. */
export interface Sample {
  /** That of the mid-surface, over dξ dη. */
  readonly area: number;
  /** (e; κ) */
  readonly strains: Matrix;
  /** γ */
  readonly shear: Matrix;
  /** The turn about the normal, less that of the membrane. */
  readonly drilling: Matrix;
  /** The change of the normal, along the axes of the element's own unknowns. */
  readonly tilt: Matrix;
  /** The shifts' shape functions, and their derivatives along the laminate's axes. */
  readonly values: readonly number[];
  readonly byX: readonly number[];
  readonly byY: readonly number[];
  /** The gradient of the element's own normal: xx, yy, xy. */
  readonly curvature: Vec3;
}

export interface PlateElement {
  readonly laminate: Laminate;
  /** Its own unknowns, from those of its nodes. */
  readonly links: Matrix;
  readonly rule: readonly RulePoint[];
  /** Kirchhoff's theory has neither shear strain nor rotary inertia. */
  readonly isKirchhoff: boolean;
  sampleAt(place: Vec2): Sample;
}

/** A cell on its mid-surface. */
export interface Placement {
  readonly corners: 3 | 4;
  /** Where its nodes lie in the mesh. */
  readonly points: readonly Vec3[];
  /** Where the same nodes lie on the mid-surface, which differs by an offset. */
  readonly positions: readonly Vec3[];
  /** These are taken at the element's centre. */
  readonly axes: Axes;
  readonly laminate: Laminate;
}

/** Each node carries a point at the end of a rigid lever, whose motion is taken along `axes`. */
export function rigidLinks(levers: readonly Vec3[], axes: Axes): Matrix {
  const links = Matrix.zeros(6 * levers.length, 6 * levers.length);
  levers.forEach((lever, node) => {
    const rows = [...axes.map((axis) => [...axis, ...cross(lever, axis)]), ...axes.map((axis) => [...ZERO, ...axis])];
    links.setSubMatrix(rows, 6 * node, 6 * node);
  });
  return links;
}

/**
 * The penalty of Hughes and Brezzi (1989) on the drilling turn, which no rigid motion or even strain feels. If it is
 * far softer than bending, facets that are nearly in one plane act as if hinged; if it is far stiffer, curved shells
 * lock.
 */
const DRILLING = { ofBending: 10, ofMembrane: 0.1 };

function integrated(
  element: PlateElement,
  add: (total: Matrix, sample: Sample, area: number, point: RulePoint) => void,
): Matrix {
  const total = Matrix.zeros(element.links.rows, element.links.rows);
  for (const point of element.rule) {
    const sample = element.sampleAt(point.at);
    add(total, sample, point.weight * sample.area, point);
  }
  return quadratic(element.links, total);
}

/** @param size the element's area */
export function stiffnessOf(element: PlateElement, size: number): Matrix {
  const { stiffness, shearStiffness } = element.laminate;
  const drilling = Math.min(
    (DRILLING.ofBending * stiffness.get(5, 5)) / size,
    DRILLING.ofMembrane * stiffness.get(2, 2),
  );
  return integrated(element, (total, sample, area) => {
    addQuadratic(total, area, sample.strains, stiffness);
    addQuadratic(total, area, sample.shear, shearStiffness);
    addQuadratic(total, area * drilling, sample.drilling);
  });
}

/** The three components of Σ weight · shift. */
const shiftRows = (weights: readonly number[], size: number): number[][] =>
  range(3).map((axis) => range(size).map((k) => (k % 6 === axis ? (weights[(k - axis) / 6] ?? 0) : 0)));

/** [a, b; b, c] on two vectors of three components. */
const onVectors = (a: number, b: number, c: number): Matrix =>
  new Matrix([
    [a, b],
    [b, c],
  ]).kroneckerProduct(Matrix.eye(3));

export function massOf(element: PlateElement): Matrix {
  const [mass, first, second] = element.laminate.inertia;
  const inertia = element.isKirchhoff ? onVectors(mass, 0, 0) : onVectors(mass, first, second);
  return integrated(element, (total, { values, tilt }, area) =>
    addQuadratic(total, area, new Matrix([...shiftRows(values, total.rows), ...tilt.to2DArray()]), inertia),
  );
}

/** Of the membrane forces on the slopes of all three shifts. */
export function stressStiffnessOf(element: PlateElement, forcesAt: (place: Vec2) => readonly number[]): Matrix {
  return integrated(element, (total, { byX, byY }, area, point) => {
    const forces = forcesAt(point.at);
    const slopes = new Matrix([byX, byY].flatMap((weights) => shiftRows(weights, total.rows)));
    addQuadratic(total, area, slopes, onVectors(at(forces, 0), at(forces, 2), at(forces, 1)));
  });
}

/** The forces on the nodes that balance these resultants. */
export function forcesOf(element: PlateElement, resultantsAt: (sample: Sample) => readonly number[]): number[] {
  const samples = element.rule.map((point) => element.sampleAt(point.at));
  const own = blend(
    samples.map(({ area }, i) => area * at(element.rule, i).weight),
    samples.map((sample) => times(sample.strains.transpose(), resultantsAt(sample))),
  );
  return times(element.links.transpose(), own);
}

export const dotOf = (a: readonly number[], b: readonly number[]): number => sum(a.map((value, k) => value * at(b, k)));
