/** Fits hardening laws: isotropic ones to a flow curve, kinematic ones to a test with load reversals. */
import { rounded } from '../../formats/text.ts';
import { at, largest, range } from '../../geometry/lists.ts';
import type { Hardening } from '../hardening.ts';
import { metal, type MetalData } from '../metal.ts';
import type { FlowCurve } from './flow-curve.ts';
import { leastSquares, type Misfit, misfitOf, type Model } from './least-squares.ts';
import { type Bench, flowProbe, pathProbe } from './probes.ts';

export const MONOTONIC_LAWS = [
  'swift',
  'voce',
  'swift-voce',
  'hockett-sherby',
  'ludwik',
  'linear',
  'tabulated',
] as const;
export const CYCLIC_LAWS = ['armstrong-frederick', 'chaboche', 'yoshida-uemori'] as const;

export interface HardeningFit {
  readonly laws: Pick<MetalData, 'hardening' | 'kinematic'>;
  /** MPa, of true stress. */
  readonly misfit: Misfit;
}

/** The largest strain increment on a cyclic path. Explicit runs take about as much. */
const PATH_STEP = 2e-4;
/** MPa for each factor of e between a parameter and its start: enough to settle those that the data leave open. */
const START_WEIGHT = 0.02;

/** All parameters are positive, and are fitted as logarithms. One that lies between 0 and 1 is fitted by its odds. */
const shareOf = (odds: number): number => odds / (1 + odds);

interface Form<Law> {
  readonly starts: readonly (readonly number[])[];
  lawOf(values: readonly number[]): Law;
}

async function fit<Law>(form: Form<Law>, differences: (laws: Law[]) => Promise<number[][]>): Promise<[Law, Misfit]> {
  const starts = form.starts.map((start) => start.map(Math.log));
  const model: Model = async (sets) =>
    (await differences(sets.map((set) => form.lawOf(set.map(Math.exp))))).map((own, i) => [
      ...own.map((value) => value / Math.sqrt(own.length)),
      ...at(sets, i).map((value, k) => START_WEIGHT * (value - at(at(starts, 0), k))),
    ]);
  const law = form.lawOf((await leastSquares(model, starts)).parameters.map((value) => rounded(Math.exp(value), 6)));
  return [law, misfitOf(at(await differences([law]), 0))];
}

function monotonicForm(
  type: 'swift' | 'voce' | 'hockett-sherby' | 'ludwik' | 'linear',
  low: number,
  high: number,
): Form<Hardening> {
  const rise = Math.max(high - low, 0.01 * low);

  switch (type) {
    case 'swift':
      return {
        starts: [[1.5 * high, 0.01, 0.25]],
        lawOf: ([K = 0, e0 = 0, n = 0]) => ({ type, K, e0, n: shareOf(n) }),
      };
    case 'voce':
      return { starts: [[low, rise, 15]], lawOf: ([Y0 = 0, Rsat = 0, C = 0]) => ({ type, Y0, Rsat, C }) };
    case 'hockett-sherby':
      return {
        starts: [[low, 1.3 * rise, 8, 3]],
        lawOf: ([Y0 = 0, R = 0, m = 0, n = 0]) => ({ type, Y0, Ysat: Y0 + R, m, n: shareOf(n) }),
      };
    case 'ludwik':
      return {
        starts: [[0.9 * low, 2 * rise, 1]],
        lawOf: ([Y0 = 0, K = 0, n = 0]) => ({ type, Y0, K, n: shareOf(n) }),
      };
    case 'linear':
      return { starts: [[low, 5 * rise]], lawOf: ([Y0 = 0, H = 0]) => ({ type, Y0, H }) };
  }
}

/** Noise must not make the table fall. It starts at zero strain with the proof stress. */
function tabulated({ plasticStrain, trueStress }: FlowCurve): HardeningFit {
  let highest = 0;
  const stress = trueStress.map((value) => rounded((highest = Math.max(highest, value)), 6));
  const hardening = {
    type: 'tabulated',
    plasticStrain: [0, ...plasticStrain.map((value) => rounded(value, 6))],
    stress: [at(stress, 0), ...stress],
  } as const;
  return { laws: { hardening }, misfit: misfitOf(stress.map((value, i) => value - at(trueStress, i))) };
}

export async function fitMonotonic(
  bench: Bench,
  type: (typeof MONOTONIC_LAWS)[number],
  curve: FlowCurve,
): Promise<HardeningFit> {
  if (type === 'tabulated') return tabulated(curve);
  const { plasticStrain, trueStress } = curve;
  const solve = async (form: Form<Hardening>): Promise<[Hardening, Misfit]> => {
    const flowOf = await flowProbe(bench, form.lawOf(at(form.starts, 0)), plasticStrain);
    return fit(form, async (laws) =>
      (await flowOf(laws)).map((flows) => flows.map((flow, i) => at(flow, 0) - at(trueStress, i))),
    );
  };
  const formOf = (own: Parameters<typeof monotonicForm>[0]): Form<Hardening> =>
    monotonicForm(own, at(trueStress, 0), largest(trueStress));
  if (type !== 'swift-voce') {
    const [hardening, misfit] = await solve(formOf(type));
    return { laws: { hardening }, misfit };
  }
  // As is usual, each law is fitted by itself and then only their mix. All seven at once would not be determined.
  const [[swift], [voce]] = [await solve(formOf('swift')), await solve(formOf('voce'))];
  if (swift.type !== 'swift' || voce.type !== 'voce') throw new Error('a fit changed its law');
  const parts = { swift: { K: swift.K, e0: swift.e0, n: swift.n }, voce: { Y0: voce.Y0, Rsat: voce.Rsat, C: voce.C } };
  const [hardening, misfit] = await solve({
    starts: [[1]],
    lawOf: ([odds = 1]) => ({ type, weight: shareOf(odds), ...parts }),
  });
  return { laws: { hardening }, misfit };
}

function cyclicForm(type: (typeof CYCLIC_LAWS)[number], proof: number, high: number): Form<HardeningFit['laws']> {
  const rise = Math.max(high - proof, 0.05 * proof);
  if (type === 'yoshida-uemori') {
    return {
      // h only switches the stagnation on and off, which gives no slope to follow: it has to come from the starts.
      starts: [1, 0.15, 6].map((h) => [0.7 * proof, 0.35 * proof, 600, rise, 0.2 * rise, 10, h]),
      lawOf: ([Y = 0, room = 0, C = 0, Rsat = 0, b = 0, m = 0, h = 0]) => ({
        hardening: { type, Y, B: Y + room, C, Rsat, b, m, h: shareOf(h) },
      }),
    };
  }
  const rates =
    type === 'chaboche'
      ? [
          [500, 20],
          [150, 5],
        ]
      : [[150], [20]];
  return {
    starts: rates.map((gammas) => [0.8 * proof, 0.8 * rise, 8, ...gammas.flatMap((gamma) => [0.2 * rise, gamma])]),
    lawOf: ([Y0 = 0, Rsat = 0, C = 0, ...rest]) => {
      const terms = range(rest.length / 2).map((i) => ({
        C: at(rest, 2 * i) * at(rest, 2 * i + 1),
        gamma: at(rest, 2 * i + 1),
      }));
      return {
        hardening: { type: 'voce', Y0, Rsat, C },
        kinematic: type === 'chaboche' ? { type, terms } : { type, ...at(terms, 0) },
      };
    },
  };
}

/** Along the rolling direction every criterion gives the same curve, so von Mises serves. */
export async function fitCyclic(
  bench: Bench,
  type: (typeof CYCLIC_LAWS)[number],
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
  const form = cyclicForm(type, proofStress, largest(stress));
  const materialOf = (laws: HardeningFit['laws']): ReturnType<typeof metal> =>
    metal({ elastic, density: 0, yield: { type: 'mises' }, ...laws });
  const follow = await pathProbe(bench, materialOf(form.lawOf(at(form.starts, 0))), increments);
  const [laws, misfit] = await fit(form, async (variants) =>
    (await follow(variants.map(materialOf))).map((states) =>
      ends.map((end, i) => 1.5 * at(at(states, end), 0) - at(stress, i + 1)),
    ),
  );
  return { laws, misfit };
}
