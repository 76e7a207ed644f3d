/** The numbers in two columns of a table, with a decimal point or comma. */
import type { Row } from '../../../formats/delimited.ts';
import { type Chosen, titleOf } from './columns.ts';
import { quoted, refuse } from './record.ts';

type Mark = '.' | ',';

/** Thousands may be grouped, but only in threes and not behind a zero: "0,125" has a decimal comma. */
const FORMS: Record<Mark, RegExp> = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const MARK_NAMES: Record<Mark, string> = { '.': 'point', ',': 'comma' };

function numberIn(cell: string, mark: Mark): number | undefined {
  const text = cell.replace(/[−–]/g, '-').replace(/\s?%$/, '');
  if (!FORMS[mark].test(text)) return undefined;
  const value = Number(text.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '').replace(',', '.'));
  return Math.abs(value) < 1e15 ? value : undefined;
}

/** The mark that most cells prove. A cell such as "1,250" proves neither. */
export function decimalMarkOf(file: string, rows: readonly Row[], columns: readonly Chosen[]): Mark {
  let [points, commas] = [0, 0];
  let doubtful: { line: number; cell: string } | undefined;
  for (const { line, cells } of rows) {
    for (const { index } of columns) {
      const cell = cells[index] ?? '';
      const [withPoint, withComma] = [numberIn(cell, '.'), numberIn(cell, ',')];
      if (withPoint === withComma) continue;
      if (withComma === undefined) points++;
      else if (withPoint === undefined) commas++;
      else doubtful ??= { line, cell };
    }
  }
  if (doubtful && points + commas === 0) {
    const cause = `${quoted(doubtful.cell)} may have a decimal mark or a thousands separator`;
    refuse(file, doubtful.line, `${cause}. Give the decimal mark with --decimal . or --decimal ,.`);
  }
  return commas > points ? ',' : '.';
}

export const hasPercentSigns = (rows: readonly Row[], { index }: Chosen): boolean =>
  rows.filter(({ cells }) => cells[index]?.endsWith('%')).length > rows.length / 2;

export function numbersOf(file: string, rows: readonly Row[], column: Chosen, mark: Mark): number[] {
  const inPercent = column.quantity === 'strain' && hasPercentSigns(rows, column);
  return rows.map(({ line, cells }) => {
    const cell = cells[column.index] ?? '';
    const value = numberIn(cell, mark);
    if (value !== undefined && (value === 0 || cell.endsWith('%') === inPercent)) return value;
    const place = `${quoted(cell)} in ${titleOf(column)}`;
    if (cell === '') return refuse(file, line, `${titleOf(column)} is empty. Fill in the value or remove the row.`);
    if (value !== undefined)
      return refuse(file, line, `${place} ${inPercent ? 'lacks the' : 'has a'} percent sign. Write all values alike.`);
    if (numberIn(cell, mark === '.' ? ',' : '.') === undefined)
      return refuse(file, line, `${place} is not a number. Correct the value or remove the row.`);
    const remedy = 'Write all values alike, and check --decimal if it is given.';
    return refuse(file, line, `${place} is not a number with a decimal ${MARK_NAMES[mark]}. ${remedy}`);
  });
}
