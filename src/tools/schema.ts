/** A tool of a scenario, and a path for it. */
import { z } from 'zod';
import { byType, either, list, object, oneOf, positive, quantity, text } from '../input/fields.ts';
import { conductance, flag, friction, lengthUnit, temperature, wholeNumber } from '../input/shared-keys.ts';

const length = quantity('length');
const size = positive('length');
const side = oneOf(['above', 'below']);

const bead = object({
  line: list(list(length, 2, 2), 2, 2000),
  height: size,
  radius: size,
  groove: text.optional(),
  shoulderRadius: size.optional(),
  clearance: size.optional(),
});

const common = {
  side: side.optional(),
  position: oneOf(['touching', 'as-given']).default('touching'),
  offset: list(length, 3, 3).default([0, 0, 0]),
  gap: size.optional(),
  friction: friction.optional(),
  temperature: temperature.optional(),
  conductance: conductance.optional(),
  beads: list(bead, 0, 100).default([]),
};
const rectangle = { length: size, width: size, cornerRadius: size };
const profile = list(list(length, 2, 3), 2, 200);

const plate = list(size, 2, 2);
const hemisphere = { diameter: size, shoulderRadius: size, plate };

export const tool = byType([
  object({ type: z.literal('double-dome-die'), plate, ...common }),
  object({ type: z.literal('double-dome-punch'), plate, cavity: size, ...common }),
  object({ type: z.literal('hemisphere-die'), ...hemisphere, ...common }),
  object({ type: z.literal('hemisphere-punch'), ...hemisphere, cavity: size, ...common }),
  object({ type: z.literal('round-punch'), diameter: size, noseRadius: size, ...common }),
  object({
    type: z.literal('round-die'),
    diameter: size,
    shoulderRadius: size,
    outerDiameter: size.optional(),
    ...common,
  }),
  object({ type: z.literal('ring-holder'), innerDiameter: size, outerDiameter: size.optional(), ...common }),
  object({ type: z.literal('rectangular-punch'), ...rectangle, noseRadius: size, ...common }),
  object({ type: z.literal('rectangular-die'), ...rectangle, shoulderRadius: size, ...common }),
  object({ type: z.literal('rectangular-holder'), ...rectangle, ...common }),
  object({ type: z.literal('channel-punch'), width: size, noseRadius: size, ...common }),
  object({ type: z.literal('channel-die'), width: size, shoulderRadius: size, ...common }),
  object({ type: z.literal('channel-holder'), width: size, outerWidth: size.optional(), ...common }),
  object({ type: z.literal('cylinder'), radius: size, ...common }),
  object({ type: z.literal('sphere'), radius: size, ...common }),
  object({ type: z.literal('revolved'), profile, ...common }),
  object({
    type: z.literal('extruded'),
    profile,
    mirror: flag.default(false),
    ...common,
  }),
  object({
    type: z.literal('mesh'),
    file: text,
    part: either(text, list(text, 1)).optional(),
    unit: lengthUnit.optional(),
    thickness: length.optional(),
    rotate: list(quantity('angle'), 3, 3).default([0, 0, 0]),
    sharpAngle: quantity('angle', { from: 0, to: 60 }).default(35),
    ...common,
    side,
  }),
  object({ type: z.literal('offset'), of: text, distance: size, ...common }),
]);

const cone = { radius: list(size, 2, 2), z: list(length, 2, 2), centre: list(length, 2, 2).default([0, 0]) };
/** Turns on a cone, counterclockwise from the +x side. `radius` and `z` are those of the start and the end. */
const circling = byType([
  object({ type: z.literal('helix'), ...cone, turns: quantity('number', { above: 0, to: 1000 }) }),
  object({ type: z.literal('contours'), ...cone, turns: wholeNumber(2, 1000) }),
]);

export const path = list(either(circling, list(length, 3, 3), Array.isArray), 1);

export type Circling = z.output<typeof circling>;
export type ToolData = z.output<typeof tool>;
export type MeshToolData = Extract<ToolData, { type: 'mesh' }>;
export type OffsetToolData = Extract<ToolData, { type: 'offset' }>;
export type ShapedToolData = Exclude<ToolData, MeshToolData | OffsetToolData>;
