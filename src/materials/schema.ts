/** A material, in a scenario or in a file of its own. `docs/reference/materials.md` describes each key. */
import { z } from 'zod';
import { compositeSections } from './composite-schema.ts';
import { byType, formatOne, list, object, positive, quantity, text } from '../input/fields.ts';
import { hardeningSchema } from './hardening.ts';
import { heatSections } from './heat-schema.ts';
import { kinematicSchema } from './kinematic.ts';
import { saturation, stress } from './law.ts';
import { rateSchema } from './rate.ts';
import { yieldSchema } from './yield-surfaces.ts';

const formingLimit = byType([
  object({ type: z.literal('none') }),
  object({ type: z.literal('keeler-brazier'), n: quantity('number', { above: 0, to: 1 }).optional() }),
  object({
    type: z.literal('curve'),
    minor: list(quantity('number', { from: -1, to: 1 }), 2),
    major: list(quantity('number', { above: 0, to: 2 }), 2),
  }),
]);

const sections = {
  elastic: object({
    E: stress,
    nu: quantity('number', { from: 0, to: 0.49 }),
    // The modulus falls towards `Ea` at the rate `xi` with plastic strain.
    degradation: object({ Ea: stress, xi: saturation }).optional(),
  }).optional(),
  density: positive('density').optional(),
  hardening: hardeningSchema.optional(),
  kinematic: kinematicSchema.optional(),
  rate: rateSchema.optional(),
  yield: yieldSchema.optional(),
  formingLimit: formingLimit.optional(),
  ...compositeSections,
  ...heatSections,
};

/** Each section replaces that of the grade or file that `from` names. */
export const material = object({ from: text.optional(), ...sections });

export const materialFile = object({
  format: formatOne.optional(),
  name: text.optional(),
  source: text.optional(),
  ...material.shape,
});

export type MaterialSections = Omit<z.output<typeof material>, 'from'>;
