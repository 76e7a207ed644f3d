/** Tables of numbers as CSV (RFC 4180). */
import { rounded } from './text.ts';

export interface NumberTable {
  /** With the unit in brackets. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

/** A spreadsheet would run a cell that starts like a formula; the apostrophe keeps it text. */
function textCell(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function writeCsv({ columns, rows }: NumberTable): string {
  const lines = [columns.map(textCell), ...rows.map((row) => row.map((value) => rounded(value, 8)))];
  return lines.map((cells) => `${cells.join(',')}\n`).join('');
}
