/** An outline as a table of x and y. A loop ends where it comes back to its first point, and the next one follows. */
import { at, range } from '../geometry/lists.ts';
import { apart, spanOf } from '../geometry/polygons.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import { type DelimitedTable, readDelimited, type Row } from './delimited.ts';
import { LARGEST_COORDINATE, MOST_OUTLINE_POINTS, type OutlineData, type OutlineLoop } from './outline-data.ts';
import { refusalIn, type RefuseLine } from './places.ts';
import { grouped } from './text.ts';

const UNITS = new Map(Object.entries({ um: 1e-3, μm: 1e-3, mm: 1, cm: 10, m: 1000, in: 25.4, inch: 25.4 }));
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

/** The columns of x, y and perhaps z. */
function columnsOf({ names, units, headerLine }: DelimitedTable, refuse: RefuseLine): number[] {
  if (names.every((name) => name === '')) {
    return units.length <= 3 ? range(units.length) : refuse(headerLine, 'has no header. Name the columns x and y.');
  }
  return ['x', 'y', 'z'].flatMap((axis) => {
    const columns = range(names.length).filter((column) => wordsOf(at(names, column)).includes(axis));
    if (columns.length === 1 || (columns.length === 0 && axis === 'z')) return columns;
    return refuse(headerLine, `has ${columns.length} columns named ${axis}. Name one column x and one y.`);
  });
}

function unitOf(
  { names, units, headerLine }: DelimitedTable,
  columns: number[],
  refuse: RefuseLine,
): number | undefined {
  const [x, y] = columns.map((column) => {
    const [name, below] = [at(names, column), at(units, column)];
    const written = wordsOf(/[([/](.*)/.exec(name)?.[1] ?? below).at(-1);
    if (written !== undefined && !UNITS.has(written))
      refuse(headerLine, `"${written}" is no unit of length. Use one of ${[...UNITS.keys()].join(', ')}.`);
    return UNITS.get(written ?? wordsOf(name).at(-1) ?? '');
  });
  return x === y ? x : refuse(headerLine, 'x and y differ in their unit. Give both the same.');
}

function pointsOf(rows: readonly Row[], columns: number[], refuse: RefuseLine): Vec2[] {
  const hasPoints = rows.some(({ cells }) => columns.some((column) => cells[column]?.includes('.')));
  const values = rows.map(({ line, cells }) =>
    columns.map((column) => {
      const cell = (cells[column] ?? '').replace(/[−–]/, '-');
      const value = Number(cell.replace(',', '.'));
      if (!NUMBER.test(cell) || !(Math.abs(value) < LARGEST_COORDINATE))
        refuse(line, `"${cell.slice(0, 40)}" in column ${column + 1} is no coordinate. Write a plain number.`);
      if (hasPoints && cell.includes(','))
        refuse(line, `"${cell}" has a comma, but other numbers have a point. Write no thousands separators.`);
      return value;
    }),
  );
  const points = values.map(([x = 0, y = 0]): Vec2 => [x, y]);
  const tolerance = 1e-4 * spanOf(points);
  const uneven = values.findIndex(([, , z = 0]) => Math.abs(z - (values[0]?.[2] ?? 0)) > tolerance);
  if (uneven >= 0)
    refuse(at(rows, uneven).line, 'z changes here, but a blank is flat. Give only x and y, under a header.');
  return points;
}

function loopsOf(points: readonly Vec2[], lines: readonly number[], refuse: RefuseLine): OutlineLoop[] {
  const tolerance = 1e-7 * spanOf(points);
  const loops: OutlineLoop[] = [];
  for (let first = 0; first < points.length;) {
    let end = first + 3;
    while (end < points.length && apart(at(points, end), at(points, first)) > tolerance) end++;
    if (end > points.length) refuse(at(lines, first), 'starts a loop of fewer than three points. Add or remove some.');
    const own = lines.slice(first, end);
    // Empty rows after every row mean nothing; one between two runs of points may mean a hole.
    const steps = own.map((line, i) => line - (own[i - 1] ?? -Infinity));
    const gap = steps.findIndex((step, i) => i >= 3 && i <= own.length - 3 && step > at(steps, 1));
    if (gap >= 0 && end === points.length)
      refuse(at(own, gap), 'follows an empty row. Remove that, or end each loop by repeating its first point.');
    loops.push({ points: points.slice(first, end), lines: own });
    first = end + 1;
  }
  return loops;
}

export function readOutlineCsv(file: string, text: string): OutlineData {
  const refuse = refusalIn(file);
  if (!/\d"?[ \t,;|]{1,80}"?[-+−–.]{0,2}\d/.test(text))
    refuse(1, 'has no rows of two numbers. Write x and y of a point in each row.');
  const table = readDelimited(file, text, (cell) => UNITS.has(wordsOf(cell).join()));
  const { rows, above, below, names } = table;
  if (rows.length > MOST_OUTLINE_POINTS) refuse(1, `has over ${grouped(MOST_OUTLINE_POINTS)} points. Use fewer.`);
  const stray = [...(names.some(Boolean) ? [] : above), ...below].find(({ cells }) =>
    cells.some((cell) => NUMBER.test(cell)),
  );
  if (stray) refuse(stray.line, 'holds a number, but is no point of the table. Complete or remove the row.');
  const columns = columnsOf(table, refuse);
  const lines = rows.map(({ line }) => line);
  return {
    loops: loopsOf(pointsOf(rows, columns, refuse), lines, refuse),
    unit: unitOf(table, columns, refuse),
    layers: [],
    ignored: [
      ...names.flatMap((name, column) => (columns.includes(column) ? [] : `The column "${name}" is not used.`)),
      ...[...above, ...below].slice(0, 10).map(({ line }) => `Line ${line} is not used.`),
    ],
  };
}
