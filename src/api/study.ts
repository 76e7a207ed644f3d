/** What `presswork study` does, as a function. `docs/how-to/studies.md` describes it. */
import { type DeviceOptions, gpuAdapter, type Platform } from '../compute/choose.ts';
import { InputError } from '../formats/input-error.ts';
import { blaming } from '../input/document.ts';
import { pageAssets } from '../platform/bundles.ts';
import { FILE_SOURCES, readText, stemOf } from '../platform/files.ts';
import { localExecutor } from '../platform/local-executor.ts';
import { nodePlatform } from '../platform/node.ts';
import { checkSlurm, slurmExecutor, type SlurmOptions } from '../platform/slurm-executor.ts';
import { StudyFolder } from '../platform/study-folder.ts';
import { type RunnerSetUp, type StudyProgress, StudyRunner } from '../platform/study-runner.ts';
import { pageHtml } from '../output/report/document.ts';
import { deviceFor } from '../setup/setup.ts';
import { answerOf } from '../studies/answer.ts';
import { parseStudy, type StudyFile } from '../studies/schema.ts';
import { rowNotes } from '../studies/sweep-page.ts';
import type { Study } from '../studies/sweep.ts';
import { type StudyTable, writeTable } from '../studies/table.ts';

export interface StudyOptions extends DeviceOptions {
  /** The folder for the table, the report and the cases. Cases that are finished there are not run again. */
  readonly out: string;
  /** `local` by default. */
  readonly executor?: 'local' | 'slurm';
  /** How many cases run at once. By default enough to fill this machine, or as many as Slurm starts. */
  readonly jobs?: number;
  /** These replace those of the study's `slurm`. */
  readonly slurm?: SlurmOptions;
  readonly onProgress?: (progress: StudyProgress) => void;
  /** Gets each warning about the input before the first case runs. */
  readonly onWarning?: (warning: string) => void;
  /** Stops the cases that are running. The table then marks them and the rest as `not run`. */
  readonly signal?: AbortSignal;
}

/** A small case leaves a GPU idle while its host reads back and decides. Others fill those gaps. */
const CASES_ON_A_GPU = 4;
/** Bytes: a generous estimate of a case's process. */
const MEMORY = { base: 300e6, perElement: 20e3 };
/** Fewer elements do not keep a thread busy. */
const ELEMENTS_PER_THREAD = 128;
const MOST_WARNINGS = 20;
const RESULTS = ['table.csv', 'table.json', 'report.html'];

function readStudy(file: string): Study {
  const parsed = parseStudy(file, readText(file));
  const { name, text } = blaming(parsed.document, ['scenario'], () => FILE_SOURCES.file(parsed.data.scenario, file));
  return { ...parsed, title: parsed.data.title ?? stemOf(file), scenario: { file: name, text } };
}

function checkOptions({ executor = 'local', jobs, slurm = {} }: StudyOptions): void {
  if (!['local', 'slurm'].includes(executor))
    throw new InputError(`There is no executor "${executor}". Use local or slurm.`);
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1))
    throw new InputError('--jobs must be a whole number, at least 1.');
  const [idle] = Object.entries(slurm).find(([, value]) => value !== undefined) ?? [];
  if (idle && executor !== 'slurm') throw new InputError(`--${idle} is for Slurm. Add --executor slurm.`);
}

/** All cases take the same device, or their differences would hold those between devices. */
async function backendOf(platform: Platform, options: StudyOptions, gpus?: string): Promise<'cpu' | 'gpu'> {
  const { backend = 'auto', precision, threads, executor } = options;
  const isRemote = executor === 'slurm';
  await deviceFor(platform, { ...options, ...(isRemote && backend === 'gpu' && { backend: 'cpu' }) }, 0);
  if (isRemote) {
    if (gpus === undefined && backend === 'gpu')
      throw new InputError('--backend gpu needs GPUs from Slurm. Add --gpus 1.');
    if (gpus !== undefined && (backend === 'cpu' || precision === 'f64'))
      throw new InputError('The cases run on the CPU, so the GPUs asked of Slurm would stand idle. Leave them out.');
    return gpus === undefined ? 'cpu' : 'gpu';
  }
  if (backend !== 'auto') return backend;
  const suitsGpu = precision !== 'f64' && threads === undefined;
  return suitsGpu && (await gpuAdapter(platform))?.isSoftware === false ? 'gpu' : 'cpu';
}

/** One thread a case wastes least. Cores that are left over go to the cases as threads. */
function localShare(platform: Platform, options: StudyOptions, backend: 'cpu' | 'gpu'): RunnerSetUp['executorFor'] {
  return (count, elements) => {
    const room = Math.floor(platform.memoryBytes / (MEMORY.base + MEMORY.perElement * elements));
    const filling = backend === 'gpu' ? CASES_ON_A_GPU : Math.floor(platform.cores / (options.threads ?? 1));
    const jobs = Math.min(count, options.jobs ?? Math.max(1, Math.min(filling, room)));
    const spare = Math.max(1, Math.floor(Math.min(platform.cores / jobs, elements / ELEMENTS_PER_THREAD)));
    const threads = backend === 'gpu' ? undefined : (options.threads ?? spare);
    return { execute: localExecutor(jobs, options.signal), threads };
  };
}

function slurmOf({ data }: StudyFile, { slurm = {} }: StudyOptions): SlurmOptions {
  return { ...data.slurm, ...Object.fromEntries(Object.entries(slurm).filter(([, value]) => value !== undefined)) };
}

/**
 * Runs a sweep or an optimisation, and returns what `table.json` holds. Cases that fail are marked there.
 * @throws InputError before anything is solved or written
 */
export async function study(file: string, options: StudyOptions): Promise<StudyTable> {
  checkOptions(options);
  const [given, platform, folder] = [readStudy(file), nodePlatform(), new StudyFolder(options.out)];
  const { executor, jobs, threads = 1, precision = 'f32', signal, onProgress } = options;
  const request = { ...slurmOf(given, options), threads, jobs, signal };
  const backend = await backendOf(platform, options, request.gpus);
  if (executor === 'slurm') await checkSlurm(request);
  const remote = { execute: slurmExecutor(request), threads: backend === 'cpu' ? threads : undefined };
  const assets = pageAssets();
  let warnings: string[] = [];
  const runner = new StudyRunner(folder, {
    backend,
    precision,
    signal,
    onProgress,
    timeout: given.data.timeout,
    writesResults: given.data.keep === 'all',
    executorFor: executor === 'slurm' ? () => remote : localShare(platform, options, backend),
    open: (inputs, cases, names) => {
      folder.open([...RESULTS, ...names], [file, given.scenario.file, ...inputs]);
      warnings = shortened([...new Set(cases.flatMap((item) => item.warnings))]);
      for (const warning of warnings) options.onWarning?.(warning);
    },
  });
  try {
    const answer = await answerOf(given, runner);
    if (!answer) return { format: 1, title: given.title, inputs: [], responses: [], units: {}, rows: [] };
    const listings = [
      { name: 'Study', text: given.text },
      { name: 'Scenario', text: given.scenario.text },
    ];
    for (const warning of answer.page.warnings ?? []) options.onWarning?.(warning);
    const onPage = [...(answer.page.warnings ?? []), ...shortened(rowNotes(answer.table.rows)), ...warnings];
    writeTable(runner, answer.table);
    runner.write('report.html', pageHtml({ ...answer.page, warnings: onPage, listings }, assets));
    folder.commit();
    return answer.table;
  } finally {
    folder.close();
  }
}

const shortened = (all: readonly string[]): string[] =>
  all.length > MOST_WARNINGS ? [...all.slice(0, MOST_WARNINGS), `And ${all.length - MOST_WARNINGS} more.`] : [...all];
