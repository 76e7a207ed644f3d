/** The `presswork` command. Results go to stdout; progress, warnings and errors go to stderr. */
import { join, parse } from 'node:path';
import { Command, CommanderError } from 'commander';
import { check, type CheckOptions, devices, examples, grades, init, run } from '../api/forming.ts';
import { InputError, reasonOf } from '../formats/input-error.ts';
import { aligned } from '../formats/terminal.ts';
import { tuneCollector } from '../platform/garbage.ts';
import { packageVersion } from '../platform/node.ts';
import { addBench } from './bench-command.ts';
import { addCalibrate } from './calibrate-command.ts';
import { addFileCommands } from './file-commands.ts';
import { addLaminate } from './laminate-command.ts';
import { print, printable, printJson, warn } from './printing.ts';
import { ProgressBar } from './progress-bar.ts';
import { backendOption, EXIT, interruption, precisionOption, repeated } from './shared.ts';
import { addStudio } from './studio-command.ts';
import { addStudy } from './study-command.ts';
import { checkText, devicesText, summaryText } from './texts.ts';

interface Flags extends CheckOptions {
  readonly out?: string;
  readonly picture?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

async function runCommand(file: string, flags: Flags): Promise<void> {
  const out = flags.out ?? join('results', parse(file).name);
  const bar = flags.quiet ? undefined : new ProgressBar();
  const shown = new Set<string>();
  const onWarning = (warning: string): void => {
    if (!shown.has(warning)) warn(warning);
    shown.add(warning);
  };
  const options = { ...flags, out, onWarning, signal: interruption() };

  const { summary } = await run(file, { ...options, onProgress: ({ done }) => bar?.update(done) }).finally(() =>
    bar?.clear(),
  );
  summary.warnings.forEach(onWarning);
  if (summary.failure) console.error(`error: ${summary.failure.message}`);
  if (flags.json) printJson(summary);
  else if (!flags.quiet) print(summaryText(summary, out));
  process.exitCode = summary.status === 'failed' || summary.status === 'interrupted' ? EXIT[summary.status] : 0;
}

async function checkCommand(file: string, flags: Flags): Promise<void> {
  const checked = await check(file, flags);
  checked.warnings.forEach(warn);
  if (flags.json) printJson(checked);
  else print(checkText(checked));
}

function initCommand(example: string | undefined, flags: Flags): void {
  if (example !== undefined) {
    const file = init(example, flags);
    return print(`Wrote ${file}. Edit it, then: presswork run ${file}`);
  }
  if (flags.out !== undefined) throw new InputError('--out needs an example to write. "presswork init" lists them.');
  const list = aligned(examples().map(({ name, title }) => [`  ${name}`, title]));
  print(
    [
      'Write one of these with "presswork init NAME":',
      ...list,
      '',
      `Grades for "material:": ${grades()
        .map(({ name }) => name)
        .join(', ')}`,
    ].join('\n'),
  );
}

function withScenarioOptions(command: Command): Command {
  return command
    .argument('<scenario>', 'a YAML or JSON file')
    .addOption(backendOption())
    .option('--threads <count>', 'CPU threads (default: as many as help)', Number)
    .addOption(precisionOption())
    .option('--set <key=value>', 'replace a value, as in blank.elementSize=2 (repeatable)', repeated)
    .option('--json', 'print the outcome as JSON');
}

const program = new Command('presswork')
  .description('Sheet forming simulator')
  .version(packageVersion())
  .option('--debug', 'show stack traces')
  .exitOverride();

withScenarioOptions(program.command('run').description('run a scenario'))
  .option('--out <folder>', 'where the results go (default: results/NAME)')
  .option('--resume', 'go on from the checkpoint in that folder')
  .option('--checkpoint-seconds <time>', 'the least time between two checkpoints (default: 20)', Number)
  .option('--quiet', 'print nothing but warnings and errors')
  .action(runCommand);
withScenarioOptions(program.command('check').description('validate, mesh and position the tools, without solving'))
  .option('--picture <file>', 'draw the set-up: NAME.html in 3D, or NAME.svg as two sections')
  .action(checkCommand);
program
  .command('init')
  .description('list the examples, or write one to start from')
  .argument('[example]')
  .option('--out <file>', 'the file to write (default: EXAMPLE.yaml)')
  .action(initCommand);
program
  .command('devices')
  .description('list the devices, and which one auto takes')
  .option('--json', 'print them as JSON')
  .action(async (flags: Flags) => (flags.json ? printJson(await devices()) : print(devicesText(await devices()))));
addCalibrate(program);
addBench(program);
addStudy(program);
addLaminate(program);
addStudio(program);
addFileCommands(program);

tuneCollector();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else {
    console.error(program.opts().debug ? error : printable(reasonOf(error).replace(/^/gm, 'error: ')));
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
  }
}
