/** Hardening laws by their parameters, and the shader file of each. The laws themselves are in those files. */
import type { FieldValue } from '../compute/table.ts';
import { at, range } from '../geometry/lists.ts';

type Numbers<Keys extends string> = Readonly<Record<Keys, number>>;
type Law<Type extends string, Keys extends string> = { readonly type: Type } & Numbers<Keys>;

export type Hardening =
  | Law<'swift', 'K' | 'e0' | 'n'>
  | Law<'voce', 'Y0' | 'Rsat' | 'C'>
  | (Law<'swift-voce', 'weight'> & {
      readonly swift: Numbers<'K' | 'e0' | 'n'>;
      readonly voce: Numbers<'Y0' | 'Rsat' | 'C'>;
    })
  | Law<'hockett-sherby', 'Y0' | 'Ysat' | 'm' | 'n'>
  | Law<'ludwik', 'Y0' | 'K' | 'n'>
  | Law<'linear', 'Y0' | 'H'>
  | { readonly type: 'tabulated'; readonly plasticStrain: readonly number[]; readonly stress: readonly number[] }
  | Law<'yoshida-uemori', 'Y' | 'B' | 'C' | 'Rsat' | 'b' | 'm' | 'h'>;

export type Kinematic =
  | Law<'armstrong-frederick', 'C' | 'gamma'>
  | { readonly type: 'chaboche'; readonly terms: readonly Numbers<'C' | 'gamma'>[] };

export type RateLaw = Law<'power', 'm' | 'referenceRate'> | Law<'cowper-symonds', 'C' | 'p'>;

/** With so many, resampling a curve that reaches a strain of 1 rounds its corners over less than 0.001. */
export const CURVE_SAMPLES = 2048;

/** One part of a metal: a shader file and the value of its struct. */
export interface Part {
  readonly file: string;
  readonly parameters: FieldValue;
}

/** For a law whose struct has the scenario's keys. */
export function plainPart(folder: string, { type, ...parameters }: { readonly type: string }): Part {
  return { file: `materials/${folder}/${type.replace('-', '_')}`, parameters };
}

/** How the yield surface grows. */
export function isotropicPart(law: Hardening): Part & { readonly curve?: readonly number[] } {
  if (law.type === 'yoshida-uemori') return { file: 'materials/hardening/linear', parameters: { Y0: law.Y } };
  if (law.type !== 'tabulated') return plainPart('hardening', law);
  const { plasticStrain, stress } = law;
  // The last two samples lie at and beyond the end of the curve, so that they carry on its last slope.
  const spacing = at(plasticStrain, plasticStrain.length - 1) / (CURVE_SAMPLES - 2) ** 2;
  let i = 0;
  const curve = range(CURVE_SAMPLES).map((k) => {
    while (i < plasticStrain.length - 2 && at(plasticStrain, i + 1) < spacing * k * k) i++;
    const share = (spacing * k * k - at(plasticStrain, i)) / (at(plasticStrain, i + 1) - at(plasticStrain, i));
    return at(stress, i) + share * (at(stress, i + 1) - at(stress, i));
  });
  return { file: 'materials/hardening/tabulated', parameters: { spacing }, curve };
}

export function initialYieldStress(law: Hardening): number {
  switch (law.type) {
    case 'swift':
      return law.K * law.e0 ** law.n;
    case 'swift-voce':
      return law.weight * initialYieldStress({ type: 'swift', ...law.swift }) + (1 - law.weight) * law.voce.Y0;
    case 'tabulated':
      return at(law.stress, 0);
    case 'yoshida-uemori':
      return law.Y;
    default:
      return law.Y0;
  }
}
