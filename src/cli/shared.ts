/** The options, exit statuses and signals that several commands have. */
import { Option } from 'commander';

export const EXIT = { badInput: 2, failed: 3, interrupted: 130 };

export const backendOption = (): Option =>
  new Option('--backend <device>', 'where to solve').choices(['auto', 'gpu', 'cpu']).default('auto');

export const precisionOption = (): Option =>
  new Option('--precision <float>', 'f64 needs the CPU').choices(['f32', 'f64']).default('f32');

/** Gathers the values of an option that may be repeated. */
export const repeated = (one: string, all: string[] = []): string[] => [...all, one];

/** Aborts at Ctrl-C, or when a scheduler ends the job with SIGTERM. */
export function interruption(names = ['SIGINT', 'SIGTERM']): AbortSignal {
  const controller = new AbortController();
  for (const name of names) process.once(name, () => controller.abort());
  return controller.signal;
}
