/** Finds the table in a text file as machines and spreadsheets write it: between a title block and a summary. */
import Papa from 'papaparse';
import { at, largest, range } from '../geometry/lists.ts';
import { refusalIn } from './places.ts';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface DelimitedTable {
  /** The name of each column, which is empty where the file has none. */
  readonly names: readonly string[];
  readonly units: readonly string[];
  readonly headerLine: number;
  /** From the first row of numbers to the last, with whatever stands between them except empty rows. */
  readonly rows: readonly Row[];
  readonly above: readonly Row[];
  readonly below: readonly Row[];
}

/** The comma comes last: where another separator works too, commas are decimal marks. A space stands for any run. */
const SEPARATORS = ['\t', ';', '|', ' ', ','];
const SAMPLED_LINES = 100;
/** More rows of numbers than this under a heading of their own are a second test, not a specimen block or summary. */
const MOST_SIDE_ROWS = 4;

const NUMBER = /^[+\-−–]?[.,]?\d[\d.,'’\s]{0,40}(?:e[+\-−]?\d+)?\s?%?$/i;
const GAP = /^(?:n\/?a|nan|null|none|[+-]?inf\w*|err\w*|over\w*|#[\w/]+[!?]|#n\/a|[-=_*?#.]*)$/i;
const SUMMARY = /^(?:max|min|mean|median|average|total|sum|std|moyenne|mittel|gesamt)/i;
const SPACED_CELL = /[([][^)\]]{0,20}[)\]]|"[^"]{0,200}"|\S+(?:\s[([][^)\]]{0,20}[)\]])?/g;

const isNumber = (cell: string): boolean => NUMBER.test(cell);
const numberCount = (cells: readonly string[]): number => cells.filter(isNumber).length;
const isHeading = ({ cells }: Row): boolean =>
  numberCount(cells) === 0 && cells.filter((cell) => !GAP.test(cell)).length >= 2;
const unquoted = (cell: string): string => cell.trim().replace(/^"(.*)"$/, '$1');

/** Old DOS programs end a file with this. */
const END_OF_FILE = '\u001A';

/** The lines, with a quoted cell that is wrapped over two of them joined on the first. */
function linesOf(text: string): string[] {
  const lines = text
    .replaceAll(END_OF_FILE, '')
    .replace(/[\uFEFF\u200B]/g, '')
    .split(/\r\n|\r|\n/);
  const isOpen = (line: string): boolean => line.split('"').length % 2 === 0;
  for (let i = 0; i < lines.length; i++) {
    for (let next = i + 1; next < Math.min(lines.length, i + 20); next++) {
      if (!/(?:^|[,;\t])"[^",;\t][^"]*$/.test(at(lines, i)) || !isOpen(at(lines, i))) break;
      if (!isOpen(at(lines, next)) && !/^[^"]*"[,;\t]/.test(at(lines, next))) break;
      [lines[i], lines[next]] = [`${at(lines, i)} ${at(lines, next)}`, ''];
    }
  }
  return lines;
}

function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return (line.replace(/^#/, '').match(SPACED_CELL) ?? []).map(unquoted);
  const parsed = line.includes('"') ? Papa.parse<string[]>(line, { delimiter, newline: '\n' }).data[0] : undefined;
  const cells = (parsed ?? line.split(delimiter)).map((cell) => unquoted(cell).trim());
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** Told from the data, which also serves where a `sep=` line has outlived a change of separator. */
function separatorOf(lines: readonly string[]): string {
  const filled = lines.filter((line) => /\d/.test(line));
  const sample = filled.filter((_, i) => i % Math.ceil(filled.length / SAMPLED_LINES) === 0);
  const declared = /^"?sep=([^"])/i.exec(at(lines, 0))?.[1];
  const candidates = declared === undefined ? SEPARATORS : [...SEPARATORS, declared];
  const scores = candidates.map((separator) => {
    const usable = separator === ' ' ? sample.filter((line) => !/\s,|,\s/.test(line)) : sample;
    return usable.filter((line) => numberCount(cellsOf(line, separator)) >= 2).length;
  });
  return candidates.find((_, i) => at(scores, i) > largest(scores) / 2) ?? ',';
}

/** Which rows are data: two numbers at least, and no label in the column where the numbers usually start. */
function dataFlags(rows: readonly Row[]): boolean[] {
  const numeric = rows.map(({ cells }) => numberCount(cells) >= 2 && !SUMMARY.test(cells.find(Boolean) ?? ''));
  const starts = rows.filter((_, i) => numeric[i]).map(({ cells }) => cells.findIndex(isNumber));
  const usual = starts.sort((a, b) => a - b)[starts.length >> 1] ?? 0;
  const isLabel = (cell: string): boolean => !isNumber(cell) && !GAP.test(cell);
  return rows.map(({ cells }, i) => at(numeric, i) && !isLabel(cells[usual] ?? ''));
}

function middleOfLongestRun(flags: readonly boolean[]): number {
  let [length, longest, middle] = [0, 0, -1];
  flags.forEach((flag, i) => {
    length = flag ? length + 1 : 0;
    if (length > longest) [longest, middle] = [length, i - (length >> 1)];
  });
  return middle;
}

/** @param isUnit tells a row of units from a row of names */
export function readDelimited(file: string, text: string, isUnit: (cell: string) => boolean): DelimitedTable {
  const refuse = refusalIn(file);
  const lines = linesOf(text);
  const separator = separatorOf(lines);
  const all = lines
    .map((line, i) => ({ line: i + 1, cells: /^"?sep=/i.test(line) ? [] : cellsOf(line, separator) }))
    .filter(({ cells }) => cells.length > 0);
  const isData = dataFlags(all);
  const middle = middleOfLongestRun(isData);
  if (middle < 0) refuse(1, 'has no rows with two numbers. Export the test as text, with a column for each quantity.');

  const isUnitRow = ({ cells }: Row): boolean => {
    const words = cells.filter((cell) => !GAP.test(cell) && cell !== '1');
    const units = words.filter((cell) => isUnit(cell) || /^[([].*[)\]]$/.test(cell));
    return numberCount(words) === 0 && units.length > 0 && units.length >= words.length / 2;
  };
  const top = all.findLastIndex((row, i) => i < middle && !isData[i] && (isHeading(row) || isUnitRow(row)));
  const next = all.findIndex((row, i) => i > middle && !isData[i] && isHeading(row));
  const bottom = next < 0 ? all.length : next;
  for (const [from, to, heading] of [[0, top, top] as const, [bottom, all.length, bottom] as const]) {
    if (isData.slice(from, Math.max(to, 0)).filter(Boolean).length <= MOST_SIDE_ROWS) continue;
    refuse(at(all, heading).line, 'text interrupts the rows of numbers. Keep one test in a file, under one header.');
  }
  const first = all.findIndex(({ cells }, i) => i > top && (isData[i] || (top >= 0 && numberCount(cells) > 0)));
  const end = isData.lastIndexOf(true, bottom - 1) + 1;
  const rows = all.slice(first, end);

  const unitRow = top >= 0 && isUnitRow(at(all, top)) ? at(all, top) : undefined;
  const candidate = all[unitRow ? top - 1 : top];
  const nameRow = candidate && isHeading(candidate) ? candidate : undefined;
  const headerLine = (nameRow ?? unitRow ?? at(rows, 0)).line;
  const usualWidth = at(all, middle).cells.length;
  let names = nameRow?.cells ?? [];
  if (separator === ' ') {
    // Nothing marks an empty cell here, so a row of another length would shift its values to the wrong columns.
    if (nameRow && names.length !== usualWidth)
      names = at(lines, headerLine - 1)
        .replace(/^#/, '')
        .trim()
        .split(/\s{2,}/);
    const odd = [nameRow && { line: headerLine, cells: names }, unitRow, ...rows].find(
      (row) => row && row.cells.length !== usualWidth,
    );
    if (odd) refuse(odd.line, `does not split into ${usualWidth} columns at its spaces. Separate the columns by tabs.`);
  }
  const units = unitRow?.cells ?? [];
  const width = Math.max(names.length, units.length) || usualWidth;
  const long = rows.find(({ cells }) => cells.slice(width).some(isNumber));
  if (long) {
    const remedy = 'Name every column; with decimal commas, separate the columns by semicolons.';
    refuse(long.line, `has ${long.cells.length} cells, but the table has ${width} columns. ${remedy}`);
  }
  return {
    names: range(width).map((i) => (names[i] ?? '').replace(/^#\s*/, '')),
    units: range(width).map((i) => units[i] ?? ''),
    headerLine,
    rows,
    above: all.slice(0, first).filter((row) => row !== nameRow && row !== unitRow),
    below: all.slice(end),
  };
}
