/** A known value that a result is compared with. */
import { z } from 'zod';
import { object, text } from '../input/fields.ts';

/** Its units depend on `of`, so it is read at planning. */
const amount = z.union([z.number(), z.string()], { error: 'expected a number.' });

export const reference = object({
  name: text,
  of: text,
  low: amount.optional(),
  high: amount.optional(),
  value: amount.optional(),
  tolerance: amount.optional(),
  source: text,
  paper: object({ value: amount, source: text }).optional(),
});

export type ReferenceData = z.output<typeof reference>;
