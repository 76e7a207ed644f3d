/**
 * Solid-shells of one kind and material on a device in f64. They pass through it in batches; their state stays here.
 */
import { type Device, type Floats, floats, type Program } from '../../../compute/device.ts';
import { Layout, type TableDeclaration } from '../../../compute/layout.ts';
import { DeviceTable, Table, tablePass } from '../../../compute/table.ts';
import { at, range, sum } from '../../../geometry/lists.ts';
import type { Vec2 } from '../../../geometry/vectors.ts';
import { type Material, materialTable } from '../../../materials/material.ts';
import { sectionLinkage } from '../../../sheet/sheet.ts';
import type { Linkage, ShaderLibrary } from '../../../wgsl/link.ts';
import type { Increment, Link, Theory } from '../model.ts';
import { contractSizesOf, countsOf, type Element, type Solid, vectorCount } from '../../../elements/element.ts';
import { linearised } from './materials.ts';

const RECORDS = 'package::elements::contract';
/** The tangents of so many elements stay in the processor's cache, and threads still have enough to do. */
const BATCH_PER_THREAD = 256;

export interface SolidSection {
  readonly solid: Solid;
  /** If the solid is a cell of a blank: the element that fills it. Such a cell can have a preload. */
  readonly inBlank?: Element;
  readonly material: Material;
  readonly points: number;
}

export interface Member {
  /** Its cell of the surface. */
  readonly stack: number;
  readonly links: readonly (readonly Link[])[];
  readonly flat: readonly Vec2[];
  /** Its share of its stack's thickness; by default all of it. */
  readonly share?: number;
}

/** A table for each batch. These are never changed, so an earlier state can be taken up again. */
export type BlockState = readonly Table[];

export interface Trial {
  readonly shape: Float64Array;
  readonly state: BlockState;
  readonly increment: Increment;
  /** Without it, the material's own law holds. */
  readonly theory?: Theory;
  /** MPa: for each cell of the surface, the pressure on its bottom face less that on its top. By default none. */
  readonly netPressures?: Float64Array;
  /** If given, the tangent is taken at this share of the stress, and the forces at all of it. */
  readonly tangentShare?: number;
  /** How much of the preload acts. By default none. */
  readonly preloadShare?: number;
}

/** Gets an element's forces and, column after column, its tangent. It may overwrite both. */
type Visitor = (member: number, forces: Float64Array, tangent: Float64Array) => void;

type Kernel = 'forces' | 'tangents' | 'preloads';
type TableName = 'inputs' | 'states' | 'next' | 'responses' | 'tangents' | 'preloads';

/** A copy with this share of the stress at every point of the material. */
function relieved({ layout, rows, data }: Table, share: number): Table {
  const copy = data.slice();
  layout.columns.forEach((name, column) => {
    if (!name.includes('.stress[')) return;
    for (let row = 0; row < rows; row++)
      copy[layout.indexOf(row, column)] = share * at(data, layout.indexOf(row, column));
  });
  return new Table(layout, rows, copy);
}

export class SolidBlock {
  /** How many unknowns an element has. The nodal ones come first, then the enhanced strains. */
  readonly unknowns: number;
  readonly batch: number;
  private readonly tables: Readonly<Record<TableName, DeviceTable>>;
  private readonly inputs: Table;
  /** The preloads of each batch's elements, once `preload` has been called. */
  private readonly preloads: Floats[] = [];
  private readonly programs = new Map<string, Program>();

  /** @param firstInternal where its enhanced strains start among those of the model */
  constructor(
    private readonly device: Device,
    private readonly shaders: ShaderLibrary,
    readonly section: SolidSection,
    readonly members: readonly Member[],
    readonly firstInternal: number,
  ) {
    this.unknowns = 3 * vectorCount(section.solid) + section.solid.enhanced;
    this.batch = Math.ceil(members.length / Math.ceil(members.length / (BATCH_PER_THREAD * device.threads)));
    const table = (records: TableDeclaration['records']): Table =>
      Table.zeros(new Layout(shaders, { records }, this.linkage(section.material)), this.batch, device.precision);
    this.inputs = table({
      motion: 'package::implicit::motion::Motion',
      enhanced: `${RECORDS}::Internal`,
      flat: `${RECORDS}::Flat`,
    });
    const states = table({ state: 'chosen::solid::State' });
    const responses = table({ response: `${RECORDS}::Response` });
    this.tables = {
      inputs: new DeviceTable(device, this.inputs),
      states: new DeviceTable(device, states),
      next: new DeviceTable(device, states),
      responses: new DeviceTable(device, responses),
      preloads: new DeviceTable(device, responses),
      tangents: new DeviceTable(device, table({ column: [`${RECORDS}::Response`, this.unknowns] })),
    };
  }

  unstressed(): Table[] {
    return range(Math.ceil(this.members.length / this.batch)).map((i) =>
      Table.zeros(
        this.tables.states.layout,
        Math.min(this.batch, this.members.length - i * this.batch),
        this.device.precision,
      ),
    );
  }

  /** The history of one element after another. */
  flattened(state: BlockState): Float64Array {
    const width = this.tables.states.layout.columns.length;
    const values = new Float64Array(width * this.members.length);
    state.forEach((table, batch) => values.set(table.values('state'), batch * this.batch * width));
    return values;
  }

  /** The inverse of `flattened`. */
  batched(values: Float64Array): BlockState {
    const width = this.tables.states.layout.columns.length;
    if (values.length !== width * this.members.length) throw new Error('the history is that of other elements');
    return this.unstressed().map((table, batch) => {
      table.fill('state', (row, k) => at(values, (batch * this.batch + row) * width + k));
      table.pad();
      return table;
    });
  }

  /** The state after the trial, and the work done on the material of a blank. Undefined if an element cannot follow. */
  async respond(trial: Trial, visit?: Visitor): Promise<{ state: BlockState; work: number } | undefined> {
    const state: Table[] = [];
    let work = 0;
    for (const [batch, { layout, rows }] of trial.state.entries()) {
      const responses = await this.responses(trial, batch);
      if (!responses) return undefined;
      if (visit) this.visitAll(batch, visit, responses);
      state.push(new Table(layout, rows, (await this.tables.next.read()).data));
      // Element by element, since the size of a batch depends on the count of threads, and no result may.
      for (const own of responses.column('response.work')) work += own;
    }
    return { state, work };
  }

  /** False if an element cannot follow. */
  async linearise(trial: Trial, visit: Visitor): Promise<boolean> {
    const { tangentShare, preloadShare = 0, theory } = trial;
    for (const [batch, state] of trial.state.entries()) {
      const responses = await this.responses(trial, batch);
      if (!responses) return false;
      if (tangentShare !== undefined) this.sendState(batch, relieved(state, tangentShare), tangentShare * preloadShare);
      await this.dispatch('tangents', theory);
      this.visitAll(batch, visit, responses, await this.tables.tangents.read());
    }
    return true;
  }

  /** Keeps what holds each element at the end of this trial as its preload. False if an element cannot follow. */
  async preload(trial: Trial): Promise<boolean> {
    for (const batch of range(trial.state.length)) {
      // The device still holds the preloads of the batch before.
      this.preloads[batch] = floats(this.device.precision, this.tables.preloads.layout.lengthFor(this.batch));
      if (!(await this.responses(trial, batch))) return false;
      await this.dispatch('preloads');
      this.preloads[batch] = (await this.tables.preloads.read()).data;
    }
    return true;
  }

  /** Sends a batch to the device, where it stays for further kernels. Undefined if an element cannot follow. */
  private async responses(trial: Trial, batch: number): Promise<Table | undefined> {
    const state = at(trial.state, batch);
    this.send(trial, batch);
    this.sendState(batch, state, trial.preloadShare ?? 0);
    await this.dispatch('forces', trial.theory);
    const { layout, data } = await this.tables.responses.read();
    const responses = new Table(layout, state.rows, data);
    const isSound = responses.sum('response.isSound') === state.rows;
    return isSound && responses.values('response').every(Number.isFinite) ? responses : undefined;
  }

  private visitAll(batch: number, visit: Visitor, { layout, data, rows }: Table, tangents?: Table): void {
    const { unknowns } = this;
    const { tile } = layout;
    const [forces, tangent] = [new Float64Array(unknowns), new Float64Array(tangents ? unknowns * unknowns : 0)];
    for (let row = 0; row < rows; row++) {
      const first = layout.indexOf(row, 0);
      for (let i = 0; i < unknowns; i++) forces[i] = data[first + i * tile] ?? NaN;
      for (let j = 0; tangents && j < unknowns; j++) {
        const source = tangents.data;
        const top = tangents.layout.indexOf(row, j * layout.columns.length);
        for (let i = 0; i < unknowns; i++) tangent[j * unknowns + i] = source[top + i * tile] ?? NaN;
      }
      visit(batch * this.batch + row, forces, tangent);
    }
  }

  private sendState(batch: number, state: Table, preloadShare: number): void {
    const preload = this.preloads[batch];
    this.tables.states.write(state);
    if (preload) this.tables.preloads.write({ data: preload.map((force) => preloadShare * force) });
  }

  private send({ shape, increment, netPressures }: Trial, batch: number): void {
    const { layout, data } = this.inputs;
    const { enhanced, feelsFaces } = this.section.solid;
    // Rows beyond the last element repeat it, so that they compute something sane.
    for (let row = 0; row < data.length / layout.columns.length; row++) {
      const member = Math.min(batch * this.batch + row, this.members.length - 1);
      const { links, flat, stack, share = 1 } = at(this.members, member);
      let entry = layout.indexOf(row, 0) - layout.tile;
      for (const source of [shape, increment.nodal]) {
        for (const own of links) {
          for (let k = 0; k < 3; k++) {
            let value = 0;
            for (const link of own) value += link[1] * (source[3 * link[0] + k] ?? NaN);
            data[(entry += layout.tile)] = value;
          }
        }
      }
      if (feelsFaces) data[(entry += layout.tile)] = share * (netPressures?.[stack] ?? 0);
      for (let m = 0; m < Math.max(1, enhanced); m++)
        data[(entry += layout.tile)] = increment.internal[this.firstInternal + member * enhanced + m] ?? 0;
      for (const place of flat) for (const value of place) data[(entry += layout.tile)] = value;
    }
    this.tables.inputs.write(this.inputs);
  }

  private async dispatch(kernel: Kernel, theory?: Theory): Promise<void> {
    const material = theory ? linearised(this.section.material, theory) : this.section.material;
    const key = material === this.section.material ? kernel : `${kernel} ${theory}`;
    const program = this.programs.get(key) ?? (await this.compile(kernel, material));
    this.programs.set(key, program);
    await program.run(0, 1);
  }

  private compile(kernel: Kernel, material: Material): Promise<Program> {
    const { inputs, states, next, responses, tangents, preloads } = this.tables;
    const materials = new DeviceTable(this.device, materialTable(this.shaders, material, this.device.precision));
    const reads = { inputs, states, materials, preloads };
    const tables = {
      forces: { reads, writes: { responses, next } },
      tangents: { reads, writes: { tangents } },
      preloads: { reads: { inputs, responses }, writes: { preloads } },
    };
    const use = { ...this.linkage(material), ...tables[kernel], invocations: this.batch };
    return this.device.program([tablePass(this.shaders, `implicit/solid_${kernel}`, use)]);
  }

  private linkage(material: Material): Linkage {
    const { solid, inBlank, points } = this.section;
    const { chosen, conditions, constants } = sectionLinkage({ element: inBlank ?? { shader: '' }, material, points });
    const own: Linkage = inBlank
      ? { conditions: { PRELOADED: true } }
      : { conditions: { TIED: solid.isTied, FEELS_FACES: !!solid.feelsFaces }, constants: countsOf(solid) };
    return {
      chosen: { ...chosen, ...solid.chosen },
      conditions: { ...conditions, ...own.conditions, IMPLICIT: true },
      constants: { ...constants, ...own.constants, ...contractSizesOf(solid), UNKNOWNS: this.unknowns },
    };
  }
}

export function blocksOf(
  device: Device,
  shaders: ShaderLibrary,
  groups: readonly { readonly section: SolidSection; readonly members: readonly Member[] }[],
): SolidBlock[] {
  const internal = groups.map(({ section, members }) => section.solid.enhanced * members.length);
  return groups.map(
    ({ section, members }, i) => new SolidBlock(device, shaders, section, members, sum(internal.slice(0, i))),
  );
}
