/** `presswork bench`. */
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { bench, type BenchOptions } from '../api/bench.ts';
import { benchTables, machineLines, type PlainTable } from '../benchmark/page.ts';
import { aligned } from '../formats/terminal.ts';
import { print, printJson, warn } from './printing.ts';
import { EXIT, interruption } from './shared.ts';

interface BenchFlags extends BenchOptions {
  readonly out: string;
  readonly json?: boolean;
}

const names = (text: string): string[] => text.split(',').map((name) => name.trim());
/** An empty text is no number. */
const number = (text: string): number => Number(text.trim() || NaN);
const numbers = (text: string): number[] => names(text).map(number);

export const tableText = ({ title, columns, rows }: PlainTable): string =>
  ['', title, ...aligned([columns, ...rows])].join('\n');

async function benchCommand(flags: BenchFlags): Promise<void> {
  const signal = interruption(['SIGINT']);
  const benchmark = await bench({ ...flags, signal, onCase: (name) => console.error(name) });
  benchmark.warnings.forEach(warn);
  const wrote = `\nWrote ${join(flags.out, 'report.html')} and summary.json.`;
  if (flags.json) printJson(benchmark);
  else print([...machineLines(benchmark), ...benchTables(benchmark).map(tableText), wrote].join('\n'));
  const agrees = benchmark.agreement.every((each) => each.agrees);
  if (!agrees) console.error("error: the devices' answers differ. Do not rely on those that are marked so.");
  process.exitCode = signal.aborted ? EXIT.interrupted : agrees && benchmark.isComplete ? 0 : EXIT.failed;
}

export function addBench(program: Command): void {
  program
    .command('bench')
    .description("time the examples on this machine's devices, and compare their answers")
    .option('--quick', 'small models in f32 only: a few minutes')
    .option('--scenarios <list>', 'default: cup,panel,double-dome', names)
    .option('--elements <list>', 'default: 1000,10000,100000,1000000', numbers)
    .addOption(new Option('--backend <device>', 'only this one').choices(['gpu', 'cpu']))
    .option('--threads <list>', 'default: 1,2,4 and so on, up to all cores', numbers)
    .addOption(new Option('--precision <float>', 'only this one').choices(['f32', 'f64']))
    .option('--repeats <count>', 'default: 3', number)
    .option('--seconds <time>', 'for the whole runs of one case; a longer case is only sampled (default: 30)', number)
    .option('--out <folder>', 'where the report goes', join('results', 'bench'))
    .option('--json', 'print the outcome as JSON')
    .action(benchCommand);
}
