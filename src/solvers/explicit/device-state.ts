/** The history that the steps have left on the device, by name. With it a stage goes on as if it had never stopped. */
import type { DeviceTable } from '../../compute/table.ts';
import { type Lists, numbersOf } from '../../formats/archive.ts';
import { at } from '../../geometry/lists.ts';
import { type Sheet, STATE_RECORDS } from '../../sheet/sheet.ts';
import { storedColumns, storedName } from '../../sheet/stored-names.ts';
import type { StageTables } from './passes.ts';

/** For each table, each of its columns. The elements' own state is not among them: that is the sheet's. */
export type DeviceState = Readonly<Record<string, Lists>>;

const historyIn = ({ layout }: DeviceTable): string[] =>
  layout.records.filter(({ life }) => life === 'history').map(({ name }) => name);

function withHistory({ sheet, byName }: StageTables): [string, DeviceTable][] {
  const ofBlocks = sheet.blocks.map(({ elements }, i): [string, DeviceTable] => [`elements ${i}`, elements]);
  return [...Object.entries(byName), ...ofBlocks].filter(([, table]) => historyIn(table).length > 0);
}

export async function readState(tables: StageTables): Promise<DeviceState> {
  const state: Record<string, DeviceState[string]> = {};
  for (const [name, onDevice] of withHistory(tables)) {
    const table = await onDevice.read(historyIn(onDevice));
    const names = table.layout.columns;
    const columns = table.columnsInTurn(names).map((column, i) => [storedName(at(names, i)), column] as const);
    state[storedName(name)] = Object.fromEntries(columns);
  }
  return state;
}

/** @param tables of the mesh that `sheet` has */
export async function writeState(tables: StageTables, state: DeviceState, sheet: Sheet): Promise<void> {
  for (const [name, onDevice] of withHistory(tables)) {
    const [table, stored] = [await onDevice.read(), storedColumns(state, name)];
    for (const column of table.layout.only(historyIn(onDevice)).columns) {
      const values = numbersOf(stored[storedName(column)]);
      table.fill(column, (row) => at(values, row), Math.min(table.rows, values.length));
    }
    const block = tables.sheet.blocks.findIndex(({ elements }) => elements === onDevice);
    if (block >= 0) {
      table.copyRecords(at(sheet.blocks, block).state, Object.keys(STATE_RECORDS));
      table.pad();
    }
    onDevice.write(table);
  }
}
