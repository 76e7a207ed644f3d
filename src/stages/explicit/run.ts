/** What the stages with explicit steps share: they are watched and recorded interval by interval. */
import { grouped } from '../../formats/text.ts';
import { checkGaps } from '../../setup/blank/along-fibres.ts';
import type { Sample } from '../../solvers/explicit/samples.ts';
import { expectedSteps } from '../../solvers/explicit/schedule.ts';
import { type IntervalEnd, solveExplicit } from '../../solvers/explicit/solve.ts';
import { at } from '../../geometry/lists.ts';
import type { ExplicitStage } from '../../solvers/explicit/stage.ts';
import type { FormingRecord } from '../record/forming.ts';
import type { PlannedStage, Planning, StageContext } from '../stage.ts';
import { failureOf, swingNotes, toolNotes } from './diagnosis.ts';
import { judge, type RunningStage } from './judge.ts';
import { piercingWarnings } from './piercing.ts';

export const FRAMES_PER_STAGE = 20;
const MOST_STEPS = 1e9;
/** A neck that runs away is fast by nature, so the run is judged without this many intervals before a tear. */
const RUNAWAY_INTERVALS = 3;
/** The intervals beyond this share span the last 3 % of a stage, in which a stroke has a thousandth left to go. */
const SETTLING = 0.965;
/** No checkpoint is taken later in a stage, since it does not hold the settling intervals. */
const LAST_CHECKPOINT = 0.95;

/**
 * @param foreseen the stage with the tools where the forecast has them
 * @param actual the stage with the tools where the run has left them
 */
export function planExplicit(
  { setup, index, forecast, refuse }: Planning,
  foreseen: ExplicitStage,
  actual: (record: FormingRecord) => ExplicitStage,
): PlannedStage {
  const { scenario, sheet, start } = setup();
  checkGaps(scenario, index, foreseen, sheet);
  const steps = expectedSteps(start.sheet, foreseen);
  if (steps > MOST_STEPS)
    refuse(`would take ${grouped(steps)} steps. Check its duration and travels, and their units.`);
  const tools = forecast.tools.map(({ travel }, i) => ({ travel: travel + at(foreseen.tools, i).travel, force: 0 }));
  return {
    steps,
    effort: steps,
    leaves: { tools },
    run(context) {
      const record = context.forming();
      const earlierInternal = record.history.beforeStage(index)?.energies.internal ?? 0;
      return runExplicit({ index, stage: { ...actual(record), earlierInternal }, plannedSteps: steps }, context);
    },
  };
}

async function runExplicit(running: RunningStage, context: StageContext): Promise<boolean> {
  const [{ index, stage }, record] = [running, context.forming()];
  const { samples, recent } = await follow(running, context);
  const last = at(recent, recent.length - 1);
  const isWhole = last.progress >= 1;
  record.heldForces = stage.tools.map(({ pressing }) => pressing?.force ?? 0);
  const count = record.inspector.defects.tear ? Math.max(1, samples.length - RUNAWAY_INTERVALS) : samples.length;
  judge(record, running, samples.slice(0, count), isWhole);
  const startTime = record.history.beforeStage(index)?.time ?? 0;
  if (last.fault) record.failure = failureOf(last.fault, index, record.sheet, last.sample, record.toolNames, startTime);
  record.warnings.push(...piercingWarnings(stage, index, last.sample, record.sheet, record.toolNames));
  if (!isWhole) return false;
  record.notes.push(...toolNotes(stage, index, samples, record.toolNames));
  if (stage.massScaling === 'automatic' && record.isLookedAt(index)) record.notes.push(...swingNotes(recent, index));
  return true;
}

/** Steps until the stage ends, fails or tears the sheet. `recent` has the latest interval, after the first settling one. */
async function follow(
  { index, stage }: RunningStage,
  context: StageContext,
): Promise<{ samples: Sample[]; recent: IntervalEnd[] }> {
  const { shaders, signal, checkpoints, resumed } = context;
  const record = context.forming();
  const samples = [...(resumed?.samples ?? [])];
  const keepsState = (progress: number): boolean => progress < LAST_CHECKPOINT && (checkpoints?.isDue() ?? false);
  const ends = solveExplicit(record.device, shaders, record.sheet, stage, signal, {
    from: resumed?.underway,
    keepsState,
  });
  let recent: IntervalEnd[] = [];
  try {
    for await (const end of ends) {
      const before = recent.at(-1);
      // What a checkpoint needs is as large as the sheet, so it is not kept.
      recent = [...recent.slice(0, 1).filter(({ progress }) => progress > SETTLING), { ...end, underway: undefined }];
      if (resumed && !before) continue;
      record.effort.add(index, end);
      if (end.fault) break;
      samples.push(end.sample);
      watch(record, index, end, before);
      context.onProgress(end.progress);
      if (record.inspector.defects.tear) break;
      if (end.underway) checkpoints?.save({ underway: end.underway, samples });
    }
  } finally {
    // Also when the device fails, the results are those of the last whole interval.
    const last = recent.at(-1);
    if (last) record.takeSheet(last.sheet(), last.contactForces());
    if (last) record.frame();
  }
  return { samples, recent };
}

function watch(record: FormingRecord, index: number, end: IntervalEnd, before?: IntervalEnd): void {
  const { history, inspector, poses } = record;
  history.add(index, end.sample);
  const frameOf = ({ progress }: IntervalEnd): number => Math.floor(progress * FRAMES_PER_STAGE + 1e-9);
  const isFrame = !before || frameOf(end) > frameOf(before);
  if (isFrame) record.frame(() => ({ sheet: end.glance(), contactForces: end.contactForces() }));
  inspector.inspect(end.glance(), history.occasion, isFrame);
  poses.see(before, end);
}
