/** Takes what node pairs remember beside their motion from the device's tables to the sheet, and back. */
import type { Table } from '../compute/table.ts';
import { at } from '../geometry/lists.ts';
import type { Sheet } from '../sheet/sheet.ts';

function carriedColumns({ layout }: Table): string[] {
  const fields = layout.records.flatMap(({ name, carried = [] }) => carried.map((member) => `${name}.${member}`));
  return fields.flatMap((field) => layout.field(field).map((column) => at(layout.columns, column)));
}

export function carriedIn(tables: readonly Table[]): NonNullable<Sheet['carried']> {
  return Object.fromEntries(tables.flatMap((table) => carriedColumns(table).map((name) => [name, table.column(name)])));
}

/** What the sheet does not carry yet keeps its value in the table. */
export function restoreCarried(table: Table, { carried }: Sheet): void {
  for (const name of carriedColumns(table)) {
    const values = carried?.[name];
    if (values) table.fill(name, (row) => at(values, row));
  }
}
