/** The project's goals for speed, which come to ten times that of OpenRadioss, each beside what was measured. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BenchCase, type Benchmark, spreadOf, totalOf } from '../src/benchmark/figures.ts';
import { grouped } from '../src/formats/text.ts';
import { at, largest, range, smallest, sum } from '../src/geometry/lists.ts';
import type { Summary } from '../src/index.ts';
import { packagePath } from '../src/platform/node.ts';
import { CUP } from './cup-variants.ts';
import type { KernelCost } from './gpu-js.ts';

export interface Goal {
  readonly name: string;
  readonly found: number;
  readonly goal: string;
  readonly isMet: boolean;
}

const atMost = (name: string, found: number, most: number): Goal => ({
  name,
  found,
  goal: `${most} at most`,
  isMet: found <= most,
});
const atLeast = (name: string, found: number, least: number): Goal => ({
  name,
  found,
  goal: `${least} at least`,
  isMet: found >= least,
});

/** The whole command, with all its result files. */
function drawCup(threads: number, ...settings: string[]): { summary: Summary; seconds: number } {
  const out = mkdtempSync(join(tmpdir(), 'presswork-cup-'));
  const options = [
    '--json',
    '--quiet',
    '--out',
    out,
    '--threads',
    String(threads),
    ...settings.flatMap((each) => ['--set', each]),
  ];
  try {
    const started = performance.now();
    const text = execFileSync(process.execPath, [packagePath('bin', 'presswork.js'), 'run', CUP, ...options], {
      encoding: 'utf8',
    });
    return { seconds: (performance.now() - started) / 1000, summary: JSON.parse(text) as Summary };
  } finally {
    rmSync(out, { recursive: true });
  }
}

function heightsOf({ measures }: Summary): readonly number[] {
  if (measures.earing?.type !== 'earing') throw new Error('the cup has no earing measure');
  return measures.earing.heights;
}

function timeToSolution(elementSize: number, repeats: number, mostSeconds: number): Goal[] {
  const size = `blank.elementSize=${elementSize}`;
  const runs = range(repeats).map(() => drawCup(2, size));
  const { summary } = at(runs, 0);
  const slower = heightsOf(drawCup(2, size, `stages.0.steps=${2 * summary.run.steps}`).summary);
  const change = largest(heightsOf(summary).map((height, i) => Math.abs(height - at(slower, i))));
  const name = `Cup of ${grouped(summary.run.elements)} elements`;
  return [
    atMost(`${name}: whole command on 2 threads, s`, spreadOf(runs.map(({ seconds }) => seconds)).median, mostSeconds),
    atMost(`${name}: change of height with twice the ${grouped(summary.run.steps)} steps, mm`, change, 0.15),
  ];
}

/** @param calculix its ns for an element-step */
export function cupGoals(calculix: number | undefined, withFine: boolean): Goal[] {
  const costs = range(3)
    .map(() => drawCup(1).summary.run)
    .map((run) => (1e9 * run.solveSeconds) / run.elementSteps);
  const cost = spreadOf(costs).median;
  const against = `CalculiX's ${grouped(calculix ?? NaN)} ns an element-step over our ${grouped(cost)}, on 1 thread`;
  return [
    calculix === undefined
      ? atMost('Cup on 1 thread: ns per element-step', cost, 190)
      : atLeast(against, calculix / cost, 160),
    ...timeToSolution(2.5, 3, 2.2),
    ...(withFine ? timeToSolution(0.625, 1, 72) : []),
  ];
}

/** Those that the cup's cases in this benchmark can answer. */
export function scalingGoals({ cases, limits }: Benchmark): Goal[] {
  const cups = cases.filter(({ scenario, device }) => scenario === 'cup' && device.precision === 'f32');
  const on = (threads?: number): BenchCase[] => cups.filter(({ device }) => device.threads === threads);
  // Meshes come out a little smaller or larger than was asked.
  const isLarge = ({ elements }: BenchCase): boolean => elements >= 9000;
  const size = ({ elements }: BenchCase): string => `${grouped(elements)} elements`;
  const cost = ({ nsPerElementStep }: BenchCase): number => nsPerElementStep.median;
  const large = on(1).filter(isLarge);
  const [first, last] = [large[0], large.at(-1)];
  return [
    ...large.flatMap((one) =>
      on(2)
        .filter(({ elements }) => elements === one.elements)
        .map((two) => atLeast(`2 threads over 1, ${size(one)}`, cost(one) / cost(two), 1.8)),
    ),
    ...(first && last && first !== last
      ? [atMost(`An element-step of ${size(last)} over one of ${size(first)}`, cost(last) / cost(first), 1.5)]
      : []),
    ...(last ? [atMost(`Peak memory for each of ${size(last)}, kB`, last.bytesPerElement / 1000, 2)] : []),
    ...on(1)
      .slice(0, 2)
      .flatMap((each) =>
        each.kernels
          .filter(({ name }) => name === 'explicit/element_forces')
          .map(({ operations, seconds }) =>
            atLeast(
              `Element kernel over the SIMD peak, ${size(each)}, %`,
              (100 * operations) / seconds / limits.operationsPerSecond.f32,
              40,
            ),
          ),
      ),
    ...on(undefined).flatMap((each) => [
      atMost(`Dispatches a step on gpu, ${size(each)}`, sum(each.kernels.map(({ dispatches }) => dispatches)), 5),
      ...(each.elements >= 90_000 ? [atMost(`Host work on gpu, ${size(each)}, %`, hostPercent(each), 5)] : []),
    ]),
  ];
}

function hostPercent({ projectedSeconds: budget }: BenchCase): number {
  return (100 * (budget.start + budget.host)) / totalOf(budget);
}

export function baselineGoals(kernels: readonly KernelCost[]): Goal[] {
  // A mode that gives other forces has not done the same work.
  const best = (program: KernelCost['program']): number =>
    smallest(
      kernels
        .filter((each) => each.program === program && (each.difference ?? 1) < 1e-4)
        .map((each) => each.nsPerElement ?? NaN),
    );
  return kernels.length > 0
    ? [atLeast("gpu.js's best time for the kernel over ours", best('gpu.js') / best('Presswork'), 3)]
    : [];
}
