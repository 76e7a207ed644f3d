/** The sections of a material on heat. `docs/how-to/laminates.md` describes each key. */
import { z } from 'zod';
import { byType, list, object, positive, quantity } from '../input/fields.ts';
import { temperature } from '../input/shared-keys.ts';

const conductivity = quantity('conductivity', { above: 0, to: 1000 });
const validity = { reference: temperature, range: list(temperature, 2, 2) };

export const heatSections = {
  thermal: object({
    conductivity,
    fibreConductivity: conductivity.optional(),
    specificHeat: quantity('specific heat', { from: 50, to: 1e4 }),
  }).optional(),
  viscosityShift: byType([
    object({
      type: z.literal('arrhenius'),
      activationEnergy: quantity('energy per mole', { from: 0, to: 1000 }),
      ...validity,
    }),
    object({ type: z.literal('wlf'), C1: positive('number'), C2: positive('temperature change'), ...validity }),
  ]).optional(),
  freezing: object({
    liquid: temperature,
    solid: temperature,
    latentHeat: quantity('energy per mass', { from: 0, to: 1000 }).default(0),
  }).optional(),
  bonding: object({
    viscosity: positive('viscosity'),
    gapRatio: quantity('number', { above: 0, to: 100 }),
    heightRatio: quantity('number', { above: 0, to: 100 }),
  }).optional(),
};
