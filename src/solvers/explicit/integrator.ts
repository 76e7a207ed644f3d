/** A stage on a device: runs intervals of steps, and reads the tables back after each. */
import { type Device, floats, type Program } from '../../compute/device.ts';
import { Layout } from '../../compute/layout.ts';
import { DeviceTable, Table } from '../../compute/table.ts';
import { boundsOf, mix, type Vec3 } from '../../geometry/vectors.ts';
import { supportsOn } from '../../sheet/remesh/supports.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import { withSprings } from './composite.ts';
import { type DeviceState, readState, writeState } from './device-state.ts';
import type { Handover } from './handover.ts';
import { processTime } from './hold.ts';
import { LaminateTables } from './laminate-tables.ts';
import { explicitPasses, type StageTables, summingTree } from './passes.ts';
import { restraintTables } from './restraint-tables.ts';
import { stepCount } from './schedule.ts';
import { SheetTables } from './sheet-tables.ts';
import type { Snapshot } from './snapshot.ts';
import type { ExplicitStage } from './stage.ts';
import { type ToolTables, toolTables } from '../../physics/tool-contact/tool-tables.ts';

const STAGE_RECORDS = {
  interval: 'package::explicit::records::Interval',
  clock: 'package::explicit::records::Clock',
  pressure: 'package::explicit::records::Pressure',
};

/** What stays on the device for a whole stage, whatever becomes of the mesh. */
interface Press {
  readonly device: Device;
  readonly shaders: ShaderLibrary;
  /** With the supports of the blank's first mesh. */
  readonly stage: ExplicitStage;
  /** The device counts positions from here, so that f32 is as precise wherever the model lies. */
  readonly origin: Vec3;
  readonly tools: ToolTables;
  readonly clock: Table;
  readonly stageTable: DeviceTable;
}

type Clock = Pick<Handover, 'step' | 'time' | 'stepLength' | 'addedEnergy'>;

/** An integrator between two intervals. */
export interface Paused {
  readonly now: Omit<Clock, 'addedEnergy'>;
  /** When it took over its mesh from another; absent if that is the stage's first. */
  readonly remeshedAt?: Clock;
  readonly sheet: Sheet;
  readonly device: DeviceState;
}

const START: Clock = { step: 0, time: 0, stepLength: 0, addedEnergy: 0 };

export class Integrator {
  private step: number;
  private time: number;
  private stepLength: number;

  /** Frees whatever the device held before. */
  static start(device: Device, shaders: ShaderLibrary, sheet: Sheet, stage: ExplicitStage): Promise<Integrator> {
    device.clear();
    const { min, max } = boundsOf(sheet.positions.map(({ position }) => position));
    const origin = mix(min, max, 0.5);
    const clock = Table.zeros(new Layout(shaders, { records: STAGE_RECORDS, untiled: true }), 1, device.precision);
    if (stage.pressure) {
      const { face, ...load } = stage.pressure;
      clock.set(0, 'pressure', { ...load, side: face === 'top' ? 1 : -1, centre: [-origin[0], -origin[1]] });
    }
    const tools = toolTables(device, shaders, stage, origin);
    const stageTable = new DeviceTable(device, clock);
    return Integrator.load({ device, shaders, stage, origin, tools, clock, stageTable }, sheet);
  }

  private static async load(press: Press, sheet: Sheet, handover?: Handover): Promise<Integrator> {
    const { device, shaders, origin, tools } = press;
    const stage = { ...press.stage, supports: supportsOn(sheet.mesh, press.stage.supports) };
    const mayChange = stage.refinement !== undefined;
    const placing = { origin, supports: stage.supports, friction: handover?.friction, mayChange };
    // The springs are set once for the stage, and stay with the blocks.
    const sprung = handover ? sheet : withSprings(sheet, stage, () => stepCount(sheet, { ...stage, steps: undefined }));
    const sheetTables = new SheetTables(device, shaders, sprung, placing);
    const tables = {
      sheet: sheetTables,
      tools,
      reactions: summingTree(device, tools.totals, sheet.positions.length, mayChange),
      restraints: restraintTables(device, shaders, stage, sheetTables, sheet.mesh),
      laminate: stage.laminate && new LaminateTables(device, shaders, stage, stage.laminate, sheetTables),
      stage: press.stageTable,
    };
    const passes = explicitPasses(shaders, tables, stage);
    await (await device.program(passes.start)).run(0, 1);
    const first = handover ?? START;
    return new Integrator(press, tables, await device.program(passes.step), stage, first);
  }

  /** @param stage with the supports of this mesh */
  private constructor(
    private readonly press: Press,
    readonly tables: StageTables,
    private readonly program: Program,
    readonly stage: ExplicitStage,
    private readonly first: Clock,
  ) {
    ({ step: this.step, time: this.time, stepLength: this.stepLength } = first);
  }

  /** Goes on from another sheet and moment. The tools' tables stay as they are. This integrator can step no more. */
  withSheet(sheet: Sheet, handover: Handover): Promise<Integrator> {
    const { device, tools, clock, stageTable } = this.press;
    device.clear(stageTable.buffer);
    const restore = (table: DeviceTable, values: ArrayLike<number>): void => {
      const data = floats(device.precision, values.length);
      data.set(values);
      table.buffer.write(data);
    };
    restore(tools.tools, handover.tools);
    restore(tools.totals, handover.reactions);
    // The first forces come from a step of zero, under the pressure that has been reached.
    const still = new Table(clock.layout, 1, clock.data.slice());
    still.set(0, 'interval.step', 0);
    still.set(0, 'clock.stroke', handover.stroke);
    stageTable.write(still);
    return Integrator.load(this.press, sheet, handover);
  }

  /** @param sheet the present one */
  async paused(sheet: Sheet): Promise<Paused> {
    const { step, time, stepLength, addedEnergy } = this.first;
    return {
      now: { step: this.step, time: this.time, stepLength: this.stepLength },
      remeshedAt: this.first === START ? undefined : { step, time, stepLength, addedEnergy },
      sheet,
      device: await readState(this.tables),
    };
  }

  /** For an integrator at the start of the same stage, which can then step no more. */
  async resumed({ now, remeshedAt, sheet, device }: Paused): Promise<Integrator> {
    const unset = { stroke: 0, tools: (await this.tables.tools.tools.read()).data, reactions: [], friction: [] };
    const next = remeshedAt ? await this.withSheet(sheet, { ...remeshedAt, ...unset }) : this;
    await writeState(next.tables, device, sheet);
    ({ step: next.step, time: next.time, stepLength: next.stepLength } = now);
    return next;
  }

  /** Takes `count` steps of equal length, which end at the time `until`. After an abort it cannot go on. */
  async advance(count: number, until: number, signal?: AbortSignal): Promise<void> {
    const { duration, hourglassDamping, tools } = this.stage;
    const closes = tools.some(({ pressing }) => pressing && pressing.force !== pressing.startForce);
    const step = (until - this.time) / count;
    const [from, to] = [processTime(this.stage, this.time), processTime(this.stage, until)];
    this.press.clock.set(0, 'interval', {
      startTime: this.time,
      step,
      stepBefore: this.stepLength,
      duration,
      waits: Number(closes),
      hourglassDamping,
      processTime: from,
      pace: (to - from) / (until - this.time),
    });
    this.tables.stage.write(this.press.clock);
    // About a second's work. An abort is noticed between batches; results do not depend on them.
    const batch = Math.ceil(this.press.device.invocationsPerSecond / this.tables.sheet.nodePairs.rows);
    const { laminate } = this.tables;
    for (let [done, pairedUntil] = [0, 0]; done < count && !signal?.aborted;) {
      if (done === pairedUntil) pairedUntil += laminate ? await laminate.pair(step) : Infinity;
      const steps = Math.min(batch, count - done, pairedUntil - done);
      // Passes count their steps from the mesh's first, which needs new masses and a new search.
      await this.program.run(this.step - this.first.step + done, steps);
      done += steps;
    }
    this.step += count;
    this.time = until;
    this.stepLength = step;
  }

  async snapshot(): Promise<Snapshot> {
    const { sheet, tools } = this.tables;
    const [clock, nodePairs, toolTable, reactions, elements, laminate] = await Promise.all([
      this.tables.stage.read(),
      sheet.nodePairs.read(),
      tools.tools.read(),
      tools.totals.read(),
      Promise.all(sheet.blocks.map((block) => block.elements.read())),
      this.tables.laminate?.read(),
    ]);
    return {
      step: this.step,
      time: this.time,
      stepLength: this.stepLength,
      stroke: clock.number(0, 'clock.stroke'),
      nodePairs,
      elements,
      tools: toolTable,
      reactions,
      laminate,
      addedEnergy: this.first.addedEnergy + nodePairs.sum('inertia.addedEnergy'),
    };
  }

  sheetAt({ nodePairs, elements, laminate }: Snapshot): Sheet {
    const sheet = this.tables.sheet.toSheet(nodePairs, elements);
    // A copy would work out the velocities, which few ask for.
    return laminate ? Object.assign(sheet, { carried: { ...sheet.carried, ...laminate.carried } }) : sheet;
  }
}
