/** Refinement, trimming, and the start from an earlier result. `docs/how-to/remeshing.md` describes each key. */
import { z } from 'zod';
import { byType, either, list, named, object, oneOf, positive, quantity, text } from '../input/fields.ts';

const size = positive('length');
const length = quantity('length');
const centre = list(length, 2, 2).default([0, 0]);

const sizes = object({
  smallestSize: either(size, z.literal('auto'), (input) => input === 'auto').default('auto'),
  mostElements: quantity('number', { whole: true, from: 1, to: 2e6 }).optional(),
});

/** `none` lets `--set` turn it off. */
export const refinement = either(
  oneOf(['none']).transform(() => undefined),
  sizes,
);

export const start = object({ from: text, stage: quantity('number', { whole: true, from: 0 }) });

const curve = byType([
  object({ type: z.literal('circle'), diameter: size, centre }),
  object({
    type: z.literal('rectangle'),
    length: size,
    width: size,
    cornerRadius: quantity('length', { from: 0 }).default(0),
    centre,
  }),
  object({ type: z.literal('polyline'), points: list(list(length, 2, 3), 2, 100_000) }),
  object({
    type: z.literal('file'),
    file: text,
    layer: text.optional(),
    unit: oneOf(['um', 'mm', 'cm', 'm', 'in']).optional(),
  }),
]);

const cut = object({ curve, keep: oneOf(['inside', 'outside', 'both']), along: oneOf(['x', 'y', 'z']).default('z') });

export const trim = object({ type: z.literal('trim'), cuts: named(cut) });

export type CutData = z.output<typeof cut>;
