/** Takes a plan to its results: from a checkpoint if asked, and again from the latest one if a GPU fails. */
import { bytesOf } from '../formats/chunks.ts';
import { chooseDevice, type DeviceChoice, type Platform } from '../compute/choose.ts';
import type { DeviceError } from '../compute/device.ts';
import { InputError } from '../formats/input-error.ts';
import type { SourceFile } from '../formats/mesh-data.ts';
import { filesOf, ResultFiles } from '../output/result-files.ts';
import { pageAssets } from '../platform/bundles.ts';
import { collectGarbage } from '../platform/garbage.ts';
import { ResultsFolder } from '../platform/results-folder.ts';
import { RunReport } from '../output/report/run-report.ts';
import { readCheckpoint } from '../run/checkpoint.ts';
import { elementCount, type Plan } from '../run/plan.ts';
import { type Progress, type RunResult, simulate } from '../run/simulate.ts';

const CHECKPOINT_SECONDS = 20;
/** With this many elements an interval takes so long that collecting the garbage after each costs next to nothing. */
const MANY_ELEMENTS = 50_000;

export interface Running {
  /** The folder for the result files. Without it, none are written. */
  readonly out?: string;
  /** Goes on from the checkpoint in `out`, if there is one. */
  readonly resume?: boolean;
  /** The least time between two checkpoints; 20 by default. With 0 there is one for each row of the history. */
  readonly checkpointSeconds?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Gets each warning about the input before solving starts. The summary has these too. */
  readonly onWarning?: (warning: string) => void;
  /** Ends the run early, with the status `interrupted` and the results so far. */
  readonly signal?: AbortSignal;
}

export async function runPlan(platform: Platform, plan: Plan, options: Running, started: number): Promise<RunResult> {
  const { out, resume, checkpointSeconds = CHECKPOINT_SECONDS, onWarning } = options;
  if (!(checkpointSeconds >= 0)) throw new InputError('--checkpoint-seconds must be a number, 0 or more.');
  if (resume && out === undefined) throw new InputError('resume needs the folder of that run. Give it as out.');
  const folder = out === undefined ? undefined : new ResultsFolder(out, filesOf(plan), plan.setup?.start.file);
  try {
    const hadCheckpoint = folder?.hasCheckpoint() ?? false;
    if (resume && !hadCheckpoint)
      onWarning?.(`${out ?? ''} holds no checkpoint, so the run starts from the beginning.`);
    if (!resume && hadCheckpoint)
      onWarning?.(
        `The run starts anew, and drops the checkpoint in ${out ?? ''}. --resume would have gone on from it.`,
      );
    if (!resume || !hadCheckpoint) folder?.startAnew();
    for (const warning of plan.scenario.warnings) onWarning?.(warning);
    return await attempts(platform, plan, { ...options, checkpointSeconds, started, folder });
  } finally {
    folder?.close();
  }
}

/** A GPU that was reset may well serve again. One that fails twice is left for the CPU. */
async function standIn(platform: Platform, plan: Plan, failures: number): Promise<DeviceChoice> {
  const choose = (backend: 'cpu' | 'gpu'): Promise<DeviceChoice> =>
    chooseDevice(platform, { backend }, elementCount(plan));
  return failures === 1 ? choose('gpu').catch(() => choose('cpu')) : choose('cpu');
}

async function attempts(
  platform: Platform,
  plan: Plan,
  options: Running & { checkpointSeconds: number; started: number; folder?: ResultsFolder },
): Promise<RunResult> {
  const { folder, signal, started } = options;
  const makeRoom = elementCount(plan) >= MANY_ELEMENTS ? collectGarbage : undefined;
  const onProgress = (progress: Progress): void => {
    makeRoom?.();
    options.onProgress?.(progress);
  };
  let { setup } = plan;
  // Without a folder the latest checkpoint stays in memory, in case the GPU fails.
  let inMemory: SourceFile | undefined;
  const save = (pieces: Iterable<Uint8Array>): void => {
    if (folder) folder.saveCheckpoint(pieces);
    else inMemory = { name: 'the checkpoint', bytes: bytesOf(pieces) };
  };
  const restored = (): unknown => {
    const latest = folder?.checkpoint() ?? inMemory;
    return latest && readCheckpoint(plan, latest);
  };
  for (let failures = 1; ; failures++) {
    const errors: DeviceError[] = [];
    const isKept = folder !== undefined || plan.setup?.device.backend === 'gpu';
    const result = await simulate(
      platform.shaders,
      { ...plan, setup },
      {
        results: folder && new ResultFiles(plan, folder.write, new RunReport(plan, pageAssets()), makeRoom),
        checkpoints: isKept ? { from: restored(), seconds: options.checkpointSeconds, save } : undefined,
        onProgress,
        signal,
        started,
        onDeviceError: (error) => errors.push(error),
      },
    );
    const [error] = errors;
    if (!error) {
      folder?.commit(result.summary.status === 'interrupted');
      return result;
    }
    // Earlier results stay, as nothing is wrong with the scenario. The checkpoint stays too.
    if (setup?.device.backend !== 'gpu') return { ...result, summary: { ...result.summary, files: [] } };
    const device = await standIn(platform, plan, failures);
    setup = { ...setup, device };
    const cause = error.message.replace(/ Run with --backend cpu\.$/, '');
    const where = `${(folder?.hasCheckpoint() ?? inMemory) ? 'its last checkpoint' : 'the beginning'}, on the ${device.backend.toUpperCase()}`;
    const warning = `${cause} The run went on from ${where}.`;
    plan.scenario.warnings.push(warning);
    options.onWarning?.(warning);
  }
}
