/** The elements that a structure can be made of, and the cells that each needs. */
import type { WantedCells } from '../mesh/fitting.ts';

export interface StructuralElement extends WantedCells {
  /** Elements of one family can share a mesh. `families.ts` says how each is made into a model. */
  readonly family: 'solid-shell' | 'plate';
}

const HEXAHEDRON = { family: 'solid-shell', quad: 'quad4' } as const;

export const STRUCTURAL_ELEMENTS = {
  q1sts: HEXAHEDRON,
  shb8ps: HEXAHEDRON,
  ress: HEXAHEDRON,
  ssh3d: HEXAHEDRON,
  eas3ans: HEXAHEDRON,
  eas7ans1: HEXAHEDRON,
  eas7ans2: HEXAHEDRON,
  shb6: { family: 'solid-shell', triangle: 'tri3' },
  sb7: { family: 'solid-shell', triangle: 'tri3' },
  shb15: { family: 'solid-shell', triangle: 'tri6' },
  shb20: { family: 'solid-shell', quad: 'quad8' },
  dkt: { family: 'plate', triangle: 'tri3' },
  dst: { family: 'plate', triangle: 'tri3' },
  dkq: { family: 'plate', quad: 'quad4' },
  dsq: { family: 'plate', quad: 'quad4' },
  q4g: { family: 'plate', quad: 'quad4' },
  coque3d: { family: 'plate', triangle: 'tri6', quad: 'quad8' },
  'coque3d-7': { family: 'plate', triangle: 'tri6' },
} as const satisfies Record<string, StructuralElement>;

export type ElementName = keyof typeof STRUCTURAL_ELEMENTS;

export const ELEMENT_NAMES = Object.keys(STRUCTURAL_ELEMENTS) as ElementName[];
