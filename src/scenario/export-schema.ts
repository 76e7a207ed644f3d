/** The files in which a scenario hands its part on. `docs/how-to/export.md` describes each key. */
import { z } from 'zod';
import { byType, object, oneOf, quantity } from '../input/fields.ts';

const common = {
  stage: quantity('number', { whole: true, from: 0 }).optional(),
  whole: z.boolean({ error: 'expected true or false.' }).default(true),
};

export const partExport = byType([
  object({ type: z.literal('dynain'), ...common }),
  object({ type: z.literal('abaqus'), ...common }),
  object({ type: z.literal('stl'), surface: oneOf(['solid', 'middle', 'top', 'bottom']).default('solid'), ...common }),
]);

export type ExportData = z.output<typeof partExport>;
