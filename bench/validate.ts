/**
 * `npm run validate [NAME ...]`: runs the scenarios that have references, and writes the table in docs/reference/validation.md.
 * `npm run validate elements [WORD ...]`: runs the variants with other elements, or those whose name has one of the
 * words, on one thread, and writes the table in docs/theory/elements.md.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { examples, run, type Summary } from '../src/index.ts';
import { readScenario } from '../src/platform/files.ts';
import { suggestion } from '../src/input/fields.ts';
import { nameOf, type Variant, VARIANTS } from './element-variants.ts';
import { figureRows, refusedRow, rowsOf, withRows } from './validation-table.ts';

interface Case {
  readonly name: string;
  readonly solve: () => Promise<{ summary: Summary }>;
  readonly rows: (summary: Summary) => string[];
}

interface Job {
  readonly page: string;
  /** All names that the table has. */
  readonly known: readonly string[];
  readonly cases: readonly Case[];
}

const fileOf = (name: string): string => `scenarios/${name}.yaml`;

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

function scenariosJob(given: readonly string[]): Job {
  const known = examples()
    .map(({ name }) => name)
    .filter((name) => readScenario(fileOf(name), []).data.reference);
  const named = given.map((argument) => basename(argument, '.yaml'));
  for (const name of named.filter((each) => !known.includes(each)))
    refuse(`No scenario "${name}" has references. ${suggestion(name, known)}`);
  const cases = (named.length > 0 ? named : known).map((name): Case => ({
    name,
    solve: () => run(fileOf(name)),
    rows: (summary) => rowsOf(name, summary),
  }));
  return { page: 'docs/reference/validation.md', known, cases };
}

function variantRows(variant: Variant, summary: Summary): string[] {
  const { figures, paper } = variant;
  if (figures) return figureRows(nameOf(variant), summary, figures(summary));
  const references = summary.references.map((reference, i) => {
    const value = paper?.values[i];
    return { ...reference, paper: paper && value !== undefined ? { value, source: paper.source } : undefined };
  });
  return rowsOf(nameOf(variant), { ...summary, references });
}

function elementsJob(words: readonly string[]): Job {
  const known = VARIANTS.map(nameOf);
  for (const word of words.filter((each) => !known.some((name) => name.includes(each))))
    refuse(`No variant has "${word}" in its name. They are: ${known.join('; ')}.`);
  const chosen = VARIANTS.filter((each) => words.length === 0 || words.some((word) => nameOf(each).includes(word)));
  const cases = chosen.map((variant): Case => ({
    name: nameOf(variant),
    solve: () => run(fileOf(variant.scenario), { set: variant.set, backend: 'cpu', threads: 1 }),
    rows: (summary) => variantRows(variant, summary),
  }));
  return { page: 'docs/theory/elements.md', known, cases };
}

const given = process.argv.slice(2);
const { page, known, cases } = given[0] === 'elements' ? elementsJob(given.slice(1)) : scenariosJob(given);

/** After each run, so that an interruption loses only that one. */
function write(name: string, rows: readonly string[]): void {
  writeFileSync(page, withRows(readFileSync(page, 'utf8'), known, name, rows));
}

// Finds a page without its markers before any time is spent.
write('', []);
for (const { name, solve, rows: rowsFor } of cases) {
  const rows = await solve().then(
    ({ summary }) => {
      for (const warning of summary.warnings) console.error(`${name}: ${warning}`);
      if (summary.status !== 'ok') process.exitCode = 1;
      return rowsFor(summary);
    },
    (error: unknown) => {
      console.error(`${name}: ${error instanceof Error ? error.message : String(error)}`);
      process.exitCode = 1;
      return [refusedRow(name)];
    },
  );
  console.log(rows.join('\n'));
  write(name, rows);
}
