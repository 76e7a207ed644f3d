/** Forming limit curves: the major strain at which a sheet necks, against its minor strain. Both are true strains. */
import { interpolate, range } from '../geometry/lists.ts';

/** The points rise in minor strain. Beyond its ends the curve is taken as level, which errs on the safe side. */
export interface LimitCurve {
  readonly minor: readonly number[];
  readonly major: readonly number[];
}

/** Keeler and Brazier (1977), with the usual caps on the exponent and on the thickness in mm. */
export function keelerBrazier(n: number, thickness: number): LimitCurve {
  const planeStrain = Math.log1p(((23.3 + 14.13 * Math.min(thickness, 3.1)) * Math.min(n, 0.21)) / 21);
  const minor = [-2, ...range(21).map((i) => i / 20)];
  const limit = (strain: number): number =>
    strain < 0 ? planeStrain - strain : Math.log(Math.exp(planeStrain) + 0.6 * Math.expm1(strain));
  return { minor, major: minor.map(limit) };
}

export const limitAt = ({ minor, major }: LimitCurve, strain: number): number => interpolate(minor, major, strain);
