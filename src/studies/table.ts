/** A study's table, a row a case. It holds no times and no machine's name, so the same study gives the same bytes. */
import { writeCsv } from '../formats/csv.ts';
import { rounded } from '../formats/text.ts';
import { at } from '../geometry/lists.ts';
import { labelled } from './amounts.ts';
import type { Factor } from './design.ts';
import { responsesOf } from './responses.ts';
import { type Case, caseFolder, isFinished, type Outcome, type Runner } from './runner.ts';

export interface StudyRow {
  /** Counted from 1. */
  readonly case: number;
  /** What the study varies. Quantities are in the units of `StudyTable.units`. */
  readonly inputs: Readonly<Record<string, number | string>>;
  /** The first three are those of a run. The others are tried again when the study is. */
  readonly status: 'ok' | 'suspect' | 'failed' | 'killed' | 'timed out' | 'error' | 'not run';
  /** The verdict on a formed part, unless its run failed. */
  readonly verdict?: string;
  readonly responses: Readonly<Record<string, number>>;
  /** Why the status is not `ok`. */
  readonly message?: string;
  /** Where the case is kept, from the study's folder. */
  readonly folder: string;
}

/** What `table.json` holds. Scripts rely on it: fields may be added, but never changed or removed. */
export interface StudyTable {
  readonly format: 1;
  readonly title: string;
  /** The names of the columns. */
  readonly inputs: readonly string[];
  readonly responses: readonly string[];
  readonly units: Readonly<Record<string, string>>;
  readonly rows: readonly StudyRow[];
  readonly optimisation?: {
    readonly type: 'blank' | 'compensation';
    /** Whether the best run is within the tolerance. */
    readonly isMet: boolean;
    /** The case that the written files are those of. */
    readonly best?: number;
    readonly files: readonly string[];
    readonly message: string;
  };
}

export const isSolved = ({ status }: { readonly status: string }): boolean => status === 'ok' || status === 'suspect';

function judgement(outcome: Outcome): Pick<StudyRow, 'status' | 'verdict' | 'message'> {
  if (!isFinished(outcome)) return { status: outcome.status, message: outcome.message };
  const { summary } = outcome;
  if (summary.status !== 'ok' && summary.status !== 'suspect')
    return { status: 'failed', message: summary.failure?.message };
  const verdict = (summary.stages ? summary.forming : summary)?.verdict;
  return { status: summary.status, verdict, ...(summary.status === 'suspect' && { message: summary.warnings.at(-1) }) };
}

export function tableOf(
  title: string,
  factors: readonly Factor[],
  cases: readonly Case[],
  outcomes: readonly Outcome[],
): StudyTable {
  const units = new Map(factors.map(({ name, amounts }) => [name, amounts?.unit ?? '']));
  const [possible, present] = [new Set<string>(), new Set<string>()];
  const rows = cases.map(({ hash, shape }, i): StudyRow => {
    const outcome = at(outcomes, i);
    const judged = judgement(outcome);
    // What a failed run has measured on its way is no answer.
    const all = responsesOf(shape, isFinished(outcome) && isSolved(judged) ? outcome.summary : undefined);
    const responses: Record<string, number> = {};
    for (const { name, unit, value } of all) {
      possible.add(name);
      if (value === undefined) continue;
      present.add(name);
      units.set(name, unit);
      responses[name] = rounded(value, 8);
    }
    const inputs = factors.map(({ name, amounts, labels }) => [name, amounts?.numbers[i] ?? at(labels, i)] as const);
    return { case: i + 1, inputs: Object.fromEntries(inputs), ...judged, responses, folder: caseFolder(hash) };
  });
  const [inputs, responses] = [factors.map(({ name }) => name), [...possible].filter((name) => present.has(name))];
  return { format: 1, title, inputs, responses, units: Object.fromEntries(units), rows };
}

export const headerOf = ({ units }: StudyTable, name: string): string => labelled(name, units[name] ?? '');

export function writeTable(runner: Pick<Runner, 'write'>, table: StudyTable): void {
  const { inputs, responses } = table;
  const headers = (names: readonly string[]): string[] => names.map((name) => headerOf(table, name));
  const columns = ['case', ...headers(inputs), 'status', 'verdict', ...headers(responses), 'message', 'folder'];
  const rows = table.rows.map((row) => [
    row.case,
    ...inputs.map((name) => row.inputs[name] ?? ''),
    row.status,
    row.verdict ?? '',
    ...responses.map((name) => row.responses[name] ?? ''),
    row.message ?? '',
    row.folder,
  ]);
  runner.write('table.csv', writeCsv({ columns, rows }));
  runner.write('table.json', `${JSON.stringify(table, undefined, 2)}\n`);
}
