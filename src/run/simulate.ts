/** Runs a plan's stages one after the other. */
import { type Device, DeviceError } from '../compute/device.ts';
import type { NumberTable } from '../formats/csv.ts';
import { at, sum } from '../geometry/lists.ts';
import { sheetStages } from '../scenario/stage.ts';
import { formedStructure, type Structure } from '../setup/structure/structure.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { FormingRecord, type SavedForming } from '../stages/record/forming.ts';
import { type SavedStructure, StructureRecord } from '../stages/record/structure.ts';
import type { StageContext, StageMemory } from '../stages/stage.ts';
import type { ShaderLibrary } from '../wgsl/link.ts';
import { writeCheckpoint } from './checkpoint.ts';
import { type Plan, present } from './plan.ts';
import type { Histories, Results } from './results.ts';
import { type Records, summarise } from './summarise.ts';
import type { Summary } from './summary.ts';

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

export interface RunResult extends Result {
  readonly histories: Histories;
}

export interface Checkpoints {
  /** What `readCheckpoint` has given, if the run goes on from there. */
  readonly from?: unknown;
  /** The least time between two. */
  readonly seconds: number;
  /** Keeps one in place of the last, with all files that were written before. */
  save(pieces: Iterable<Uint8Array>): void;
}

export interface Observers {
  /** Without it no files are made. */
  readonly results?: Results;
  readonly onProgress?: (progress: Progress) => void;

  readonly signal?: AbortSignal;
  readonly checkpoints?: Checkpoints;
  /** Learns that the device has failed, not the sheet. The run then ends as `failed`. */
  readonly onDeviceError?: (error: DeviceError) => void;
  /** When the work began, by `performance.now()`. */
  readonly started: number;
}

/** What a checkpoint of format 1 holds. Without a blank, `run` has only the stage's number and the output. */
interface Memory {
  readonly run: { readonly state: { readonly stage: number }; readonly output: unknown };
  readonly form?: StageMemory;
  readonly structure?: SavedStructure;
}

export async function simulate(shaders: ShaderLibrary, plan: Plan, observers: Observers): Promise<RunResult> {
  const run = new Run(shaders, plan, observers, await plan.setup?.device.open());
  try {
    await run.runStages().catch((error: unknown) => {
      if (!(error instanceof DeviceError)) throw error;
      run.fail(error.message);
      observers.onDeviceError?.(error);
    });
    return run.finish();
  } finally {
    await run.close();
  }
}

class Run implements Records {
  readonly forming?: FormingRecord;
  readonly structure?: StructureRecord;
  /** The number of the stage that is under way, or next. */
  private stage: number;
  /** By `performance.now()`. Checkpoints come by the clock, and change no result. */
  private checkpointDue: number;

  /** @param device for the explicit steps, if there is a blank */
  constructor(
    private readonly shaders: ShaderLibrary,
    private readonly plan: Plan,
    private readonly observers: Observers,
    device?: Device,
  ) {
    const { setup, structure, measures, exactDevice } = plan;
    const { results, checkpoints } = observers;
    this.stage = setup?.start.stage ?? 0;
    this.checkpointDue = performance.now() + 1000 * (checkpoints?.seconds ?? Infinity);
    this.forming = setup && new FormingRecord(setup, measures, present(device), results?.frame);
    const take = (): Structure => {
      if (!this.forming) return present(structure);
      this.forming.device.clear();
      return formedStructure(this.forming.setup.scenario, this.forming.sheet);
    };
    const show = results?.pictures.bind(results);
    this.structure = structure && new StructureRecord(structure, { shaders, device: exactDevice, take, show });
  }

  async runStages(): Promise<void> {
    const memory = this.observers.checkpoints?.from as Memory | undefined;
    if (memory) this.restore(memory);
    else this.forming?.takeOver();
    const { stages } = this.plan;
    for (let resumed = memory?.form; this.stage < stages.length; resumed = undefined) {
      const before = this.forming?.sheet;
      const isWhole = await at(stages, this.stage).run(this.contextOf(resumed));
      if (before && !this.isLoading && !this.endSheetStage(isWhole, before)) return;
      if (!isWhole) return;
      this.stage++;
      if (this.stage < stages.length && this.isCheckpointDue()) this.saveCheckpoint();
    }
  }

  fail(message: string): void {
    (this.isLoading ? this.structure : this.forming)?.fail(this.stage, message);
  }

  finish(): RunResult {
    const { plan, forming, structure, stage } = this;
    const { results, started } = this.observers;
    const histories = { forming: forming?.history.table(), loading: structure?.table(plan.scenario.data.structure) };
    const wallSeconds = (performance.now() - started) / 1000;
    const figures = summarise(plan, this, { stage, wallSeconds });
    const summary = results?.finish(figures, histories, this) ?? { ...figures, files: [] };
    return { summary, history: present(histories.forming ?? histories.loading), histories };
  }

  async close(): Promise<void> {
    await this.forming?.device.close();
    await this.structure?.close();
  }

  private get isLoading(): boolean {
    return this.plan.scenario.data.stages[this.stage]?.loading !== undefined;
  }

  private contextOf(resumed: StageMemory | undefined): StageContext {
    const { plan, stage, shaders } = this;
    const { signal, onProgress } = this.observers;
    const efforts = plan.stages.map(({ effort }) => effort);
    const [before, whole] = [sum(efforts.slice(0, stage)), sum(efforts)];
    return {
      shaders,
      forming: () => present(this.forming),
      structure: () => present(this.structure),
      async inF64(work) {
        const device = await plan.exactDevice.open();
        return work(device).finally(() => device.close());
      },
      signal,
      onProgress: (done) => onProgress?.({ stage, done: (before + done * at(efforts, stage)) / whole }),
      checkpoints: { isDue: () => this.isCheckpointDue(), save: (memory) => this.saveCheckpoint(memory) },
      resumed,
    };
  }

  /** Takes the measures and writes the files that are due. Returns whether the sheet can go on to the next stage. */
  private endSheetStage(isWhole: boolean, before: Sheet): boolean {
    const [record, { results }] = [present(this.forming), this.observers];
    for (const [name, table] of record.measure(this.stage, isWhole, before)) results?.table(name, table);
    if (record.inspector.defects.tear) {
      const first = sheetStages(this.plan.scenario).length;
      this.structure?.fail(first, 'the part has torn in forming, so there is nothing to load.');
      return false;
    }
    if (isWhole) results?.stageEnd(this.stage, record);
    return isWhole;
  }

  private isCheckpointDue(): boolean {
    return performance.now() >= this.checkpointDue;
  }

  private saveCheckpoint(form?: StageMemory): void {
    const { results, checkpoints } = this.observers;
    if (!checkpoints) return;
    const started = performance.now();
    const forming = this.forming?.save();
    const run = { ...forming, state: { ...forming?.state, stage: this.stage }, output: results?.save() };
    checkpoints.save(writeCheckpoint(this.plan, { run, form, structure: this.structure?.save() } satisfies Memory));
    const ended = performance.now();
    const pause = Math.max(1000 * checkpoints.seconds, (ended - started) / CHECKPOINT_SHARE);
    this.checkpointDue = ended + (checkpoints.seconds > 0 ? pause : 0);
  }

  private restore({ run, structure }: Memory): void {
    const { stage, ...state } = run.state;
    this.stage = stage;
    this.forming?.restore({ ...run, state } as unknown as SavedForming);
    if (structure) this.structure?.restore(structure);
    this.observers.results?.restore(run.output, this.forming);
  }
}
