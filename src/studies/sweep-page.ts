/** The report of a sweep. */
import type { Plot } from '../formats/plot.ts';
import { percent } from '../formats/text.ts';
import { at, largest, smallest, sum } from '../geometry/lists.ts';
import { numberText, withUnit } from '../formats/numbers.ts';
import type { Cell, Finding, Page, TextTable, Tone } from '../output/report/page.ts';
import type { Factor } from './design.ts';
import { isFinished, type Outcome } from './runner.ts';
import { sensitivityOf } from './sensitivity.ts';
import { headerOf, isSolved, type StudyRow, type StudyTable } from './table.ts';
import { axisOf, caseName, linesAlong, placesOf, scattered, windowPlots, windowTables } from './window.ts';

const MOST_SERIES = 8;
const MOST_ROWS = 1000;
/** What is plotted unless the study says it, most telling first. */
const TELLING = [
  /^measures\..*\.(heights\.range|radii\.range|angle|flangeTilt|curvature|largest|limitShare|largestShear|mean)$/,
  /^stages\.\d+\.(factors\.0|frequencies\.0|displacement|stress)$/,
  /^thickness\.min$/,
  /\.peakForce$/,
];
const MOST_PLOTTED = 5;
const TONES: Readonly<Record<string, Tone>> = { ok: 'good', safe: 'good', suspect: 'caution', marginal: 'caution' };

const valuesOf = ({ rows }: StudyTable, name: string): (number | undefined)[] =>
  rows.map(({ responses }) => responses[name]);
const knownOf = (table: StudyTable, name: string): number[] =>
  valuesOf(table, name).filter((value) => value !== undefined);

export function tellingResponses(table: StudyTable): string[] {
  const names = TELLING.flatMap((pattern) => table.responses.filter((name) => pattern.test(name)));
  // Of the tools, the first one stands for the press.
  const force = names.find((name) => name.endsWith('.peakForce'));
  return names.filter((name) => !name.endsWith('.peakForce') || name === force).slice(0, MOST_PLOTTED);
}

/** Curves where the cases form a few lines along the factor, and a cloud otherwise. */
function responsePlot(table: StudyTable, name: string, along: Factor, factors: readonly Factor[]): Plot {
  const [positions, values, lines] = [placesOf(along), valuesOf(table, name), linesAlong(along, factors)];
  const pointOf = (i: number): [number, number] => [at(positions, i), values[i] ?? NaN];
  const series =
    lines.length <= MOST_SERIES && lines.every(({ cases }) => cases.length > 1)
      ? lines.map(({ name: line, cases }) => {
          const [x, y] = [cases.map((i) => pointOf(i)[0]), cases.map((i) => pointOf(i)[1])];
          return { name: line || name, x, y, style: 'markers' as const };
        })
      : [{ name, ...scattered(positions.map((_, i) => pointOf(i))) }];
  const axes = { x: { label: axisOf(along) }, y: { label: table.units[name] ?? '' } };
  return { title: name, ...axes, series };
}

/** Plots the rims of all cases if they are few, or else of some that are evenly spread over the table. */
function rimPlots(factors: readonly Factor[], outcomes: readonly Outcome[]): Plot[] {
  const rims = outcomes.flatMap((outcome, index) =>
    isFinished(outcome) && 'measures' in outcome.summary && isSolved({ status: outcome.summary.status })
      ? Object.entries(outcome.summary.measures).flatMap(([measure, taken]) =>
          taken.type === 'earing'
            ? [{ measure, name: caseName(factors, index), x: taken.angles, y: taken.heights }]
            : [],
        )
      : [],
  );
  return [...new Set(rims.map(({ measure }) => measure))].map((measure) => {
    const all = rims.filter((rim) => rim.measure === measure);
    const series = all.filter((_, i) => (i * MOST_SERIES) % all.length < MOST_SERIES);
    const x = { label: 'Angle from rolling, in the blank [°]', step: 45 };
    const note = series.length < all.length ? `${series.length} of the ${all.length} cases.` : undefined;
    return { title: `Rim: ${measure}`, x, y: { label: 'Height [mm]', leastSpan: 1 }, series, note };
  });
}

function sensitivityTable(table: StudyTable, factors: readonly Factor[], names: readonly string[]): TextTable {
  const rows = names.flatMap((name) => {
    const found = sensitivityOf(factors, valuesOf(table, name));
    if (!found) return [];
    const explained = found.explained === undefined ? '' : percent(found.explained);
    return [[headerOf(table, name), ...found.effects.map((effect) => numberText(effect, 3)), explained]];
  });
  const columns = ['', ...factors.map(({ name, amounts }) => (amounts ? name : `${name} (spread)`)), 'Explained'];
  return { title: 'Sensitivities: the change over the range of each key, in a linear fit', columns, rows };
}

function scatterTable(table: StudyTable, names: readonly string[]): TextTable {
  const rows = names.map((name) => {
    const values = knownOf(table, name);
    const mean = sum(values) / values.length;
    const deviation = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1));
    const figures = [smallest(values), mean, largest(values), deviation].map((value) => numberText(value));
    return [headerOf(table, name), String(values.length), ...figures];
  });
  return { title: 'Scatter', columns: ['', 'Cases', 'Least', 'Mean', 'Greatest', 'Standard deviation'], rows };
}

export function casesTable(table: StudyTable, inputs: readonly string[], names: readonly string[]): TextTable {
  const plain = (value: number | string = ''): string => (typeof value === 'number' ? numberText(value) : value);
  const toned = (text = ''): Cell => ({
    text,
    tone: TONES[text] ?? (['', 'unknown'].includes(text) ? 'neutral' : 'bad'),
  });
  const headers = (some: readonly string[]): string[] => some.map((name) => headerOf(table, name));
  return {
    title: table.rows.length > MOST_ROWS ? `The first ${MOST_ROWS} cases; table.csv has all` : 'Cases',
    columns: ['Case', ...headers(inputs), 'Status', 'Verdict', ...headers(names), 'Folder'],
    rows: table.rows
      .slice(0, MOST_ROWS)
      .map((row) => [
        String(row.case),
        ...inputs.map((name) => plain(row.inputs[name])),
        toned(row.status),
        toned(row.verdict),
        ...names.map((name) => plain(row.responses[name])),
        row.folder,
      ]),
  };
}

/** Counts each word, as in "3 ok, 1 killed". */
export function tally(words: readonly (string | undefined)[]): string {
  const kinds = [...new Set(words)].filter((word) => word !== undefined);
  return kinds.map((kind) => `${words.filter((word) => word === kind).length} ${kind}`).join(', ');
}

function findingsOf(table: StudyTable, factors: readonly Factor[], names: readonly string[]): Finding[] {
  const parts = tally(table.rows.map(({ verdict }) => verdict));
  const spans = names.map((name): Finding => {
    const values = knownOf(table, name);
    const sizes = sensitivityOf(factors, valuesOf(table, name))?.effects.map(Math.abs) ?? [];
    const strongest = sizes.length > 1 && largest(values) > smallest(values) && factors[sizes.indexOf(largest(sizes))];
    const answer = `${numberText(smallest(values))} to ${withUnit(largest(values), table.units[name] ?? '')}`;
    return { topic: name, tone: 'neutral', answer, detail: strongest ? `Most by ${strongest.name}.` : undefined };
  });
  return [...(parts ? [{ topic: 'Parts', tone: 'neutral', answer: parts } as const] : []), ...spans];
}

export const rowNotes = (rows: readonly StudyRow[]): string[] =>
  rows.flatMap((row) => (row.message ? [`Case ${row.case} (${row.status}): ${row.message}`] : []));

/** @param plotted names of responses */
export function sweepPage(
  table: StudyTable,
  all: readonly Factor[],
  outcomes: readonly Outcome[],
  plotted: readonly string[],
): Page {
  const { rows } = table;
  const factors = all.filter(({ isDetail, labels }) => !isDetail && new Set(labels).size > 1);
  const varying = table.responses.filter(
    (name) => !name.startsWith('quality.') && new Set(knownOf(table, name)).size > 1,
  );
  const curves = plotted.flatMap((name) =>
    factors.filter(({ amounts }) => amounts).map((along) => responsePlot(table, name, along, factors)),
  );
  const tone = !rows.every(isSolved) ? 'bad' : rows.some(({ status }) => status === 'suspect') ? 'caution' : 'neutral';
  const inputs = all.filter(({ isDetail }) => !isDetail).map(({ name }) => name);
  const tables = [
    ...windowTables(factors, rows),
    sensitivityTable(table, factors, varying),
    scatterTable(table, varying),
    casesTable(table, inputs, plotted),
  ];
  return {
    title: table.title,
    verdict: { tone, text: `Cases: ${tally(rows.map(({ status }) => status))}` },
    findings: findingsOf(table, factors, plotted),
    plots: [...windowPlots(factors, rows), ...rimPlots(factors, outcomes), ...curves],
    tables: tables.filter((each) => each.rows.length > 0),
  };
}
