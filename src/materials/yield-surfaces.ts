/** The catalogue of yield surfaces. Their formulas are in their shaders. */
import { z } from 'zod';
import { rounded } from '../formats/text.ts';
import { at, range } from '../geometry/lists.ts';
import type { Refuse } from '../input/document.ts';
import { type Alternative, entryOf, list, object, quantity, schemaOf } from '../input/fields.ts';
import { wholeNumber } from '../input/shared-keys.ts';
import {
  checkDirectionalTests,
  type DirectionalTests,
  directionalTests,
  rValue,
  stressRatio,
} from './directional-tests.ts';
import { type Law, type Part, partOf, type Typed } from './law.ts';
import { within } from './list-checks.ts';

/** How a surface is fitted to tests. The free values are those that tests in the plane can see, and 1 is isotropic. */
interface SurfaceFit<Surface> {
  readonly starts: readonly (readonly number[])[];
  surfaceOf(free: readonly number[], exponent: number): Surface;
  /** Whether the fit meets the yield stress along rolling without being forced to. */
  readonly meetsRolling?: boolean;
  /** What to tell a user whose tests the surface misses. */
  readonly remedy: string;
}

/** A material can give a surface in several ways. `Surface` is what all of them come to: its coefficients. */
interface YieldLaw<Data, Surface> extends Law<Data, Surface> {
  /** Undefined where the section gives tests to fit instead. */
  surfaceOf(data: Data): Surface | undefined;
  /** Refuses coefficients that make no sense. A surface without this check is tried on a set of stresses instead. */
  checkSurface?(surface: Surface, refuse: Refuse): void;
  /** The value of `coefficients` in a material file. By default it has the surface's own keys. */
  coefficientsOf?(surface: Surface): unknown;
  readonly fit?: SurfaceFit<Surface>;
}

/** Gives an entry's functions the type of its schema. */
const yieldLaw = <Schema extends Alternative, Surface extends Typed>(
  law: { schema: Schema } & YieldLaw<z.output<Schema>, Surface>,
): typeof law => law;

const number = quantity('number');
const fit = directionalTests.optional();
const isotropic = (count: number): number[][] => [range(count).map(() => 1)];

function checkOneWay(refuse: Refuse, ways: Readonly<Record<string, unknown>> & { fit?: DirectionalTests }): void {
  if (Object.values(ways).filter((way) => way !== undefined).length !== 1)
    refuse([], `takes exactly one of: ${Object.keys(ways).join('; ')}.`);
  if (ways.fit) checkDirectionalTests(within(refuse, 'fit'), ways.fit);
}

const mises = yieldLaw({
  schema: object({ type: z.literal('mises') }),
  shader: 'materials/yield/mises',
  surfaceOf: (data) => data,
  checkSurface: () => undefined,
});

type Hill48 = { readonly type: 'hill48' } & Readonly<Record<'F' | 'G' | 'H' | 'L' | 'M' | 'N', number>>;

/** Tests in the sheet's plane do not show the transverse shears, which therefore stay isotropic. */
const HILL_ACROSS = { type: 'hill48', L: 1.5, M: 1.5 } as const;

/** G + H = 1 makes the hardening curve that of the rolling direction. */
export function hillFromRValues(r0: number, r45: number, r90: number): Hill48 {
  const [G, H] = [1 / (1 + r0), r0 / (1 + r0)];
  const F = H / r90;
  return { ...HILL_ACROSS, F, G, H, N: (F + G) * (r45 + 0.5) };
}

/** The ratios are yield stresses over that of the rolling direction. */
export function hillFromStressRatios(at45: number, at90: number, biaxial: number): Hill48 {
  const [across, both] = [at90 ** -2, biaxial ** -2];
  const [F, G, H] = [(across + both - 1) / 2, (both + 1 - across) / 2, (1 + across - both) / 2];
  return { ...HILL_ACROSS, F, G, H, N: (4 * at45 ** -2 - both) / 2 };
}

const hill48 = yieldLaw({
  schema: object({
    type: z.literal('hill48'),
    r0: rValue.optional(),
    r45: rValue.optional(),
    r90: rValue.optional(),
    fit,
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
  check(data, refuse) {
    const { coefficients, stressRatios } = data;
    const missing = (['r0', 'r45', 'r90'] as const).filter((key) => data[key] === undefined);
    if (missing.length % 3 !== 0) refuse([at(missing, 0)], 'is missing. Add it.');
    const sum = coefficients ? coefficients.G + coefficients.H : 1;
    if (Math.abs(sum - 1) > 0.02) {
      refuse(
        ['coefficients'],
        `G + H is ${rounded(sum)}, but must be 1 for a hardening curve along rolling. Divide all six by it.`,
      );
    }
    checkOneWay(refuse, { coefficients, fit: data.fit, 'r0, r45 and r90': data.r0, stressRatios });
  },
  shader: 'materials/yield/hill48',
  surfaceOf({ r0, r45, r90, stressRatios, coefficients }): Hill48 | undefined {
    if (coefficients) return { type: 'hill48', ...coefficients };
    if (stressRatios) return hillFromStressRatios(stressRatios.at45, stressRatios.at90, stressRatios.biaxial);
    return r0 && r45 && r90 ? hillFromRValues(r0, r45, r90) : undefined;
  },
  checkSurface({ F, G, H, L, M, N }, refuse) {
    if (F * G + G * H + H * F <= 0 || Math.min(L, M, N) <= 0)
      refuse([], 'these values give an open surface, on which some stress never yields. Check them.');
  },
  parameters: ({ F, G, H, L, M, N }) => ({ fgh: [F, G, H], nlm: [N, L, M] }),
  fit: {
    starts: isotropic(4),
    surfaceOf: ([f = 1, g = 1, h = 1, n = 1]) => ({ ...HILL_ACROSS, F: f / 2, G: g / 2, H: h / 2, N: 1.5 * n }),
    remedy: 'Try yld2000.',
  },
});

const barlatKeys = { exponent: wholeNumber(2, 12), fit };
const shear = quantity('number', { from: -5, to: 5 });
const shears = { xy: shear, yz: shear.default(1), xz: shear.default(1) };

function checkBarlat(data: { exponent: number; coefficients?: unknown; fit?: DirectionalTests }, refuse: Refuse): void {
  if (data.exponent % 2 !== 0) refuse(['exponent'], 'must be even. Take 6 for steel and 8 for aluminium.');
  checkOneWay(refuse, { coefficients: data.coefficients, fit: data.fit });
}

const yld91 = yieldLaw({
  schema: object({
    type: z.literal('yld91'),
    ...barlatKeys,
    coefficients: object({ c1: number, c2: number, c3: number, ...shears }).optional(),
  }),
  check: checkBarlat,
  shader: 'materials/yield/yld91',
  surfaceOf: ({ type, exponent, coefficients }) => coefficients && { type, exponent, ...coefficients },
  constants: ({ exponent }) => ({ EXPONENT: exponent }),
  parameters: ({ c1, c2, c3, xy, yz, xz }) => ({ c1, c2, c3, xy, yz, xz }),
  fit: {
    starts: isotropic(4),
    surfaceOf: ([c1 = 1, c2 = 1, c3 = 1, xy = 1], exponent) => ({
      type: 'yld91' as const,
      exponent,
      c1,
      c2,
      c3,
      xy,
      yz: 1,
      xz: 1,
    }),
    remedy: 'Try yld2000.',
  },
});

const yld2000 = yieldLaw({
  schema: object({ type: z.literal('yld2000'), ...barlatKeys, coefficients: list(number, 8, 8).optional() }),
  check: checkBarlat,
  shader: 'materials/yield/yld2000',
  surfaceOf: ({ type, exponent, coefficients }) => coefficients && { type, exponent, alpha: coefficients },
  constants: ({ exponent }) => ({ EXPONENT: exponent }),
  parameters: ({ alpha }) => ({ alpha }),
  coefficientsOf: ({ alpha }) => alpha,
  fit: {
    starts: isotropic(8),
    surfaceOf: (free, exponent) => ({ type: 'yld2000' as const, exponent, alpha: [...free] }),
    remedy: 'Try yld2004.',
  },
});

/** One of Yld2004-18p's two linear maps. */
const transform = object({ c12: number, c13: number, c21: number, c23: number, c31: number, c32: number, ...shears });

function transformOf(free: readonly number[]): z.output<typeof transform> {
  const [c12 = 1, c13 = 1, c21 = 1, c23 = 1, c31 = 1, c32 = 1, xy = 1] = free;
  return { c12, c13, c21, c23, c31, c32, xy, yz: 1, xz: 1 };
}

const yld2004 = yieldLaw({
  schema: object({
    type: z.literal('yld2004'),
    ...barlatKeys,
    coefficients: object({ first: transform, second: transform }).optional(),
  }),
  check: checkBarlat,
  shader: 'materials/yield/yld2004',
  surfaceOf: ({ type, exponent, coefficients }) => coefficients && { type, exponent, ...coefficients },
  constants: ({ exponent }) => ({ EXPONENT: exponent }),
  parameters: ({ first, second }) => ({ first, second }),
  fit: {
    // This fit has several minima, so its starts are spread evenly about 1 by an additive recurrence. Two equal maps
    // would stay equal, so none starts at exactly 1.
    starts: range(6).map((start) =>
      range(14).map((i) => 0.6 + 0.8 * (((start + 1) * Math.sqrt(2 + 3 * i + i * i)) % 1)),
    ),
    surfaceOf: (free, exponent) => ({
      type: 'yld2004' as const,
      exponent,
      first: transformOf(free),
      second: transformOf(free.slice(7)),
    }),
    meetsRolling: true,
    remedy: 'Check the data.',
  },
});

const LAWS = [mises, hill48, yld91, yld2000, yld2004] as const;

export const yieldSchema = schemaOf(LAWS);
export type YieldData = z.output<typeof yieldSchema>;
export type YieldSurface = NonNullable<ReturnType<(typeof LAWS)[number]['surfaceOf']>>;
export const YIELD_LAWS: readonly YieldLaw<YieldData, YieldSurface>[] = LAWS;

export const yieldLawOf = ({ type }: Typed): YieldLaw<YieldData, YieldSurface> => entryOf(YIELD_LAWS, type);
export const surfacePart = (surface: YieldSurface): Part => partOf(yieldLawOf(surface), surface);
