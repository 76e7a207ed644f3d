/** `presswork bench` as a function. `docs/reference/performance.md` describes what it measures. */
import { parse } from 'yaml';
import { type BenchDevice, type Benchmark, deviceLabel } from '../benchmark/figures.ts';
import { measureLimits } from '../benchmark/limits.ts';
import { benchPage } from '../benchmark/page.ts';
import { type BenchScenario, EXAMPLES, type Job, runSuite, type Suite } from '../benchmark/suite.ts';
import { gpuAdapter, MOST_THREADS, type Platform } from '../compute/choose.ts';
import { InputError } from '../formats/input-error.ts';
import { grouped } from '../formats/text.ts';
import { type CaseRequest, inOwnProcess, machineName } from '../platform/bench-process.ts';
import { pageAssets } from '../platform/bundles.ts';
import { readScenario, readText } from '../platform/files.ts';
import { nodePlatform, packagePath } from '../platform/node.ts';
import { ResultsFolder } from '../platform/results-folder.ts';
import { pageHtml } from '../output/report/document.ts';
import { makePlan, present } from '../run/plan.ts';

export interface BenchOptions {
  /** Some of `cup`, `panel` and `double-dome`. By default all. */
  readonly scenarios?: readonly string[];
  /** The sizes of the models. By default 1,000 to 1,000,000, by powers of ten. */
  readonly elements?: readonly number[];
  /** By default both, if there is an adapter. The answers of `gpu` are always checked against the CPU's. */
  readonly backend?: 'cpu' | 'gpu';
  /** The CPU's thread counts. By default the powers of two below the machine's cores, and all cores. */
  readonly threads?: readonly number[];
  /** By default both. */
  readonly precision?: 'f32' | 'f64';
  /** 3 by default. */
  readonly repeats?: number;
  /** How long the whole runs of one case may take together; 30 by default. A longer case is only sampled. */
  readonly seconds?: number;
  /** Sets the defaults to 1,000 and 10,000 elements, 1 thread and all, f32 alone, and 5 seconds. */
  readonly quick?: boolean;
  /** The folder for `summary.json` and `report.html`. Without it, none are written. */
  readonly out?: string;
  /** Gets the name of each case as it begins. */
  readonly onCase?: (name: string) => void;
  /** Ends the benchmark early, with the cases so far. */
  readonly signal?: AbortSignal;
}

const SIZES = { least: 100, most: 2_000_000 };
const LARGEST_ON_SOFTWARE = 100_000;
const FILES = ['report.html', 'summary.json'] as const;

const isScenario = (name: string): name is BenchScenario => Object.hasOwn(EXAMPLES, name);

function checkOptions({
  scenarios,
  elements,
  threads,
  repeats = 1,
  seconds = 0,
  backend,
  precision,
}: BenchOptions): void {
  const within = (values: readonly number[] | undefined, least: number, most: number): boolean =>
    !values ||
    (values.length > 0 && values.every((value) => Number.isInteger(value) && value >= least && value <= most));
  const faults: [boolean, string][] = [
    [
      scenarios?.length === 0 || scenarios?.every(isScenario) === false,
      `--scenarios takes some of ${Object.keys(EXAMPLES).join(', ')}.`,
    ],
    [
      !within(elements, SIZES.least, SIZES.most),
      `--elements takes whole numbers from ${SIZES.least} to ${SIZES.most}, as in 1000,10000.`,
    ],
    [!within(threads, 1, MOST_THREADS), `--threads takes whole numbers from 1 to ${MOST_THREADS}, as in 1,2,4.`],
    [!within([repeats], 1, 100), '--repeats must be a whole number from 1 to 100.'],
    [!(seconds >= 0), '--seconds must be a number, 0 or more.'],
    [![undefined, 'cpu', 'gpu'].includes(backend), '--backend takes cpu or gpu.'],
    [![undefined, 'f32', 'f64'].includes(precision), '--precision takes f32 or f64.'],
    [backend === 'gpu' && precision === 'f64', 'WebGPU has no f64. Use --precision f32, or --backend cpu.'],
    [
      backend === 'gpu' && threads !== undefined,
      '--threads applies to the CPU only. Leave it out, or use --backend cpu.',
    ],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new InputError(fault[1]);
}

function cpuDevices({ cores }: Platform, { threads, precision, quick }: BenchOptions): BenchDevice[] {
  const powers = quick ? [1] : [1, 2, 4, 8, 16, 32, 64, 128];
  const counts = new Set(threads ?? [...powers.filter((count) => count < cores), Math.min(cores, MOST_THREADS)]);
  const precisions = precision ? [precision] : quick ? (['f32'] as const) : (['f64', 'f32'] as const);
  return precisions.flatMap((each) =>
    [...counts].map((count) => ({ backend: 'cpu', precision: each, threads: count }) as const),
  );
}

/** The settings that leave an example its explicit stages alone. Its measures may refer to the others. */
function explicitOnly(file: string): string[] {
  const { stages } = parse(readText(file)) as { stages: { type: string }[] };
  const kept = stages.filter(({ type }) => type === 'form');
  return kept.length === stages.length ? [] : [`stages=${JSON.stringify(kept)}`, 'measures={}'];
}

/** Makes the request for a job. The element size follows from the count of the example as it is. */
function requester(platform: Platform): (job: Job) => Promise<CaseRequest> {
  const areas = new Map<string, number>();
  return async ({ scenario, elements, device }) => {
    const file = packagePath('scenarios', `${EXAMPLES[scenario]}.yaml`);
    const set = [...explicitOnly(file), 'refinement=none'];
    if (!areas.has(file)) {
      const { sheet, elementSize } = present(
        (await makePlan(platform, readScenario(file, set), { backend: 'cpu' })).setup,
      );
      areas.set(file, sheet.mesh.cells.length * elementSize[0] * elementSize[1]);
    }
    const size = Math.sqrt((areas.get(file) ?? NaN) / elements);
    return { ...device, file, set: [...set, `blank.elementSize=${size.toPrecision(4)}`] };
  };
}

/**
 * Times the examples on this machine's devices, and compares their answers.
 * @throws InputError before anything is run or written
 */
export async function bench(options: BenchOptions = {}): Promise<Benchmark> {
  checkOptions(options);
  const { backend, quick, signal, repeats = 3 } = options;
  const platform = nodePlatform();
  const adapter = backend === 'cpu' || options.precision === 'f64' ? undefined : await gpuAdapter(platform);
  if (backend === 'gpu' && !adapter)
    throw new InputError('No WebGPU adapter was found. Run with --backend cpu, or install a driver for your GPU.');
  const gpu = adapter ? [{ backend: 'gpu', precision: 'f32' } as const] : [];
  const suite: Suite = {
    scenarios: [...new Set(options.scenarios ?? Object.keys(EXAMPLES))].filter(isScenario),
    sizes: [...new Set(options.elements ?? (quick ? [1e3, 1e4] : [1e3, 1e4, 1e5, 1e6]))].sort((a, b) => a - b),
    devices: [...(backend === 'gpu' ? [] : cpuDevices(platform, options)), ...gpu],
    repeats,
    wholeSeconds: options.seconds ?? (quick ? 5 : 30),
    largestOnGpu: adapter?.isSoftware ? LARGEST_ON_SOFTWARE : Infinity,
  };
  const folder = options.out === undefined ? undefined : new ResultsFolder(options.out, FILES);
  try {
    const requestFor = requester(platform);
    const begin = (job: Job, kind: string): Promise<CaseRequest> => {
      options.onCase?.(`${job.scenario}, ${grouped(job.elements)} elements, ${deviceLabel(job.device)}: ${kind}`);
      return requestFor(job);
    };
    const benchmark: Benchmark = {
      format: 1,
      machine: {
        ...machineName(),
        cores: platform.cores,
        adapter: adapter && { name: adapter.name, software: adapter.isSoftware },
      },
      limits: await measureLimits(),
      ...(await runSuite(suite, {
        sample: async (job) => inOwnProcess({ ...(await begin(job, 'sample')), repeats }, signal),
        whole: async (job) => inOwnProcess(await begin(job, 'whole run'), signal),
        signal,
      })),
    };
    folder?.write(FILES[0], pageHtml(benchPage(benchmark), pageAssets()));
    folder?.write(FILES[1], `${JSON.stringify({ ...benchmark, files: [FILES[0]] }, undefined, 2)}\n`);
    folder?.commit();
    return benchmark;
  } finally {
    folder?.close();
  }
}
