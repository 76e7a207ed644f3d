/**
 * Plies, stacks and thermal loads, as scenarios and laminate files give them. `docs/how-to/plates.md` describes each
 * key.
 */
import { z } from 'zod';
import { formatOne, list, named, object, oneOf, positive, quantity, text } from '../../input/fields.ts';

const modulus = positive('stress');
const poisson = quantity('number', { from: -1, to: 1 });
const expansion = quantity('thermal expansion', { from: -2e-3, to: 2e-3 });
const conductivity = positive('conductivity');
const specificHeat = positive('specific heat').optional();
const change = quantity('temperature change');
const temperature = quantity('temperature', { above: -273.15 });

export const ply = object({
  E1: modulus,
  E2: modulus,
  E3: modulus.optional(),
  nu12: poisson,
  nu13: poisson.optional(),
  nu23: poisson.optional(),
  G12: modulus,
  G13: modulus.optional(),
  G23: modulus.optional(),
  density: positive('density').optional(),
  strength: object({ Xt: modulus, Xc: modulus, Yt: modulus, Yc: modulus, S: modulus }).optional(),
  expansion: list(expansion, 2, 3).optional(),
  conductivity: list(conductivity, 2, 3).optional(),
  specificHeat,
});

export const layerKeys = {
  thickness: positive('length'),
  angle: quantity('angle').default(0),
  layup: text.optional(),
};

export const criterion = oneOf(['max-stress', 'tsai-hill']);

/** The thermal keys of an isotropic material. */
export const thermal = object({ expansion, conductivity: conductivity.optional(), specificHeat });

export const temperatureKeys = { change: change.optional(), top: change.optional(), bottom: change.optional() };

export const conductionKeys = { stressFree: temperature, time: positive('time').optional() };

export const boundaryKeys = {
  face: oneOf(['top', 'bottom', 'all']),
  temperature: temperature.optional(),
  transfer: positive('heat transfer coefficient').optional(),
  flux: quantity('heat flux').optional(),
};

const perLength = quantity('force per length');

export const laminateFile = object({
  format: formatOne.optional(),
  title: text.nullish(),
  plies: named(ply),
  layers: list(object({ ...layerKeys, ply: text }), 1, 200),
  criterion: criterion.optional(),
  load: object({
    N: list(perLength, 3, 3).default([0, 0, 0]),
    M: list(quantity('moment per length'), 3, 3).default([0, 0, 0]),
    V: list(perLength, 2, 2).default([0, 0]),
    temperature: object(temperatureKeys).optional(),
  }).optional(),
});

export type PlyData = z.output<typeof ply>;
export type Criterion = z.output<typeof criterion>;
export type Strength = NonNullable<PlyData['strength']>;
export type TemperatureData = z.output<z.ZodObject<typeof temperatureKeys>>;
type BoundaryData = z.output<z.ZodObject<typeof boundaryKeys>>;

export type ThermalData<Where> =
  | ({ readonly type: 'temperature'; readonly where: Where } & TemperatureData)
  | ({
      readonly type: 'conduction';
      readonly boundaries: readonly (BoundaryData & { readonly where: Where })[];
    } & z.output<z.ZodObject<typeof conductionKeys>>);
