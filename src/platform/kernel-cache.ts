/** Linked and compiled kernels in the user's cache folder. A run never depends on it: any fault is a miss. */
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import type { Cache } from '../wgsl/cache.ts';
import { attempt } from './attempt.ts';

const DIGEST_BYTES = 32;
/** A run makes about 40 files of 2 to 100 kB. Beyond this many, the older half goes. */
const MOST_FILES = 2000;
const OWN_NAME = /^[0-9a-f]{64}\.kernel(\.\d+\.\d+)?$/;

function digestOf(...parts: readonly (string | Uint8Array)[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
}

function defaultFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? ['Library', 'Caches'] : ['.cache'];
  return join([XDG_CACHE_HOME, LOCALAPPDATA].find(Boolean) ?? join(homedir(), ...usual), 'presswork');
}

function makeRoom(folder: string): void {
  const names = readdirSync(folder).filter((name) => OWN_NAME.test(name));
  if (names.length <= MOST_FILES) return;
  const files = names.map((name) => join(folder, name)).map((path) => ({ path, time: statSync(path).mtimeMs }));
  for (const { path } of files.sort((a, b) => b.time - a.time).slice(MOST_FILES / 2)) rmSync(path, { force: true });
}

/**
 * `PRESSWORK_CACHE` names another folder, or is `off`.
 * @param compilerFiles lists the files whose change makes all that was kept stale
 */
export function kernelCache(compilerFiles: () => string[], setting = process.env.PRESSWORK_CACHE): Cache | undefined {
  if (setting === 'off') return undefined;
  const folder = setting === undefined || setting === '' ? attempt(defaultFolder) : setting;
  const version = attempt(() => digestOf(...compilerFiles().map((path) => readFileSync(path))));
  if (folder === undefined || !version) return undefined;
  const nameOf = (key: string): string => `${digestOf(version, key).toString('hex')}.kernel`;
  let hasRoom = false;
  return {
    get: (key) => {
      const name = nameOf(key);
      const file = attempt(() => readFileSync(join(folder, name)));
      const isWhole = file?.subarray(0, DIGEST_BYTES).equals(digestOf(name, file.subarray(DIGEST_BYTES)));
      return file && isWhole ? new Uint8Array(file.subarray(DIGEST_BYTES)) : undefined;
    },
    set: (key, bytes) => {
      const name = nameOf(key);
      attempt(() => mkdirSync(folder, { recursive: true, mode: 0o700 }));
      if (!hasRoom) attempt(() => makeRoom(folder));
      hasRoom = true;
      // Other runs may read or write the same name at this moment.
      const draft = join(folder, `${name}.${process.pid}.${threadId}`);
      attempt(() => {
        writeFileSync(draft, Buffer.concat([digestOf(name, bytes), bytes]));
        renameSync(draft, join(folder, name));
      });
    },
  };
}
