/** The catalogue of kinematic laws, which say how the yield surface moves. Their formulas are in their shaders. */
import { z } from 'zod';
import { at, range } from '../geometry/lists.ts';
import { type Alternative, list, object, schemaOf } from '../input/fields.ts';
import { type FitForm, type Law, saturation, stress, type StressScale, TENSOR } from './law.ts';
import type { Material } from './material.ts';

interface KinematicLaw<Data> extends Law<Data> {
  /** How `presswork calibrate` fits the law to a test with reversals, together with Voce's hardening. */
  cyclicForm?(scale: StressScale): FitForm<Data>;
}

/** Gives an entry's functions the type of its schema. */
const kinematicLaw = <Schema extends Alternative>(
  law: { schema: Schema } & KinematicLaw<z.output<Schema>>,
): typeof law => law;

const term = { C: stress, gamma: saturation };

const backStresses = (count: number): Material['state'] =>
  Object.fromEntries(range(count).map((i) => [`memory.backStresses[${i}]`, TENSOR]));

/** A term is fitted by the stress at which it saturates, C / gamma, and by gamma. */
const termOf = (free: readonly number[], i: number): Record<keyof typeof term, number> => ({
  C: at(free, 2 * i) * at(free, 2 * i + 1),
  gamma: at(free, 2 * i + 1),
});

const armstrongFrederick = kinematicLaw({
  schema: object({ type: z.literal('armstrong-frederick'), ...term }),
  shader: 'materials/kinematic/chaboche',
  parameters: ({ C, gamma }) => ({ terms: [{ C, gamma }] }),
  constants: () => ({ BACK_STRESSES: 1 }),
  state: () => backStresses(1),
  cyclicForm: ({ rise }) => ({
    starts: [150, 20].map((gamma) => [0.2 * rise, gamma]),
    lawOf: (free) => ({ type: 'armstrong-frederick' as const, ...termOf(free, 0) }),
  }),
});

const chaboche = kinematicLaw({
  schema: object({ type: z.literal('chaboche'), terms: list(object(term), 1, 4) }),
  shader: 'materials/kinematic/chaboche',
  constants: ({ terms }) => ({ BACK_STRESSES: terms.length }),
  state: ({ terms }) => backStresses(terms.length),
  cyclicForm: ({ rise }) => ({
    starts: [
      [0.2 * rise, 500, 0.2 * rise, 20],
      [0.2 * rise, 150, 0.2 * rise, 5],
    ],
    lawOf: (free) => ({ type: 'chaboche' as const, terms: [termOf(free, 0), termOf(free, 1)] }),
  }),
});

const LAWS = [armstrongFrederick, chaboche] as const;

export const kinematicSchema = schemaOf(LAWS);
export type Kinematic = z.output<typeof kinematicSchema>;
export const KINEMATIC_LAWS: readonly KinematicLaw<Kinematic>[] = LAWS;
