/** The loop that both optimisations share: run, measure the miss, correct the scenario, and run again. */
import { Document, isScalar, visit } from 'yaml';
import { z } from 'zod';
import { InputError } from '../formats/input-error.ts';
import { rounded } from '../formats/text.ts';
import { at, range, smallest } from '../geometry/lists.ts';
import type { Page } from '../output/report/page.ts';
import { SourceDocument } from '../input/document.ts';
import type { Setup } from '../setup/setup.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { Summary } from '../run/summary.ts';
import { type Case, isFinished, type Outcome, type Runner } from './runner.ts';
import { casesTable } from './sweep-page.ts';
import type { Answer, Study } from './sweep.ts';
import { isSolved, type StudyTable, tableOf } from './table.ts';

const SCENARIO_FILE = 'scenario.yaml';
const folderOf = (run: number): string => `runs/${run}/`;

/** Keys and values, as a scenario file has them. */
export type Written = Readonly<Record<string, unknown>>;

export interface Run {
  readonly setup: Setup;
  readonly summary: Summary;
  readonly sheetAfter: (stage: number) => Sheet;
}

export interface Proposal {
  /** By their names, which the scenario refers to. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  edit(scenario: Written): Written;
}

/** How far a run misses its goal, in mm. */
export interface Miss {
  readonly largest: number;
  readonly mean: number;
}

export interface Method {
  /** What `Miss.largest` is, in words. */
  readonly subject: string;
  readonly files: readonly string[];
  /** Each of these two throws a `DeadEnd` if it cannot go on. */
  review(run: Run): Miss;
  /** Corrects the run that was reviewed last. */
  propose(): Proposal;
  /** @param best counted from 0 */
  pictures(best: number): Pick<Page, 'plots' | 'scenes' | 'warnings'>;
}

export class DeadEnd extends Error {}

/** With each path as the result file `name` has to write it. */
function movedScenario(runner: Runner, { file, text, settings }: SourceDocument, name: string): Written {
  const isPath = (key: string, value: string): boolean =>
    key === 'file' || (['from', 'material'].includes(key) && /\.(ya?ml|json|sheet)$/i.test(value));
  const given = new SourceDocument(file, text, settings, { material: 'from' }).parse(z.looseObject({}));
  // The references were those of the process as it was.
  return JSON.parse(JSON.stringify({ ...given, reference: undefined }), (key, value: unknown) =>
    typeof value === 'string' && isPath(key, value) ? runner.pathIn(name, value, file) : value,
  ) as Written;
}

function yamlOf(scenario: Written): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Map: (_, map, path) => void (map.flow = path.length > 3 && map.items.every(({ value }) => isScalar(value))),
    Seq: (_, list) => void (list.flow = list.items.every(isScalar)),
  });
  return document.toString({ lineWidth: 120 });
}

function writeProposal(
  runner: Runner,
  first: Setup,
  proposal: Proposal,
  folder: string,
): { file: string; text: string } {
  for (const [name, content] of Object.entries(proposal.files)) runner.write(folder + name, content);
  const text = yamlOf(proposal.edit(movedScenario(runner, first.scenario.document, folder + SCENARIO_FILE)));
  return { file: runner.write(folder + SCENARIO_FILE, text), text };
}

function runOf(runner: Runner, item: Case, setup: Setup | undefined, outcome: Outcome, number: number): Run {
  if (!isFinished(outcome) || !isSolved(outcome.summary) || !setup) throw new DeadEnd(`Run ${number} did not finish.`);
  if (outcome.summary.defects.tear) throw new DeadEnd(`The part tore in run ${number}. Mend the process first.`);
  return { setup, summary: outcome.summary, sheetAfter: (stage) => runner.sheetOf(item, setup, stage) };
}

interface Course {
  readonly cases: Case[];
  readonly outcomes: Outcome[];
  readonly misses: Miss[];
  /** That of run 2 is the first. */
  readonly proposals: Proposal[];
  obstacle?: string;
}

type Goal = NonNullable<Study['data']['optimise']>;
type First = { readonly item: Case; readonly setup: Setup };

async function iterate(runner: Runner, goal: Goal, method: Method, first: First): Promise<Course> {
  const course: Course = { cases: [], outcomes: [], misses: [], proposals: [] };
  let { item, setup }: { item: Case; setup?: Setup } = first;
  const folders = range(goal.runs).map((i) => (i === 0 ? '' : folderOf(i + 1)));
  const names = folders.flatMap((folder) => [SCENARIO_FILE, ...method.files].map((name) => folder + name));
  for (let number = 1; ; number++) {
    const outcome = at(await runner.run([item], names), 0);
    course.cases.push(item);
    course.outcomes.push(outcome);
    try {
      const miss = method.review(runOf(runner, item, setup, outcome, number));
      course.misses.push(miss);
      if (miss.largest <= goal.tolerance || number === goal.runs || runner.signal?.aborted) return course;
      const proposal = method.propose();
      course.proposals.push(proposal);
      const source = writeProposal(runner, first.setup, proposal, folderOf(number + 1));
      ({ item, setup } = await runner.prepare({ ...source, settings: [] }));
    } catch (error) {
      if (error instanceof DeadEnd) return { ...course, obstacle: error.message };
      if (error instanceof InputError) return { ...course, obstacle: `The next run was refused: ${error.message}` };
      throw error;
    }
  }
}

function messageOf(
  goal: Goal,
  method: Method,
  { misses, obstacle }: Course,
  best?: StudyTable['rows'][number],
): string {
  if (!best) return obstacle ?? '';
  const [before, after] = [at(misses, 0).largest, at(misses, best.case - 1).largest];
  const change = best.case === 1 ? 'as the scenario stands' : `in run ${best.case}, from ${rounded(before)} mm`;
  const sentences = [
    `${method.subject}: ${rounded(after)} mm ${change}.`,
    `That is ${after <= goal.tolerance ? 'within' : 'not within'} the tolerance of ${goal.tolerance} mm.`,
    best.status === 'suspect' && 'That run is suspect.',
    ['split', 'wrinkled', 'marginal'].includes(best.verdict ?? '') && `Its part is ${best.verdict}.`,
    obstacle,
  ];
  return sentences.filter(Boolean).join(' ');
}

export async function optimise(
  study: Study,
  runner: Runner,
  goal: Goal,
  method: Method,
  first: First,
): Promise<Answer> {
  const course = await iterate(runner, goal, method, first);
  const { misses, proposals } = course;
  const sizes = misses.map(({ largest }) => largest);
  const best = sizes.indexOf(smallest(sizes));
  const proposal = proposals[best - 1];
  if (proposal) writeProposal(runner, first.setup, proposal, '');

  const plain = tableOf(study.title, [], course.cases, course.outcomes);
  const own = ['miss.largest', 'miss.mean'];
  const rows = plain.rows.map((row, i) => {
    const miss = misses[i];
    const figures = miss && { 'miss.largest': rounded(miss.largest, 8), 'miss.mean': rounded(miss.mean, 8) };
    return { ...row, responses: { ...figures, ...row.responses } };
  });
  const optimisation = {
    type: goal.type,
    isMet: smallest(sizes) <= goal.tolerance,
    best: rows[best]?.case,
    files: proposal ? [SCENARIO_FILE, ...method.files] : [],
    message: messageOf(goal, method, course, rows[best]),
  };
  const units = { ...Object.fromEntries(own.map((name) => [name, 'mm'])), ...plain.units };
  const table = { ...plain, responses: [...own, ...plain.responses], units, rows, optimisation };
  const x = sizes.map((_, i) => i + 1);
  const progress = {
    title: method.subject,
    x: { label: 'Run', step: 1 },
    y: { label: 'mm' },
    series: [
      { name: 'Largest', x, y: sizes, style: 'markers' as const },
      { name: 'Mean', x, y: misses.map(({ mean }) => mean), style: 'markers' as const },
    ],
    bands: [{ name: 'Tolerance', low: 0, high: goal.tolerance }],
  };
  const pictures = best < 0 ? {} : method.pictures(best);
  const tone = optimisation.isMet ? 'good' : best > 0 ? 'caution' : 'bad';
  const page: Page = {
    ...pictures,
    title: study.title,
    tables: [casesTable(table, [], own)],
    verdict: { tone, text: optimisation.isMet ? 'Within the tolerance' : 'Not within the tolerance' },
    findings: [{ topic: 'Outcome', tone, answer: optimisation.message }],
    plots: best < 0 ? [] : [progress, ...(pictures.plots ?? [])],
  };
  return { table, page };
}
