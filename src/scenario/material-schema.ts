/** The `material` of a scenario. */
import { z } from 'zod';
import { byType, object, positive, quantity } from './fields.ts';

const rValue = quantity('number', { above: 0, to: 100 });

const hardening = byType([
  object({
    type: z.literal('swift'),
    K: positive('stress'),
    e0: positive('number'),
    n: quantity('number', { from: 0, to: 1 }),
  }),
]);

const yieldSurface = byType([
  object({ type: z.literal('mises') }),
  object({ type: z.literal('hill48'), r0: rValue, r45: rValue, r90: rValue }),
]);

export const material = object({
  elastic: object({ E: positive('stress'), nu: quantity('number', { from: 0, to: 0.49 }) }),
  density: positive('density'),
  hardening,
  yield: yieldSurface.default({ type: 'mises' }),
});
