/** `npm run validate [NAME ...]`: runs the scenarios that have references, and writes the table in docs/validation.md. */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { examples, run } from '../src/index.ts';
import { readScenario } from '../src/platform/files.ts';
import { suggestion } from '../src/scenario/fields.ts';
import { refusedRow, rowsOf, withRows } from './validation-table.ts';

const PAGE = 'docs/validation.md';

const fileOf = (name: string): string => `scenarios/${name}.yaml`;

const known = examples()
  .map(({ name }) => name)
  .filter((name) => readScenario(fileOf(name), []).data.reference);
const named = process.argv.slice(2).map((argument) => basename(argument, '.yaml'));
for (const name of named.filter((each) => !known.includes(each))) {
  console.error(`No scenario "${name}" has references. ${suggestion(name, known)}`);
  process.exit(2);
}

/** After each run, so that an interruption loses only that one. */
function write(name: string, rows: readonly string[]): void {
  writeFileSync(PAGE, withRows(readFileSync(PAGE, 'utf8'), known, name, rows));
}

// Finds a page without its markers before any time is spent.
write('', []);
for (const name of named.length > 0 ? named : known) {
  const rows = await run(fileOf(name)).then(
    ({ summary }) => {
      for (const warning of summary.warnings) console.error(`${name}: ${warning}`);
      if (summary.status !== 'ok') process.exitCode = 1;
      return rowsOf(name, summary);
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
