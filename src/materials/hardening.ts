/** The catalogue of hardening laws, which say how the yield surface grows. Their formulas are in their shaders. */
import { z } from 'zod';
import { rounded } from '../formats/text.ts';
import { at, range } from '../geometry/lists.ts';
import { type Alternative, entryOf, list, object, quantity, schemaOf } from '../input/fields.ts';
import { type FitForm, type Law, type Part, partOf, SCALAR, TENSOR, withoutType } from './law.ts';
import { saturation, share, shareOf, stress, stressOrZero, type StressScale, type Typed } from './law.ts';
import { checkLengths, checkRising, firstFall } from './list-checks.ts';

export interface Fitted<Data> {
  readonly law: Data;
  /** MPa. The law minus the test, at each of the test's points. */
  readonly differences: readonly number[];
}

/** A tensile test, and the means to fit any hardening law to it. */
export interface CurveFitter extends StressScale {
  readonly plasticStrain: readonly number[];
  readonly trueStress: readonly number[];
  readonly solve: <Data extends Typed>(form: FitForm<Data>) => Promise<Fitted<Data>>;
}

interface HardeningLaw<Data> extends Law<Data> {
  /** MPa. The flow stress before any plastic strain. */
  yieldStress(data: Data): number;
  /** Samples that the shader looks up as `materials::curve`. */
  curve?(data: Data): number[];
  /** For a law that also moves the yield surface, and so takes the place of a `kinematic` section. */
  kinematic?(data: Data): Part;
  /** `presswork calibrate` offers a law that has one of these two: for a tensile test, or for one with reversals. */
  fitCurve?(test: CurveFitter): Promise<Fitted<Data>>;
  cyclicForm?(scale: StressScale): FitForm<Data>;
}

/** Gives an entry's functions the type of its schema. */
const hardeningLaw = <Schema extends Alternative>(
  law: { schema: Schema } & HardeningLaw<z.output<Schema>>,
): typeof law => law;

const swiftKeys = { K: stress, e0: quantity('number', { above: 0, to: 1 }), n: share };
const swiftYieldStress = ({ K, e0, n }: Record<keyof typeof swiftKeys, number>): number => K * e0 ** n;
const swiftForm = ({ high }: StressScale): FitForm<{ type: 'swift' } & Record<keyof typeof swiftKeys, number>> => ({
  starts: [[1.5 * high, 0.01, 0.25]],
  lawOf: ([K = 0, e0 = 0, n = 0]) => ({ type: 'swift', K, e0, n: shareOf(n) }),
});

const swift = hardeningLaw({
  schema: object({ type: z.literal('swift'), ...swiftKeys }),
  shader: 'materials/hardening/swift',
  yieldStress: swiftYieldStress,
  fitCurve: (test) => test.solve(swiftForm(test)),
});

const voceKeys = { Y0: stress, Rsat: stressOrZero, C: saturation };
const voceForm = ({ low, rise }: StressScale): FitForm<{ type: 'voce' } & Record<keyof typeof voceKeys, number>> => ({
  starts: [[low, rise, 15]],
  lawOf: ([Y0 = 0, Rsat = 0, C = 0]) => ({ type: 'voce', Y0, Rsat, C }),
});

const voce = hardeningLaw({
  schema: object({ type: z.literal('voce'), ...voceKeys }),
  shader: 'materials/hardening/voce',
  yieldStress: ({ Y0 }) => Y0,
  fitCurve: (test) => test.solve(voceForm(test)),
});

const swiftVoce = hardeningLaw({
  schema: object({ type: z.literal('swift-voce'), weight: share, swift: object(swiftKeys), voce: object(voceKeys) }),
  shader: 'materials/hardening/swift_voce',
  yieldStress: (law) => law.weight * swiftYieldStress(law.swift) + (1 - law.weight) * law.voce.Y0,
  // As is usual, each law is fitted by itself and then only their mix. All seven at once would not be determined.
  async fitCurve(test) {
    const parts = {
      swift: withoutType((await test.solve(swiftForm(test))).law),
      voce: withoutType((await test.solve(voceForm(test))).law),
    };
    return test.solve({
      starts: [[1]],
      lawOf: ([odds = 1]) => ({ type: 'swift-voce' as const, weight: shareOf(odds), ...parts }),
    });
  },
});

const hockettSherby = hardeningLaw({
  schema: object({
    type: z.literal('hockett-sherby'),
    Y0: stress,
    Ysat: stress,
    m: saturation,
    n: quantity('number', { above: 0, to: 2 }),
  }),
  check({ Y0, Ysat }, refuse) {
    if (Ysat < Y0) refuse(['Ysat'], 'is below Y0, so the curve falls. Swap or correct them.');
  },
  shader: 'materials/hardening/hockett_sherby',
  yieldStress: ({ Y0 }) => Y0,
  fitCurve: ({ low, rise, solve }) =>
    solve({
      starts: [[low, 1.3 * rise, 8, 3]],
      lawOf: ([Y0 = 0, R = 0, m = 0, n = 0]) => ({
        type: 'hockett-sherby' as const,
        Y0,
        Ysat: Y0 + R,
        m,
        n: shareOf(n),
      }),
    }),
});

const ludwik = hardeningLaw({
  schema: object({
    type: z.literal('ludwik'),
    Y0: stress,
    K: stressOrZero,
    n: quantity('number', { above: 0, to: 1 }),
  }),
  shader: 'materials/hardening/ludwik',
  yieldStress: ({ Y0 }) => Y0,
  fitCurve: ({ low, rise, solve }) =>
    solve({
      starts: [[0.9 * low, 2 * rise, 1]],
      lawOf: ([Y0 = 0, K = 0, n = 0]) => ({ type: 'ludwik' as const, Y0, K, n: shareOf(n) }),
    }),
});

const linear = hardeningLaw({
  schema: object({ type: z.literal('linear'), Y0: stress, H: stressOrZero }),
  shader: 'materials/hardening/linear',
  yieldStress: ({ Y0 }) => Y0,
  fitCurve: ({ low, rise, solve }) =>
    solve({ starts: [[low, 5 * rise]], lawOf: ([Y0 = 0, H = 0]) => ({ type: 'linear' as const, Y0, H }) }),
});

/** With so many samples, resampling a curve that reaches a strain of 1 rounds its corners over less than 0.001. */
const CURVE_SAMPLES = 2048;

/**
 * Sample k lies at the strain `spacing` · k². The last two lie at and beyond the curve's end, and carry on its slope.
 */
const spacingOf = (strains: readonly number[]): number => at(strains, strains.length - 1) / (CURVE_SAMPLES - 2) ** 2;

const tabulated = hardeningLaw({
  schema: object({
    type: z.literal('tabulated'),
    plasticStrain: list(quantity('number', { from: 0 }), 2),
    stress: list(stress, 2),
  }),
  check({ plasticStrain, stress }, refuse) {
    checkLengths(refuse, { plasticStrain, stress });
    checkRising(refuse, 'plasticStrain', plasticStrain);
    if (plasticStrain[0] !== 0)
      refuse(['plasticStrain', 0], 'must be 0. Start at the yield stress, and leave out the elastic strain.');
    if (at(plasticStrain, plasticStrain.length - 1) > 3)
      refuse(['plasticStrain'], 'goes beyond 3, which looks like percent. Divide by 100, or write the % sign.');
    const i = firstFall(stress);
    const remedy = 'Give true stress, and end the curve at necking.';
    if (i > 0) refuse(['stress', i], `falls from ${at(stress, i - 1)} to ${at(stress, i)}. ${remedy}`);
  },
  shader: 'materials/hardening/tabulated',
  parameters: ({ plasticStrain }) => ({ spacing: spacingOf(plasticStrain) }),
  constants: () => ({ CURVE_SAMPLES }),
  curve({ plasticStrain, stress }) {
    const spacing = spacingOf(plasticStrain);
    let i = 0;
    return range(CURVE_SAMPLES).map((k) => {
      while (i < plasticStrain.length - 2 && at(plasticStrain, i + 1) < spacing * k * k) i++;
      const along = (spacing * k * k - at(plasticStrain, i)) / (at(plasticStrain, i + 1) - at(plasticStrain, i));
      return at(stress, i) + along * (at(stress, i + 1) - at(stress, i));
    });
  },
  yieldStress: ({ stress }) => at(stress, 0),
  // Noise must not make the table fall. It starts at zero strain with the proof stress.
  fitCurve({ plasticStrain, trueStress }) {
    let highest = 0;
    const stress = trueStress.map((value) => rounded((highest = Math.max(highest, value)), 6));
    return Promise.resolve({
      law: {
        type: 'tabulated' as const,
        plasticStrain: [0, ...plasticStrain.map((value) => rounded(value, 6))],
        stress: [at(stress, 0), ...stress],
      },
      differences: stress.map((value, i) => value - at(trueStress, i)),
    });
  },
});

/** Its yield surface keeps its size, and moves within a bounding surface that grows. */
const yoshidaUemori = hardeningLaw({
  schema: object({
    type: z.literal('yoshida-uemori'),
    Y: stress,
    B: stress,
    C: saturation,
    Rsat: stressOrZero,
    b: stressOrZero,
    m: saturation,
    h: share,
  }),
  check({ Y, B }, refuse) {
    if (B <= Y) refuse(['B'], 'the bounding surface must be larger than Y. Correct it.');
  },
  shader: 'materials/hardening/linear',
  parameters: ({ Y }) => ({ Y0: Y }),
  yieldStress: ({ Y }) => Y,
  kinematic: ({ Y, B, C, Rsat, b, m, h }) => ({
    shader: 'materials/kinematic/yoshida_uemori',
    parameters: { room: B - Y, C, Rsat, b, m, h },
    state: {
      'memory.relative': TENSOR,
      'memory.bounding': TENSOR,
      'memory.growth': SCALAR,
      'memory.stagnationCentre': TENSOR,
      'memory.stagnationRadius': SCALAR,
    },
  }),
  cyclicForm: ({ low, rise }) => ({
    // h only switches the stagnation on and off, which gives no slope to follow: it has to come from the starts.
    starts: [1, 0.15, 6].map((h) => [0.7 * low, 0.35 * low, 600, rise, 0.2 * rise, 10, h]),
    lawOf: ([Y = 0, room = 0, C = 0, Rsat = 0, b = 0, m = 0, h = 0]) => ({
      type: 'yoshida-uemori' as const,
      Y,
      B: Y + room,
      C,
      Rsat,
      b,
      m,
      h: shareOf(h),
    }),
  }),
});

const LAWS = [swift, voce, swiftVoce, hockettSherby, ludwik, linear, tabulated, yoshidaUemori] as const;

export const hardeningSchema = schemaOf(LAWS);
export type Hardening = z.output<typeof hardeningSchema>;
export const HARDENING_LAWS: readonly HardeningLaw<Hardening>[] = LAWS;

export const hardeningOf = ({ type }: Typed): HardeningLaw<Hardening> => entryOf(HARDENING_LAWS, type);
export const hardeningPart = (data: Typed): Part => partOf<Typed>(hardeningOf(data), data);
