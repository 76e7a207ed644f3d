/** The sheet on its way through the stages, and all that they have found of it so far. */
import { type List, PackedList, VEC2 } from '../../geometry/packed-list.ts';
import type { Device } from '../../compute/device.ts';
import type { NumberTable } from '../../formats/csv.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { type Measure, measureKindOf } from '../../measures/catalogue.ts';
import { Inspector, type Occasion } from '../../measures/defects/inspector.ts';
import type { Pose } from '../../measures/measure.ts';
import { type PlannedMeasure, takeMeasure } from '../../measures/plan.ts';
import { Poses } from '../../measures/poses.ts';
import { sheetStages } from '../../scenario/stage.ts';
import { temperatureRanges } from '../../setup/material/heat.ts';
import type { Setup } from '../../setup/setup.ts';
import type { ToolState } from '../../setup/tools/drives.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { Quality } from '../../solvers/explicit/quality.ts';
import type { ExplicitStage } from '../../solvers/explicit/stage.ts';
import { Effort } from './effort.ts';
import type { Failure } from './failure.ts';
import { History } from './history.ts';

interface StageQuality extends Pick<ExplicitStage, 'massScaling'> {
  readonly index: number;
  readonly steps: number;
  readonly quality: Quality;
  /** N·mm. The most that had gone into the sheet. */
  readonly energy: number;
}

/** The end of a stage that takes no explicit steps. By default no tool touches the sheet then. */
interface StaticEnd {
  readonly sheet: Sheet;
  /** N·mm, stored in the sheet. */
  readonly work: number;
  readonly contactForces?: List<Vec2>;
  readonly toolForces?: readonly number[];
}

/** As a checkpoint of format 1 holds it, where warnings are `complaints` and notes are `remarks`. */
export interface SavedForming {
  readonly state: Pick<
    FormingRecord,
    'sheet' | 'contactForces' | 'heldForces' | 'qualities' | 'measures' | 'failure'
  > & {
    readonly unjudged?: readonly StageQuality[];
    readonly complaints: string[];
    readonly remarks: string[];
  };
  readonly history: ReturnType<History['save']>;
  readonly inspector: ReturnType<Inspector['save']>;
  readonly poses: ReturnType<Poses['save']>;
  readonly effort: ReturnType<Effort['save']>;
}

/** Takes a frame. The pose is made only if it is asked for. */
export type ShowFrame = (occasion: Occasion, pose: () => Pose) => void;

export class FormingRecord {
  /** As the last whole stage has left them, until the stage under way ends. */
  sheet: Sheet;
  contactForces: List<Vec2> = [];
  /** N. What presses each tool on. */
  heldForces: readonly number[];
  qualities: Quality[] = [];
  /** Stages that wait for the end of the stroke which they prepare. */
  unjudged: readonly StageQuality[] = [];
  measures: Record<string, Measure> = {};
  /** Warnings make the run suspect; notes do not. */
  warnings: string[] = [];
  notes: string[] = [];
  failure?: Failure;
  readonly history: History;
  readonly inspector: Inspector;
  readonly poses: Poses;
  readonly effort = new Effort();

  /** @param device for the explicit steps */
  constructor(
    readonly setup: Setup,
    private readonly planned: readonly PlannedMeasure[],
    readonly device: Device,
    private readonly show?: ShowFrame,
  ) {
    const { start, scenario, sheet, limitCurve } = setup;
    this.sheet = start.sheet;
    this.takeSheet(start.sheet);
    this.heldForces = start.tools.map(({ force }) => force);
    this.history = new History(this.toolNames, Object.keys(scenario.data.supports), sheet.mesh.symmetry);
    this.inspector = new Inspector(sheet, limitCurve, temperatureRanges(scenario));
    this.poses = new Poses(planned.flatMap(({ data }) => measureKindOf(data).strokes?.(data) ?? []));
  }

  get toolNames(): string[] {
    return this.setup.tools.map(({ name }) => name);
  }

  save(): SavedForming {
    const { sheet, contactForces, heldForces, qualities, unjudged, measures, warnings, notes, failure } = this;
    return {
      state: {
        sheet,
        contactForces,
        heldForces,
        qualities,
        unjudged,
        measures,
        complaints: warnings,
        remarks: notes,
        failure,
      },
      history: this.history.save(),
      inspector: this.inspector.save(),
      poses: this.poses.save(),
      effort: this.effort.save(),
    };
  }

  restore({ state, history, inspector, poses, effort }: SavedForming): void {
    const { complaints: warnings, remarks: notes, ...alike } = state;
    Object.assign(this, { ...alike, warnings, notes });
    this.history.restore(history);
    this.inspector.restore(inspector);
    this.poses.restore(poses);
    this.effort.restore(effort);
  }

  /** Begins with the earlier result that the scenario starts from, if it names one. */
  takeOver(): void {
    const { stage, sample, warnings, sheet } = this.setup.start;
    if (!sample) return;
    // The history is that of the sheet, also if only structural stages are left to run.
    this.history.takeOver(Math.min(stage, sheetStages(this.setup.scenario).length - 1), sample);
    this.warnings.push(...warnings);
    this.frame();
    this.inspector.inspect(sheet, this.history.occasion, true);
  }

  /** Where the stages before this one have left the tools. */
  toolStates(index: number): ToolState[] {
    const before = this.history.beforeStage(index);
    return this.heldForces.map((force, i) => ({ travel: before?.tools[i]?.travel ?? 0, force }));
  }

  /** Whether the shape after this stage is a result. */
  isLookedAt(index: number): boolean {
    return index === sheetStages(this.setup.scenario).length - 1 || this.planned.some(({ stage }) => stage === index);
  }

  /** @param contactForces by default no tool touches the sheet */
  takeSheet(sheet: Sheet, contactForces: List<Vec2> = PackedList.zeros(VEC2, sheet.positions.length)): void {
    this.sheet = sheet;
    this.contactForces = contactForces;
  }

  /** A frame at the history's last row; by default of the sheet as it is. */
  frame(pose = (): Pose => ({ sheet: this.sheet, contactForces: this.contactForces })): void {
    this.show?.(this.history.occasion, pose);
  }

  /** Gives a run that starts with a static stage its first row and its first frame. */
  begin(): void {
    this.history.begin();
    this.frame();
  }

  /** A stage without explicit steps adds one row to the history, and one frame. */
  endStatic(index: number, { sheet, work, contactForces, toolForces }: StaticEnd): true {
    this.takeSheet(sheet, contactForces);
    this.history.addStatic(index, work, toolForces);
    this.frame();
    return true;
  }

  fail(index: number, message: string): false {
    this.failure = { message, stage: index, time: this.history.occasion.time };
    return false;
  }

  /**
   * Takes the measures that are due when a stage has ended, and returns their curves by name.
   * @param before the sheet at the start of the stage
   */
  measure(index: number, isWhole: boolean, before: Sheet): Map<string, NumberTable> {
    const { sheet, contactForces, poses } = this;
    const tables = new Map<string, NumberTable>();
    for (const { name, data, stage } of this.planned) {
      const isTorn = this.inspector.defects.tear !== undefined && measureKindOf(data).showsTear;
      // A tear ends the run. Only what shows it is taken then, unless the stage had just come to its end.
      if (!(isTorn && stage >= index) && !(isWhole && stage === index)) continue;
      const end = {
        sheet,
        contactForces,
        before,
        poses,
        limitCurve: this.setup.limitCurve,
        history: this.history.table(),
      };
      const { value, table, problem } = takeMeasure(data, end);
      if (value) this.measures[name] = value;
      if (table) tables.set(name, table);
      if (problem) this.notes.push(`The measure "${name}" was not taken: ${problem}`);
    }
    return tables;
  }
}
