/** Finds out whether, where and when an interval went wrong. */
import type { Table } from '../../compute/table.ts';
import { at } from '../../geometry/lists.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { Clock, Snapshot } from './snapshot.ts';

/** In the order of their numbers in `shaders/explicit/records.wgsl`. */
const CAUSES = ['inverted', 'diverged', 'not-returned'] as const;

export interface Fault {
  /** `collapsed`: the stable step of true dynamics has shrunk to almost nothing. */
  readonly cause: (typeof CAUSES)[number] | 'collapsed';
  readonly element: number;
  /** Since the start of the stage. */
  readonly step: number;
  readonly time: number;
}

/** Whether `firstFault` will find one. */
export const hasFault = (elementTallies: readonly Table[]): boolean =>
  elementTallies.some((table) => table.max('fault.cause') > 0 || !Number.isFinite(table.sum('tally.materialWork')));

/** The earliest fault between two snapshots: later ones are mostly its consequences. */
export function firstFault(sheet: Sheet, before: Clock, after: Snapshot): Fault | undefined {
  let first: Fault | undefined;
  const consider = (cause: Fault['cause'], element: number, steps: number): void => {
    if (first && first.step <= before.step + steps) return;
    const time = before.time + ((after.time - before.time) * steps) / (after.step - before.step);
    first = { cause, element, step: before.step + steps, time };
  };
  after.elementTallies.forEach((table, block) => {
    const { first: firstElement } = at(sheet.blocks, block);
    const work = table.column('tally.materialWork');
    table.column('fault.cause').forEach((cause, row) => {
      if (cause > 0) consider(at(CAUSES, cause - 1), firstElement + row, table.number(row, 'fault.step'));
      // A GPU driver may have optimised the kernel's own test for this away.
      else if (!Number.isFinite(work[row])) consider('diverged', firstElement + row, after.step - before.step);
    });
  });
  return first;
}

/** The step that true dynamics allows, and the element that sets it. */
export function stableStep(sheet: Sheet, { elementTallies }: Snapshot): { step: number; element: number } {
  let least = { step: Infinity, element: 0 };
  elementTallies.forEach((table, block) => {
    table.column('inertia.stableStep').forEach((step, row) => {
      if (step < least.step) least = { step, element: at(sheet.blocks, block).first + row };
    });
  });
  return least;
}
