/** Tensile tests made from Swift's law, whose figures are known in closed form. */
import { InputError } from '../../../src/formats/input-error.ts';

export const MODULUS = 200_000;
const [STRENGTH, PRESTRAIN, EXPONENT] = [550, 0.01, 0.22];

export const swift = (plastic) => STRENGTH * (PRESTRAIN + plastic) ** EXPONENT;
export const engineering = (strain, stress) => [Math.expm1(strain), stress * Math.exp(-strain)];
export const pointAt = (plastic) => engineering(plastic + swift(plastic) / MODULUS, swift(plastic));

/** Considère: the force is greatest where the hardening rate equals the stress. */
export const NECKING = EXPONENT - PRESTRAIN;
export const [UNIFORM_ELONGATION, TENSILE_STRENGTH] = pointAt(NECKING);
export const PROOF_STRESS = pointAt(0.002)[1];

export const steps = (count, point) => Array.from({ length: count }, (_, i) => point((i + 1) / count));

/** Pairs of engineering strain and stress, denser near yield. */
export function tensileTest({ elastic = 40, plastic = 400, end = 0.3 } = {}) {
  return [
    [0, 0],
    ...steps(elastic, (t) => engineering((t * swift(0)) / MODULUS, t * swift(0))),
    ...steps(plastic, (t) => pointAt(end * t * t)),
  ];
}

export const recordOf = (points, strainFromCrosshead = false) => ({
  strain: points.map(([strain]) => strain),
  stress: points.map(([, stress]) => stress),
  lines: points.map((_, i) => i + 2),
  notes: [],
  strainFromCrosshead,
});

/** Evenly spread over -1 to 1, and the same on every run. */
export function noise(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1;
}

export const MESSAGE_FORM = /^test\.csv:\d+: [^\n]+\. [A-Z][^\n]+\.$/;

/** The message with which the action refuses its input. Anything else is a failure. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError && MESSAGE_FORM.test(error.message)) return error.message;
    throw error;
  }
  throw new Error('the input was accepted');
}
