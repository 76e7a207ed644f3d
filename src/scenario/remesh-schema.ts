/** Refinement, and the start from an earlier result. `docs/how-to/remeshing.md` describes each key. */
import { z } from 'zod';
import { either, object, oneOf, positive, text } from '../input/fields.ts';
import { wholeNumber } from '../input/shared-keys.ts';

const sizes = object({
  smallestSize: either(positive('length'), z.literal('auto'), (input) => input === 'auto').default('auto'),
  mostElements: wholeNumber(1, 2e6).optional(),
});

/** `none` lets `--set` turn it off. */
export const refinement = either(
  oneOf(['none']).transform(() => undefined),
  sizes,
);

export const start = object({ from: text, stage: wholeNumber(0) });
