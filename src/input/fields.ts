/** The building blocks of the schema. Each says in its own words what is wrong and what to write instead. */
import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { type Dimension, readQuantity } from './units.ts';

/** What the JSON Schema says of a field, where zod cannot see it. */
export const FIELD_FACTS = new WeakMap<
  z.core.$ZodType,
  { readonly dimension: Dimension; readonly range: Range } | { readonly forms: readonly z.ZodType[] }
>();

export function suggestion(given: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.';
  const lower = known.map((word) => word.toLowerCase());
  const nearest = known[lower.indexOf(closest(given.toLowerCase(), lower))] ?? '';
  const isNear = distance(given.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, nearest.length / 2);
  return isNear ? `Did you mean "${nearest}"?` : `The nearest is "${nearest}"; known are: ${known.join(', ')}.`;
}

/** The keys that an object knows travel in the message; `document.ts` makes a problem of each unknown key from them. */
export function object<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? keys.join() : `expected keys and values: ${keys.join(', ')}.`,
  });
}

export interface Range {
  readonly above?: number;
  readonly from?: number;
  readonly to?: number;
  readonly whole?: boolean;
}

function outside(
  value: number,
  { above = -Infinity, from = -Infinity, to = Infinity, whole }: Range,
): string | undefined {
  if (whole && !Number.isInteger(value)) return 'a whole number';
  if (value <= above) return above === 0 ? 'positive' : `above ${above}`;
  if (value < from) return `at least ${from}`;
  return value > to ? `at most ${to}` : undefined;
}

export function quantity(dimension: Dimension, range: Range = {}): z.ZodType<number, number | string> {
  const written = z.union([z.number(), z.string()], { error: `expected a ${dimension}.` });
  FIELD_FACTS.set(written, { dimension, range });
  return written.transform((input, context) => {
    const value = readQuantity(input, dimension);
    const demand = typeof value === 'number' ? outside(value, range) : undefined;
    if (typeof value === 'number' && !demand) return value;
    const message =
      typeof value === 'number' ? `must be ${demand}, but is ${input}. Correct the value.` : value.problem;
    context.issues.push({ code: 'custom', message, input });
    return z.NEVER;
  });
}

export const positive = (dimension: Dimension): z.ZodType<number, number | string> => quantity(dimension, { above: 0 });

export const text = z.union([z.string(), z.number()], { error: 'expected text. Put it in quotes.' }).transform(String);

export const formatOne = z.literal([1, '1'], { error: 'this release reads format 1. Install a newer Presswork.' });

export function oneOf<const Words extends readonly string[]>(words: Words): z.ZodEnum<z.util.ToEnum<Words[number]>> {
  return z.enum(words, { error: ({ input }) => `there is no "${String(input)}". ${suggestion(String(input), words)}` });
}

/** One of the alternatives that a `type` chooses between. */
export type Alternative = z.ZodObject<{ type: z.ZodLiteral<string> }, z.core.$strict>;

/** Alternatives that are chosen by `type`. */
export function byType<const Options extends readonly [Alternative, ...Alternative[]]>(
  options: Options,
): z.ZodDiscriminatedUnion<Options, 'type'> {
  const types = options.map((option) => option.shape.type.value);
  const error = ({ input }: { input?: unknown }): string => {
    const type = typeof input === 'object' && input !== null && 'type' in input ? input.type : undefined;
    if (typeof type === 'string') return `there is no type "${type}". ${suggestion(type, types)}`;
    return `needs a type, as in { type: ${types[0]}, ... }. Known are: ${types.join(', ')}.`;
  };
  return z.discriminatedUnion('type', options, { error });
}

/** One of two forms, told apart before either is checked, so that errors speak of the form that was meant. */
export function either<A extends z.ZodType, B extends z.ZodType>(
  plain: A,
  nested: B,
  isNested = (input: unknown): boolean => typeof input === 'object' && input !== null,
): z.ZodType<z.output<A> | z.output<B>> {
  const written = z.unknown();
  FIELD_FACTS.set(written, { forms: [plain, nested] });
  return written.transform((input, context) => {
    const result = (isNested(input) ? nested : plain).safeParse(input, {
      reportInput: true,
    });
    if (!result.success) context.issues.push(...(result.error.issues as z.core.$ZodRawIssue[]));
    return result.success ? result.data : z.NEVER;
  });
}

export function list<Item extends z.ZodType>(item: Item, least: number, most = 10_000): z.ZodArray<Item> {
  const error = `expected a list of ${least === most ? least : `at least ${least}`}, as in [a, b].`;
  return z
    .array(item, { error })
    .min(least, { error })
    .max(most, { error: least === most ? error : `has more than ${most} items. Use fewer.` });
}

/** Names become column headers, file names and parts of `--set` paths, so they are kept plain. */
export function named<Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> {
  const error = (issue: { code: string }): string =>
    issue.code === 'invalid_key'
      ? 'a name starts with a letter and has at most 60 letters, digits, spaces, - and _. Rename it.'
      : 'expected names and values, as in { name: ... }.';
  return z.record(z.string().regex(/^\p{L}[\p{L}\p{N} _-]{0,59}$/u), value, { error });
}

/** An entry of a catalogue, such as that of the hardening laws or of the measures. */
interface Entry {
  readonly schema: Alternative;
}

export const typeOf = ({ schema }: Entry): string => schema.shape.type.value;

export function entryOf<Own extends Entry>(catalogue: readonly Own[], type: string): Own {
  const entry = catalogue.find((each) => typeOf(each) === type);
  if (!entry) throw new Error(`there is no type "${type}"`);
  return entry;
}

/** The schema of a section that may be any entry of a catalogue. */
export function schemaOf<All extends readonly [Entry, ...Entry[]]>([first, ...others]: All): z.ZodDiscriminatedUnion<
  readonly All[number]['schema'][]
> {
  return byType([first.schema, ...others.map(({ schema }) => schema)]);
}
