/** The stages that deform a structure for good: `static` with `nonlinear`, and `riks`. */
import { rounded } from '../../formats/text.ts';
import { largest } from '../../geometry/lists.ts';
import { type Analysis, type Outcome, peaksOf, type Picture, type Watch } from './analysis.ts';
import { ArcLength } from './controls/arc-length.ts';
import { LoadSteps } from './controls/load-steps.ts';
import type { LoadCase, Until } from './load-case.ts';
import { type Control, equilibria } from './newton.ts';
import { Path } from './path.ts';
import type { Reading, Stressed } from './results.ts';

const MOST_ATTEMPTS = 1000;
const MOST_PICTURES = 20;

const shareText = (factor: number): string => `${rounded(100 * factor, 4)} % of its loads`;

/** Follows the path as far as the control leads, and keeps pictures at even counts of steps, and of the end. */
async function follow(
  analysis: Analysis,
  path: Path,
  control: Control & { readonly progress: number },
  { signal, onProgress }: Watch,
): Promise<{ end: Stressed; pictures: Picture[] }> {
  const picture = async ({ factor }: Reading): Promise<Picture> => ({
    label: `Factor ${rounded(factor, 4)}`,
    kind: 'total',
    displacements: analysis.displacements,
    fields: await analysis.model.fields(),
  });
  let [pictures, every] = [[await picture(path.last)], 1];
  for await (const { state } of equilibria(path, control, signal)) {
    if (path.arcs.length % every === 0) pictures.push(await picture(state));
    if (pictures.length > MOST_PICTURES) [pictures, every] = [pictures.filter((_, i) => i % 2 === 0), 2 * every];
    onProgress?.(Math.min(1, control.progress));
  }
  const final = await picture(path.last);
  const earlier = pictures.filter(({ displacements }) => displacements !== final.displacements);
  return { end: { ...path.last, ...peaksOf(final.fields) }, pictures: [...earlier, final] };
}

/** Every load goes from what it is to what the stage names, which is nothing if it names none. */
export async function nonlinearStatic(
  analysis: Analysis,
  stage: LoadCase,
  count: number,
  watch: Watch,
): Promise<Outcome> {
  const names = Object.keys({ ...analysis.factors, ...stage.loads });
  const rates = Object.fromEntries(
    names.map((name) => [name, (stage.loads[name] ?? 0) - (analysis.factors[name] ?? 0)]),
  );
  const path = new Path(analysis, stage, rates);
  await path.begin();
  const control = new LoadSteps(path, count);
  const { end, pictures } = await follow(analysis, path, control, watch);
  const { levels, snaps, unstable, hasArrived } = control;
  const highest = largest(path.readings.map(({ factor }) => factor));
  const advice = 'The real structure buckles before that. Give the stage an imperfection.';
  return {
    result: { type: 'static', ...end, factor: hasArrived ? 1 : end.factor, steps: levels },
    pictures,
    path: path.readings,
    notes: snaps.map((factor) => `it snaps through at ${shareText(factor)}. The results follow it, without inertia.`),
    warnings: unstable === undefined ? [] : [`its equilibrium is unstable at ${shareText(unstable)}. ${advice}`],
    failure: hasArrived
      ? undefined
      : `it found no equilibrium beyond ${shareText(highest)}. The structure may collapse there: see the path so far.`,
  };
}

/** The stage's loads are added to those that act, times a factor that may rise and fall. */
export async function riks(analysis: Analysis, stage: LoadCase, until: Until, watch: Watch): Promise<Outcome> {
  const path = new Path(analysis, stage, stage.loads);
  await path.begin();
  const control = new ArcLength(path, until, MOST_ATTEMPTS);
  const { end, pictures } = await follow(analysis, path, control, watch);
  const { limitPoints, branch, progress } = control;
  const advice = 'and it stays on the unstable side. An imperfection finds the other.';
  const branching = branch ? [`its path branches near the factor ${rounded(branch.factor, 4)}, ${advice}`] : [];
  const stop = `the factor ${rounded(path.factor, 4)} after ${path.arcs.length} steps`;
  return {
    result: { type: 'riks', ...end, limitPoints },
    pictures,
    path: path.readings,
    ...(branch?.isFirst ? { warnings: branching } : { notes: branching }),
    failure:
      progress >= 1 ? undefined : `it stopped short of its end, at ${stop}. See the path so far, and check "until".`,
  };
}
