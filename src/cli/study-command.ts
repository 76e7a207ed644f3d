/** `presswork study`. */
import { join, parse } from 'node:path';
import { type Command, Option } from 'commander';
import { study, type StudyOptions } from '../api/study.ts';
import { aligned } from '../formats/terminal.ts';
import type { SlurmOptions } from '../platform/slurm-executor.ts';
import { casesTable, rowNotes, tally, tellingResponses } from '../studies/sweep-page.ts';
import { isSolved, type StudyTable } from '../studies/table.ts';
import { print, printJson, warn } from './printing.ts';
import { backendOption, EXIT, interruption, precisionOption } from './shared.ts';

const MOST_ROWS = 40;

interface Flags extends Omit<StudyOptions, 'out'>, SlurmOptions {
  readonly out?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

function studyText(table: StudyTable, out: string): string {
  const { title, inputs, rows, optimisation } = table;
  const shown = optimisation ? table.responses.filter((name) => name.startsWith('miss.')) : tellingResponses(table);
  const { columns, rows: cells } = casesTable(
    table,
    inputs.includes('name') ? namedInputs(table) : inputs,
    shown.slice(0, 2),
  );
  const lines = [columns, ...cells.slice(0, MOST_ROWS)].map((row) =>
    row.slice(0, -1).map((cell) => (typeof cell === 'string' ? cell : 'text' in cell ? cell.text : '')),
  );
  const files = ['table.csv', 'table.json', 'report.html', ...(optimisation?.files ?? [])];
  return [
    title,
    '',
    ...aligned(lines),
    ...(rows.length > MOST_ROWS ? ['...'] : []),
    '',
    optimisation?.message ?? `Cases: ${tally(rows.map(({ status }) => status))}.`,
    `In ${out}: ${files.join(', ')}`,
  ].join('\n');
}

/** A listed case's name stands for the values that only some cases have, or that are too long for a terminal. */
const namedInputs = ({ inputs, rows }: StudyTable): string[] =>
  inputs.filter((name) => name === 'name' || rows.every((row) => /^.{1,20}$/.test(String(row.inputs[name]))));

async function studyCommand(file: string, flags: Flags): Promise<void> {
  const { partition, account, time, gpus, memory, out = join('results', parse(file).name) } = flags;
  const signal = interruption();
  const table = await study(file, {
    ...flags,
    out,
    slurm: { partition, account, time, gpus, memory },
    signal,
    onWarning: warn,
    onProgress: ({ done, total, kept }) => {
      if (!flags.quiet) console.error(`${done} of ${total} cases done${kept > 0 ? `, ${kept} of them earlier` : ''}`);
    },
  });
  rowNotes(table.rows.filter(({ status }) => status !== 'not run'))
    .slice(0, MOST_ROWS)
    .forEach(warn);
  if (table.optimisation?.isMet === false && (flags.json ?? flags.quiet)) warn(table.optimisation.message);
  if (flags.json) printJson(table);
  else if (!flags.quiet && table.rows.length > 0) print(studyText(table, out));
  if (signal.aborted) console.error('Interrupted. The same command goes on from here.');
  process.exitCode = signal.aborted ? EXIT.interrupted : table.rows.every(isSolved) ? 0 : EXIT.failed;
}

export function addStudy(program: Command): void {
  program
    .command('study')
    .description('sweep over keys of a scenario, optimise its blank, or compensate its tools')
    .argument('<file>', 'a YAML or JSON file')
    .option('--out <folder>', 'where the results go, and finished cases are found (default: results/NAME)')
    .addOption(new Option('--executor <name>', 'where the cases run').choices(['local', 'slurm']).default('local'))
    .option('--jobs <count>', 'cases at once (default: as many as fit)', Number)
    .addOption(backendOption())
    .option('--threads <count>', 'CPU threads for each case', Number)
    .addOption(precisionOption())
    .option('--partition <name>', 'Slurm: the partition')
    .option('--account <name>', 'Slurm: the account')
    .option('--time <limit>', 'Slurm: the time limit of a case, as in 30 or 2:00:00')
    .option('--gpus <count>', 'Slurm: GPUs for each case, as in 1 or a100:1')
    .option('--memory <size>', 'Slurm: memory for each case, as in 4G')
    .option('--json', 'print the table as JSON')
    .option('--quiet', 'print nothing but warnings and errors')
    .action(studyCommand);
}
