/** Runs a study's cases through an executor, and keeps each under its hash. */
import { dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { largest } from '../geometry/lists.ts';
import type { Setup } from '../setup/setup.ts';
import { unpackSheet } from '../sheet/packed-sheet.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { parseStored, storedFile } from '../setup/stored-sheet.ts';
import { type Case, caseFolder, type CaseSource, type Outcome, type Runner } from '../studies/runner.ts';
import { type Executor, type Job, readOutcome, serves, writeJob } from './case-files.ts';
import { casePlanner, type PlannedCase } from './case-planner.ts';
import { FILE_SOURCES, pathFrom, readSource } from './files.ts';
import type { StudyFolder } from './study-folder.ts';

export interface StudyProgress {
  /** Cases that have an outcome, of those known so far. An optimisation learns of its runs one by one. */
  readonly done: number;
  readonly total: number;
  /** How many of `done` an earlier study had finished. */
  readonly kept: number;
}

export interface RunnerSetUp extends Pick<Job, 'backend' | 'precision' | 'writesResults' | 'timeout'> {
  /** For so many cases of at most so many elements. */
  executorFor(count: number, elements: number): { readonly execute: Executor; readonly threads?: number };
  /** Called once, when all is checked that can be, with the files that the cases read and those to be written. */
  open(inputs: readonly string[], cases: readonly Case[], names: readonly string[]): void;
  readonly onProgress?: (progress: StudyProgress) => void;
  readonly signal?: AbortSignal;
}

const NOT_RUN = { status: 'not run', message: 'The study was interrupted.' } as const;

export class StudyRunner implements Runner {
  readonly sources = FILE_SOURCES;
  readonly signal: AbortSignal | undefined;
  private readonly plan: (source: CaseSource) => Promise<PlannedCase>;
  private readonly jobs = new Map<string, PlannedCase['job']>();
  private readonly progress = { done: 0, total: 0, kept: 0 };

  constructor(
    private readonly folder: StudyFolder,
    private readonly setUp: RunnerSetUp,
  ) {
    this.plan = casePlanner(setUp.backend, setUp.precision);
    this.signal = setUp.signal;
  }

  async prepare(source: CaseSource): Promise<PlannedCase> {
    // Lets Ctrl-C through while thousands of cases are checked.
    await setImmediate();
    const planned = await this.plan(source);
    this.jobs.set(this.folderOf(planned.item), planned.job);
    return planned;
  }

  async run(cases: readonly Case[], names: readonly string[] = []): Promise<Outcome[]> {
    const { setUp, progress } = this;
    const { backend, precision, writesResults, timeout } = setUp;
    const inputs = new Set([...this.jobs.values()].flatMap((job) => Object.keys(job.inputs)));
    if (progress.total === 0) setUp.open([...inputs], cases, names);
    const folders = new Set(cases.map((item) => this.folderOf(item)));
    const left = [...this.jobs].filter(([folder]) => folders.has(folder) && !serves(readOutcome(folder), setUp));
    const report = (done: number): void => setUp.onProgress?.({ ...progress, done: (progress.done += done) });
    progress.total += folders.size;
    progress.kept += folders.size - left.length;
    report(folders.size - left.length);
    if (left.length > 0) {
      const { execute, threads } = setUp.executorFor(left.length, largest(cases.map(({ elements }) => elements)));
      for (const [folder, job] of left)
        writeJob(folder, { ...job, backend, precision, threads, writesResults, timeout });
      const onEnd = (): void => (this.signal?.aborted ? undefined : report(1));
      await execute(
        left.map(([folder]) => folder),
        onEnd,
      );
    }
    return cases.map((item) => readOutcome(this.folderOf(item)) ?? NOT_RUN);
  }

  write(name: string, content: string | Uint8Array): string {
    return this.folder.write(name, content);
  }

  sheetOf(item: Case, setup: Setup, stage: number): Sheet {
    return unpackSheet(parseStored(readSource(join(this.folderOf(item), storedFile(stage)))).sheet, setup.sheet).sheet;
  }

  pathIn(name: string, path: string, from: string): string {
    return pathFrom(join(this.folder.path, name), resolve(dirname(from), path));
  }

  private folderOf({ hash }: Case): string {
    return resolve(this.folder.path, caseFolder(hash));
  }
}
