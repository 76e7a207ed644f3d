/** A cell of the surface as a plate element: where it lies, and what it is made of. */
import { at, sum } from '../../geometry/lists.ts';
import { cross, dot, length, normalize, scale, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import { centreOf, type SurfaceShape, weighted } from '../../mesh/surface.ts';
import { curvedElement } from './curved.ts';
import { blend } from '../../geometry/dense.ts';
import { type Axes, LOW_RULE, type Placement, type PlateElement, shapesAt } from './element.ts';
import { flatElement } from './flat.ts';

const FORMULATIONS = {
  dkt: (cell) => flatElement('kirchhoff', cell),
  dkq: (cell) => flatElement('kirchhoff', cell),
  dst: (cell) => flatElement('equilibrium', cell),
  dsq: (cell) => flatElement('equilibrium', cell),
  q4g: (cell) => flatElement('assumed', cell),
  coque3d: curvedElement,
  'coque3d-7': curvedElement,
} satisfies Record<string, (cell: Placement) => PlateElement>;

export type PlateName = keyof typeof FORMULATIONS;

export const isPlateName = (name: string | undefined): name is PlateName => name !== undefined && name in FORMULATIONS;

export interface PlateCell extends Placement {
  readonly name: PlateName;
  readonly id: number;
  readonly shape: SurfaceShape;
  /** The surface's points, and then any centre node. */
  readonly nodes: readonly number[];
  /** The gradient of the surface's normal, as xx, yy, xy. A flat element does not have it by itself. */
  readonly curvature: Vec3;
}

export const elementOf = (cell: PlateCell): PlateElement => FORMULATIONS[cell.name](cell);

/** x,ξ × x,η */
export function areaVectorAt(shape: SurfaceShape, positions: readonly Vec3[], place: Vec2): Vec3 {
  const { byXi, byEta } = shapesAt(shape, place);
  return cross(weighted(byXi, positions), weighted(byEta, positions));
}

export const areaOf = ({ shape, corners, positions }: PlateCell): number =>
  sum(LOW_RULE[corners].map((point) => point.weight * length(areaVectorAt(shape, positions, point.at))));

export const centreOfCell = ({ shape, positions }: PlateCell): Vec3 =>
  weighted(shapesAt(shape, centreOf(shape)).values, positions);

export const normalOf = (shape: SurfaceShape, positions: readonly Vec3[]): Vec3 =>
  normalize(areaVectorAt(shape, positions, centreOf(shape)));

/** The derivatives of the shape functions along a direction in the surface. */
export function slopesAlong(shape: SurfaceShape, positions: readonly Vec3[], place: Vec2, direction: Vec3): number[] {
  const { byXi, byEta } = shapesAt(shape, place);
  const [g1, g2] = [weighted(byXi, positions), weighted(byEta, positions)];
  const normal = scale(cross(g1, g2), 1 / length(cross(g1, g2)) ** 2);
  return blend([dot(cross(g2, normal), direction), dot(cross(normal, g1), direction)], [byXi, byEta]);
}

export function curvatureOf(
  shape: SurfaceShape,
  positions: readonly Vec3[],
  normals: readonly Vec3[],
  [x, y]: Axes,
): Vec3 {
  const bends = [x, y].map((axis) => weighted(slopesAlong(shape, positions, centreOf(shape), axis), normals));
  return [dot(x, at(bends, 0)), dot(y, at(bends, 1)), (dot(x, at(bends, 1)) + dot(y, at(bends, 0))) / 2];
}
