/** Each case of the benchmark has a process of its own: its time and its peak memory are then those of a command. */
import { fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BenchDevice, Measured } from '../benchmark/figures.ts';
import { caseProgram } from './case-files.ts';

export interface CaseRequest extends BenchDevice {
  readonly file: string;
  readonly set: readonly string[];
  /** How often a sample of steps is timed. Without it, the case runs to its end. */
  readonly repeats?: number;
}

export type CaseReply<T> = Omit<Measured<T>, 'seconds'> | { readonly problem: string };

export function machineName(): { processor: string; runtime: string } {
  return { processor: cpus()[0]?.model.trim() ?? 'An unknown processor', runtime: `Node ${process.versions.node}` };
}

export async function inOwnProcess<T>(request: CaseRequest, signal?: AbortSignal): Promise<Measured<T>> {
  const folder = mkdtempSync(join(tmpdir(), 'presswork-bench-'));
  const started = performance.now();
  // It must not inherit the caller's options for Node, which may hold a script.
  const { script, nodeFlags: execArgv } = caseProgram('bench-case');
  const child = fork(script, [JSON.stringify(request), folder], {
    execArgv,
    signal,
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let reply: CaseReply<T> | undefined;
  let errors = '';
  child.on('message', (message) => (reply = message as CaseReply<T>));
  child.stderr?.on('data', (text: Buffer) => (errors += text.toString()));
  child.on('error', (error) => (errors += error.message));
  const ending = await new Promise<string>((resolve) =>
    child.on('close', (code, name) => resolve(name ?? `status ${code ?? ''}`)),
  );
  const seconds = (performance.now() - started) / 1000;
  rmSync(folder, { recursive: true, force: true });
  if (reply && 'figures' in reply) return { ...reply, seconds };
  const isFull = /heap out of memory/.test(errors) || ending === 'SIGKILL';
  throw new Error(
    reply?.problem ?? (isFull ? 'It ran out of memory.' : `It ended with ${ending}. ${errors.slice(-300)}`),
  );
}
