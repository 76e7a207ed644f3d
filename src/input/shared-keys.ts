/** Keys that several parts of a scenario or a study share. */
import { z } from 'zod';
import { list, object, oneOf, positive, quantity } from './fields.ts';

export const wholeNumber = (from: number, to?: number): z.ZodType<number, number | string> =>
  quantity('number', { whole: true, from, to });

export const flag = z.boolean({ error: 'expected true or false.' });
export const lengthUnit = oneOf(['um', 'mm', 'cm', 'm', 'in']);
export const lengthPair = list(quantity('length'), 2, 2);
export const friction = quantity('number', { from: 0, to: 2 });
export const temperature = quantity('temperature', { from: -100, to: 600 });
export const conductance = quantity('heat transfer coefficient', { from: 0, to: 1e6 });
const stress = quantity('stress', { from: 0, to: 100 });

export const MOST_PLIES = 32;
export const plyNumber = wholeNumber(1, MOST_PLIES);

export const plyContact = object({
  friction,
  viscousStress: stress.default(0),
  rateExponent: quantity('number', { from: 0.1, to: 1 }).default(1),
  tack: stress.default(0),
  reach: positive('length').optional(),
  // That is as good as 15 µm of matrix. More would gain nothing, and the steps of a long hold could not follow it.
  conductance: quantity('heat transfer coefficient', { from: 0, to: 20_000 }).optional(),
});

export const air = object({ temperature, convection: conductance });
