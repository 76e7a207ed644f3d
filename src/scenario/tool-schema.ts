/** A tool of a scenario. */
import { z } from 'zod';
import { byType, list, object, oneOf, positive, quantity } from './fields.ts';

const length = quantity('length');
const size = positive('length');

const placement = {
  side: oneOf(['above', 'below']).optional(),
  position: oneOf(['touching', 'as-given']).default('touching'),
  offset: list(length, 3, 3).default([0, 0, 0]),
};

export const tool = byType([
  object({ type: z.literal('round-punch'), diameter: size, noseRadius: size, ...placement }),
  object({
    type: z.literal('round-die'),
    diameter: size,
    shoulderRadius: size,
    outerDiameter: size.optional(),
    ...placement,
  }),
  object({ type: z.literal('ring-holder'), innerDiameter: size, outerDiameter: size.optional(), ...placement }),
]);

export type ToolData = z.output<typeof tool>;
