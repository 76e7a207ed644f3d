/** The scenario format. `docs/scenario.md` describes each key. */
import { z } from 'zod';
import { byType, either, formatOne, list, named, object, oneOf, positive, quantity, text } from './fields.ts';
import { material } from './material-schema.ts';
import { measure } from './measure-schema.ts';
import { reference } from './reference-schema.ts';
import { path, tool } from './tool-schema.ts';

const length = quantity('length');
const size = positive('length');
const gap = quantity('length', { from: 0 });

const blank = object({
  outline: byType([
    object({ type: z.literal('circle'), diameter: size }),
    object({ type: z.literal('rectangle'), length: size, width: size }),
  ]),
  thickness: size,
  element: oneOf(['q1sts', 'shb8ps']).default('q1sts'),
  elementSize: either(size, list(size, 2, 2)).optional(),
  thicknessPoints: quantity('number', { whole: true, from: 2, to: 15 }).default(5),
  symmetry: oneOf(['none', 'half', 'quarter']).default('none'),
});

const support = object({
  where: either(
    oneOf(['left', 'right', 'front', 'back', 'rim', 'all']),
    object({ x: list(length, 2, 2).optional(), y: list(length, 2, 2).optional() }),
  ),
  fix: list(oneOf(['x', 'y', 'z']), 1).default(['x', 'y', 'z']),
  hinged: z.boolean({ error: 'expected true or false.' }).default(false),
});

const form = object({
  type: z.literal('form'),
  move: named(length).default({}),
  path: named(path).default({}),
  tools: list(text, 0).optional(),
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

/** A springback stage has no tools and drives nothing, and says so in the words of a form stage. */
const stage = byType([form, springback]).transform((given) =>
  given.type === 'form' ? given : { ...form.parse({ type: 'form', tools: [] }), ...given },
);

export const scenarioSchema = object({
  format: formatOne.optional(),
  title: text.nullish(),
  material,
  blank,
  friction: quantity('number', { from: 0, to: 2 }).optional(),
  tools: named(tool).default({}),
  supports: named(support).default({}),
  stages: list(stage, 1, 100),
  measures: named(measure).default({}),
  reference: list(reference, 1).optional(),
});

export type ScenarioData = z.output<typeof scenarioSchema>;
export type SupportData = z.output<typeof support>;
export type StageData = z.output<typeof stage>;
