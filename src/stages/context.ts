/** What each kind of stage is given. It adds what it finds to the record, and returns whether it ran to its end. */
import type { Device } from '../compute/device.ts';
import type { Sample } from '../solvers/explicit/samples.ts';
import type { Underway } from '../solvers/explicit/solve.ts';
import type { ShaderLibrary } from '../wgsl/link.ts';
import type { RunRecord } from '../run/record.ts';

/** What a checkpoint holds of a form stage that has not ended. */
export interface FormMemory {
  readonly underway: Underway;
  readonly samples: readonly Sample[];
}

export interface StageContext {
  readonly record: RunRecord;
  readonly device: Device;
  readonly shaders: ShaderLibrary;
  readonly signal?: AbortSignal;
  /** Takes the share of the stage that is done. */
  readonly onProgress: (progress: number) => void;
  readonly checkpoints?: { isDue(): boolean; save(form: FormMemory): void };
  /** Where the stage goes on from. */
  readonly resumed?: FormMemory;
}
