/** The stages that deform a structure for good: `static` with `nonlinear`, and `riks`. */
import { rounded } from '../../formats/text.ts';
import { largest } from '../../geometry/lists.ts';
import type { Analysis, Outcome, Watch } from './analysis.ts';
import { followArcs } from './arcs.ts';
import { Log } from './log.ts';
import { growthAfter, isSetback, Path } from './path.ts';
import type { LoadCase, Until } from './load-case.ts';

/** How far a step may end from its prediction, as a share of the path so far. */
const WANTED_MISS = 0.02;
/** Of the factor so far. Where steps of the load get shorter, a limit point is near, and the arc length takes over. */
const SHORTEST_STEP = 2e-3;
const MOST_ATTEMPTS = 1000;
const MOST_ATTEMPTS_IN_A_SNAP = 150;

const shareText = (factor: number): string => `${rounded(100 * factor, 4)} % of its loads`;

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
  const log = new Log(analysis, path);
  await log.keep();
  const [steps, snaps]: [typeof log.path, number[]] = [[log.last], []];
  let [size, unstable]: [number, number | undefined] = [1 / count, undefined];
  for (let attempt = 0; attempt < MOST_ATTEMPTS + count && steps.length <= count && !watch.signal?.aborted; attempt++) {
    const level = steps.length / count;
    const parts = Math.ceil((level - path.factor) / size - 0.05) || 1;
    const span = (level - path.factor) / parts;
    if (size < Math.min(0.1 / count, SHORTEST_STEP * (path.factor || SHORTEST_STEP ** 2))) {
      const { limitPoints, hasArrived } = await followArcs(path, log, { factor: level }, MOST_ATTEMPTS_IN_A_SNAP, {
        signal: watch.signal,
      });
      if (!hasArrived) break;
      snaps.push(...limitPoints.slice(0, 1).map(({ factor }) => factor));
      size = 0.25 / count;
    } else {
      const found = await path.toFactor(path.factor + span);
      const growth = isSetback(found) ? found.retry : growthAfter(found, WANTED_MISS);
      const isKept = !isSetback(found) && growth >= 0.5 && (await log.keep(found));
      size = span * (isKept ? growth : Math.min(growth, 0.5));
      if (!isKept) continue;
    }
    if (log.negativePivots > 0) unstable ??= path.factor;
    if (path.factor > level - 1e-9) steps.push({ ...log.last, factor: level });
    watch.onProgress?.(path.factor);
  }
  const { end, ...rest } = await log.finish();
  const isWhole = steps.length > count;
  const highest = largest(log.path.map(({ factor }) => factor));
  const advice = 'The real structure buckles before that. Give the stage an imperfection.';
  return {
    ...{ ...rest, result: { type: 'static', ...end, factor: isWhole ? 1 : end.factor, steps } },
    notes: snaps.map((factor) => `it snaps through at ${shareText(factor)}. The results follow it, without inertia.`),
    warnings: unstable === undefined ? [] : [`its equilibrium is unstable at ${shareText(unstable)}. ${advice}`],
    failure: isWhole
      ? undefined
      : `it found no equilibrium beyond ${shareText(highest)}. The structure may collapse there: see the path so far.`,
  };
}

/** The stage's loads are added to those that act, times a factor that may rise and fall. */
export async function riks(analysis: Analysis, stage: LoadCase, until: Until, watch: Watch): Promise<Outcome> {
  const path = new Path(analysis, stage, stage.loads);
  const log = new Log(analysis, path);
  await log.keep();
  const { limitPoints, branch, hasArrived } = await followArcs(path, log, until, MOST_ATTEMPTS, watch);
  const { end, ...rest } = await log.finish();
  const advice = 'and it stays on the unstable side. An imperfection finds the other.';
  const branching = branch ? [`its path branches near the factor ${rounded(branch.factor, 4)}, ${advice}`] : [];
  const stop = `the factor ${rounded(path.factor, 4)} after ${log.arcs.length} steps`;
  return {
    ...{ ...rest, result: { type: 'riks', ...end, limitPoints } },
    ...(branch?.isFirst ? { warnings: branching } : { notes: branching }),
    failure: hasArrived
      ? undefined
      : `it stopped short of its end, at ${stop}. See the path so far, and check "until".`,
  };
}
