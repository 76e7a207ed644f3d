/** Runs a plan's stages one after the other. Each takes a sheet and returns a sheet. */
import { type Device, DeviceError } from '../compute/device.ts';
import type { NumberTable } from '../formats/csv.ts';
import { at, sum } from '../geometry/lists.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { ShaderLibrary } from '../wgsl/link.ts';
import { writeCheckpoint } from './checkpoint.ts';
import { unseenWrinkles } from '../stages/form/diagnosis.ts';
import { exportNotes } from '../output/exports.ts';
import { form } from '../stages/form/form.ts';
import type { Reporter, WriteFile } from '../output/output.ts';
import { stageOf } from '../measures/check.ts';
import { effortsOf, type Plan } from './plan.ts';
import { withReferences } from './references.ts';
import { type RunMemory, RunRecord } from './record.ts';
import type { FormMemory, StageContext } from '../stages/context.ts';
import { gravity, springback, trim } from '../stages/static-stages.ts';
import { writeStored } from './stored-sheet.ts';
import type { Summary } from './summary.ts';

const STAGES = { form, gravity, springback, trim };
/** Checkpoints of a large model come so rarely that they take no more than this share of the time. */
const CHECKPOINT_SHARE = 0.03;

export interface Progress {
  /** Counted from 0. */
  readonly stage: number;
  /** Of the whole run, from 0 to 1. */
  readonly done: number;
}

export interface Result {
  /** As in `summary.json`. */
  readonly summary: Summary;
  /** As in `history.csv`. */
  readonly history: NumberTable;
}

export interface Checkpoints {
  /** What `readCheckpoint` has given, if the run goes on from there. */
  readonly from?: unknown;
  /** The least time between two. */
  readonly seconds: number;
  /** Keeps one in place of the last, with all files that were written before. */
  save(bytes: Uint8Array): void;
}

export interface Observers {
  readonly write?: WriteFile;
  readonly reporter?: Reporter;
  readonly onProgress?: (progress: Progress) => void;
  /** Gets the sheet as the last stage has left it. */
  readonly onSheet?: (sheet: Sheet) => void;
  readonly signal?: AbortSignal;
  readonly checkpoints?: Checkpoints;
  /** Learns that the device has failed, not the sheet. The run then ends as `failed`. */
  readonly onDeviceError?: (error: DeviceError) => void;
  /** When the work began, by `performance.now()`. */
  readonly started: number;
}

interface Memory {
  readonly run: RunMemory;
  readonly form?: FormMemory;
}

export async function simulate(shaders: ShaderLibrary, plan: Plan, observers: Observers): Promise<Result> {
  const device = await plan.device.open();
  try {
    const record = new RunRecord(plan, observers);
    await runStages(record, { device, shaders }, observers).catch((error: unknown) => {
      if (!(error instanceof DeviceError)) throw error;
      record.fail(error.message);
      observers.onDeviceError?.(error);
    });
    return finish(record, device, observers);
  } finally {
    await device.close();
  }
}

async function runStages(
  record: RunRecord,
  on: Pick<StageContext, 'device' | 'shaders'>,
  observers: Observers,
): Promise<void> {
  const memory = observers.checkpoints?.from as Memory | undefined;
  if (memory) record.restore(memory.run);
  else takeOver(record);
  const { plan, state, inspector, output } = record;
  const { stages, measures } = plan.scenario.data;
  const checkpoints = observers.checkpoints && checkpointsOf(record, observers.checkpoints);
  const efforts = effortsOf(plan);
  const onProgress = (progress: number): void => {
    const { stage } = state;
    observers.onProgress?.({
      stage,
      done: (sum(efforts.slice(0, stage)) + progress * at(efforts, stage)) / sum(efforts),
    });
  };
  const context = { ...on, record, signal: observers.signal, onProgress, checkpoints };

  for (let resumed = memory?.form; state.stage < stages.length; resumed = undefined) {
    const { stage: index, sheet: before } = state;
    const isWhole = await STAGES[at(stages, index).type]({ ...context, resumed });
    for (const [name, data] of Object.entries(measures)) {
      const stage = stageOf(data, stages);
      const showsTear = inspector.defects.tear && data.type === 'forming-limit' && stage >= index;
      if (showsTear ?? (isWhole && stage === index)) record.measure(name, data, before);
    }
    if (!isWhole || inspector.defects.tear) return;
    output.parts(plan.scenario.data, index, state.sheet);
    const { last } = record.history;
    if (last)
      output.stored(index, () => writeStored(plan, index, state.sheet, last, state.heldForces, state.complaints));
    state.stage++;
    if (state.stage < stages.length && checkpoints?.isDue()) checkpoints.save();
  }
}

/** Begins the record with the earlier result that the scenario starts from, if it names one. */
function takeOver(record: RunRecord): void {
  const { stage, sample, complaints, sheet } = record.plan.start;
  if (!sample) return;
  record.history.takeOver(stage, sample);
  record.state.complaints.push(...complaints);
  record.frame();
  record.inspector.inspect(sheet, record.history.occasion, true);
}

/** They come by the clock, and change no result. */
function checkpointsOf(record: RunRecord, kept: Checkpoints): { isDue(): boolean; save(form?: FormMemory): void } {
  let due = performance.now() + 1000 * kept.seconds;
  return {
    isDue: () => performance.now() >= due,
    save(underway) {
      const started = performance.now();
      kept.save(writeCheckpoint(record.plan, { run: record.save(), form: underway } satisfies Memory));
      const ended = performance.now();
      due = ended + (kept.seconds > 0 ? Math.max(1000 * kept.seconds, (ended - started) / CHECKPOINT_SHARE) : 0);
    },
  };
}

function finish(record: RunRecord, device: Device, observers: Observers): Result {
  const { plan, state, inspector } = record;
  state.remarks.push(...exportNotes(plan.scenario.data, state.stage), ...inspector.remarks);
  state.complaints.push(...inspector.complaints);
  if (plan.refinement && ['safe', 'marginal'].includes(inspector.verdict))
    state.remarks.push(unseenWrinkles(Math.max(...plan.elementSize)));
  const isInterrupted = state.stage < plan.scenario.data.stages.length && !inspector.defects.tear;
  const judged = state.complaints.length > 0 ? 'suspect' : 'ok';
  const status = state.failure ? 'failed' : isInterrupted ? 'interrupted' : judged;
  const history = record.history.table();
  observers.onSheet?.(state.sheet);
  const figures = record.figures(status, device, (performance.now() - observers.started) / 1000);
  return { summary: record.output.finish(withReferences(figures, plan.references), history), history };
}
