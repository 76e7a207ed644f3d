/** The elements that a blank can be made of. Their mechanics are in `shaders/elements/`. */
import type { Material, StateField } from '../materials/material.ts';

export interface Element {
  readonly shader: string;
  /** The members of its `struct Hourglass`. */
  readonly state: Readonly<Record<string, StateField>>;
  /** What its shader imports beside the material. */
  readonly linkage?: Pick<Material, 'chosen' | 'conditions' | 'constants'>;
}

export const ELEMENTS = {
  q1sts: {
    shader: 'elements/q1sts/metal',
    state: {
      strain: { kind: 'tensor', frame: 'material', sizePower: 1 },
      'strain[4]': { kind: 'tensor', frame: 'material', sizePower: 2 },
    },
  },
  shb8ps: {
    shader: 'elements/shb8ps/shb8ps',
    state: {
      xiEta: { kind: 'vector', frame: 'corotational', sizePower: 2 },
      xiEtaZeta: { kind: 'vector', frame: 'corotational', sizePower: 2 },
      checkerboard: { kind: 'vector', frame: 'corotational', sizePower: 1 },
    },
  },
} as const satisfies Record<string, Element>;

export const IN_FIBRE_AXES: StateField = { kind: 'tensor', frame: 'blank' };
const SCALAR: StateField = { kind: 'scalar' };

/** What `q1sts` is for a composite. */
export const COMPOSITE_ELEMENT: Element = {
  shader: 'elements/q1sts/composite',
  state: {
    'centre.constant': IN_FIBRE_AXES,
    'centre.linear': IN_FIBRE_AXES,
    'centre.quadratic': IN_FIBRE_AXES,
    membraneStress: IN_FIBRE_AXES,
    'membrane.stress': IN_FIBRE_AXES,
    'membrane.rate': SCALAR,
    strain: { ...IN_FIBRE_AXES, sizePower: 1 },
    'strain[4]': { ...IN_FIBRE_AXES, sizePower: 2 },
    viscousStress: { ...IN_FIBRE_AXES, sizePower: 1 },
    'viscousStress[4]': { ...IN_FIBRE_AXES, sizePower: 2 },
    springEnergy: { ...SCALAR, sizePower: 2 },
  },
};
