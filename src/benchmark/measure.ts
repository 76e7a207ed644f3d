/** One case of the benchmark: a sample of its steps, or a whole run. */
import { INTERVALS } from '../solvers/explicit/schedule.ts';
import { at } from '../geometry/lists.ts';
import { elementCount, type Plan, plannedSteps, present } from '../run/plan.ts';
import { type Observers, simulate } from '../run/simulate.ts';
import type { Summary } from '../run/summary.ts';
import { FRAMES_PER_STAGE } from '../stages/explicit/run.ts';
import type { ShaderLibrary } from '../wgsl/link.ts';
import { type Sampled, spreadOf, type Whole } from './figures.ts';
import { SamplingDevice } from './sampling-device.ts';

/** The host's work is timed at the stage's start, which makes a frame, and in so many intervals, which do not. */
const TIMED_INTERVALS = 3;

/** @param observers their `started` is where the time for the start counts from */
export async function sampleRun(
  shaders: ShaderLibrary,
  plan: Plan,
  repeats: number,
  observers: Observers,
): Promise<Sampled> {
  const setup = present(plan.setup);
  const device = new SamplingDevice(await setup.device.open(), repeats);
  const ending = new AbortController();
  const hostClock = (): number => performance.now() / 1000 - device.samplingSeconds - device.transferSeconds;
  const marks: { host: number; transfers: number }[] = [];
  const onProgress = (): void => {
    if (marks.push({ host: hostClock(), transfers: device.transferSeconds }) > TIMED_INTERVALS) ending.abort();
  };
  const sampling = { ...plan, setup: { ...setup, device: { ...setup.device, open: () => Promise.resolve(device) } } };
  const { summary } = await simulate(shaders, sampling, { ...observers, onProgress, signal: ending.signal });
  if (!device.times || marks.length <= TIMED_INTERVALS)
    throw new Error(summary.failure?.message ?? 'The run ended early.');

  const [first, last] = [at(marks, 0), at(marks, TIMED_INTERVALS)];
  // The least, since the first ones still run code that is not optimised.
  const interval = spreadOf(marks.slice(1).map(({ host }, i) => host - at(marks, i).host)).least;
  const ends = hostClock() - last.host;
  const frame = Math.max(0, Math.min(first.host - device.readyAt - interval, ends));
  const [elements, steps] = [elementCount(plan), plannedSteps(plan)];
  const stages = plan.stages.filter((stage) => stage.steps).length;
  const { seconds, kernels } = device.times;
  return {
    elements,
    steps,
    nsPerElementStep: spreadOf(seconds.map((each) => (1e9 * each) / elements)),
    kernels,
    projectedSeconds: {
      start: device.readyAt - observers.started / 1000,
      kernels: steps * spreadOf(seconds).median,
      transfers: (stages * INTERVALS * (last.transfers - first.transfers)) / TIMED_INTERVALS,
      host: stages * (INTERVALS * interval + FRAMES_PER_STAGE * frame) + ends,
    },
    deviceBytes: device.bytes,
  };
}

export function wholeOf({ status, run, thickness, tools }: Summary): Whole {
  const forces = Object.entries(tools).map(([name, { peakForce }]) => [`${name} force`, peakForce] as const);
  return {
    status,
    steps: run.steps,
    nsPerElementStep: (1e9 * run.solveSeconds) / run.elementSteps,
    answers: { thinnest: thickness.min, thickest: thickness.max, ...Object.fromEntries(forces) },
  };
}
