/** Which cases the benchmark runs, in which order, and what it concludes from them. */
import { reasonOf } from '../formats/input-error.ts';
import { grouped } from '../formats/text.ts';
import { largest, sum } from '../geometry/lists.ts';
import { type Agreement, type BenchCase, type BenchDevice, type Benchmark, deviceLabel } from './figures.ts';
import { type Measured, type Projection, type Sampled, spreadOf, totalOf, type Whole } from './figures.ts';

/** The benchmark's names for the examples that it runs. */
export const EXAMPLES = { cup: 'cup-aa2090-hill48', panel: 'panel', 'double-dome': 'double-dome' } as const;

export type BenchScenario = keyof typeof EXAMPLES;

export interface Job {
  readonly scenario: BenchScenario;
  /** The count that the mesh aims at. */
  readonly elements: number;
  readonly device: BenchDevice;
}

export interface Suite {
  readonly scenarios: readonly BenchScenario[];
  readonly sizes: readonly number[];
  /** The first is the reference for the others' answers. */
  readonly devices: readonly BenchDevice[];
  readonly repeats: number;
  /** A case is also run to its end if that takes no longer. */
  readonly wholeSeconds: number;
  /** The largest model for the `gpu` device. */
  readonly largestOnGpu: number;
}

/** Runs each job in a process of its own. */
export interface Runner {
  sample(job: Job): Promise<Measured<Sampled>>;
  whole(job: Job): Promise<Measured<Whole>>;
  readonly signal?: AbortSignal;
}

/** Every device draws a cup this coarse to its end, however slow it is. */
const CHECK_ELEMENTS = 200;
const ONE_THREAD: BenchDevice = { backend: 'cpu', precision: 'f32', threads: 1 };
/** Rounding differs among devices, and contact magnifies it. Threads must change nothing. */
const TOLERANCE = 0.01;

const GPU_BANDWIDTHS = [300e9, 1e12];
/** An assumption: for launching a kernel and waiting for the one before. */
const DISPATCH_SECONDS = 5e-6;

type Findings = Pick<Benchmark, 'cases' | 'agreement' | 'projections' | 'warnings' | 'isComplete'>;

export async function runSuite(suite: Suite, runner: Runner): Promise<Findings> {
  const [cases, agreement, warnings]: [BenchCase[], Agreement[], string[]] = [[], [], []];
  let failures = 0;
  /** Runs one model on each device, and compares the answers that `action` gives. */
  const onEach = async (
    model: Omit<Job, 'device'>,
    devices: Suite['devices'],
    action: (job: Job) => Promise<Whole | undefined>,
  ): Promise<void> => {
    const answers: Answer[] = [];
    for (const device of devices) {
      const label = `${model.scenario}, ${grouped(model.elements)} elements, ${deviceLabel(device)}`;
      if (runner.signal?.aborted) return;
      if (device.backend === 'gpu' && model.elements > suite.largestOnGpu) {
        warnings.push(`${label}: left out, since a software adapter would take too long.`);
        continue;
      }
      const whole = await action({ ...model, device }).catch((error: unknown) => {
        failures++;
        if (!runner.signal?.aborted) warnings.push(`${label}: ${reasonOf(error)}`);
        return undefined;
      });
      if (whole) answers.push({ device, whole });
    }
    agreement.push(...compared(answers).map((found) => ({ ...model, ...found })));
  };

  const checked = suite.devices.some(({ backend }) => backend === 'cpu')
    ? suite.devices
    : [ONE_THREAD, ...suite.devices];
  if (checked.length > 1)
    await onEach(
      { scenario: 'cup', elements: CHECK_ELEMENTS },
      checked,
      async (job) => (await runner.whole(job)).figures,
    );
  for (const scenario of suite.scenarios) {
    for (const elements of suite.sizes) {
      await onEach({ scenario, elements }, suite.devices, async (job) => {
        const { found, whole } = await measureCase(job, suite, runner);
        cases.push(found);
        return whole;
      });
    }
  }
  return {
    cases,
    agreement,
    projections: projectionsOf(cases),
    warnings,
    isComplete: failures === 0 && !runner.signal?.aborted,
  };
}

async function measureCase(job: Job, suite: Suite, runner: Runner): Promise<{ found: BenchCase; whole?: Whole }> {
  const { figures, peakBytes, idleBytes } = await runner.sample(job);
  const bytesPerElement = (peakBytes - idleBytes) / figures.elements;
  const sampled = { scenario: job.scenario, device: job.device, ...figures, peakBytes, bytesPerElement };
  const runs: Measured<Whole>[] = [];
  let next = totalOf(figures.projectedSeconds);
  while (runs.length < suite.repeats && sum(runs.map(({ seconds }) => seconds)) + next <= suite.wholeSeconds) {
    const run = await runner.whole(job);
    runs.push(run);
    next = run.seconds;
  }
  const whole = runs[0]?.figures;
  if (!whole) return { found: sampled };
  const figure = (of: (run: Measured<Whole>) => number): number[] => runs.map(of);
  const times = {
    nsPerElementStep: spreadOf(figure((run) => run.figures.nsPerElementStep)).median,
    seconds: spreadOf(figure((run) => run.seconds)),
    peakBytes: largest(figure((run) => run.peakBytes)),
  };
  return { found: { ...sampled, whole: { status: whole.status, steps: whole.steps, ...times } }, whole };
}

interface Answer {
  readonly device: BenchDevice;
  readonly whole: Whole;
}

/** Each with the first that differs from it only in its threads, or else with the first of all. */
function compared(answers: readonly Answer[]): Omit<Agreement, 'scenario' | 'elements'>[] {
  return answers.flatMap(({ device, whole }, i) => {
    const earlier = answers.slice(0, i);
    const twin = earlier.find(
      (each) => each.device.backend === device.backend && each.device.precision === device.precision,
    );
    const reference = twin ?? earlier[0];
    if (!reference) return [];
    const differences = Object.entries(reference.whole.answers).map(([name, expected]) => {
      const found = whole.answers[name] ?? NaN;
      return found === expected ? 0 : Math.abs(found - expected) / Math.max(Math.abs(found), Math.abs(expected));
    });
    const difference = largest(differences);
    const agrees = whole.status !== 'failed' && difference <= (twin ? 0 : TOLERANCE);
    return [{ device, reference: reference.device, difference, agrees }];
  });
}

/** The kernels do three operations for each byte or fewer, and a GPU can do thirty. So memory is its limit. */
function projectionsOf(cases: readonly BenchCase[]): Projection[] {
  const models = new Map<string, BenchCase>();
  for (const each of cases) if (each.device.precision === 'f32') models.set(`${each.scenario} ${each.elements}`, each);
  return [...models.values()].flatMap(({ scenario, elements, steps, kernels, projectedSeconds }) =>
    GPU_BANDWIDTHS.map((bytesPerSecond) => {
      const step = sum(kernels.map(({ bytes, dispatches }) => bytes / bytesPerSecond + dispatches * DISPATCH_SECONDS));
      const times = { kernelSeconds: steps * step, hostSeconds: projectedSeconds.start + projectedSeconds.host };
      return { scenario, elements, bytesPerSecond, nsPerElementStep: (1e9 * step) / elements, ...times };
    }),
  );
}
