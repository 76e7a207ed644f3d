/** The benchmark's figures as tables and charts. */
import type { Plot } from '../formats/plot.ts';
import { grouped, percent, rounded } from '../formats/text.ts';
import { sum } from '../geometry/lists.ts';
import type { Page, TextTable } from '../output/report/page.ts';
import { type BenchCase, type Benchmark, deviceLabel, type Spread, totalOf } from './figures.ts';

export interface PlainTable extends TextTable {
  readonly rows: readonly (readonly string[])[];
}

const number = (value: number): string => (value >= 100 ? grouped(value) : String(rounded(value, value < 1 ? 2 : 3)));
const share = (value: number): string => `${(100 * value).toFixed(value < 0.1 ? 1 : 0)} %`;
const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)];
const modelOf = ({ scenario, elements }: Pick<BenchCase, 'scenario' | 'elements'>): string[] => [
  scenario,
  grouped(elements),
];

function spreadText({ median, least, most }: Spread): string {
  return least === most ? number(median) : `${number(median)} (${number(least)} to ${number(most)})`;
}

export function machineLines({ machine, limits }: Benchmark): string[] {
  const { processor, cores, runtime, adapter } = machine;
  const { f32, f64 } = limits.operationsPerSecond;
  const kind = adapter?.software ? 'a software adapter, whose speed says nothing about a GPU' : 'hardware';
  return [
    `${processor}, ${cores} cores, ${runtime}`,
    adapter ? `gpu: ${adapter.name}: ${kind}` : 'gpu: not measured',
    `WebAssembly SIMD on one thread, ${limits.hasMultiplyAdd ? 'with' : 'without'} fused multiply-add: ` +
      `${number(f32 / 1e9)} GFLOP/s in f32, ${number(f64 / 1e9)} in f64, ` +
      `${number(limits.bytesPerSecond / 1e9)} GB/s from memory`,
  ];
}

function speedTable({ cases }: Benchmark): PlainTable {
  return {
    title: 'Speed. A time with ~ is projected from a sample of steps',
    columns: [
      'Scenario',
      'Elements',
      'Device',
      'ns per element-step',
      'Steps',
      'Whole run, s',
      'Peak MB',
      'kB per element',
    ],
    rows: cases.map((each) => [
      ...modelOf(each),
      deviceLabel(each.device),
      spreadText(each.nsPerElementStep),
      grouped(each.whole?.steps ?? each.steps),
      each.whole ? spreadText(each.whole.seconds) : `~${number(totalOf(each.projectedSeconds))}`,
      grouped((each.whole ?? each).peakBytes / 1e6),
      `${number(each.bytesPerElement / 1e3)} (device ${number(each.deviceBytes / each.elements / 1e3)})`,
    ]),
  };
}

function shareTable({ cases }: Benchmark): PlainTable {
  const main = ['explicit/element_forces', 'explicit/advance', 'physics/tool_contact/search'];
  return {
    title: 'Shares of a whole run, projected',
    columns: [
      'Scenario',
      'Elements',
      'Device',
      'Forces',
      'Advance',
      'Search',
      'Other',
      'Transfers',
      'Host',
      'Start',
      'Dispatches',
    ],
    rows: cases.map((each) => {
      const { kernels, projectedSeconds: budget } = each;
      const seconds = (name?: string): number =>
        sum(
          kernels
            .filter((kernel) => (name ? kernel.name === name : !main.includes(kernel.name)))
            .map((kernel) => kernel.seconds),
        );
      const parts = [...main.map(seconds), seconds()];
      const times = [
        ...parts.map((part) => (budget.kernels * part) / sum(parts)),
        budget.transfers,
        budget.host,
        budget.start,
      ];
      const dispatches = sum(kernels.map((kernel) => kernel.dispatches));
      return [
        ...modelOf(each),
        deviceLabel(each.device),
        ...times.map((time) => share(time / totalOf(budget))),
        number(dispatches),
      ];
    }),
  };
}

/** A small model stays in the caches, and a large one does not. */
function rooflineTable({ cases, limits }: Benchmark): PlainTable {
  const single = cases.filter(({ device }) => device.threads === 1 && device.precision === 'f32');
  const shown = single.filter(
    ({ scenario }, i) => single[i - 1]?.scenario !== scenario || single[i + 1]?.scenario !== scenario,
  );
  return {
    title: 'Roofline: cpu f32, 1 thread. Counts are per element-step; caches can give more than memory',
    columns: ['Scenario', 'Elements', 'Kernel', 'Operations', 'Bytes', 'ns', 'Of SIMD peak', 'Of bandwidth'],
    rows: shown.flatMap((each) =>
      each.kernels.map(({ name, operations, bytes, seconds }) => [
        ...modelOf(each),
        name,
        ...[operations, bytes, 1e9 * seconds].map((figure) => number(figure / each.elements)),
        share(operations / seconds / limits.operationsPerSecond.f32),
        share(bytes / seconds / limits.bytesPerSecond),
      ]),
    ),
  };
}

function projectionTable({ projections }: Benchmark): PlainTable {
  return {
    title: 'A projection, not a measurement: a GPU that is limited only by its memory and by 5 µs a dispatch',
    columns: ['Scenario', 'Elements', 'GB/s', 'ns per element-step', 'Kernels, s', 'Host, s'],
    rows: projections.map((each) => [
      ...modelOf(each),
      ...[each.bytesPerSecond / 1e9, each.nsPerElementStep, each.kernelSeconds, each.hostSeconds].map(number),
    ]),
  };
}

function agreementTable({ agreement }: Benchmark): PlainTable {
  return {
    title: 'Agreement of whole runs in thickness and peak forces',
    columns: ['Scenario', 'About elements', 'Device', 'Against', 'Largest difference', 'Verdict'],
    rows: agreement.map((each) => [
      ...modelOf(each),
      ...[each.device, each.reference].map(deviceLabel),
      percent(each.difference),
      each.agrees ? 'agrees' : 'DIFFERS',
    ]),
  };
}

export function benchTables(benchmark: Benchmark): PlainTable[] {
  const tables = [speedTable, shareTable, rooflineTable, projectionTable, agreementTable];
  return tables.map((table) => table(benchmark)).filter(({ rows }) => rows.length > 0);
}

function speedPlot({ cases, machine }: Benchmark, scenario: string): Plot {
  const own = cases.filter((each) => each.scenario === scenario);
  const series = distinct(own.map(({ device }) => deviceLabel(device))).map((name) => {
    const points = own.filter(({ device }) => deviceLabel(device) === name);
    return {
      name: name === 'gpu' && machine.adapter?.software ? 'gpu (software)' : name,
      x: points.map(({ elements }) => Math.log10(elements)),
      y: points.map(({ nsPerElementStep }) => 1e3 / nsPerElementStep.median),
      style: 'markers' as const,
    };
  });
  const fastest = Math.max(...series.flatMap(({ y }) => y));
  return {
    title: `Speed: ${scenario}`,
    x: { label: 'Elements [power of ten]', step: 1, leastSpan: 1 },
    y: { label: 'Element-steps [million/s]', range: [0, 1.1 * fastest] },
    series,
  };
}

export function benchPage(benchmark: Benchmark): Page {
  const agrees = benchmark.agreement.every((each) => each.agrees);
  const [machine = '', ...details] = machineLines(benchmark);
  return {
    title: 'Presswork benchmark',
    findings: [
      { topic: 'Machine', tone: 'neutral', answer: machine, detail: details.join('. ') },
      ...(benchmark.agreement.length > 0
        ? [
            {
              topic: 'Answers',
              tone: agrees ? 'good' : 'bad',
              answer: `The devices ${agrees ? 'agree' : 'differ'}`,
            } as const,
          ]
        : []),
    ],
    warnings: benchmark.warnings,
    plots: distinct(benchmark.cases.map(({ scenario }) => scenario)).map((scenario) => speedPlot(benchmark, scenario)),
    tables: benchTables(benchmark),
  };
}
