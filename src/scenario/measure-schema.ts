/** A measure of a scenario. */
import { z } from 'zod';
import { byType, object, quantity } from './fields.ts';

const after = { stage: quantity('number', { whole: true, from: 0 }).optional() };

export const measure = byType([
  object({ type: z.literal('earing'), ...after }),
  object({ type: z.literal('flange-radius'), ...after }),
  object({ type: z.literal('draw-in'), ...after }),
  object({ type: z.literal('section'), angle: quantity('angle', { from: -360, to: 360 }).default(0), ...after }),
  object({ type: z.literal('forming-limit'), ...after }),
]);

export type MeasureData = z.output<typeof measure>;
