/** The folder of one case: `job.json` says what to run, and `outcome.json` what came of it. */
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { z } from 'zod';
import { type CaseSource, isFinished, type Outcome } from '../studies/runner.ts';
import { attempt } from './attempt.ts';

export interface Job extends CaseSource {
  readonly backend: 'cpu' | 'gpu';
  readonly precision: 'f32' | 'f64';
  readonly threads?: number;
  /** The digest of each file that the scenario reads, by its path. */
  readonly inputs: Readonly<Record<string, string>>;
  readonly writesResults: boolean;
  /** The longest that the case may run, in seconds. */
  readonly timeout?: number;
}

/** Runs the cases in these folders, each until it has an outcome, or until the signal. */
export type Executor = (folders: readonly string[], onEnd: (folder: string) => void) => Promise<void>;

const outcomeSchema = z.union([
  z.object({
    format: z.literal(1),
    hasResults: z.boolean(),
    summary: z.looseObject({ status: z.enum(['ok', 'suspect', 'failed']), warnings: z.array(z.string()) }),
  }),
  z.object({ format: z.literal(1), status: z.enum(['killed', 'timed out', 'error']), message: z.string() }),
]);

export const digestOf = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 16);

/** A reader finds the old file or the new one, whenever the writer is killed. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  const draft = `${file}.${process.pid}.part`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, content);
  renameSync(draft, file);
}

/** Undefined if the file is missing or damaged. */
export function readJson<Schema extends z.ZodType>(file: string, schema: Schema): z.output<Schema> | undefined {
  return attempt(() => schema.parse(JSON.parse(readFileSync(file, 'utf8'))));
}

/** Whether the case need not run again. */
export const serves = (outcome: Outcome | undefined, { writesResults }: Pick<Job, 'writesResults'>): boolean =>
  outcome !== undefined && isFinished(outcome) && (outcome.hasResults || !writesResults);

export function writeJob(folder: string, job: Job): void {
  // A job of an earlier study may finish at any moment, and its outcome has to stay.
  const earlier = readOutcome(folder);
  if (earlier && !serves(earlier, job)) rmSync(join(folder, 'outcome.json'));
  writeWhole(join(folder, 'job.json'), JSON.stringify(job));
}

export const readJob = (folder: string): Job => JSON.parse(readFileSync(join(folder, 'job.json'), 'utf8')) as Job;

export const writeOutcome = (folder: string, outcome: Outcome): void =>
  writeWhole(join(folder, 'outcome.json'), JSON.stringify({ format: 1, ...outcome }));

export const readOutcome = (folder: string): Outcome | undefined =>
  readJson(join(folder, 'outcome.json'), outcomeSchema) as Outcome | undefined;

/** A program in `cli/`, and what Node needs to start it: the sources need their loader, the compiled package nothing. */
export function caseProgram(name: 'case-main' | 'bench-case' = 'case-main'): {
  readonly script: string;
  readonly nodeFlags: string[];
} {
  const ending = extname(import.meta.url);
  const script = fileURLToPath(new URL(`../cli/${name}${ending}`, import.meta.url));
  if (ending !== '.ts') return { script, nodeFlags: [] };
  return { script, nodeFlags: ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href] };
}
