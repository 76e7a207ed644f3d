/** All that the steps have changed on the device, by name. With it a stage goes on as if it had never stopped. */
import type { DeviceTable } from '../../compute/table.ts';
import { at } from '../../geometry/lists.ts';
import { type Sheet, STATE_RECORDS } from '../../sheet/sheet.ts';
import { storedName } from '../../sheet/stored-names.ts';
import type { StageTables } from './passes.ts';

/** For each table, each of its columns. The elements' own state is not among them: that is the sheet's. */
export type DeviceState = Readonly<Record<string, Readonly<Record<string, Float64Array>>>>;

/** The other records are made from the mesh and the stage. */
const CHANGING =
  /^(motion|bulge|inertia|candidate|friction|bearing|journey|tally|force|masses|bead|press|reaction|clock|pairing|pair|heat|warmth)\b/;

function named({ sheet, tools, restraints, laminate, stage }: StageTables): [string, DeviceTable][] {
  return Object.entries({
    ...{ nodePairs: sheet.nodePairs, corners: sheet.corners, tools: tools.tools, totals: tools.totals, stage },
    ...(restraints && { restraints: restraints.restraints }),
    ...(laminate && {
      pairings: laminate.pairings,
      pairs: laminate.pairs,
      heat: laminate.heat,
      warmth: laminate.warmth,
    }),
    ...Object.fromEntries(sheet.blocks.map(({ elements }, i) => [`elements ${i}`, elements])),
  });
}

export async function readState(tables: StageTables): Promise<DeviceState> {
  const entries = named(tables).map(async ([name, onDevice]) => {
    const table = await onDevice.read();
    const columns = table.layout.columns.filter((column) => CHANGING.test(column));
    return [
      storedName(name),
      Object.fromEntries(columns.map((column) => [storedName(column), table.column(column)])),
    ] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}

/** @param tables of the mesh that `sheet` has */
export async function writeState(tables: StageTables, state: DeviceState, sheet: Sheet): Promise<void> {
  for (const [name, onDevice] of named(tables)) {
    const table = await onDevice.read();
    const { layout, data } = table;
    layout.columns.forEach((column, k) =>
      state[storedName(name)]?.[storedName(column)]
        ?.slice(0, table.rows)
        .forEach((value, row) => (data[layout.indexOf(row, k)] = value)),
    );
    const block = tables.sheet.blocks.findIndex(({ elements }) => elements === onDevice);
    if (block >= 0) {
      table.copyRecords(at(sheet.blocks, block).state, Object.keys(STATE_RECORDS));
      table.pad();
    }
    onDevice.write(table);
  }
}
