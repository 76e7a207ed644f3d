/** The elements that a blank can be made of. Their mechanics are in `shaders/elements/`. */
import type { StateField } from '../materials/material.ts';

export interface Element {
  readonly shader: string;
  /** The members of its `struct Hourglass`. */
  readonly state: Readonly<Record<string, StateField>>;
}

export const ELEMENTS = {
  q1sts: { shader: 'elements/q1sts', state: { strain: { kind: 'tensor', frame: 'material' } } },
  shb8ps: {
    shader: 'elements/shb8ps',
    state: {
      xiEta: { kind: 'vector', frame: 'corotational' },
      xiEtaZeta: { kind: 'vector', frame: 'corotational' },
      checkerboard: { kind: 'vector', frame: 'corotational' },
    },
  },
} as const satisfies Record<string, Element>;
