/** What a kind of stage is. Each has a file of its own, and a line in `catalogue.ts`. */
import type { z } from 'zod';
import type { Device } from '../compute/device.ts';
import type { KeyPath } from '../input/document.ts';
import type { Alternative } from '../input/fields.ts';
import type { Shape } from '../input/shape.ts';
import type { StructuralScenario } from '../scenario/scenario.ts';
import type { StageOutline } from '../scenario/stage.ts';
import type { Setup } from '../setup/setup.ts';
import type { Structure } from '../setup/structure/structure.ts';
import type { ToolState } from '../setup/tools/drives.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { Sample } from '../solvers/explicit/samples.ts';
import type { Underway } from '../solvers/explicit/solve.ts';
import type { StageResult } from '../solvers/implicit/results.ts';
import type { ShaderLibrary } from '../wgsl/link.ts';
import type { FormingRecord } from './record/forming.ts';
import type { StructureRecord } from './record/structure.ts';

/** What the stages before one will have left, as far as that is known without solving. */
export interface Forecast {
  readonly tools: readonly ToolState[];
  /** Only while nothing has deformed it. */
  readonly sheet?: Sheet;
}

export interface Planning {
  readonly scenario: StructuralScenario;
  /** The stage's number in the scenario. */
  readonly index: number;
  /** For the stages that work on the sheet, and for the structural ones. Each throws for a stage of the other sort. */
  readonly setup: () => Setup;
  readonly structure: () => Structure;
  readonly forecast: Forecast;
  /** Throws an error that points at the stage, or at a key of it. */
  readonly refuse: (message: string, ...keys: KeyPath) => never;
}

/** What a checkpoint holds of an explicit stage that has not ended. Any other stage is repeated from its start. */
export interface StageMemory {
  readonly underway: Underway;
  readonly samples: readonly Sample[];
}

export interface StageContext {
  readonly shaders: ShaderLibrary;
  /** The records to which a stage adds what it finds. They go with `setup` and `structure` of its planning. */
  readonly forming: () => FormingRecord;
  readonly structure: () => StructureRecord;
  /** Lends a device in f64, which the static solver needs. */
  readonly inF64: <Result>(work: (device: Device) => Promise<Result>) => Promise<Result>;
  readonly signal?: AbortSignal;
  /** Takes the share of the stage that is done. */
  readonly onProgress: (done: number) => void;
  readonly checkpoints?: { isDue(): boolean; save(memory: StageMemory): void };
  /** Where the stage goes on from. */
  readonly resumed?: StageMemory;
}

export interface PlannedStage {
  /** Explicit steps. The run takes more where inertia would show. */
  readonly steps?: number;
  /** About how long it takes, counted in explicit steps of the same mesh. */
  readonly effort: number;
  /** Whether it factorises the stiffness of the sheet, which takes far more memory than explicit steps. */
  readonly isImplicit?: boolean;
  /** What it changes of the forecast. Unless it gives a sheet, that is unknown from here on. */
  readonly leaves?: Partial<Forecast>;
  /** The numbers of its entry in the summary's `stages`, to which a reference or a study can point. */
  readonly shape?: Shape;
  /** Resolves to whether the stage has run to its end. */
  run(context: StageContext): Promise<boolean>;
}

/** What a stage has found, in words, for the terminal and the report. */
export interface StageFinding {
  readonly answer: string;
  /** Goes on from the answer, in the same sentence. */
  readonly rest?: string;
  readonly details: readonly string[];
}

export interface StageKind<Schema extends Alternative> {
  readonly schema: Schema;
  /** Whether it works on the structure, and not on the sheet. */
  readonly isStructural?: boolean;
  /** What the set-up has to know of it, beyond an idle stage. */
  outline(data: z.output<Schema>): Partial<StageOutline>;
  /** Refuses all that can be known to be wrong before anything is solved. */
  plan(data: z.output<Schema>, planning: Planning): PlannedStage;
  /** For a kind that has a result of its own in the summary. */
  finding?(result: StageResult): StageFinding;
}

/** Infers the types of a kind from its schema. */
export const stageKind = <Schema extends Alternative>(kind: StageKind<Schema>): typeof kind => kind;

/** The effort of a stage that finds a static equilibrium of the sheet. */
export const STATIC_EFFORT = 10_000;
