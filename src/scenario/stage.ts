/** What the set-up knows of a stage of any kind. The kinds themselves, with their keys, are in `stages/`. */
import type { z } from 'zod';
import { list, named, object, quantity, text } from '../input/fields.ts';
import type { path } from '../tools/schema.ts';

/** mm along each axis, for each support by its name. */
export const driveKey = named(
  object({ x: quantity('length').optional(), y: quantity('length').optional(), z: quantity('length').optional() }),
).default({});

/** A selection by name among the scenario's tools, grippers, drawbeads or supports. Without it, all take part. */
export const namesKey = list(text, 0).optional();

type ByName<Value> = Readonly<Record<string, Value>>;

/** Something that a stage asks of the blank, and the key that asks for it, unless that is the stage as a whole. */
export interface Need {
  readonly feature: 'trim' | 'springback' | 'sagging' | 'consolidation' | 'gravity' | 'pressure' | 'hourglass-damping';
  readonly key?: string;
}

/** What a structural stage does with the supports and loads of the `structure`. */
export interface LoadingOutline {
  readonly supports?: readonly string[];
  /** Names, or a factor for each name. By default all loads act once. */
  readonly loads?: string[] | ByName<number>;
  readonly drive: z.output<typeof driveKey>;
  /** Whether it follows large displacements and plastic flow. */
  readonly isNonlinear: boolean;
  /** How many modes it finds, if that is its job. It then leaves the structure as it was. */
  readonly modeCount?: number;
  /** Whether the supports may leave rigid motions free. */
  readonly mayFloat?: boolean;
  /** A mode of an earlier stage, counted from 1, and the largest displacement in mm with which it is added. */
  readonly imperfection?: { readonly mode: number; readonly amplitude: number };
}

export interface StageOutline {
  readonly type: string;
  /**
   * - `driven`: the stage takes time, in which tools may move. They hold the sheet afterwards.
   * - `standing`: the tools bear the sheet where they stand.
   * - `opened`: all that held the sheet lets go of it.
   * - `unchanged`: tools and loads stay as the stage before has left them.
   */
  readonly press: 'driven' | 'standing' | 'opened' | 'unchanged';
  /** Those that take part. Undefined stands for all of the scenario's. */
  readonly tools?: readonly string[];
  readonly grippers?: readonly string[];
  readonly drawbeads?: readonly string[];
  readonly supports?: readonly string[];
  /** For each tool: mm towards the sheet, its waypoints, or the force in N that presses it on. */
  readonly move: ByName<number>;
  readonly path: ByName<z.output<typeof path>>;
  readonly force: ByName<number>;
  /** mm: the spacer on which a pressed tool comes to rest. */
  readonly minGap?: number | ByName<number>;
  readonly drive: z.output<typeof driveKey>;
  /** Undefined leaves it as it was. */
  readonly gravity?: boolean;
  /** MPa at the end of the stage, within a circle about the blank's axis. */
  readonly pressure?: { readonly face: 'top' | 'bottom'; readonly value: number; readonly diameter?: number };
  /** The real time that the stage takes, in seconds. */
  readonly duration?: number;
  /** Whether it cuts the sheet and keeps both lips. */
  readonly slits?: boolean;
  readonly needs: readonly Need[];
  /** Only a structural stage has it. The others work on the sheet. */
  readonly loading?: LoadingOutline;
}

/** A stage that does nothing. Each kind says what it does beyond this. */
export const IDLE: Omit<StageOutline, 'type'> = {
  press: 'unchanged',
  move: {},
  path: {},
  force: {},
  drive: {},
  needs: [],
};

interface Staged {
  readonly data: { readonly stages: readonly StageOutline[] };
}

export const isRelease = ({ press }: StageOutline): boolean => press === 'opened';

/** The stages that work on the sheet. They come before any structural one, so each has its own number in this list. */
export const sheetStages = ({ data }: Staged): StageOutline[] => data.stages.filter(({ loading }) => !loading);

/** The structural stages, each with its number in the scenario. */
export const loadingStages = ({ data }: Staged): (LoadingOutline & { readonly index: number })[] =>
  data.stages.flatMap(({ loading }, index) => (loading ? [{ ...loading, index }] : []));

/** The latest stage before this one that has done anything to the press. */
export const stageBefore = ({ data }: Staged, index: number): StageOutline | undefined =>
  data.stages.slice(0, index).findLast(({ press }) => press !== 'unchanged');
