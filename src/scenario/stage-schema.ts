/** A stage of a scenario. */
import { z } from 'zod';
import { byType, either, list, named, object, oneOf, positive, quantity, text } from '../input/fields.ts';
import { trim } from './remesh-schema.ts';
import { path } from './tool-schema.ts';

const length = quantity('length');
const size = positive('length');
const gap = quantity('length', { from: 0 });

const form = object({
  type: z.literal('form'),
  move: named(length).default({}),
  path: named(path).default({}),
  tools: list(text, 0).optional(),
  grippers: list(text, 0).optional(),
  drawbeads: list(text, 0).optional(),
  gravity: z.boolean({ error: 'expected true or false.' }).optional(),
  force: named(positive('force')).default({}),
  minGap: either(gap, named(gap)).optional(),
  drive: named(object({ x: length.optional(), y: length.optional(), z: length.optional() })).default({}),
  pressure: object({
    face: oneOf(['top', 'bottom']),
    value: quantity('stress'),
    diameter: size.optional(),
  }).optional(),
  duration: positive('time').optional(),
  massScaling: oneOf(['automatic', 'selective', 'none']).default('automatic'),
  steps: quantity('number', { whole: true, from: 1, to: 1e9 }).optional(),
  hourglassDamping: quantity('number', { from: 0, to: 0.5 }).optional(),
});

const springback = object({ type: z.literal('springback'), supports: list(text, 1).optional() });

const gravity = object({
  type: z.literal('gravity'),
  tools: list(text, 0).optional(),
  grippers: list(text, 0).optional(),
});

const consolidate = object({
  type: z.literal('consolidate'),
  duration: positive('time'),
  pressure: named(positive('stress')).default({}),
  ...form.pick({ force: true, minGap: true, tools: true, grippers: true, steps: true }).shape,
});

type Loads = Readonly<Record<string, number>>;

/** A hold is a form stage without a stroke. A pressure stands in for its force until the area under its tool is known. */
type Form = z.output<typeof form> & { readonly hold?: Readonly<Record<'pressure' | 'force', Loads>> };

function holding({ pressure, force, ...given }: z.output<typeof consolidate>): Form {
  const pressed = { force: { ...force, ...pressure }, hold: { pressure, force } };
  return { ...form.parse({ type: 'form' }), ...given, type: 'form', ...pressed };
}

/** The other stages drive nothing, and say so in the words of a form stage. */
export const stage = byType([form, consolidate, springback, gravity, trim]).transform((given) => {
  if (given.type === 'form') return given as Form;
  if (given.type === 'consolidate') return holding(given);
  const idle = { gravity: { gravity: true }, springback: { tools: [], gravity: false }, trim: { tools: [] } }[
    given.type
  ];
  return { ...(form.parse({ type: 'form', ...idle }) as Form), ...given };
});

export type StageData = z.output<typeof stage>;
