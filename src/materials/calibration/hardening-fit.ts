/** Fits hardening laws: isotropic ones to a flow curve, kinematic ones to a test with load reversals. */
import { rounded } from '../../formats/text.ts';
import { at, largest, range } from '../../geometry/lists.ts';
import { typeOf } from '../../input/fields.ts';
import { type Fitted, type Hardening, HARDENING_LAWS } from '../hardening.ts';
import { type Kinematic, KINEMATIC_LAWS } from '../kinematic.ts';
import type { FitForm, StressScale, Typed } from '../law.ts';
import { metal, type MetalData } from '../metal.ts';
import type { FlowCurve } from './flow-curve.ts';
import { leastSquares, type Misfit, misfitOf, type Model } from './least-squares.ts';
import { type Bench, flowProbe, pathProbe } from './probes.ts';

export type LawName = Hardening['type'] | Kinematic['type'];

/** The laws whose entries say how to fit them: first those for a tensile test, then those for a test with reversals. */
export const FITTED_LAWS = [
  ...HARDENING_LAWS.filter((law) => 'fitCurve' in law),
  ...[...KINEMATIC_LAWS, ...HARDENING_LAWS].filter((law) => 'cyclicForm' in law),
].map(typeOf) as LawName[];

export interface HardeningFit {
  readonly laws: Pick<MetalData, 'hardening' | 'kinematic'>;
  /** The misfit in true stress, in MPa. */
  readonly misfit: Misfit;
}

/** The largest strain increment on a cyclic path. Explicit runs take about as much. */
const PATH_STEP = 2e-4;
/** MPa for each factor of e between a parameter and its start: enough to settle those that the data leave open. */
const START_WEIGHT = 0.02;

async function fit<Law>(form: FitForm<Law>, differences: (laws: Law[]) => Promise<number[][]>): Promise<Fitted<Law>> {
  const starts = form.starts.map((start) => start.map(Math.log));
  const model: Model = async (sets) =>
    (await differences(sets.map((set) => form.lawOf(set.map(Math.exp))))).map((own, i) => [
      ...own.map((value) => value / Math.sqrt(own.length)),
      ...at(sets, i).map((value, k) => START_WEIGHT * (value - at(at(starts, 0), k))),
    ]);
  const law = form.lawOf((await leastSquares(model, starts)).parameters.map((value) => rounded(Math.exp(value), 6)));
  return { law, differences: at(await differences([law]), 0) };
}

/** Undefined for a law that can only be fitted to a test with reversals. */
export async function fitMonotonic(bench: Bench, type: LawName, curve: FlowCurve): Promise<HardeningFit | undefined> {
  const { plasticStrain, trueStress } = curve;
  const solve = async <Data extends Typed>(form: FitForm<Data>): Promise<Fitted<Data>> => {
    const flowOf = await flowProbe(bench, form.lawOf(at(form.starts, 0)), plasticStrain);
    return fit(form, async (laws) =>
      (await flowOf(laws)).map((flows) => flows.map((flow, i) => at(flow, 0) - at(trueStress, i))),
    );
  };
  const [low, high] = [at(trueStress, 0), largest(trueStress)];
  const test = { plasticStrain, trueStress, low, high, rise: Math.max(high - low, 0.01 * low), solve };
  const fitted = await HARDENING_LAWS.find((law) => typeOf(law) === type)?.fitCurve?.(test);
  return fitted && { laws: { hardening: fitted.law }, misfit: misfitOf(fitted.differences) };
}

function cyclicForm(type: LawName, scale: StressScale): FitForm<HardeningFit['laws']> {
  const whole = HARDENING_LAWS.find((law) => typeOf(law) === type)?.cyclicForm?.(scale);
  if (whole) return { starts: whole.starts, lawOf: (free) => ({ hardening: whole.lawOf(free) }) };
  const moving = KINEMATIC_LAWS.find((law) => typeOf(law) === type)?.cyclicForm?.(scale);
  if (!moving) throw new Error(`${type} has no fit to a test with reversals`);
  // A kinematic law only moves the surface, so Voce's law is fitted with it for the surface's size.
  return {
    starts: moving.starts.map((start) => [0.8 * scale.low, 0.8 * scale.rise, 8, ...start]),
    lawOf: ([Y0 = 0, Rsat = 0, C = 0, ...free]) => ({
      hardening: { type: 'voce', Y0, Rsat, C },
      kinematic: moving.lawOf(free),
    }),
  };
}

/** Along the rolling direction every criterion gives the same curve, so von Mises serves. */
export async function fitCyclic(
  bench: Bench,
  type: LawName,
  { strain, stress }: NonNullable<FlowCurve['cyclic']>,
  { proofStress, elastic }: Pick<FlowCurve, 'proofStress'> & Pick<MetalData, 'elastic'>,
): Promise<HardeningFit> {
  // Plastic flow does not feel the pressure, so the test is driven by its deviatoric strain.
  const deviatoric = strain.map((value, i) => value - (at(stress, i) * (1 - 2 * elastic.nu)) / (3 * elastic.E));
  const increments: { strain: number[]; duration: number }[] = [];
  const ends = deviatoric.slice(1).map((to, i) => {
    const change = to - at(deviatoric, i);
    const steps = Math.max(1, Math.ceil(Math.abs(change) / PATH_STEP));
    const one = { strain: [1, -0.5, -0.5, 0, 0, 0].map((part) => (part * change) / steps), duration: 1 };
    return increments.push(...range(steps).map(() => one)) - 1;
  });
  const high = largest(stress);
  const form = cyclicForm(type, { low: proofStress, high, rise: Math.max(high - proofStress, 0.05 * proofStress) });
  const materialOf = (laws: HardeningFit['laws']): ReturnType<typeof metal> =>
    metal({ elastic, density: 0, yield: { type: 'mises' }, ...laws });
  const follow = await pathProbe(bench, materialOf(form.lawOf(at(form.starts, 0))), increments);
  const { law: laws, differences } = await fit(form, async (variants) =>
    (await follow(variants.map(materialOf))).map((states) =>
      ends.map((end, i) => 1.5 * at(at(states, end), 0) - at(stress, i + 1)),
    ),
  );
  return { laws, misfit: misfitOf(differences) };
}
