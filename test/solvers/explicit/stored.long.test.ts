import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { column, scratchFolder } from '../../support/scenarios.ts';

// Both checkpoints have heat, beads and nodes at mid-thickness under the names and in the tables of format 1.
test.each([
  ['hot-stack', 'a heated stack in grippers', ({ plies }) => [...plies.coldest, ...plies.hottest]],
  ['shb20', 'quadratic elements on a bead', ({ profile }) => profile.z],
])('checkpoint-%s-1, of %s, goes on as a run that never stopped', async (name, _, figuresOf) => {
  const [file, out] = [`test/stored/${name}-1.yaml`, scratchFolder()];
  mkdirSync(join(out, '.running'));
  copyFileSync(`test/stored/checkpoint-${name}-1`, join(out, '.running', 'checkpoint'));
  let rows = 0;
  const resumed = await run(file, { out, resume: true, threads: 1, onProgress: () => rows++ });
  const whole = await run(file, { threads: 1 });
  expect(rows).toBeLessThan(whole.history.rows.length - 45);

  const expected = figuresOf(whole.summary.measures);
  figuresOf(resumed.summary.measures).forEach((value, i) => expect(value).toBeCloseTo(expected[i], 3));
  // A record that was not restored would jolt the sheet in the first intervals after the checkpoint.
  const [forces, wholeForces] = [resumed, whole].map(({ history }) => column(history, 'punch force [N]').slice(50, 55));
  forces.forEach((force, i) => expect(force / wholeForces[i]).toBeCloseTo(1, 2));
});
