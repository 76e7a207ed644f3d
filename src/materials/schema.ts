/** A material, in a scenario or in a file of its own. `docs/reference/materials.md` describes each key. */
import { z } from 'zod';
import { compositeSections } from './composite-schema.ts';
import { byType, formatOne, list, object, positive, quantity, text } from '../input/fields.ts';
import { heatSections } from './heat-schema.ts';

const stress = positive('stress');
const stressOrZero = quantity('stress', { from: 0 });
const number = quantity('number');
const rate = quantity('number', { from: 0, to: 1e5 });
const exponent = quantity('number', { from: 0, to: 1 });
const share = quantity('number', { from: 0, to: 1 });
const rValue = quantity('number', { above: 0, to: 20 });
const stressRatio = quantity('number', { from: 0.4, to: 2.5 });

const swift = { K: stress, e0: quantity('number', { above: 0, to: 1 }), n: exponent };
const voce = { Y0: stress, Rsat: stressOrZero, C: rate };

const hardening = byType([
  object({ type: z.literal('swift'), ...swift }),
  object({ type: z.literal('voce'), ...voce }),
  object({ type: z.literal('swift-voce'), weight: share, swift: object(swift), voce: object(voce) }),
  object({
    type: z.literal('hockett-sherby'),
    Y0: stress,
    Ysat: stress,
    m: rate,
    n: quantity('number', { above: 0, to: 2 }),
  }),
  object({ type: z.literal('ludwik'), Y0: stress, K: stressOrZero, n: quantity('number', { above: 0, to: 1 }) }),
  object({ type: z.literal('linear'), Y0: stress, H: stressOrZero }),
  object({
    type: z.literal('tabulated'),
    plasticStrain: list(quantity('number', { from: 0 }), 2),
    stress: list(stress, 2),
  }),
  object({
    type: z.literal('yoshida-uemori'),
    Y: stress,
    B: stress,
    C: rate,
    Rsat: stressOrZero,
    b: stressOrZero,
    m: rate,
    h: share,
  }),
]);

const term = { C: stress, gamma: rate };
const kinematic = byType([
  object({ type: z.literal('armstrong-frederick'), ...term }),
  object({ type: z.literal('chaboche'), terms: list(object(term), 1, 4) }),
]);

const rateLaw = byType([
  object({ type: z.literal('power'), m: quantity('number', { from: 0, to: 1 }), referenceRate: positive('number') }),
  object({ type: z.literal('cowper-symonds'), C: positive('number'), p: quantity('number', { from: 1, to: 100 }) }),
]);

export const directionalTests = object({
  angles: list(quantity('angle', { from: 0, to: 90 }), 1, 19),
  r: list(rValue, 1).optional(),
  stressRatio: list(stressRatio, 1).optional(),
  biaxial: object({ stressRatio: stressRatio.optional(), r: rValue.optional() }).optional(),
});

const fit = directionalTests.optional();
const barlat = { exponent: quantity('number', { whole: true, from: 2, to: 12 }), fit };
const shear = quantity('number', { from: -5, to: 5 });
const shears = { xy: shear, yz: shear.default(1), xz: shear.default(1) };
const transform = object({ c12: number, c13: number, c21: number, c23: number, c31: number, c32: number, ...shears });

const yieldSurface = byType([
  object({ type: z.literal('mises') }),
  object({
    type: z.literal('hill48'),
    ...{ r0: rValue.optional(), r45: rValue.optional(), r90: rValue.optional(), fit },
    stressRatios: object({ at45: stressRatio, at90: stressRatio, biaxial: stressRatio }).optional(),
    coefficients: object({
      F: number,
      G: number,
      H: number,
      L: number.default(1.5),
      M: number.default(1.5),
      N: number,
    }).optional(),
  }),
  object({
    type: z.literal('yld91'),
    ...barlat,
    coefficients: object({ c1: number, c2: number, c3: number, ...shears }).optional(),
  }),
  object({ type: z.literal('yld2000'), ...barlat, coefficients: list(number, 8, 8).optional() }),
  object({
    type: z.literal('yld2004'),
    ...barlat,
    coefficients: object({ first: transform, second: transform }).optional(),
  }),
]);

const formingLimit = byType([
  object({ type: z.literal('none') }),
  object({ type: z.literal('keeler-brazier'), n: quantity('number', { above: 0, to: 1 }).optional() }),
  object({
    type: z.literal('curve'),
    minor: list(quantity('number', { from: -1, to: 1 }), 2),
    major: list(quantity('number', { above: 0, to: 2 }), 2),
  }),
]);

const sections = {
  elastic: object({
    E: stress,
    nu: quantity('number', { from: 0, to: 0.49 }),
    degradation: object({ Ea: stress, xi: rate }).optional(),
  }).optional(),
  density: positive('density').optional(),
  hardening: hardening.optional(),
  kinematic: kinematic.optional(),
  rate: rateLaw.optional(),
  yield: yieldSurface.optional(),
  formingLimit: formingLimit.optional(),
  ...compositeSections,
  ...heatSections,
};

/** Each section replaces that of the grade or file that `from` names. */
export const material = object({ from: text.optional(), ...sections });

export const materialFile = object({
  format: formatOne.optional(),
  name: text.optional(),
  source: text.optional(),
  ...material.shape,
});

export type MaterialSections = Omit<z.output<typeof material>, 'from'>;
export type YieldData = z.output<typeof yieldSurface>;
