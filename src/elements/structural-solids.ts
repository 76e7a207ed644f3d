/** The solid-shells in a structure. Their mechanics are in `shaders/elements/`. */
import type { Element } from './elements.ts';
import { SB7_COUNTS } from './sb7.ts';
import { BLANK_ELEMENTS, CONTINUA, type Continuum } from './solids.ts';
import type { SurfaceShape } from '../mesh/surface.ts';

export interface Solid extends Continuum {
  readonly chosen: Readonly<Record<string, string>>;
  readonly shape: SurfaceShape;
  /** Points through an elastic thickness. With two, a strip of quadratic elements has modes without energy. */
  readonly leastPoints: number;
  /** Whether an elastic material has plane stress in its plane, uncoupled from the thickness, as in the SHB papers. */
  readonly hasModifiedElasticity: boolean;
  /** Whether the pressures on its faces load its own unknown, so that its normal stress meets them. */
  readonly feelsFaces?: boolean;
}

export const onePoint = ({ shader }: Element, leastPoints = 2): Solid => ({
  ...{ corners: 4, nodePairs: 4, columns: 1, enhanced: 1, isTied: false },
  ...{
    chosen: { solid: 'elements/shared/one_point', element: shader },
    shape: 'quad4',
    leastPoints,
    hasModifiedElasticity: false,
  },
});

function continuum(name: keyof typeof CONTINUA, shape: SurfaceShape): Solid {
  const own: Continuum = CONTINUA[name];
  const chosen = { solid: 'elements/continuum/continuum', formulation: `elements/continuum/${name}` };
  return {
    ...own,
    chosen,
    shape,
    leastPoints: own.nodePairs > own.corners ? 3 : 2,
    hasModifiedElasticity: !own.isTied,
  };
}

export const SOLIDS: Readonly<Record<string, Solid>> = {
  q1sts: onePoint(BLANK_ELEMENTS.q1sts),
  shb8ps: onePoint(BLANK_ELEMENTS.shb8ps),
  ress: onePoint(BLANK_ELEMENTS.ress, 3),
  ssh3d: continuum('ssh3d', 'quad4'),
  eas3ans: continuum('eas3ans', 'quad4'),
  eas7ans1: continuum('eas7ans1', 'quad4'),
  eas7ans2: continuum('eas7ans2', 'quad4'),
  shb6: continuum('shb6', 'tri3'),
  sb7: {
    ...SB7_COUNTS,
    ...{ chosen: { solid: 'elements/sb7/metal' }, shape: 'tri3', leastPoints: 2 },
    ...{ hasModifiedElasticity: false, feelsFaces: true },
  },
  shb15: continuum('shb15', 'tri6'),
  shb20: continuum('shb20', 'quad8'),
};

/** The length of its `Vectors` in `shaders/elements/contract.wgsl`. */
export const vectorCount = ({ nodePairs, corners }: Solid): number =>
  2 * nodePairs + (nodePairs > corners ? corners : 0);
