/** Tables as CSV (RFC 4180). */
import { rounded } from './text.ts';

export interface NumberTable {
  /** The name of each column, with its unit in brackets. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

type Cell = number | string;

/** A spreadsheet would run a cell that starts like a formula; the apostrophe keeps it text. */
function textCell(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function writeCsv(table: Pick<NumberTable, 'columns'> & { rows: readonly (readonly Cell[])[] }): string {
  const cellOf = (value: Cell): Cell => (typeof value === 'string' ? textCell(value) : rounded(value, 8));
  const lines = [table.columns, ...table.rows].map((row) => row.map(cellOf));
  return lines.map((cells) => `${cells.join(',')}\n`).join('');
}
