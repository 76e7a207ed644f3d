/** What a kind of measure is. Each has a file in `kinds/`, and a line in `catalogue.ts`. */
import type { z } from 'zod';
import type { List } from '../geometry/packed-list.ts';
import type { NumberTable } from '../formats/csv.ts';
import type { Plot, PlotBand } from '../formats/plot.ts';
import { at, range } from '../geometry/lists.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import type { Refuse } from '../input/document.ts';
import type { Alternative } from '../input/fields.ts';
import type { Shape } from '../input/shape.ts';
import { plyNumber, wholeNumber } from '../input/shared-keys.ts';
import type { LimitCurve } from '../materials/limit-curve.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { StageOutline } from '../scenario/stage.ts';
import type { BLANK_FEATURES } from '../setup/compatibility.ts';
import type { Sheet } from '../sheet/sheet.ts';

/** The keys that every measure has: the stage after which it is taken, and the ply of a stack. */
export const commonKeys = {
  stage: wholeNumber(0).optional(),
  ply: plyNumber.optional(),
};

/** What is known of a measure's surroundings before anything is solved. */
export interface MeasureSetting {
  readonly scenario: Scenario;
  /** The flat ply that is measured. Unless the blank is a stack, that is all of `whole`. */
  readonly blank: Sheet;
  readonly whole: Sheet;
  /** The stage after which the measure is taken, and its number. */
  readonly stage: StageOutline;
  readonly index: number;
  readonly refuse: Refuse;
}

/** A sheet, and the normal force in N on each node pair's bottom and top node. */
export interface Pose {
  readonly sheet: Sheet;
  readonly contactForces: List<Vec2>;
}

/** The end of the measure's stage. As a `Pose` it is the ply that is measured. */
export interface MeasureContext extends Pose {
  /** All plies of a stack. */
  readonly whole: Sheet;
  /** The sheet at the start of the stage. */
  readonly before: Sheet;
  readonly limitCurve: LimitCurve | undefined;
  /** The history up to the end of the stage. */
  readonly history: NumberTable;
  /** The ply at one of the shares of the stroke that `strokes` has asked for. */
  readonly poseAt: (stroke: number) => Pose;
}

export interface PlotContext {
  /** The name that the scenario gives the measure. */
  readonly name: string;
  readonly scenario: Scenario;
  /** The scenario's references to the numbers under a path in the measure. `places` has the x of each key there. */
  readonly bands: (path: string, places: object) => PlotBand[];
}

export interface MeasureKind<Schema extends Alternative, Value> {
  readonly schema: Schema;
  /** The numbers of its value, to which a reference or a study can point. */
  shape(data: z.output<Schema>): Readonly<Record<string, Shape>>;
  /** What the blank must go with. */
  readonly needs?: keyof typeof BLANK_FEATURES;
  /** The stage after which it is taken, unless the scenario names one. By default the last that forms the sheet. */
  defaultStage?(stages: readonly StageOutline[]): number;
  /** Shares of the stroke at which it looks at the sheet, beside the stage's end. */
  strokes?(data: z.output<Schema>): readonly number[];
  /** Refuses a measure that could not be taken, whatever shape the part comes to have. */
  check?(data: z.output<Schema>, setting: MeasureSetting): void;
  /** Refuses one whose place is not on the sheet. It is asked again after a trim. */
  checkPlace?(data: z.output<Schema>, sheet: Sheet, refuse: Refuse): void;
  /** Whether it needs the blank's own rim, which a trim may remove. */
  readonly needsRim?: boolean;
  /** Whether it is of all plies together, and so takes no `ply`. */
  readonly isOfWholeStack?: boolean;
  /** Whether it is also taken when the sheet tears before the end of its stage. */
  readonly showsTear?: boolean;
  /**
   * The value for `summary.json`, and any curve for its CSV file.
   * @throws Unmeasurable if the formed part lacks what it needs
   */
  take(data: z.output<Schema>, context: MeasureContext): { readonly value: Value; readonly table?: NumberTable };
  /** Lines for the terminal. */
  text(value: Value, name: string): string[];
  /**
   * The report lists each single number of the value. These are the ones whose key or dimension does not say it all.
   */
  readonly labels?: Readonly<Record<string, { readonly name: string; readonly unit?: string }>>;
  /** Further rows for that list. */
  rows?(value: Value): [name: string, text: string][];
  plots?(value: Value, context: PlotContext): Plot[];
  /** If its table is a section: the line of that. Sections along one line share their plots. */
  line?(data: z.output<Schema>): { readonly angle?: number; readonly x?: number; readonly y?: number };
}

/** Infers the types of a kind from its schema and from what it takes. */
export const measureKind = <Schema extends Alternative, Value>(kind: MeasureKind<Schema, Value>): typeof kind => kind;

/** The formed part lacks what a measure needs. The message gives the cause and a remedy. */
export class Unmeasurable extends Error {}

export function tableOf(columns: Readonly<Record<string, readonly number[]>>): NumberTable {
  const lists = Object.values(columns);
  const rows = range(at(lists, 0).length).map((row) => lists.map((values) => at(values, row)));
  return { columns: Object.keys(columns), rows };
}
