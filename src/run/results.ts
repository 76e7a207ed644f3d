/** Where a run hands what it has found. `output/` makes files and a report of it. */
import type { NumberTable } from '../formats/csv.ts';
import type { Pose } from '../measures/measure.ts';
import type { Structure } from '../setup/structure/structure.ts';
import type { Picture } from '../solvers/implicit/analysis.ts';
import type { FormingRecord, ShowFrame } from '../stages/record/forming.ts';
import type { Records } from './summarise.ts';
import type { Figures, Summary } from './summary.ts';

/** The curves of a whole run. */
export interface Histories {
  /** Time, forces and energies, if a sheet is formed. */
  readonly forming?: NumberTable;
  /** The equilibria of the structural stages, if there are any. */
  readonly loading?: NumberTable;
}

export interface Results {
  readonly frame: ShowFrame;
  /** The curve of a measure. */
  table(name: string, table: NumberTable): void;
  /** The sheet after a stage that it has come through whole. */
  stageEnd(index: number, record: FormingRecord): void;
  /** The shapes or the modes of a structural stage. */
  pictures(index: number, structure: Structure, pictures: readonly Picture[]): void;
  /** Writes what is left. */
  finish(figures: Figures, histories: Histories, records: Records): Summary;
  /** Plain data for a checkpoint. The files themselves stay where they were written. */
  save(): unknown;
  /** @param pose the sheet as the checkpoint has it */
  restore(saved: unknown, pose?: Pose): void;
}
