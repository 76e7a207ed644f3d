/** What a study needs of the world: cases that are checked, run and kept, and a place for its files. */
import type { Shape } from '../input/shape.ts';
import type { Sources } from '../materials/gather.ts';
import type { Setup } from '../setup/setup.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { Summary } from '../run/summary.ts';

export interface CaseSource {
  readonly file: string;
  readonly text: string;
  readonly settings: readonly string[];
}

export interface Case {
  /** A hash of all that its results depend on. */
  readonly hash: string;
  /** The names and dimensions of the numbers in its summary. */
  readonly shape: Shape;
  readonly elements: number;
  readonly warnings: readonly string[];
}

export interface Finished {
  readonly summary: Summary;
  /** Whether the files of a run lie beside it. */
  readonly hasResults: boolean;
}

/** Says nothing of the case itself, so the next study tries it again. */
export interface Unfinished {
  readonly status: 'killed' | 'timed out' | 'error' | 'not run';
  readonly message: string;
}

export type Outcome = Finished | Unfinished;

export interface Runner {
  readonly sources: Sources;
  /** Throws an `InputError` for whatever `run` would refuse. A structure has no set-up. */
  prepare(source: CaseSource): Promise<{ readonly item: Case; readonly setup?: Setup }>;
  /** Runs those that are not finished yet. The first call opens the folder, also for the files `names`. */
  run(cases: readonly Case[], names?: readonly string[]): Promise<Outcome[]>;
  /** A file among the study's results. Returns its path. */
  write(name: string, content: string | Uint8Array): string;
  /** As a finished case left it after that stage. */
  sheetOf(item: Case, setup: Setup, stage: number): Sheet;
  /** How the result file `name` has to write a path that stands in the file `from`. */
  pathIn(name: string, path: string, from: string): string;
  readonly signal?: AbortSignal;
}

export const isFinished = (outcome: Outcome): outcome is Finished => 'summary' in outcome;

/** The path of a case from the study's folder. */
export const caseFolder = (hash: string): string => `cases/${hash}`;
