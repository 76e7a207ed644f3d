import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runPlan } from '../../src/api/attempts.ts';
import { DeviceError } from '../../src/compute/device.ts';
import { run } from '../../src/index.ts';
import { readScenario } from '../../src/platform/files.ts';
import { makePlan } from '../../src/run/plan.ts';
import { platform } from '../support/devices.ts';
import { resultsIn } from '../support/resuming.ts';
import { scratchFolder } from '../support/scenarios.ts';

const BEND = 'test/stored/resumed-1.yaml';

async function stoppedHalfWay(out, options = {}) {
  const stop = new AbortController();
  let rows = 0;
  const onProgress = () => ++rows > 50 && stop.abort();
  const { summary } = await run(BEND, { out, checkpointSeconds: 0, signal: stop.signal, onProgress, ...options });
  expect(summary.status).toBe('interrupted');
}

let undisturbed;
const expected = async () => (undisturbed ??= (await run(BEND)).summary.measures.profile);

function expectClose(profile, { z }) {
  profile.z.forEach((value, i) => expect(value).toBeCloseTo(z[i], 2));
}

test('an interrupted run goes on from where it was, to the same bytes', async () => {
  const [out, whole] = [scratchFolder(), scratchFolder()];
  await run(BEND, { out: whole });
  await stoppedHalfWay(out);
  const rows = [];
  await run(BEND, { out, resume: true, onProgress: ({ stage }) => stage === 0 && rows.push(stage) });
  expect(rows.length).toBeLessThan(55);
  expect(resultsIn(out)).toEqual(resultsIn(whole));
  expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('a checkpoint of format 1 goes on, on WebGPU too', async () => {
  const out = scratchFolder();
  mkdirSync(join(out, '.running'));
  copyFileSync('test/stored/checkpoint-1', join(out, '.running', 'checkpoint'));
  const { summary, history } = await run(BEND, { out, resume: true, backend: 'gpu' });
  expect(history.rows).toHaveLength(102);
  expectClose(summary.measures.profile, await expected());
});

test('a changed scenario is refused, and the checkpoint stays', async () => {
  const out = scratchFolder();
  await stoppedHalfWay(out);
  await expect(run(BEND, { out, resume: true, set: ['friction=0.2'] })).rejects.toThrow(/scenario .* has changed/);
  expect(existsSync(join(out, '.running', 'checkpoint'))).toBe(true);
});

/** A stand-in for a GPU, on the CPU, which is lost in its 60th batch. */
function failing(plan, backend) {
  const open = async () => {
    const device = await plan.setup.device.open();
    const program = device.program.bind(device);
    let batches = 0;
    device.program = async (passes) => {
      const real = await program(passes);
      return { run: (...steps) => (++batches < 60 ? real.run(...steps) : Promise.reject(new DeviceError('Lost.'))) };
    };
    return device;
  };
  return { ...plan, setup: { ...plan.setup, device: { ...plan.setup.device, backend, open } } };
}

test('a lost GPU goes on from the last checkpoint on the CPU, and says so', async () => {
  const plan = await makePlan(platform, readScenario(BEND), {});
  const withoutGpu = { ...platform, webgpu: async () => undefined };
  const { summary } = await runPlan(withoutGpu, failing(plan, 'gpu'), { checkpointSeconds: 0 }, 0);
  expect(summary.warnings).toContain('Lost. The run went on from its last checkpoint, on the CPU.');
  expect(summary.measures.profile).toEqual(await expected());
});

test('a dead thread leaves the earlier results whole', async () => {
  const out = scratchFolder();
  await run(BEND, { out });
  const earlier = resultsIn(out);
  const plan = await makePlan(platform, readScenario(BEND), {});
  const { summary } = await runPlan(platform, failing(plan, 'cpu'), { out }, 0);
  expect(summary).toMatchObject({ status: 'failed', failure: { message: 'Lost.' }, files: [] });
  expect(resultsIn(out)).toEqual(earlier);
});

test.runIf(process.platform !== 'win32')('a disk that takes no more leaves the earlier results whole', async () => {
  const out = scratchFolder();
  await run(BEND, { out });
  const earlier = resultsIn(out);
  const command = ['-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath, 'bin/presswork.js', 'run', BEND];
  const { status, stderr } = spawnSync('sh', [...command, '--out', out], { encoding: 'utf8' });
  expect(stderr).toMatch(/results could not be written.*Earlier results there are whole/);
  expect(status).toBe(3);
  expect(resultsIn(out)).toEqual(earlier);
});

test('two runs cannot write into one folder, but a dead one does not keep it', async () => {
  const out = scratchFolder();
  writeFileSync(join(out, 'notes.txt'), 'mine');
  writeFileSync(join(out, '.lock'), `${spawnSync(process.execPath, ['-v']).pid} ${hostname()}\n`);
  const outcomes = await Promise.allSettled([run(BEND, { out }), run(BEND, { out })]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(outcomes.find(({ reason }) => reason).reason.message).toMatch(/another run \(process \d+/);
  expect(readFileSync(join(out, 'notes.txt'), 'utf8')).toBe('mine');
});
