/** Fits a yield criterion to tensile tests in several directions, and to a biaxial test. */
import { rounded } from '../../formats/text.ts';
import { at, sum } from '../../geometry/lists.ts';
import { typeOf } from '../../input/fields.ts';
import type { DirectionalTests } from '../directional-tests.ts';
import { YIELD_LAWS, yieldLawOf, type YieldSurface } from '../yield-surfaces.ts';
import { leastSquares, type Misfit, misfitOf } from './least-squares.ts';
import { type Bench, normalProbe, type Tensor } from './probes.ts';

export type Criterion = Exclude<YieldSurface['type'], 'mises'>;

/** The surfaces whose entries say how to fit them. */
export const FITTED_CRITERIA = YIELD_LAWS.filter(({ fit }) => fit).map(typeOf) as Criterion[];

export interface YieldFit {
  readonly surface: YieldSurface;
  /** Model minus test, over the values that were given. */
  readonly misfit: { readonly stressRatio: Misfit; readonly r: Misfit };
}

/** The weights of the residuals. r-values scatter more than stresses do, so their squares count a tenth. */
const WEIGHTS = { stressRatio: 1, r: Math.sqrt(0.1) };
/** The hardening curve is that of the rolling direction, so its stress ratio has to be 1. */
const ROLLING_WEIGHT = 10;
/** The share of its weight that a value has which was not measured, but filled in to keep the surface sensible. */
const FILLED_SHARE = 0.05;
/** Pulls each coefficient towards the isotropic one, and so settles those that the tests leave open. */
const ISOTROPY_WEIGHT = 0.001;
const FILLED_ANGLES = [0, 15, 30, 45, 60, 75, 90];

/** Tension at an angle from rolling, in degrees, or equal tension in all directions of the plane. */
export type Loading = number | 'biaxial';

interface Datum {
  readonly loading: Loading;
  readonly figure: keyof typeof WEIGHTS;
  readonly value: number;
  readonly isMeasured: boolean;
}

export function unitStress(loading: Loading): Tensor {
  if (loading === 'biaxial') return [1, 1, 0, 0, 0, 0];
  const [c, s] = [Math.cos((loading * Math.PI) / 180), Math.sin((loading * Math.PI) / 180)];
  return [c * c, s * s, 0, c * s, 0, 0];
}

/** What a test would measure on a surface that has this normal under `unitStress`. */
export function figuresOf(
  loading: Loading,
  [xx = 0, yy = 0, zz = 0, xy = 0]: Tensor,
): Record<keyof typeof WEIGHTS, number> {
  const [cc = 0, ss = 0, , cs = 0] = unitStress(loading);
  const r = loading === 'biaxial' ? yy / xx : (xx * ss + yy * cc - 2 * xy * cs) / zz;
  return { stressRatio: 1 / (xx * cc + yy * ss + 2 * xy * cs), r };
}

/** Between measured directions, with zero slope at each, as symmetry demands at 0° and 90°. */
function interpolated(angles: readonly number[], values: readonly number[], angle: number): number {
  const above = angles.findIndex((each) => each >= angle);
  if (above <= 0) return at(values, above === 0 ? 0 : values.length - 1);
  const share = (angle - at(angles, above - 1)) / (at(angles, above) - at(angles, above - 1));
  return at(values, above - 1) + (at(values, above) - at(values, above - 1)) * Math.sin((Math.PI / 2) * share) ** 2;
}

function dataOf({ angles, biaxial, ...tests }: DirectionalTests): Datum[] {
  return (['stressRatio', 'r'] as const).flatMap((figure) => {
    const values = tests[figure];
    const guess = (angle: number): number => (values ? interpolated(angles, values, angle) : 1);
    const measured = (values ?? []).map((value, i): Datum => ({
      loading: at(angles, i),
      figure,
      value,
      isMeasured: true,
    }));
    const filled = FILLED_ANGLES.filter((angle) => !values || angles.every((each) => Math.abs(each - angle) > 7.5)).map(
      (angle): Datum => ({ loading: angle, figure, value: guess(angle), isMeasured: false }),
    );
    // Without a biaxial test: the mean of the two axes' stresses, and the r-value of Hill's criterion.
    const usual = figure === 'r' ? guess(0) / guess(90) : (guess(0) + guess(90)) / 2;
    const given = biaxial?.[figure];
    return [
      ...measured,
      ...filled,
      { loading: 'biaxial', figure, value: given ?? usual, isMeasured: given !== undefined },
    ];
  });
}

export async function fitYield(
  bench: Bench,
  type: Criterion,
  exponent: number,
  tests: DirectionalTests,
): Promise<YieldFit> {
  const data = dataOf(tests);
  const loadings = [...new Set(data.map(({ loading }) => loading))];
  const { fit } = yieldLawOf({ type });
  if (!fit) throw new Error(`${type} has nothing to fit`);
  const { starts, meetsRolling } = fit;
  const surfaceOf = (free: readonly number[]): YieldSurface => fit.surfaceOf(free, exponent);
  const normalsOf = await normalProbe(bench, surfaceOf(at(starts, 0)), loadings.map(unitStress));
  const differences = async (sets: readonly (readonly number[])[]): Promise<number[][]> =>
    (await normalsOf(sets.map(surfaceOf))).map((normals) =>
      data.map(
        ({ loading, figure, value }) => figuresOf(loading, at(normals, loadings.indexOf(loading)))[figure] - value,
      ),
    );
  const weights = data.map(({ loading, figure, isMeasured }) =>
    loading === 0 && figure === 'stressRatio' && !meetsRolling
      ? ROLLING_WEIGHT
      : WEIGHTS[figure] * (isMeasured ? 1 : FILLED_SHARE),
  );
  const residuals = async (sets: readonly (readonly number[])[]): Promise<number[][]> =>
    (await differences(sets)).map((own, set) => [
      ...own.map((value, i) => value * at(weights, i)),
      ...at(sets, set).map((value) => ISOTROPY_WEIGHT * (value - 1)),
    ]);

  const free = (await leastSquares(residuals, starts)).parameters.map((value) => rounded(value, 7));
  const left = at(await differences([free]), 0);
  const misfit = (figure: Datum['figure']): Misfit =>
    misfitOf(left.filter((_, i) => at(data, i).isMeasured && at(data, i).figure === figure));
  if (!Number.isFinite(sum(left))) throw new Error(`the fit of ${type} broke down`);
  return { surface: surfaceOf(free), misfit: { stressRatio: misfit('stressRatio'), r: misfit('r') } };
}

/** What to tell the user if a fit leaves much more than tests scatter. */
export function poorFitNote({ surface, misfit }: YieldFit): string | undefined {
  if (misfit.stressRatio.largest < 0.03 && misfit.r.largest < 0.2) return undefined;
  const gaps = `stress ratios by up to ${rounded(misfit.stressRatio.largest, 2)} and r-values by up to ${rounded(misfit.r.largest, 2)}`;
  return `${surface.type} misses the ${gaps}. ${yieldLawOf(surface).fit?.remedy ?? ''}`;
}
