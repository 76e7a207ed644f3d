import { describe, expect, test } from 'vitest';
import { typeOf } from '../../src/input/fields.ts';
import { HARDENING_LAWS } from '../../src/materials/hardening.ts';
import { KINEMATIC_LAWS } from '../../src/materials/kinematic.ts';
import { RATE_LAWS } from '../../src/materials/rate.ts';
import { uniaxial } from '../support/materials.ts';
import { aluminium, E, NU, relativeError, SWIFT } from '../support/specimens.ts';

const swift = (p) => SWIFT.K * (SWIFT.e0 + p) ** SWIFT.n;
const voce = (p) => 190 + 240 * (1 - Math.exp(-8.5 * p));
const VOCE = { Y0: 190, Rsat: 240, C: 8.5 };
const PERFECT = { type: 'linear', Y0: 150, H: 0 };

const CURVES = [
  [SWIFT, swift],
  [{ type: 'voce', ...VOCE }, voce],
  [
    { type: 'swift-voce', weight: 0.3, swift: { K: SWIFT.K, e0: SWIFT.e0, n: SWIFT.n }, voce: VOCE },
    (p) => 0.3 * swift(p) + 0.7 * voce(p),
  ],
  [{ type: 'hockett-sherby', Y0: 150, Ysat: 450, m: 4, n: 0.7 }, (p) => 450 - 300 * Math.exp(-4 * p ** 0.7)],
  [{ type: 'ludwik', Y0: 150, K: 500, n: 0.5 }, (p) => 150 + 500 * Math.sqrt(p)],
  [{ type: 'linear', Y0: 150, H: 900 }, (p) => 150 + 900 * p],
  [
    { type: 'tabulated', plasticStrain: [0, 0.01, 0.03, 0.1], stress: [200, 200, 280, 350] },
    (p) => (p < 0.01 ? 200 : p < 0.03 ? 200 + 4000 * (p - 0.01) : 280 + 1000 * (p - 0.03)),
  ],
];
const RATE_FACTORS = [
  [{ type: 'power', m: 0.02, referenceRate: 0.001 }, (rate) => (1 + rate / 0.001) ** 0.02],
  [{ type: 'cowper-symonds', C: 40, p: 5 }, (rate) => 1 + (rate / 40) ** 0.2],
];
const BACK_STRESSES = [
  { type: 'armstrong-frederick', C: 6000, gamma: 60 },
  {
    type: 'chaboche',
    terms: [
      { C: 30_000, gamma: 500 },
      { C: 2000, gamma: 20 },
      { C: 300, gamma: 1e-9 },
    ],
  },
];
const TWO_SURFACES = { type: 'yoshida-uemori', Y: 124, B: 224, C: 200, Rsat: 0, b: 0, m: 0, h: 0.5 };

test.each([
  ['hardening', HARDENING_LAWS, [...CURVES.map(([law]) => law), TWO_SURFACES]],
  ['kinematic', KINEMATIC_LAWS, BACK_STRESSES],
  ['rate', RATE_LAWS, RATE_FACTORS.map(([law]) => law)],
])('every %s law has a case with a closed form in this file', (_, laws, cases) => {
  expect(new Set(cases.map(({ type }) => type))).toEqual(new Set(laws.map(typeOf)));
});

function expectCurve(states, stressAt, tolerance) {
  const flowing = states.filter(({ plasticStrain }, i) => plasticStrain > (states[i - 1]?.plasticStrain ?? 0));
  expect(flowing.length).toBeGreaterThan(50);
  for (const { stress, plasticStrain, converged } of flowing) {
    expect(converged).toBe(1);
    expect(Math.abs(stress - stressAt(plasticStrain))).toBeLessThan(tolerance);
  }
}

describe.each(['f64', 'gpu'])('on %s', (kind) => {
  test.each(CURVES)('$type follows its curve', async (hardening, stressAt) => {
    const material = aluminium({ hardening });
    expect(material.yieldStress).toBeCloseTo(stressAt(0), 9);
    expectCurve(await uniaxial(kind, material, [0.2], { step: 5e-4 }), stressAt, 0.5);
  });

  test.each(RATE_FACTORS)('the rate law $type scales the flow stress', async (law, factorAt) => {
    for (const rate of [0.01, 1, 100]) {
      const states = await uniaxial(kind, aluminium({ hardening: PERFECT, rate: law }), [0.03], { rate });
      expect(states.every(({ converged }) => converged)).toBe(true);
      expect(relativeError(states.at(-1).stress, 150 * factorAt(rate))).toBeLessThan(1e-3);
    }
  });

  test.each(BACK_STRESSES)('$type meets its closed form on load reversal', async (kinematic) => {
    const states = await uniaxial(kind, aluminium({ hardening: { type: 'voce', ...VOCE }, kinematic }), [0.04, -0.08]);
    const turn = states[399].plasticStrain;
    const backStress = ({ C, gamma }, p) => {
      const reached = (-C / gamma) * Math.expm1(-gamma * Math.min(p, turn));
      return reached + (C / gamma + reached) * Math.expm1(-gamma * Math.max(p - turn, 0));
    };
    const total = (p) => (kinematic.terms ?? [kinematic]).reduce((sum, term) => sum + backStress(term, p), 0);
    expectCurve(states, (p) => total(p) + (p > turn ? -voce(p) : voce(p)), 0.5);
  });

  test('Yoshida-Uemori meets its closed form on load reversal, inside a fixed bounding surface', async () => {
    const law = TWO_SURFACES;
    const states = await uniaxial(kind, aluminium({ hardening: law }), [0.012, -0.03], { step: 2e-5 });
    const turn = states[599];
    // With u² the relative back stress over its bound, C p = 2 (-u - ln(1 - u)) outwards and 2 (u - ln(1 + u)) inwards.
    const outwards = (u) => (2 * (-u - Math.log(1 - u))) / law.C;
    const inwards = (u) => (2 * (u - Math.log(1 + u))) / law.C;
    const strainAt = (relative, isReversed) => {
      const u = Math.sqrt(Math.abs(relative) / 100);
      return !isReversed
        ? outwards(u)
        : turn.plasticStrain +
            inwards(Math.sqrt((turn.stress - 124) / 100)) +
            (relative > 0 ? -inwards(u) : outwards(u));
    };
    const stressAt = (p) => {
      const isReversed = p > turn.plasticStrain;
      let [low, high] = [isReversed ? -100 : 0, 100];
      for (let i = 0; i < 50; i++) {
        const middle = (low + high) / 2;
        [low, high] = strainAt(middle, isReversed) < p !== isReversed ? [middle, high] : [low, middle];
      }
      return low + (isReversed ? -124 : 124);
    };
    expectCurve(states, stressAt, 0.5);
  });
});

test('Yoshida-Uemori stagnates after a reversal, until the bounding surface has come back', async () => {
  // So large a C keeps the stress on the bounding surface. With h = 0.5 the third surface spans β from 0 to its turn.
  const law = { type: 'yoshida-uemori', Y: 124, B: 168, C: 20_000, Rsat: 190, b: 30, m: 12, h: 0.5 };
  const states = await uniaxial('f64', aluminium({ hardening: law }), [0.1, -0.15], { step: 2e-5 });
  const turn = states[4999].plasticStrain;
  const saturated = (p) => 1 - Math.exp(-12 * p);
  const stagnation = Math.log(1 + saturated(turn)) / 12;
  const stressAt = (p) => {
    if (p <= turn) return 168 + 220 * saturated(p);
    const centre = -30 + 30 * (1 + saturated(turn)) * Math.exp(-12 * (p - turn));
    return centre - 168 - 190 * saturated(turn + Math.max(0, p - turn - stagnation));
  };
  const settled = states.filter(({ plasticStrain: p }) => p > 0.002 && (p <= turn || p > turn + 0.002));
  expectCurve(settled, stressAt, 0.5);
});

test('the modulus falls with plastic strain', async () => {
  const elastic = { E, nu: NU, degradation: { Ea: 55_000, xi: 30 } };
  const states = await uniaxial('f64', aluminium({ elastic }), [0.05, -0.002]);
  const modulus = E - (E - 55_000) * (1 - Math.exp(-30 * states[499].plasticStrain));
  expect(relativeError((states[499].stress - states.at(-1).stress) / 0.002, (1.5 * modulus) / (1 + NU))).toBeLessThan(
    1e-6,
  );
});
