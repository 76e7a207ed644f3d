/** What the benchmark finds, as `summary.json` holds it. */
import type { Precision } from '../compute/device.ts';

export interface BenchDevice {
  readonly backend: 'cpu' | 'gpu';
  readonly precision: Precision;
  /** How many threads the CPU uses. */
  readonly threads?: number;
}

/** How a figure scatters over the repeats. */
export interface Spread {
  readonly median: number;
  readonly least: number;
  readonly most: number;
}

/** A kernel's part in a mean step. Operations and bytes are the compiler's counts. */
export interface KernelFigures {
  readonly name: string;
  readonly dispatches: number;
  readonly seconds: number;
  readonly operations: number;
  readonly bytes: number;
}

/** Where the time of a whole run goes. */
export interface Budget {
  /** Reading the scenario, meshing, making the tables, compiling. */
  readonly start: number;
  readonly kernels: number;
  /** Reading the tables back after each interval. */
  readonly transfers: number;
  /** Inspecting the sheet, and making the result files. */
  readonly host: number;
}

/** From steps at the start of the stroke, which cost about as much as later ones. */
export interface Sampled {
  readonly elements: number;
  /** The steps that are planned for the whole run. */
  readonly steps: number;
  /** This counts the kernels alone. */
  readonly nsPerElementStep: Spread;
  readonly kernels: readonly KernelFigures[];
  /** A projection from those steps and from the first intervals. */
  readonly projectedSeconds: Budget;
  readonly deviceBytes: number;
}

export interface Whole {
  readonly status: string;
  readonly steps: number;
  /** This includes the time for reading results back. */
  readonly nsPerElementStep: number;
  /** The thinnest and the thickest place, and the peak force of each tool. */
  readonly answers: Readonly<Record<string, number>>;
}

export interface Measured<T> {
  readonly figures: T;
  /** The process that ran it: its time from start to end, its peak memory, and its memory before the work began. */
  readonly seconds: number;
  readonly peakBytes: number;
  readonly idleBytes: number;
}

export interface BenchCase extends Sampled {
  readonly scenario: string;
  readonly device: BenchDevice;
  readonly peakBytes: number;
  /** What the peak is above that of a process that has only loaded the program. */
  readonly bytesPerElement: number;
  /** If the case was short enough to be run to its end. `seconds` is the time to solution, result files included. */
  readonly whole?: Omit<Whole, 'answers'> & { readonly seconds: Spread; readonly peakBytes: number };
}

/** How far a device's answers are from those of the first device, as the largest relative difference. */
export interface Agreement {
  readonly scenario: string;
  readonly elements: number;
  readonly device: BenchDevice;
  readonly reference: BenchDevice;
  readonly difference: number;
  readonly agrees: boolean;
}

/** The limits of WebAssembly SIMD on one thread. */
export interface Limits {
  readonly operationsPerSecond: Readonly<Record<Precision, number>>;
  readonly hasMultiplyAdd: boolean;
  /** The bandwidth of main memory. */
  readonly bytesPerSecond: number;
}

/** Not a measurement: what a GPU would do whose memory and launches were its only limits. */
export interface Projection {
  readonly scenario: string;
  readonly elements: number;
  readonly bytesPerSecond: number;
  readonly nsPerElementStep: number;
  readonly kernelSeconds: number;
  /** Starting, inspecting and writing, as on this machine. */
  readonly hostSeconds: number;
}

export interface Benchmark {
  readonly format: 1;
  readonly machine: {
    readonly processor: string;
    readonly cores: number;
    readonly runtime: string;
    readonly adapter?: { readonly name: string; readonly software: boolean };
  };
  readonly limits: Limits;
  readonly cases: readonly BenchCase[];
  readonly agreement: readonly Agreement[];
  readonly projections: readonly Projection[];
  /** Cases that were left out or that failed, and why. */
  readonly warnings: readonly string[];
  readonly isComplete: boolean;
}

export function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const value = (place: number): number => sorted[place] ?? NaN;
  const middle = (sorted.length - 1) / 2;
  const median = (value(Math.floor(middle)) + value(Math.ceil(middle))) / 2;
  return { median, least: value(0), most: value(sorted.length - 1) };
}

export const totalOf = ({ start, kernels, transfers, host }: Budget): number => start + kernels + transfers + host;

export function deviceLabel({ backend, precision, threads }: BenchDevice): string {
  return backend === 'gpu' ? 'gpu' : `cpu ${precision}, ${threads ?? 1} thread${threads === 1 ? '' : 's'}`;
}
