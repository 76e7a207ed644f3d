/** Runs cases of a study: the one whose folder is the argument, or each that the parent process sends. */
import { run } from '../api/forming.ts';
import { InputError, reasonOf } from '../formats/input-error.ts';
import { digestOf, type Job, readJob, writeOutcome } from '../platform/case-files.ts';
import { readSource } from '../platform/files.ts';
import { tuneCollector } from '../platform/garbage.ts';
import type { Result } from '../run/simulate.ts';
import type { Outcome } from '../studies/runner.ts';

const stop = new AbortController();

/** Undefined if it was stopped from outside. Whoever did that knows why. */
async function outcomeOf(job: Job, folder: string): Promise<Outcome | undefined> {
  const { backend, precision, threads, settings, timeout, writesResults } = job;
  const changed = Object.entries(job.inputs).find(([file, digest]) => digestOf(readSource(file).bytes) !== digest);
  if (changed) return { status: 'error', message: `${changed[0]} has changed since the study began. Run it again.` };
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = timeout === undefined ? undefined : setTimeout(end, 1000 * timeout);
  stop.signal.addEventListener('abort', end);
  const source = { name: job.file, text: job.text };
  const options = {
    backend,
    precision,
    threads,
    set: settings,
    signal: ending.signal,
    ...(writesResults && { out: folder }),
  };
  const attempt = async (resume: boolean): Promise<Result> => run(source, { ...options, resume });
  // A checkpoint that is refused is no reason to give the case up.
  const anew = (error: unknown): ReturnType<typeof attempt> => {
    if (writesResults && error instanceof InputError) return attempt(false);
    throw error;
  };
  const { summary } = await attempt(writesResults)
    .catch(anew)
    .finally(() => {
      clearTimeout(timer);
      stop.signal.removeEventListener('abort', end);
    });
  if (summary.status === 'interrupted')
    return stop.signal.aborted ? undefined : { status: 'timed out', message: `It took more than ${timeout} s.` };
  // A run writes nothing if its device has failed, which says nothing of the case.
  if (summary.failure && writesResults && summary.files.length === 0)
    return { status: 'error', message: summary.failure.message };
  return { summary, hasResults: writesResults };
}

async function runCase(folder: string): Promise<void> {
  const outcome = await outcomeOf(readJob(folder), folder).catch((error: unknown): Outcome => ({
    status: 'error',
    message: reasonOf(error),
  }));
  if (outcome) writeOutcome(folder, outcome);
  if (stop.signal.aborted) process.exit(143);
}

process.on('SIGTERM', () => stop.abort());
tuneCollector();
const [, , given] = process.argv;
if (given === undefined) {
  // Ctrl-C reaches all processes of a terminal. It is for the study to act on.
  process.on('SIGINT', () => undefined);
  process.on('disconnect', () => stop.abort());
  process.on('message', (folder: string) => {
    if (stop.signal.aborted) process.exit(143);
    void runCase(folder).then(() => process.send?.('done'));
  });
} else {
  await runCase(given);
}
