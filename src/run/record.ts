/** All that a run has found so far. Stages add to it; the summary, the files and checkpoints are made from it. */
import { yieldSection } from '../materials/calibration/calibrate.ts';
import type { Device } from '../compute/device.ts';
import { type Quality, worstOf } from '../solvers/explicit/quality.ts';
import type { ExplicitStage } from '../solvers/explicit/stage.ts';
import { at, largest, smallest } from '../geometry/lists.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import type { MeasureData } from '../scenario/measure-schema.ts';
import { thicknesses } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { Effort } from './effort.ts';
import { History } from './history.ts';
import { Inspector } from '../measures/defects/inspector.ts';
import { type Measure, takeMeasure } from '../measures/catalogue.ts';
import { Output, type Reporter, type WriteFile } from '../output/output.ts';
import { temperatureRanges } from '../setup/material/heat.ts';
import { type Plan, planStage } from './plan.ts';
import { Poses } from '../measures/poses.ts';
import type { Failure, Summary } from './summary.ts';

interface StageQuality extends Pick<ExplicitStage, 'massScaling'> {
  readonly index: number;
  readonly steps: number;
  readonly quality: Quality;
  /** N·mm. The most that had gone into the sheet. */
  readonly energy: number;
}

interface RunState {
  /** The one that is under way, or next. */
  stage: number;
  /** As the last whole stage has left them, until the stage under way ends. */
  sheet: Sheet;
  contactForces: readonly Vec2[];
  heldForces: readonly number[];
  readonly qualities: Quality[];
  /** Stages that wait for the end of the stroke which they prepare. */
  unjudged?: readonly StageQuality[];
  readonly measures: Record<string, Measure>;
  /** Complaints make the run suspect; remarks do not. */
  readonly complaints: string[];
  readonly remarks: string[];
  failure?: Failure;
}

type Part = 'history' | 'inspector' | 'poses' | 'effort' | 'output';
export type RunMemory = { readonly state: RunState } & { readonly [Key in Part]: ReturnType<RunRecord[Key]['save']> };

export class RunRecord {
  state: RunState;
  readonly history: History;
  readonly inspector: Inspector;
  readonly poses: Poses;
  readonly effort = new Effort();
  readonly output: Output;

  constructor(
    readonly plan: Plan,
    files: { readonly write?: WriteFile; readonly reporter?: Reporter },
  ) {
    const { start, scenario, sheet, limitCurve } = plan;
    this.state = {
      ...{ stage: start.stage, sheet: start.sheet, heldForces: start.tools.map(({ force }) => force) },
      ...{ contactForces: [], qualities: [], measures: {}, complaints: [], remarks: [] },
    };
    this.takeSheet(start.sheet);
    this.history = new History(this.toolNames, Object.keys(scenario.data.supports), sheet.mesh.symmetry);
    this.inspector = new Inspector(sheet, limitCurve, temperatureRanges(scenario));
    this.poses = new Poses(scenario.data.measures);
    this.output = new Output(files.write, limitCurve, files.reporter);
  }

  get toolNames(): string[] {
    return this.plan.tools.map(({ name }) => name);
  }

  save(): RunMemory {
    const { state, history, inspector, poses, effort, output } = this;
    return {
      state,
      history: history.save(),
      inspector: inspector.save(),
      poses: poses.save(),
      effort: effort.save(),
      output: output.save(),
    };
  }

  restore(memory: RunMemory): void {
    this.state = memory.state;
    this.history.restore(memory.history);
    this.inspector.restore(memory.inspector);
    this.poses.restore(memory.poses);
    this.effort.restore(memory.effort);
    this.output.restore(memory.output, this.state.sheet, this.state.contactForces);
  }

  /** @param contactForces by default no tool touches the sheet */
  takeSheet(sheet: Sheet, contactForces: readonly Vec2[] = sheet.positions.map(() => [0, 0])): void {
    Object.assign(this.state, { sheet, contactForces });
  }

  /** Of the sheet as it is, at the history's last row. */
  frame(): void {
    const { sheet, contactForces } = this.state;
    this.output.frame(this.history.occasion, { sheet: () => sheet, contactForces: () => [...contactForces] });
  }

  fail(message: string): void {
    this.state.failure = { message, stage: this.state.stage, time: this.history.occasion.time };
  }

  /** The next stage, with the tools where the history has left them. */
  explicitStage(): ExplicitStage {
    const start = this.history.beforeStage(this.state.stage);
    const { stage: index, heldForces, sheet } = this.state;
    const isHold = at(this.plan.scenario.data.stages, index).hold !== undefined;
    const states = heldForces.map((held, i) => {
      const { travel = 0, force = 0 } = start?.tools[i] ?? {};
      // A hold takes over a closed press, with the force that has closed it.
      return { travel, force: isHold ? held || force : held };
    });
    return planStage(isHold ? { ...this.plan, sheet } : this.plan, index, states, start?.energies.internal);
  }

  /** @param before the sheet at the start of the stage */
  measure(name: string, data: MeasureData, before: Sheet): void {
    const { sheet, contactForces, measures, remarks } = this.state;
    const { measure, table, problem } = takeMeasure(data, {
      ...{ sheet, before, contactForces, limitCurve: this.plan.limitCurve },
      ...{ history: this.history.table(), poses: this.poses },
    });
    if (measure) measures[name] = measure;
    if (table) this.output.table(name, table);
    if (problem) remarks.push(`The measure "${name}" was not taken: ${problem}`);
  }

  figures(status: Summary['status'], device: Device, wallSeconds: number): Omit<Summary, 'files' | 'references'> {
    const { scenario, fit, refinement } = this.plan;
    const { sheet, failure, qualities, measures, remarks, complaints } = this.state;
    const { backend, name, threads, precision } = device;
    const [elements, steps] = [sheet.mesh.cells.length, this.history.last?.step ?? 0];
    const thickness = thicknesses(sheet);
    return {
      format: 1,
      title: scenario.data.title ?? '',
      status,
      verdict: this.inspector.verdict,
      defects: this.inspector.defects,
      fit: fit && { yield: yieldSection(fit.surface), misfit: fit.misfit },
      failure,
      run: {
        backend,
        device: name,
        threads,
        precision,
        elements,
        steps,
        ...this.effort.figures(refinement),
        wallSeconds,
      },
      quality: worstOf(qualities),
      thickness: { min: smallest(thickness), max: largest(thickness) },
      tools: this.history.toolSummary(),
      measures,
      warnings: [...scenario.warnings, ...remarks, ...this.effort.remarks(refinement), ...complaints],
    };
  }
}
