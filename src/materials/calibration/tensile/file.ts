/** A tensile test from the text that a machine or a spreadsheet has written, as engineering strain and stress. */
import { type DelimitedTable, readDelimited, type Row } from '../../../formats/delimited.ts';
import { at, largest, smallest } from '../../../geometry/lists.ts';
import { type Chosen, chooseColumns, type Refusal, titleOf } from './columns.ts';
import { type Column, columnsOf, saysTrue, startsWithT } from './headers.ts';
import { decimalMarkOf, hasPercentSigns, numbersOf } from './numbers.ts';
import { checkOrder, endsRising } from './path.ts';
import { checkAssumedUnits, checkRanges, LARGEST_STRAIN } from './plausibility.ts';
import { quoted, refuse, type TensileOptions, type TensileRecord } from './record.ts';
import { factorOf, isUnit, UNIT_CHOICES } from './units.ts';

export type { TensileOptions, TensileRecord };

interface Channel {
  /** Strains as plain numbers, or stresses in MPa. They are true or engineering values as the column's are. */
  readonly values: number[];
  readonly isUnitAssumed: boolean;
  readonly note: string;
}

/** What a force or an extension is divided by, and how to say so. */
function specimenSize(column: Chosen, options: TensileOptions, refuseHeader: Refusal): [number, string] {
  if (column.quantity === 'strain' || column.quantity === 'stress') return [1, ''];
  const [size, flag, what, unit] =
    column.quantity === 'force'
      ? [options.area, '--area', 'cross-section', 'mm2']
      : [options.gaugeLength, '--gauge-length', 'gauge length', 'mm'];
  if (size !== undefined && size > 0 && Number.isFinite(size)) return [size, `, over a ${what} of ${size} ${unit}`];
  const cause = size === undefined ? `${titleOf(column)} holds the ${column.quantity}` : `${flag} is ${size}`;
  return refuseHeader(`${cause}. Give the specimen's ${what} in ${unit}, a positive number, with ${flag}.`);
}

function channelOf(column: Chosen, numbers: number[], options: TensileOptions, refuseHeader: Refusal): Channel {
  const { quantity } = column;
  const flagged = options[`${quantity}Unit`];
  const stated = flagged ?? (column.unit || undefined);
  const remedy = `Give ${UNIT_CHOICES[quantity]} with --${quantity}-unit.`;
  if (stated === undefined && (quantity === 'force' || quantity === 'extension'))
    refuseHeader(`${titleOf(column)} has no unit. ${remedy}`);
  const usual = quantity === 'stress' ? 'MPa' : largest(numbers) - smallest(numbers) > LARGEST_STRAIN ? '%' : '1';
  const unit = stated ?? usual;
  const factor = factorOf(unit, quantity);
  if (factor === undefined)
    return refuseHeader(`${quoted(unit)}, given for ${titleOf(column)}, is not a known unit of ${quantity}. ${remedy}`);
  const [size, sizeNote] = specimenSize(column, options, refuseHeader);
  const isReplaced = flagged !== undefined && column.unit !== '' && factorOf(column.unit, quantity) !== factor;
  const unitNote =
    stated === undefined ? ' (the file gives no unit)' : isReplaced ? ` (not ${quoted(column.unit)})` : '';
  const written = quantity === 'strain' && factor === 1 ? 'as a plain number' : `in ${unit}`;
  return {
    values: numbers.map((value) => (value * factor) / size),
    isUnitAssumed: stated === undefined,
    note: `The ${quantity} is read from ${titleOf(column)}, ${written}${unitNote}${sizeNote}.`,
  };
}

/** Whether a column holds true or engineering values. Undefined where nothing says which. */
function measureOf(column: Chosen, columns: readonly Column[], options: TensileOptions): TensileOptions['measure'] {
  if (column.quantity === 'force' || column.quantity === 'extension') return 'engineering';
  const hasTrueTwin = columns.some(({ quantity, measure }) => quantity === column.quantity && measure === 'true');
  return column.measure ?? options.measure ?? (hasTrueTwin ? 'engineering' : undefined);
}

function skipped(rows: readonly Row[], where: string): string[] {
  const [first, last] = [rows[0]?.line, rows.at(-1)?.line];
  if (first === undefined) return [];
  return [`Skipped ${first === last ? `line ${first}` : `lines ${first} to ${last}`} ${where} the data.`];
}

/** A channel may stop before the others, as when the extensometer is taken off. */
function filledRows({ rows }: DelimitedTable, columns: readonly Chosen[]): readonly Row[] {
  const last = rows.findLastIndex(({ cells }) => columns.every(({ index }) => /\d/.test(cells[index] ?? '')));
  return last < 0 ? rows : rows.slice(0, last + 1);
}

export function readTensile(file: string, text: string, options: TensileOptions): TensileRecord {
  const table = readDelimited(file, text, isUnit);
  const refuseHeader: Refusal = (message) => refuse(file, table.headerLine, message);
  const columns = columnsOf(table);
  const { stretch, load } = chooseColumns(columns, options, refuseHeader);
  const pair = [stretch, load];
  const rows = filledRows(table, pair);
  const mark = options.decimal ?? decimalMarkOf(file, rows, pair);
  const read = (column: Chosen): Channel => {
    const unit = column.quantity === 'strain' && hasPercentSigns(rows, column) ? '%' : column.unit;
    return channelOf({ ...column, unit }, numbersOf(file, rows, column, mark), options, refuseHeader);
  };
  const [along, across] = [read(stretch), read(load)];
  const lines = rows.map(({ line }) => line);
  const strainFromCrosshead = stretch.sensor === 'crosshead';
  checkRanges(file, { strain: along.values, stress: across.values, lines }, stretch.quantity, load.quantity);

  const measures = pair.map((column) => measureOf(column, columns, options));
  if (options.measure && !measures.includes(options.measure))
    refuseHeader(`${pair.map(titleOf).join(' and ')} do not hold ${options.measure} values. Leave out --measure.`);
  const strain = measures[0] === 'true' ? along.values.map(Math.expm1) : along.values;
  const stress = measures[1] === 'true' ? across.values.map((value, i) => value / (1 + at(strain, i))) : across.values;
  const notes = [along.note, across.note];
  const record = { strain, stress, lines, notes, strainFromCrosshead };
  checkRanges(file, record, stretch.quantity, load.quantity);

  const assumed = [along.isUnitAssumed && stretch, across.isUnitAssumed && load].filter((column) => column !== false);
  if (assumed.length > 0) {
    // Rows out of order spoil the slope too, and are the better clue.
    checkOrder(file, record);
    checkAssumedUnits(record, assumed, refuseHeader);
  }
  if (measures.includes(undefined) && !measures.includes('engineering')) {
    const hasHint =
      measures.includes('true') ||
      pair.some(({ name }) => startsWithT(name)) ||
      table.above.some(({ cells }) => cells.some((cell) => /true|vrai|wahr/i.test(cell) && saysTrue(cell)));
    if (hasHint || endsRising(record)) {
      const clue = hasHint ? 'the file hints at true values' : 'the curve has no maximum, like a true one';
      const silent = pair.filter((_, i) => measures[i] === undefined).map(titleOf);
      const remedy = 'Give --measure engineering or --measure true.';
      refuseHeader(`${silent.join(' and ')} may be engineering or true: ${clue}. ${remedy}`);
    }
    notes.push('The values are taken for engineering ones. If they are true values, give --measure true.');
  }
  pair.forEach(({ quantity }, i) => {
    if (measures[i] === 'true') notes.push(`The ${quantity} column holds true ${quantity}.`);
  });
  notes.push(...skipped(table.above, 'above'), ...skipped([...table.rows.slice(rows.length), ...table.below], 'below'));
  return record;
}
