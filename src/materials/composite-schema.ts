/** The sections of a composite material. `docs/how-to/composites.md` describes each key. */
import { z } from 'zod';
import { rounded } from '../formats/text.ts';
import { sum } from '../geometry/lists.ts';
import { byType, list, object, positive, quantity } from '../input/fields.ts';

const modulus = positive('stress');
const viscosity = positive('viscosity');
const rigidity = positive('bending stiffness');
const orthotropic = { type: z.literal('orthotropic'), C11: modulus, C22: modulus, C44: modulus };

/** MPa. That of Mitsch, Schäfer and Kärger: stiff beside the matrix, so that the sheet bends as a thin shell does. */
const transverseShear = modulus.default(10);

const membrane = byType([
  object({ type: z.literal('tape'), fibreModulus: modulus, matrixModulus: modulus, transverseShear }),
  object({
    type: z.literal('woven'),
    fibreModulus: modulus,
    // From a picture frame test: degrees, and N per mm of the frame's side.
    shearAngle: list(quantity('angle', { from: 0, to: 89 }), 2),
    shearForce: list(quantity('force per length', { from: 0 }), 2),
    transverseShear,
  }),
  object({ ...orthotropic, transverseShear }),
]);

const bending = byType([
  object(orthotropic),
  object({ type: z.literal('plate'), D11: rigidity, D22: rigidity, D66: rigidity }),
]);

const compaction = byType([
  object({ type: z.literal('exponential'), a: modulus, c: quantity('number', { from: 0, to: 50 }) }),
  object({ type: z.literal('linear'), C33: modulus }),
]);

const viscosityLaw = byType([
  object({ type: z.literal('none') }),
  object({ type: z.literal('newton'), eta: viscosity }),
  object({
    type: z.literal('cross'),
    eta0: viscosity,
    etaInfinity: quantity('viscosity', { from: 0 }).default(0),
    m: positive('number'),
    n: quantity('number', { from: 0.05, to: 1 }),
  }),
]);

/** Each term adds six numbers to an element's history. */
const MOST_TERMS = 12;

/** A Prony series: shares of the instantaneous stress, and seconds. */
const relaxation = object({ weights: list(positive('number'), 1), times: list(positive('time'), 1) }).check(
  ({ value: { weights, times }, issues }) => {
    const refuse = (key: string, message: string): void =>
      void issues.push({ code: 'custom', path: [key], message, input: weights });
    const total = sum(weights);
    if (times.length !== weights.length)
      refuse('times', `has ${times.length} values, and weights has ${weights.length}. Give one time for each weight.`);
    else if (weights.length > MOST_TERMS)
      refuse('weights', `has ${weights.length} terms. Fit at most ${MOST_TERMS}: one for each decade of time will do.`);
    // Decimal weights that sum to 1 can fall short of it by round-off.
    else if (total > 1 - 1e-9) {
      const remedy = 'Give each as a share of the instantaneous modulus, with a sum below 1.';
      refuse('weights', `sum to ${rounded(total)}, so no stiffness would be left. ${remedy}`);
    }
  },
);

export const compositeSections = {
  membrane: membrane.optional(),
  bending: bending.optional(),
  compaction: compaction.optional(),
  membraneViscosity: viscosityLaw.optional(),
  bendingViscosity: viscosityLaw.optional(),
  relaxation: relaxation.optional(),
};
