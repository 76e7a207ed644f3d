/** A stage on a device: runs intervals of steps, and reads the tables back after each. */
import type { Device, Program } from '../../compute/device.ts';
import { Layout } from '../../compute/layout.ts';
import { Table, uploaded } from '../../compute/table.ts';
import { at, smallest } from '../../geometry/lists.ts';
import { boundsOf, mix, type Vec3 } from '../../geometry/vectors.ts';
import { PHYSICS } from '../../physics/catalogue.ts';
import { processTime } from '../../physics/hold.ts';
import type { Motion, Setting } from '../../physics/physics.ts';
import { type ToolTables, toolTables } from '../../physics/tool-contact/tool-tables.ts';
import type { Remeshed } from '../../sheet/remesh/draft.ts';
import { supportsOn } from '../../sheet/remesh/supports.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import { type DeviceState, readState, writeState } from './device-state.ts';
import { explicitPasses, type StageTables } from './passes.ts';
import { kineticEnergy } from './samples.ts';
import { stepCount } from './schedule.ts';
import { type Inheritance, SheetTables } from './sheet-tables.ts';
import { type Clock, positionsIn, sheetOf, type Snapshot, type Spare, takeSnapshot, velocitiesIn } from './snapshot.ts';
import type { ExplicitStage } from './stage.ts';

/** What stays on the device for a whole stage, whatever becomes of the mesh. */
interface Press {
  readonly device: Device;
  readonly shaders: ShaderLibrary;
  /** With the supports of the blank's first mesh. */
  readonly stage: ExplicitStage;
  /** The device counts positions from here, so that f32 is as precise wherever the model lies. */
  readonly origin: Vec3;
  readonly tools: ToolTables;
}

/** When a mesh took over. */
interface Takeover extends Clock {
  /** N·mm. What added mass had brought, less the kinetic energy: new tables book that as added once more. */
  readonly addedEnergy: number;
}

/** An integrator between two intervals. */
export interface Paused {
  readonly now: Clock;
  /** Absent if its mesh is the stage's first. */
  readonly remeshedAt?: Takeover;
  readonly sheet: Sheet;
  readonly device: DeviceState;
}

const START: Takeover = { step: 0, time: 0, stepLength: 0, addedEnergy: 0 };

export class Integrator {
  private now: Clock;

  /** Frees whatever the device held before. */
  static start(device: Device, shaders: ShaderLibrary, sheet: Sheet, stage: ExplicitStage): Promise<Integrator> {
    device.clear();
    const { min, max } = boundsOf(sheet.positions.map(({ position }) => position));
    const origin = mix(min, max, 0.5);
    const tools = toolTables(device, shaders, stage, origin);
    // Modules prepare the sheet once for the stage. What they set stays with its blocks through a remeshing.
    const plannedSteps = (): number => stepCount(sheet, { ...stage, steps: undefined });
    const prepared = PHYSICS.reduce((last, each) => each.prepare?.(last, stage, plannedSteps) ?? last, sheet);
    return Integrator.load({ device, shaders, stage, origin, tools }, prepared, START);
  }

  private static async load(press: Press, sheet: Sheet, first: Takeover, inherited?: Inheritance): Promise<Integrator> {
    const { device, shaders, origin, tools } = press;
    device.clear(tools.lastBuffer);
    const stage = { ...press.stage, supports: supportsOn(sheet.mesh, press.stage.supports) };
    const setting: Setting = {
      process: stage,
      sheet,
      origin,
      tools,
      mayChange: stage.refinement !== undefined,
      plannedSteps: () => stepCount(sheet, stage),
      table: (declaration, rows, linkage) =>
        Table.zeros(new Layout(shaders, declaration, linkage), rows, device.precision),
    };
    const attached = PHYSICS.flatMap((each) => each.attach(setting) ?? []);
    const ofSheet = new SheetTables(device, shaders, setting, attached, inherited);
    const { nodePairs, corners, ties } = ofSheet;
    const ofModules = uploaded(device, ...attached.map(({ tables }) => tables));
    const byName = { stage: ofSheet.stage, nodePairs, corners, ...(ties && { ties }), ...tools.byName, ...ofModules };
    const tables = { sheet: ofSheet, byName, attachments: attached };
    const passes = explicitPasses(shaders, tables, stage);
    await (await device.program(passes.start)).run(0, 1);
    return new Integrator(press, tables, await device.program(passes.step), stage, first);
  }

  /** @param stage with the supports of this mesh */
  private constructor(
    private readonly press: Press,
    readonly tables: StageTables,
    private readonly program: Program,
    readonly stage: ExplicitStage,
    private readonly first: Takeover,
  ) {
    this.now = { step: first.step, time: first.time, stepLength: first.stepLength };
  }

  /**
   * Goes on with another mesh. The tools' tables stay as they are. This integrator can step no more.
   * @param last the latest snapshot
   */
  async remeshed({ sheet, nodePairSources }: Remeshed, last: Snapshot): Promise<Integrator> {
    const old = await this.tables.sheet.nodePairs.read(['friction']);
    // A new node pair starts without friction. That is only the first guess of the next step's.
    const columns = old.layout.columns.map((name) => {
      const values = old.column(name);
      return [name, Float64Array.from(sheet.positions, (_, row) => values[at(nodePairSources, row)] ?? 0)] as const;
    });
    const takeover = { ...this.now, addedEnergy: last.addedEnergy - kineticEnergy(last) };
    return Integrator.load(this.press, sheet, takeover, { stroke: last.stroke, columns: Object.fromEntries(columns) });
  }

  /** @param sheet the present one */
  async paused(sheet: Sheet): Promise<Paused> {
    const remeshedAt = this.first === START ? undefined : this.first;
    return { now: this.now, remeshedAt, sheet, device: await readState(this.tables) };
  }

  /** For an integrator at the start of the same stage, which can then step no more. */
  async resumed({ now, remeshedAt, sheet, device }: Paused): Promise<Integrator> {
    const next = remeshedAt ? await Integrator.load(this.press, sheet, remeshedAt) : this;
    await writeState(next.tables, device, sheet);
    next.now = now;
    return next;
  }

  /** Takes `count` steps of equal length, which end at the time `until`. After an abort it cannot go on. */
  async advance(count: number, until: number, signal?: AbortSignal): Promise<void> {
    const { now, tables } = this;
    const { duration, hourglassDamping, tools } = this.stage;
    const closes = tools.some(({ pressing }) => pressing && pressing.force !== pressing.startForce);
    const step = (until - now.time) / count;
    const [from, to] = [processTime(this.stage, now.time), processTime(this.stage, until)];
    tables.sheet.stageOnHost.set(0, 'interval', {
      startTime: now.time,
      step,
      stepBefore: now.stepLength,
      duration,
      waits: Number(closes),
      hourglassDamping,
      processTime: from,
      pace: (to - from) / (until - now.time),
    });
    tables.sheet.stage.write(tables.sheet.stageOnHost);
    // About a second's work. An abort is noticed between batches; results do not depend on them.
    const batch = Math.ceil(this.press.device.invocationsPerSecond / tables.sheet.nodePairs.rows);
    for (let [done, readyUntil] = [0, 0]; done < count && !signal?.aborted;) {
      if (done === readyUntil) readyUntil += await this.beforeBatch(step);
      const steps = Math.min(batch, count - done, readyUntil - done);
      // Passes count their steps from the mesh's first, which needs new masses and a new search.
      await this.program.run(now.step - this.first.step + done, steps);
      done += steps;
    }
    this.now = { step: now.step + count, time: until, stepLength: step };
  }

  snapshot(spare?: Spare): Promise<Snapshot> {
    return takeSnapshot(this.tables, { ...this.now, addedEnergy: this.first.addedEnergy }, spare);
  }

  sheetAt(snapshot: Snapshot): Sheet {
    return sheetOf(this.tables.sheet, snapshot);
  }

  /** Lets the modules do their work on the host, and returns for how many steps that will do. */
  private async beforeBatch(step: number): Promise<number> {
    const { sheet, byName, attachments } = this.tables;
    const motion = async (): Promise<Motion> => {
      const table = await sheet.nodePairs.read(['motion']);
      return { positions: positionsIn(table, sheet.origin), velocities: velocitiesIn(table) };
    };
    const steps = await Promise.all(attachments.flatMap((each) => each.beforeBatch?.(step, byName, motion) ?? []));
    return smallest([Infinity, ...steps]);
  }
}
