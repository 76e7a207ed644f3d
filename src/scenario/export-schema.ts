/** The files in which a scenario hands its part on. `docs/how-to/export.md` describes each key. */
import { z } from 'zod';
import { byType, object, oneOf } from '../input/fields.ts';
import { flag, wholeNumber } from '../input/shared-keys.ts';

const common = {
  stage: wholeNumber(0).optional(),
  whole: flag.default(true),
};

export const partExport = byType([
  object({ type: z.literal('dynain'), ...common }),
  object({ type: z.literal('abaqus'), ...common }),
  object({ type: z.literal('stl'), surface: oneOf(['solid', 'middle', 'top', 'bottom']).default('solid'), ...common }),
]);

export type ExportData = z.output<typeof partExport>;
