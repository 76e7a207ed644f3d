/** Stacks of plies, and heat. `docs/how-to/laminates.md` describes each key. */
import { z } from 'zod';
import { byType, list, object, positive, quantity } from './fields.ts';

export const temperature = quantity('temperature', { from: -100, to: 600 });
export const conductance = quantity('heat transfer coefficient', { from: 0, to: 1e6 });
const conductivity = quantity('conductivity', { above: 0, to: 1000 });
const stress = quantity('stress', { from: 0, to: 100 });
const validity = { reference: temperature, range: list(temperature, 2, 2) };

export const MOST_PLIES = 32;
export const plyNumber = quantity('number', { whole: true, from: 1, to: MOST_PLIES });

/** Sections of a material. */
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

export const plyContact = object({
  friction: quantity('number', { from: 0, to: 2 }),
  viscousStress: stress.default(0),
  rateExponent: quantity('number', { from: 0.1, to: 1 }).default(1),
  tack: stress.default(0),
  reach: positive('length').optional(),
  // That is as good as 15 µm of matrix. More would gain nothing, and the steps of a long hold could not follow it.
  conductance: quantity('heat transfer coefficient', { from: 0, to: 20_000 }).optional(),
});

export const air = object({ temperature, convection: conductance });
