/** Checks all cases of a sweep, and then runs them. */
import { InputError } from '../formats/input-error.ts';
import type { Page } from '../output/report/page.ts';
import { suggestion } from '../input/fields.ts';
import { type Change, designOf, settingOf } from './design.ts';
import { responsesOf } from './responses.ts';
import type { Case, CaseSource, Runner } from './runner.ts';
import type { StudyFile } from './schema.ts';
import { sweepPage, tellingResponses } from './sweep-page.ts';
import { type StudyTable, tableOf } from './table.ts';

export interface Study extends StudyFile {
  readonly title: string;
  readonly scenario: Omit<CaseSource, 'settings'>;
}

export interface Answer {
  readonly table: StudyTable;
  readonly page: Page;
}

/** An error is reported at the value of the study that it comes from. */
export async function prepareCase(
  { document, scenario }: Study,
  runner: Runner,
  changes: readonly Change[],
): ReturnType<Runner['prepare']> {
  const settings = changes.map(settingOf);
  try {
    return await runner.prepare({ ...scenario, settings });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const blamed = changes.find((change) => error.message.includes(`(--set ${settingOf(change)})`));
    const context = blamed || settings.length === 0 ? '' : `with ${settings.join(', ')}: `;
    return document.refuse(blamed?.path ?? ['scenario'], context + error.message);
  }
}

function checkPlotted({ document, data }: Study, cases: readonly Case[]): void {
  const known = [...new Set(cases.flatMap(({ shape }) => responsesOf(shape).map(({ name }) => name)))];
  data.plot?.forEach((name, i) => {
    if (!known.includes(name)) document.refuse(['plot', i], `no case has "${name}". ${suggestion(name, known)}`);
  });
}

/** Undefined if it was interrupted while it was still checking. */
export async function sweep(study: Study, runner: Runner): Promise<Answer | undefined> {
  const design = designOf(study);
  const cases: Case[] = [];
  for (const changes of design.cases) {
    cases.push((await prepareCase(study, runner, changes)).item);
    if (runner.signal?.aborted) return undefined;
  }
  checkPlotted(study, cases);
  const outcomes = await runner.run(cases);
  const table = tableOf(study.title, design.factors, cases, outcomes);
  const plotted = study.data.plot?.filter((name) => table.responses.includes(name)) ?? tellingResponses(table);
  return { table, page: sweepPage(table, design.factors, outcomes, plotted) };
}
