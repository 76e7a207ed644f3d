/** The blank of a scenario, and places on it. `docs/how-to/blanks.md` describes each key. */
import { z } from 'zod';
import { FORMING_ELEMENT_NAMES } from '../elements/catalogue.ts';
import { byType, either, list, named, object, oneOf, positive, quantity, text } from '../input/fields.ts';
import { flag, lengthUnit, MOST_PLIES, temperature, wholeNumber } from '../input/shared-keys.ts';
import { material } from '../materials/schema.ts';

const size = positive('length');
const length = quantity('length');
const angle = quantity('angle');
const pair = list(length, 2, 2);
/** Each is x, y and perhaps the radius that rounds it off. */
const corners = list(list(length, 2, 3), 3, 100_000);
const unit = lengthUnit.optional();

const placement = {
  centred: flag.default(false),
  rotate: angle.default(0),
  offset: pair.default([0, 0]),
  meshAsCircle: size.optional(),
};

const outline = byType([
  object({ type: z.literal('circle'), diameter: size }),
  object({ type: z.literal('rectangle'), length: size, width: size }),
  object({ type: z.literal('polygon'), points: corners, ...placement }),
  object({ type: z.literal('file'), file: text, layer: text.optional(), unit, ...placement }),
]);

const hole = byType([
  object({ type: z.literal('circle'), diameter: size, centre: pair.default([0, 0]) }),
  object({ type: z.literal('polygon'), points: corners }),
]);

const mesh = object({
  file: text,
  part: either(
    text.transform((name) => [name]),
    list(text, 1),
  ).optional(),
  unit,
  rotate: either(
    angle.transform((aboutZ) => [0, 0, aboutZ]),
    list(angle, 3, 3),
  ).default([0, 0, 0]),
  offset: list(length, 2, 3).default([0, 0, 0]),
});

/** What meets all of its keys. */
const area = object({ x: pair.optional(), y: pair.optional(), polygon: corners.optional(), set: text.optional() });

export const supportPlace = either(oneOf(['left', 'right', 'front', 'back', 'rim', 'holes', 'all']), area);

const ownMaterial = either(
  text.transform((from): z.output<typeof material> => ({ from })),
  material,
).optional();

const region = object({ where: area, thickness: size.optional(), material: ownMaterial });

const fibreAngle = quantity('angle', { from: -180, to: 180 });
const ply = object({ fibreAngle, thickness: size.optional(), z: length.optional(), material: ownMaterial });
const plainPly = fibreAngle.transform((own): z.output<typeof ply> => ({ fibreAngle: own }));

const element = oneOf(FORMING_ELEMENT_NAMES);

export const blank = object({
  outline: outline.optional(),
  holes: list(hole, 0, 500).default([]),
  mesh: mesh.optional(),
  thickness: size,
  regions: named(region).default({}),
  element: element.default('q1sts'),
  elementSize: either(size, list(size, 2, 2)).optional(),
  thicknessPoints: wholeNumber(2, 15).optional(),
  fibreAngle: fibreAngle.optional(),
  plies: either(text, list(either(plainPly, ply), 2, MOST_PLIES)).optional(),
  temperature: temperature.optional(),
  imperfection: quantity('length', { from: 0 }).optional(),
  symmetry: oneOf(['none', 'half', 'quarter']).default('none'),
});

export type PlyData = z.output<typeof ply>;
export type BlankOutline = z.output<typeof outline>;
export type BlankMeshData = z.output<typeof mesh>;
export type Area = z.output<typeof area>;
export type SupportPlace = z.output<typeof supportPlace>;
