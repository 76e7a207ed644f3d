/** The process window: where the part neither wrinkles nor splits. */
import type { Plot, Series } from '../formats/plot.ts';
import { at, groupedBy, range } from '../geometry/lists.ts';
import { numberText } from '../formats/numbers.ts';
import type { TextTable } from '../output/report/page.ts';
import { labelled } from './amounts.ts';
import type { Factor } from './design.ts';
import type { StudyRow } from './table.ts';

const VERDICTS = {
  wrinkled: { name: 'Wrinkled', colour: '#7b5ea7' },
  safe: { name: 'Safe', colour: '#3d9f6e' },
  unknown: { name: 'Whole, with no forming limit to judge by', colour: '#6bb5e8' },
  marginal: { name: 'Marginal', colour: '#f2c230' },
  split: { name: 'Split', colour: '#c4161c' },
  none: { name: 'No result', colour: '#9aa4ae' },
} as const;
const MOST_LINES = 60;

/** Cases that differ in one factor only, in its order. */
export interface Line {
  readonly name: string;
  readonly cases: readonly number[];
}

export const axisOf = ({ name, amounts }: Factor): string => labelled(name, amounts?.unit ?? '');

/** A quantity's value, or else the number of the alternative, from 1. */
export function placesOf({ amounts, labels }: Factor): readonly number[] {
  const levels = new Map([...new Set(labels)].map((label, i) => [label, i + 1]));
  return amounts?.numbers ?? labels.map((label) => levels.get(label) ?? NaN);
}

export function linesAlong(along: Factor, factors: readonly Factor[]): Line[] {
  const [positions, others] = [placesOf(along), factors.filter((factor) => factor !== along)];
  const lines = groupedBy(range(positions.length), (i) => caseName(others, i));
  return [...lines].map(([name, cases]) => ({
    name,
    cases: cases.sort((a, b) => at(positions, a) - at(positions, b)),
  }));
}

export const caseName = (factors: readonly Factor[], index: number): string =>
  factors
    .map(({ name, labels }) => (name === 'name' ? at(labels, index) : `${name.split('.').at(-1)} ${at(labels, index)}`))
    .join(', ');

/** A force is what a press shop sets, so the window is along one if there is one. */
function windowFactors(factors: readonly Factor[]): Factor[] {
  const rank = ({ name, amounts }: Factor): number => (!amounts ? 2 : name.includes('.force.') ? 0 : 1);
  return factors.toSorted((a, b) => rank(a) - rank(b));
}

export function windowPlots(factors: readonly Factor[], rows: readonly StudyRow[]): Plot[] {
  const [first, second] = windowFactors(factors);
  if (!first?.amounts || !rows.some(({ verdict }) => verdict)) return [];
  const [x, y] = [placesOf(first), second ? placesOf(second) : rows.map(() => 1)];
  const series = Object.entries(VERDICTS).map(([verdict, style]): Series => {
    const cases = rows.flatMap((row, i) => ((row.verdict ?? 'none') === verdict ? [i] : []));
    return { ...style, ...scattered(cases.map((i) => [at(x, i), at(y, i)])) };
  });
  const levels = second && !second.amounts ? [...new Set(second.labels)].map((label, i) => `${i + 1}: ${label}`) : [];
  const shown = series.filter((each) => each.x.length > 0);
  const notes = [
    ...(shown.length === 1 ? [`All cases: ${at(shown, 0).name.toLowerCase()}`] : []),
    ...levels.slice(0, 12),
    ...(factors.length > 2 ? ['Other keys vary too, so marks may cover each other'] : []),
  ];
  const up = { label: second ? axisOf(second) : '', ...(!second?.amounts && { step: 1 }) };
  return [{ title: 'Process window', x: { label: axisOf(first) }, y: up, series: shown, note: notes.join('. ') }];
}

/** Markers that no line joins. */
export const scattered = (points: readonly (readonly [number, number])[]): Pick<Series, 'x' | 'y' | 'style'> => ({
  x: points.flatMap(([x]) => [x, x]),
  y: points.flatMap(([, y]) => [y, NaN]),
  style: 'markers',
});

/** Along each line of the grid, the stretches that have each verdict. Their true ends lie between the cases. */
export function windowTables(factors: readonly Factor[], rows: readonly StudyRow[]): TextTable[] {
  const [along] = windowFactors(factors);
  if (!along?.amounts || !rows.some(({ verdict }) => verdict)) return [];
  const [lines, positions] = [linesAlong(along, factors), placesOf(along)];
  if (lines.length > MOST_LINES || lines.every(({ cases }) => cases.length < 2)) return [];
  const verdictOf = (index: number | undefined): string =>
    index === undefined ? '' : (rows[index]?.verdict ?? 'none');
  const seen = Object.entries(VERDICTS).filter(([verdict]) => rows.some((_, i) => verdictOf(i) === verdict));
  const stretches = (cases: readonly number[], verdict: string): string => {
    const ends = (step: number): number[] =>
      cases.filter((index, k) => verdictOf(index) === verdict && verdictOf(cases[k + step]) !== verdict);
    const lasts = ends(1);
    const texts = ends(-1).map((first, k) =>
      [...new Set([first, at(lasts, k)])].map((i) => numberText(at(positions, i))),
    );
    return texts.map((pair) => pair.join(' to ')).join(', ');
  };
  return [
    {
      title: `Process window along ${axisOf(along)}`,
      columns: ['With', ...seen.map(([, { name }]) => name)],
      rows: lines.map(({ name, cases }) => [name, ...seen.map(([verdict]) => stretches(cases, verdict))]),
    },
  ];
}
