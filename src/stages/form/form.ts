/** The `form` stage: explicit steps, watched and recorded interval by interval. */
import { ahead } from '../../compute/ahead.ts';
import { type IntervalEnd, solveExplicit } from '../../solvers/explicit/solve.ts';
import { at } from '../../geometry/lists.ts';
import { failureOf, swingNotes, toolNotes } from './diagnosis.ts';
import { isLookedAt, judge } from './judge.ts';
import { FRAMES_PER_STAGE } from '../../output/output.ts';
import { piercingWarnings } from './piercing.ts';
import type { RunRecord } from '../../run/record.ts';
import type { StageContext } from '../context.ts';

const RUNAWAY_INTERVALS = 3;
/** The moments beyond this span the last 3 % of a stage, in which a stroke has a thousandth left to go. */
const SETTLING = 0.965;
/** No checkpoint is taken later in a stage, since it does not hold those moments. */
const LAST_CHECKPOINT = 0.95;

export async function form(context: StageContext): Promise<boolean> {
  const { record, device, shaders, signal, checkpoints, resumed } = context;
  const { state, history, inspector } = record;
  const [index, stage] = [state.stage, record.explicitStage()];
  const samples = [...(resumed?.samples ?? [])];
  const keepsState = (progress: number): boolean => progress < LAST_CHECKPOINT && (checkpoints?.isDue() ?? false);
  const moments = solveExplicit(device, shaders, state.sheet, stage, signal, { from: resumed?.underway, keepsState });
  let recent: IntervalEnd[] = [];
  try {
    for await (const moment of ahead(device, moments)) {
      const before = recent.at(-1);
      // Each moment holds a copy of all tables, so only the first settling one is kept beside the latest.
      recent = [...recent.slice(0, 1).filter(({ progress }) => progress > SETTLING), moment];
      if (resumed && !before) continue;
      record.effort.add(index, moment);
      if (moment.fault) break;
      samples.push(moment.sample);
      watch(record, moment, before);
      context.onProgress(moment.progress);
      if (inspector.defects.tear) break;
      if (moment.underway) checkpoints?.save({ underway: moment.underway, samples });
    }
  } finally {
    // Also when the device fails, the results are those of the last whole interval.
    const last = recent.at(-1);
    if (last) record.takeSheet(last.sheet(), last.contactForces());
    if (last) record.frame();
  }
  const last = at(recent, recent.length - 1);
  state.heldForces = stage.tools.map(({ pressing }) => pressing?.force ?? 0);
  // A neck that runs away is fast by nature; the run is judged on the way there.
  const judged = inspector.defects.tear ? samples.slice(0, Math.max(1, samples.length - RUNAWAY_INTERVALS)) : samples;
  judge(record, stage, judged, last.progress >= 1);
  const startTime = history.beforeStage(index)?.time ?? 0;
  if (last.fault) state.failure = failureOf(last.fault, index, state.sheet, last.sample, record.toolNames, startTime);
  state.complaints.push(...piercingWarnings(stage, index, last.sample, state.sheet, record.toolNames));
  if (last.progress < 1) return false;
  state.remarks.push(...toolNotes(stage, index, samples, record.toolNames));
  if (stage.massScaling === 'automatic' && isLookedAt(record)) state.remarks.push(...swingNotes(recent, index));
  return true;
}

function watch(
  { state, history, output, inspector, poses }: RunRecord,
  moment: IntervalEnd,
  before?: IntervalEnd,
): void {
  history.add(state.stage, moment.sample);
  const frameOf = (each: IntervalEnd): number => Math.floor(each.progress * FRAMES_PER_STAGE + 1e-9);
  const isFrame = !before || frameOf(moment) > frameOf(before);
  if (isFrame) output.frame(history.occasion, moment);
  inspector.inspect(moment.sheet(), history.occasion, isFrame);
  poses.see(before, moment);
}
