/** The tables of docs/reference/validation.md and docs/theory/elements.md, as Markdown. */
import { rounded } from '../src/formats/text.ts';
import type { Summary } from '../src/index.ts';

const START = '<!-- validation table: start -->';
const END = '<!-- validation table: end -->';
const COLUMNS = ['Scenario', 'Quantity', 'Measured', 'Paper', 'Presswork', 'Result', 'Run time'];

const rowOf = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`;

const marksOf = ({ status, defects }: Summary): string[] => [
  ...(status === 'ok' ? [] : [`**run ${status}**`]),
  ...(defects.tear ? ['**torn**'] : []),
];

function runTime({ run }: Summary): string {
  const device = run.backend === 'cpu' ? `${run.threads} CPU thread${run.threads > 1 ? 's' : ''}` : 'GPU';
  return `${rounded(run.wallSeconds, 2)} s, ${device}`;
}

export function rowsOf(scenario: string, summary: Summary): string[] {
  return summary.references.map(({ name, value, low, high, inside, source, paper }) =>
    rowOf([
      scenario,
      name,
      `${rounded(low, 5)} to ${rounded(high, 5)} (${source})`,
      paper ? `${rounded(paper.value, 5)} (${paper.source})` : '',
      value === null ? 'none' : String(rounded(value, 4)),
      [inside ? 'inside' : '**missed**', ...marksOf(summary)].join(', '),
      runTime(summary),
    ]),
  );
}

/** For quantities that have no measured value. */
export function figureRows(scenario: string, summary: Summary, figures: Record<string, readonly number[]>): string[] {
  return Object.entries(figures).map(([name, values]) => {
    const text = values.map((value) => rounded(value, 4)).join(', ') || 'none';
    return rowOf([scenario, name, '', '', text, marksOf(summary).join(', ') || 'ran', runTime(summary)]);
  });
}

export const refusedRow = (scenario: string): string => rowOf([scenario, 'all', '', '', 'none', '**did not run**', '']);

/** The page with new rows for one scenario. The other known scenarios keep theirs. */
export function withRows(page: string, known: readonly string[], scenario: string, rows: readonly string[]): string {
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`The page has no place for the table. Add ${START} and ${END}.`);
  const old = page.slice(start, end).split('\n');
  const body = known.flatMap((name) =>
    name === scenario ? rows : old.filter((row) => row.split('|')[1]?.trim() === name),
  );
  const table = [rowOf(COLUMNS), rowOf(COLUMNS.map(() => '---')), ...body];
  return [page.slice(0, start) + START, '', '<!-- prettier-ignore -->', ...table, '', page.slice(end)].join('\n');
}
