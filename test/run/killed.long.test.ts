import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../src/index.ts';
import { EVENTFUL, resultsIn } from '../support/resuming.ts';
import { scratchFolder } from '../support/scenarios.ts';

test('killed at 20 random moments and resumed, a run ends with the bytes of an undisturbed one', async () => {
  const folder = scratchFolder();
  const [file, out, whole] = ['part.yaml', 'killed', 'whole'].map((name) => join(folder, name));
  writeFileSync(file, EVENTFUL);
  await run(file, { out: whole });
  const saved = () => statSync(join(out, '.running', 'checkpoint'), { throwIfNoEntry: false })?.mtimeMs;
  const args = ['bin/presswork.js', 'run', file, '--out', out, '--resume', '--checkpoint-seconds', '0', '--quiet'];
  // Each kill waits for some more checkpoints, and then for a moment, so that they spread over the run on any machine.
  const waits = fc.sample(fc.tuple(fc.integer({ min: 4, max: 18 }), fc.nat(30)), { seed: 10, numRuns: 20 });
  for (const [checkpoints, milliseconds] of waits) {
    const child = spawn(process.execPath, args, { stdio: 'ignore' });
    const ended = once(child, 'exit');
    for (let [seen, last] = [0, saved()]; seen < checkpoints && child.exitCode === null; await sleep(2)) {
      if (saved() !== last) [seen, last] = [seen + 1, saved()];
    }
    await sleep(milliseconds);
    child.kill('SIGKILL');
    expect([0, null]).toContain((await ended)[0]);
  }
  expect(existsSync(join(out, '.lock')) || existsSync(join(out, 'summary.json'))).toBe(true);
  await run(file, { out, resume: true });
  expect(resultsIn(out)).toEqual(resultsIn(whole));
});

test('a composite goes on to the same bytes too', async () => {
  const [out, whole] = [scratchFolder(), scratchFolder()];
  const [file, set] = [
    'scenarios/double-dome.yaml',
    ['blank.elementSize=25', 'stages.0.steps=8000', 'stages.0.move.punch=45'],
  ];
  const stop = new AbortController();
  await run(file, { set, out: whole });
  await run(file, {
    set,
    out,
    checkpointSeconds: 0,
    signal: stop.signal,
    onProgress: ({ done }) => done > 0.75 && stop.abort(),
  });
  await run(file, { set, out, resume: true });
  expect(resultsIn(out)).toEqual(resultsIn(whole));
});
