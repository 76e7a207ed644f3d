/** Why a run has ended early. `summary.json` holds this. */

export interface Failure {
  readonly message: string;
  /** Counted from 0, as in `--set`. */
  readonly stage: number;
  /** s, since the start of the run. */
  readonly time: number;
  /** The cell in the VTU files, and where it was last seen whole. Absent if the device failed, not the sheet. */
  readonly element?: number;
  readonly position?: readonly [number, number, number];
}
