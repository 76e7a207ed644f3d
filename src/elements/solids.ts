/** The solid-shells of `shaders/elements/continuum/`, and those of them that a blank can be made of. */
import { type Element, ELEMENTS } from './elements.ts';

/** A formulation for `shaders/elements/continuum/continuum.wgsl`, on cells with so many corners and node pairs. */
export interface Continuum {
  readonly corners: 3 | 4;
  readonly nodePairs: number;
  /** Lines of points through the thickness. */
  readonly columns: number;
  /** The count of its enhanced strains. */
  readonly enhanced: number;
  /** Whether it has assumed natural strains. */
  readonly isTied: boolean;
}

const tied = (enhanced: number): Continuum => ({ corners: 4, nodePairs: 4, columns: 4, enhanced, isTied: true });

export const CONTINUA = {
  ssh3d: tied(14),
  eas3ans: tied(3),
  eas7ans1: tied(7),
  eas7ans2: tied(7),
  shb6: { corners: 3, nodePairs: 3, columns: 1, enhanced: 1, isTied: false },
  shb15: { corners: 3, nodePairs: 6, columns: 3, enhanced: 0, isTied: false },
  shb20: { corners: 4, nodePairs: 8, columns: 4, enhanced: 0, isTied: false },
} as const satisfies Record<string, Continuum>;

/** What `shaders/elements/contract.wgsl` needs to know. */
export function countsOf({ corners, nodePairs, columns, enhanced }: Continuum): Record<string, number> {
  const BULGES = nodePairs > corners ? corners : 0;
  return { CORNERS: corners, NODE_PAIRS: nodePairs, BULGES, COLUMNS: columns, INTERNAL: Math.max(1, enhanced) };
}

function inBlank(name: keyof typeof CONTINUA): Element {
  const continuum = CONTINUA[name];
  return {
    shader: 'elements/continuum/forming',
    // Whole points of the material, whose fields that describes.
    state: { parts: { kind: 'tensor', frame: 'material' } },
    linkage: {
      chosen: { formulation: `elements/continuum/${name}` },
      conditions: { TIED: continuum.isTied },
      constants: { ...countsOf(continuum), PARTS: continuum.corners === 3 ? 2 : 1 },
    },
  };
}

export const BLANK_ELEMENTS = {
  ...ELEMENTS,
  ress: { shader: 'elements/ress/ress', state: ELEMENTS.q1sts.state },
  ssh3d: inBlank('ssh3d'),
  eas3ans: inBlank('eas3ans'),
  eas7ans1: inBlank('eas7ans1'),
  eas7ans2: inBlank('eas7ans2'),
  shb6: inBlank('shb6'),
} as const satisfies Record<string, Element>;
