/** The study file. `docs/how-to/studies.md` describes each key. */
import { z } from 'zod';
import { SourceDocument } from '../input/document.ts';
import { byType, either, formatOne, list, object, oneOf, positive, quantity, text } from '../input/fields.ts';
import { flag, lengthPair, wholeNumber } from '../input/shared-keys.ts';

export const MOST_CASES = 10_000;

const amount = z.union([z.number(), z.string()], { error: 'expected a number, with or without a unit.' });

const byKey = <Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> =>
  z.record(z.string().regex(/^[^=.]+(\.[^=.]+)*$/), value, {
    error: ({ code }) =>
      code === 'invalid_key'
        ? 'is no key of a scenario. Write one as for --set, as in stages.0.force.holder.'
        : 'expected keys of the scenario, as in { friction: ... }.',
  });

const span = { from: amount, to: amount, log: flag.default(false), whole: flag.default(false) };
const levels = either(
  list(z.unknown(), 1, MOST_CASES),
  object({ ...span, count: wholeNumber(2, MOST_CASES) }),
  (input) => typeof input === 'object' && input !== null && !Array.isArray(input),
);
const interval = either(
  object(span),
  list(amount, 2, 2).transform(([from = 0, to = 0]) => ({ from, to, log: false, whole: false })),
  Array.isArray,
);

const sample = object({
  count: wholeNumber(2, MOST_CASES),
  seed: wholeNumber(0, 2 ** 32 - 1).default(1),
  ranges: byKey(interval).refine((ranges) => Object.keys(ranges).length > 0, 'is empty. Add a key and its range.'),
});

const size = positive('length');
const goal = { tolerance: size.default(0.2), runs: wholeNumber(1, 50).default(5) };

const blank = object({ type: z.literal('blank'), ...goal, height: size.optional(), edge: z.unknown().optional() });

const compensation = object({
  type: z.literal('compensation'),
  ...goal,
  target: object({ file: text, face: oneOf(['bottom', 'middle', 'top']).default('middle') }).optional(),
  within: list(lengthPair, 3).optional(),
  smoothing: size.optional(),
  draft: quantity('angle', { from: 0, to: 45 }).default(1),
});

const word = text.refine((value) => /^[^\p{Cc}]+$/u.test(value), 'must be one line of text. Correct it.');

const slurmSchema = object({
  partition: word.optional(),
  account: word.optional(),
  time: word.optional(),
  gpus: word.optional(),
  memory: word.optional(),
});

const studySchema = object({
  format: formatOne.optional(),
  title: text.nullish(),
  scenario: text,
  set: byKey(z.unknown()).default({}),
  cases: list(byKey(z.unknown()), 1, MOST_CASES).optional(),
  vary: byKey(levels).default({}),
  sample: sample.optional(),
  optimise: byType([blank, compensation]).optional(),
  plot: list(text, 1, 50).optional(),
  keep: oneOf(['all', 'summary']).default('all'),
  timeout: quantity('time', { above: 0, to: 2e6 }).optional(),
  slurm: slurmSchema.default({}),
});

export type StudyData = z.output<typeof studySchema>;
export type Span = z.output<typeof interval>;
export type BlankGoal = z.output<typeof blank>;
export type CompensationGoal = z.output<typeof compensation>;

export interface StudyFile {
  readonly document: SourceDocument;
  readonly text: string;
  readonly data: StudyData;
}

export function parseStudy(file: string, text: string): StudyFile {
  const document = new SourceDocument(file, text);
  const keys = Object.keys(document.parse(z.looseObject({})));
  if (keys.includes('stages') && !keys.includes('scenario'))
    document.refuse([], 'is a scenario, not a study. Use "presswork run", or name it as a study\'s "scenario".');
  const data = document.parse(studySchema);
  const sweep = (['cases', 'vary', 'sample', 'plot'] as const).find((key) => Object.keys(data[key] ?? {}).length > 0);
  if (data.optimise && sweep) document.refuse([sweep], 'belongs to a sweep, but this study optimises. Keep one.');
  if (data.optimise && data.keep !== 'all')
    document.refuse(['keep'], 'an optimisation needs all results of its runs. Remove this.');
  if (!data.optimise && (sweep ?? 'plot') === 'plot')
    document.refuse([], 'has nothing to study. Add "vary", "cases", "sample" or "optimise".');
  return { document, text, data };
}
