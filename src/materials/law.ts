/** What the laws of a metal have in common. Each is a shader file and an entry in a catalogue, found by its `type`. */
import type { FieldValue } from '../compute/table.ts';
import type { Refuse } from '../input/document.ts';
import { type Alternative, positive, quantity } from '../input/fields.ts';
import type { Material } from './material.ts';

export interface Typed {
  readonly type: string;
}

/** `Data` is the law's section of a material. `Values` is what its shader is given, where that differs. */
export interface Law<Data, Values = Data> {
  /** The order of its keys must stay, since a checkpoint holds a checksum of the parsed material. */
  readonly schema: Alternative;
  /** Refuses values that are each in range, but do not go together. */
  check?(data: Data, refuse: Refuse): void;
  readonly shader: string;
  /** The value of the shader's struct. By default the struct has the section's own keys. */
  parameters?(values: Values): FieldValue;
  /** What the shader imports from `constants`. */
  constants?(values: Values): Record<string, number>;
  /** The fields that the law adds to the history of a thickness point. */
  state?(values: Values): Material['state'];
}

/** A law with its values filled in. */
export interface Part {
  readonly shader: string;
  readonly parameters: FieldValue;
  readonly constants?: Record<string, number>;
  readonly state?: Material['state'];
}

export function partOf<Values extends Typed>(law: Law<never, Values>, values: Values): Part {
  return {
    shader: law.shader,
    parameters: law.parameters?.(values) ?? withoutType(values),
    constants: law.constants?.(values),
    state: law.state?.(values),
  };
}

export function withoutType<Values extends Typed>(values: Values): Omit<Values, 'type'> & FieldValue {
  return Object.fromEntries(Object.entries(values).filter(([key]) => key !== 'type')) as Omit<Values, 'type'> &
    FieldValue;
}

/** How calibration varies a law. It fits the logarithms of the free values, so all of them are positive. */
export interface FitForm<Data> {
  /** The sets of free values that the search starts from. */
  readonly starts: readonly (readonly number[])[];
  lawOf(free: readonly number[]): Data;
}

/** A parameter between 0 and 1 is fitted by its odds. */
export const shareOf = (odds: number): number => odds / (1 + odds);

/** The stresses of a test in MPa, which set the scale of a fit's starting values. */
export interface StressScale {
  /** Where the metal starts to flow. */
  readonly low: number;
  readonly high: number;
  /** The rise from `low` to `high`, which is never zero. */
  readonly rise: number;
}

export const stress = positive('stress');
export const stressOrZero = quantity('stress', { from: 0 });
/** How fast an exponential saturates, per unit of plastic strain. */
export const saturation = quantity('number', { from: 0, to: 1e5 });
export const share = quantity('number', { from: 0, to: 1 });

export const SCALAR = { kind: 'scalar' } as const;
export const TENSOR = { kind: 'tensor', frame: 'material' } as const;
