/** The platform under Node: shaders from the package's folder, worker threads, and WebGPU through Dawn. */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Platform } from '../compute/choose.ts';
import type { Helper } from '../compute/cpu/cpu-device.ts';
import { shaderLibrary } from './compiler.ts';

/** A file or folder that ships with the package. */
export function packagePath(...segments: string[]): string {
  return join(fileURLToPath(new URL('../..', import.meta.url)), ...segments);
}

export const packageVersion = (): string =>
  (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;

/** By their paths in `shaders/`, without the ending. */
export function shaderTexts(): Record<string, string> {
  const names = readdirSync(packagePath('shaders'), { recursive: true, encoding: 'utf8' });
  const paths = names.filter((name) => name.endsWith('.wgsl')).map((name) => name.slice(0, -'.wgsl'.length));
  const textOf = (path: string): string => readFileSync(packagePath('shaders', `${path}.wgsl`), 'utf8');
  return Object.fromEntries(paths.map((path) => [path.replaceAll(sep, '/'), textOf(path)]));
}

async function startHelper(script: string): Promise<Helper> {
  const listen = `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ${script});
    parentPort.postMessage('listening');`;
  const worker = new Worker(listen, { eval: true, execArgv: [] });
  await once(worker, 'message');
  // The caller learns of a failure at the barrier; unheard, the event would end the process.
  worker.on('error', () => undefined);
  return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
}

/** Asks in a process of its own: without a driver Dawn writes to stderr, and a broken driver may crash it. */
function hasAdapter(): boolean {
  const probe = `const gpu = (await import('webgpu')).create([]); process.exit((await gpu.requestAdapter()) ? 0 : 1);`;
  const options = { cwd: packagePath(), stdio: 'ignore', timeout: 30_000 } as const;
  return spawnSync(process.execPath, ['--input-type=module', '--eval', probe], options).status === 0;
}

/** Dawn is large and optional, so it is loaded only when a GPU is wanted and there is one. */
async function webgpu(): Promise<GPU | undefined> {
  return hasAdapter() ? (await import('webgpu')).create([]) : undefined;
}

export function nodePlatform(): Platform {
  const memoryBytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { shaders: shaderLibrary(shaderTexts()), cores: availableParallelism(), memoryBytes, startHelper, webgpu };
}
