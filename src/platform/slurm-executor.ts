/** Runs cases as job arrays of Slurm. The study's folder and this program have to be on a file system that the nodes share. */
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { InputError, reasonOf } from '../formats/input-error.ts';
import { caseProgram, type Executor, readJson, readOutcome, writeOutcome, writeWhole } from './case-files.ts';

export interface SlurmOptions {
  readonly partition?: string;
  readonly account?: string;
  /** For each case, as `sbatch --time` takes it. */
  readonly time?: string;
  /** For each case: a count, or `TYPE:COUNT`. */
  readonly gpus?: string;
  /** For each case, as `sbatch --mem` takes it. */
  readonly memory?: string;
}

interface Request extends SlurmOptions {
  readonly threads: number;
  /** At most so many cases run at once. */
  readonly jobs?: number;
  readonly signal?: AbortSignal;
}

/** Slurm's default `MaxArraySize` allows no more. */
const LARGEST_ARRAY = 1000;
/** ms. The wait between two looks at the queue grows, so that a long study does not load the controller. */
const PAUSE = { first: 500, growth: 1.1, longest: 30_000 };
/** ms. A network file system may show a node's file this much later. */
const FILE_DELAY = 60_000;
/** ms. So long may the controller not answer. */
const OUTAGE = 600_000;
const ENDED = /^(COMPLETED|CANCELLED|FAILED|TIMEOUT|NODE_FAIL|PREEMPTED|BOOT_FAIL|DEADLINE|OUT_OF_MEMORY)/;

/** Which task runs a case. It is written before the array is submitted, so that a killed study finds its jobs again. */
const ticketSchema = z.object({ name: z.string().regex(/^presswork-[0-9a-f]+$/), task: z.number() });
type Ticket = z.output<typeof ticketSchema>;
const ticketFile = (folder: string): string => join(folder, 'slurm.json');

/** No shell sees the arguments. */
function slurm(command: string, words: readonly string[], input = ''): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(command, words, { maxBuffer: 1e8 }, (error, output, errorText) => {
      if (!error) return resolve(output);
      const missing = `${command} was not found. Run the study on a login node of the cluster, or with --executor local.`;
      reject(new Error(error.code === 'ENOENT' ? missing : errorText.trim() || error.message));
    });
    child.stdin?.on('error', () => undefined).end(input);
  });
}

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** Task i runs `command` with folder i as its last argument. */
export function jobScript(command: readonly string[], folders: readonly string[]): string {
  return [
    '#!/bin/sh',
    'case "$SLURM_ARRAY_TASK_ID" in',
    ...folders.map((folder, task) => `  ${task}) folder=${quoted(folder)} ;;`),
    'esac',
    `exec ${command.map(quoted).join(' ')} "$folder" >"$folder/slurm.log" 2>&1`,
    '',
  ].join('\n');
}

function flagsOf({ partition, account, time, gpus, memory, threads }: Request): string[] {
  const given = { partition, account, time, mem: memory, gres: gpus && `gpu:${gpus}`, 'cpus-per-task': threads };
  const flags = Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : [`--${name}=${value}`]));
  return [...flags, '--nodes=1', '--ntasks=1', '--output=/dev/null'];
}

/** Asks Slurm whether it would take such a job. */
export async function checkSlurm(request: Request): Promise<void> {
  await slurm('sbatch', ['--test-only', ...flagsOf(request)], '#!/bin/sh\n').catch((error: unknown) => {
    throw new InputError(`Slurm does not take the study: ${reasonOf(error)}`);
  });
}

async function submit(request: Request, folders: readonly string[], tickets: Map<string, Ticket>): Promise<void> {
  const name = `presswork-${randomBytes(6).toString('hex')}`;
  folders.forEach((folder, task) => {
    // A job that Slurm has ended may have left its lock, which no other node can tell from a live one.
    if (tickets.has(folder)) rmSync(join(folder, '.lock'), { force: true });
    tickets.set(folder, { name, task });
    writeWhole(ticketFile(folder), JSON.stringify({ name, task }));
  });
  const { script, nodeFlags } = caseProgram();
  const array = `--array=0-${folders.length - 1}${request.jobs ? `%${request.jobs}` : ''}`;
  const flags = [`--job-name=${name}`, array, ...flagsOf(request)];
  await slurm('sbatch', flags, jobScript([process.execPath, ...nodeFlags, script], folders)).catch((cause: unknown) => {
    const remedy = 'Jobs that it has taken run on. Run the study again to pick them up and submit the rest.';
    throw new Error(`Slurm does not take these cases: ${reasonOf(cause)}\n${remedy}`, { cause });
  });
}

const namesOf = (tickets: ReadonlyMap<string, Ticket>): string[] => [
  ...new Set([...tickets.values()].map(({ name }) => name)),
];

/** The state of each folder's task. Slurm forgets a task some minutes after its end. */
async function statesOf(tickets: ReadonlyMap<string, Ticket>): Promise<(folder: string) => string | undefined> {
  const flags = ['--noheader', '--array', '--all', '--states=all', '--format=%j %K %T'];
  const listing = tickets.size > 0 ? await slurm('squeue', [...flags, `--name=${namesOf(tickets).join()}`]) : '';
  const rows = listing.split('\n').map((line) => line.trim().split(' '));
  const states = new Map(rows.map(([name, task, state]) => [`${name} ${task}`, state]));
  return (folder) => states.get(`${tickets.get(folder)?.name} ${tickets.get(folder)?.task}`);
}

const isLive = (state: string | undefined): boolean => state !== undefined && !ENDED.test(state);

/** Waits until no task is left. Each one that ends has an outcome then. */
async function follow(
  tickets: Map<string, Ticket>,
  onEnd: (folder: string) => void,
  signal?: AbortSignal,
): Promise<void> {
  const goneSince = new Map<string, number>();
  let answered = Date.now();
  for (let pause = PAUSE.first; tickets.size > 0; pause = Math.min(PAUSE.longest, pause * PAUSE.growth)) {
    await sleep(pause, undefined, { signal }).catch(() => undefined);
    if (signal?.aborted) return;
    const stateOf = await statesOf(tickets).catch((error: unknown) => {
      if (Date.now() - answered > OUTAGE)
        throw new Error(`${reasonOf(error)}. Run the study again to pick up its jobs.`);
    });
    if (!stateOf) continue;
    answered = Date.now();
    for (const folder of [...tickets.keys()].filter((each) => !isLive(stateOf(each)))) {
      const state = stateOf(folder);
      // Listing a folder makes a network file system look again.
      readdirSync(folder);
      if (!readOutcome(folder)) {
        const since = goneSince.get(folder) ?? answered;
        goneSince.set(folder, since);
        if ((state ?? 'COMPLETED') === 'COMPLETED' && answered - since < FILE_DELAY) continue;
        const message = `Slurm ended its job${state ? ` as ${state}` : ''}. See slurm.log in its folder.`;
        writeOutcome(folder, { status: state === 'TIMEOUT' || state === 'DEADLINE' ? 'timed out' : 'killed', message });
      }
      tickets.delete(folder);
      onEnd(folder);
    }
  }
}

export function slurmExecutor(request: Request): Executor {
  return async (folders, onEnd) => {
    const tickets = new Map<string, Ticket>();
    for (const folder of folders) {
      const ticket = readJson(ticketFile(folder), ticketSchema);
      if (ticket) tickets.set(folder, ticket);
    }
    const stateOf = await statesOf(tickets);
    const fresh = folders.filter((folder) => !isLive(stateOf(folder)) && !readOutcome(folder));
    for (let first = 0; first < fresh.length && !request.signal?.aborted; first += LARGEST_ARRAY)
      await submit(request, fresh.slice(first, first + LARGEST_ARRAY), tickets);
    await follow(tickets, onEnd, request.signal);
    for (const name of namesOf(tickets)) await slurm('scancel', [`--name=${name}`]);
  };
}
