import type { Table } from '../../compute/table.ts';
import type { Sheet } from '../../sheet/sheet.ts';

export interface LaminateSnapshot {
  readonly carried: NonNullable<Sheet['carried']>;
  /** mm. The deepest of one ply into another, in the interval. */
  readonly penetration?: number;
}

/** The device's tables at the end of an interval. */
export interface Snapshot {
  /** Since the start of the stage. */
  readonly step: number;
  readonly time: number;
  readonly stepLength: number;
  /** The share of the stroke that is done. */
  readonly stroke: number;
  readonly nodePairs: Table;
  /** For each block. */
  readonly elements: readonly Table[];
  readonly tools: Table;
  readonly laminate?: LaminateSnapshot;
  /** On the tools, in the latest step. */
  readonly reactions: Table;
  /** As `addedMass` in `Energies`. */
  readonly addedEnergy: number;
}
