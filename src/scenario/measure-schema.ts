/** A measure of a scenario. */
import { z } from 'zod';
import { byType, either, list, named, object, oneOf, positive, quantity, text } from '../input/fields.ts';
import { plyNumber } from '../input/shared-keys.ts';

const length = quantity('length');
const pair = list(length, 2, 2);
const after = { stage: quantity('number', { whole: true, from: 0 }).optional(), ply: plyNumber.optional() };
const cut = {
  angle: quantity('angle', { from: -360, to: 360 }).optional(),
  x: length.optional(),
  y: length.optional(),
};

export const measure = byType([
  object({ type: z.literal('earing'), ...after }),
  object({ type: z.literal('flange-radius'), ...after }),
  object({ type: z.literal('draw-in'), ...after }),
  object({ type: z.literal('section'), ...cut, ...after }),
  object({ type: z.literal('forming-limit'), ...after }),
  object({ type: z.literal('angle'), ...cut, first: pair, second: either(oneOf(['mirror']), pair), ...after }),
  object({
    type: z.literal('channel'),
    ...cut,
    bottomToA: positive('length').default(15),
    aToB: quantity('length', { from: 0.01 }).default(35),
    bendToE: quantity('length', { from: 0 }).default(10),
    eToF: quantity('length', { from: 0.01 }).default(40),
    ...after,
  }),
  object({ type: z.literal('twist'), x: pair.optional(), y: pair.optional(), between: pair.optional(), ...after }),
  object({
    type: z.literal('wrap'),
    axis: object({ x: length.default(0), z: length }),
    face: oneOf(['top', 'bottom']).default('top'),
    ...after,
  }),
  object({ type: z.literal('springback'), ...after }),
  object({ type: z.literal('gap'), ...after }),
  object({ type: z.literal('force'), tool: text.optional(), support: text.optional(), ...after }),
  object({ type: z.literal('fibres'), probes: named(pair).default({}), ...after }),
  object({ type: z.literal('laminate'), probes: named(pair).default({}), ...after }),
  object({
    type: z.literal('wrinkles'),
    strokes: list(quantity('number', { above: 0, to: 1 }), 1, 20).default([1]),
    ...after,
  }),
]);

export type MeasureData = z.output<typeof measure>;
