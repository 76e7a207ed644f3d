/** The `structure` of a scenario. `docs/how-to/structures.md` describes each key. */
import { z } from 'zod';
import { flag, lengthUnit, wholeNumber } from '../input/shared-keys.ts';
import {
  boundaryKeys,
  conductionKeys,
  criterion,
  layerKeys,
  ply,
  temperatureKeys,
  thermal,
} from '../materials/laminate/schema.ts';
import { byType, either, list, named, object, oneOf, positive, quantity, text } from '../input/fields.ts';
import { material } from '../materials/schema.ts';
import { ELEMENT_NAMES } from '../elements/catalogue.ts';

const length = quantity('length');
const size = positive('length');
const number = quantity('number');
const sector = quantity('angle', { above: 0, to: 360 }).default(360);
const axes = list(oneOf(['x', 'y', 'z']), 0, 3);
const vector = (item: typeof number): z.ZodArray<typeof number> => list(item, 3, 3);
const isList = (input: unknown): boolean => Array.isArray(input);

const stiffener = object({
  web: object({ height: size, thickness: size }),
  flange: object({ width: size, thickness: size }).optional(),
}).optional();

const shape = byType([
  object({
    type: z.literal('plate'),
    length: size,
    width: size,
    angle: quantity('angle', { from: 5, to: 175 }).default(90),
    stiffener,
  }),
  object({
    type: z.literal('cylinder'),
    radius: size,
    length: size,
    angle: sector,
    start: quantity('angle').default(0),
    stiffener,
  }),
  object({ type: z.literal('cruciform'), length: size, flangeWidth: size }),
  object({
    type: z.literal('sphere'),
    radius: size,
    angle: sector,
    latitudes: list(quantity('angle', { from: -90, to: 90 }), 2, 2).default([-90, 90]),
  }),
  object({
    type: z.literal('disc'),
    radius: size,
    innerRadius: quantity('length', { from: 0 }).default(0),
    angle: sector,
  }),
  object({ type: z.literal('twisted-strip'), length: size, width: size, twist: quantity('angle') }),
  object({ type: z.literal('mesh'), file: text, part: text.optional(), unit: lengthUnit.default('mm') }),
]);

const extent = either(length, list(length, 2, 2)).optional();
const part = either(text, object({ x: extent, y: extent, z: extent, near: vector(length).optional() }));
const where = either(part, list(part, 1), isList);

const support = object({
  where,
  fix: axes.default(['x', 'y', 'z']),
  hinged: flag.default(false),
  fixTilt: axes.optional(),
});

const load = byType([
  object({ type: z.literal('point'), where, force: vector(quantity('force')) }),
  object({ type: z.literal('edge'), where, force: vector(quantity('force')) }),
  object({ type: z.literal('surface'), where: where.default('all'), traction: vector(quantity('stress')) }),
  object({
    type: z.literal('pressure'),
    where: where.default('all'),
    face: oneOf(['top', 'bottom']),
    value: quantity('stress'),
    follows: flag.default(true),
  }),
  object({ type: z.literal('gravity'), direction: vector(number).default([0, 0, -1]) }),
  object({ type: z.literal('temperature'), where: where.default('all'), ...temperatureKeys }),
  object({
    type: z.literal('conduction'),
    ...conductionKeys,
    boundaries: list(object({ where: where.default('all'), ...boundaryKeys }), 1),
  }),
]);

const layer = object({
  ...layerKeys,
  ply: text.optional(),
  material: either(text, material).optional(),
});

const element = oneOf(ELEMENT_NAMES);

export const structure = object({
  shape: shape.optional(),
  divisions: either(wholeNumber(1, 2000), list(wholeNumber(1, 2000), 2, 2)).optional(),
  thickness: size.optional(),
  element: either(element, list(element, 1, 2)).optional(),
  thicknessPoints: wholeNumber(2, 15).optional(),
  layers: either(wholeNumber(1, 50), list(layer, 1, 200)).optional(),
  plies: named(ply).default({}),
  materialDirection: vector(number).optional(),
  offset: length.optional(),
  criterion: criterion.optional(),
  thermal: thermal.optional(),
  sets: named(where).default({}),
  supports: named(support).default({}),
  loads: named(load).default({}),
  probes: named(where).default({}),
});

/** After forming, the sheet is the structure, so the keys of its shape are left out. */
const { sets, supports, loads, probes, layers, plies } = structure.shape;
export const formedStructureKey = object({
  sets,
  supports,
  loads,
  probes,
  element: structure.shape.element,
  layers,
  plies,
  criterion: structure.shape.criterion,
  thermal: structure.shape.thermal,
}).prefault({});

export type StructureData = z.output<typeof structure>;
export type ShapeData = z.output<typeof shape>;
export type LoadData = z.output<typeof load>;
export type Where = z.output<typeof where>;
