/** The quadratic solid-shells in a blank. Their mechanics are in `shaders/elements/continuum/quadratic.wgsl`. */
import type { Element } from './elements.ts';
import { CONTINUA, countsOf } from './solids.ts';

const SHADER = 'elements/continuum/quadratic';

function inQuartets(name: 'shb15' | 'shb20'): Element {
  const PRISMS = CONTINUA[name].corners === 3;
  // Whole points of the material, whose fields that describes.
  const line = { kind: 'tensor', frame: 'material' } as const;
  return {
    shader: SHADER,
    state: PRISMS ? { edge: line, diagonal: line } : { gap: { kind: 'vector' } },
    linkage: {
      chosen: { formulation: `elements/continuum/${name}` },
      conditions: { PRISMS },
      constants: { ...countsOf(CONTINUA[name]), PARTS: PRISMS ? 2 : 1 },
    },
  };
}

export const QUADRATIC_ELEMENTS = { shb15: inQuartets('shb15'), shb20: inQuartets('shb20') } as const;

export const isQuadratic = ({ shader }: Element): boolean => shader === SHADER;

/** Whether a quartet is two prisms, which have a node at its centre. */
export const isPrisms = ({ linkage }: Element): boolean => linkage?.conditions.PRISMS ?? false;
