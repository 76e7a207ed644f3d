/** The catalogue of rate laws, which say how the flow stress rises with the plastic strain rate. */
import { z } from 'zod';
import { object, positive, quantity, schemaOf } from '../input/fields.ts';
import { type Law, SCALAR, share } from './law.ts';
import type { Material } from './material.ts';

const state = (): Material['state'] => ({ plasticStrainRate: SCALAR });

const power = {
  schema: object({ type: z.literal('power'), m: share, referenceRate: positive('number') }),
  shader: 'materials/rate/power',
  state,
};

const cowperSymonds = {
  schema: object({
    type: z.literal('cowper-symonds'),
    C: positive('number'),
    p: quantity('number', { from: 1, to: 100 }),
  }),
  shader: 'materials/rate/cowper_symonds',
  state,
};

const LAWS = [power, cowperSymonds] as const;

export const rateSchema = schemaOf(LAWS);
export type Rate = z.output<typeof rateSchema>;
export const RATE_LAWS: readonly Law<Rate>[] = LAWS;
