/** First-ply failure, and the peaks of a laminate's stresses. */
import { at, range } from '../../geometry/lists.ts';
import type { Vec3 } from '../../geometry/vectors.ts';
import { blend } from '../../geometry/dense.ts';
import { lagrange, type Laminate } from './theory.ts';
import type { Criterion, Strength } from './schema.ts';

export interface PlyFailure {
  readonly criterion: Criterion;
  /** The criterion's value. The ply fails at 1. */
  readonly index: number;
  /** On all the loads, thermal ones too, until it does. Null if there is no stress. */
  readonly reserveFactor: number | null;
  /** The ply's number, from 1 at the bottom. */
  readonly ply: number;
  /** The stress that is nearest to its strength. */
  readonly mode: 'fibre tension' | 'fibre compression' | 'transverse tension' | 'transverse compression' | 'shear';
}

function failureAt(criterion: Criterion, { Xt, Xc, Yt, Yc, S }: Strength, stress: Vec3, ply: number): PlyFailure {
  const [along, across, shear] = stress;
  const [X, Y] = [along < 0 ? Xc : Xt, across < 0 ? Yc : Yt];
  const [fibre, transverse, sliding] = [Math.abs(along) / X, Math.abs(across) / Y, Math.abs(shear) / S];
  const most = Math.max(fibre, transverse, sliding);
  const isLinear = criterion === 'max-stress';
  const index = isLinear ? most : fibre ** 2 - (along * across) / X ** 2 + transverse ** 2 + sliding ** 2;
  const sense = (most === fibre ? along : across) < 0 ? 'compression' : 'tension';
  const mode = most === sliding ? 'shear' : (`${most === fibre ? 'fibre' : 'transverse'} ${sense}` as const);
  return { criterion, index, reserveFactor: index > 0 ? 1 / (isLinear ? index : Math.sqrt(index)) : null, ply, mode };
}

/** The first of equals, so that round-off does not choose between the plies of a symmetric stack. */
export const worstOf = <Failure extends PlyFailure>(failures: readonly (Failure | undefined)[]): Failure | undefined =>
  failures.reduce(
    (worst, each) => (!worst || (each && each.index > worst.index * (1 + 1e-9)) ? each : worst),
    undefined,
  );

/** For each ply, at its worst level. Undefined for a layer without strengths. */
export function plyFailures(
  criterion: Criterion | undefined,
  { plies }: Laminate,
  stresses: readonly (readonly Vec3[])[],
): (PlyFailure | undefined)[] {
  return plies.map(
    ({ material: { strength } }, i) =>
      criterion && strength && worstOf(at(stresses, i).map((stress) => failureAt(criterion, strength, stress, i + 1))),
  );
}

export const vonMises = ([a, b, shear]: Vec3): number => Math.sqrt(a * a - a * b + b * b + 3 * shear * shear);

const THROUGH_A_PLY = range(9).map((k) => lagrange(k / 4 - 1));

/** The largest shear stress in a profile that `Laminate.interlaminarShear` has given. */
export const peakShear = (profile: readonly (readonly (readonly number[])[])[]): number =>
  profile.reduce(
    (peak, levels) => Math.max(peak, ...THROUGH_A_PLY.map((weights) => Math.hypot(...blend(weights, levels)))),
    0,
  );

/** The stresses in one ply, in MPa. */
export interface PlyState {
  /** The direction of its fibres, in degrees. */
  readonly angle: number;
  /** (σ1, σ2, τ12) in the ply's axes, at its bottom, middle and top. */
  readonly stress: readonly (readonly number[])[];
  /** (σxz, σyz) in the laminate's axes, likewise. */
  readonly interlaminarShear: readonly (readonly number[])[];
  readonly failureIndex?: number;
}

export function plyStates(
  criterion: Criterion | undefined,
  laminate: Laminate,
  stresses: readonly (readonly Vec3[])[],
  shears: readonly (readonly (readonly number[])[])[],
): PlyState[] {
  const failures = plyFailures(criterion, laminate, stresses);
  return laminate.plies.map(({ angle }, i) => ({
    angle: Number(((angle * 180) / Math.PI).toFixed(9)),
    stress: at(stresses, i),
    interlaminarShear: at(shears, i),
    failureIndex: failures[i]?.index,
  }));
}
