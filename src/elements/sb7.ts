/** The SB7 prism in a blank, two to a quadrilateral. */
import { type Element, IN_FIBRE_AXES } from './elements.ts';
import { type Continuum, countsOf } from './solids.ts';

/** Its one enhanced strain is the unknown w*. */
export const SB7_COUNTS: Continuum = { corners: 3, nodePairs: 3, columns: 1, enhanced: 1, isTied: false };

const linkage = { chosen: {}, conditions: { SB7: true }, constants: { ...countsOf(SB7_COUNTS), PARTS: 2 } };

export const SB7: Element = {
  shader: 'elements/sb7/forming',
  state: { parts: { kind: 'tensor', frame: 'material' } },
  linkage,
};

export const SB7_COMPOSITE: Element = {
  shader: 'elements/sb7/composite',
  state: {
    centre: IN_FIBRE_AXES,
    membraneStress: IN_FIBRE_AXES,
    springEnergy: { kind: 'scalar', sizePower: 2 },
    membraneApart: { ...IN_FIBRE_AXES, sizePower: 1 },
    bendingApart: { ...IN_FIBRE_AXES, sizePower: 1 },
    parts: IN_FIBRE_AXES,
  },
  linkage,
};
