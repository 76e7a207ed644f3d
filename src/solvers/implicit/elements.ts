/** The sheet's elements on a device in f64: their residuals and exact tangents for a trial increment. */
import type { Device, Program } from '../../compute/device.ts';
import { Layout, type TableDeclaration } from '../../compute/layout.ts';
import { DeviceTable, Table, tablePass } from '../../compute/table.ts';
import { at, range, sum } from '../../geometry/lists.ts';
import type { List } from '../../geometry/packed-list.ts';
import { add, type Vec3 } from '../../geometry/vectors.ts';
import { materialTable } from '../../materials/material.ts';
import {
  type Block,
  type NodePair,
  nodePairsOf,
  sectionLinkage,
  type Sheet,
  STATE_RECORDS,
} from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';

const RECORDS = 'package::implicit::records';

/** Of a node pair: its mid-surface point's three, then its director's. */
export const NODE_PAIR_UNKNOWNS = 6;
/** Of an element: its corners', and last the enhanced strain. */
export const ELEMENT_UNKNOWNS = 4 * NODE_PAIR_UNKNOWNS + 1;

/** Since the last state that was kept. */
export interface Increment {
  readonly nodePairs: Float64Array;
  /** The unknowns within the thickness: each element's enhanced strain, or each node pair's bulge. */
  readonly enhanced: Float64Array;
}

/** As `struct Settings`. */
export type Shares = Readonly<Record<'preloadShare' | 'stressShare', number>>;

/** Copies what belongs to one element or node pair into `target`. */
export type RowReader = (row: number, target: Float64Array) => void;

export function rowReader({ layout, data }: Table, field: string): RowReader {
  const [column, { tile }] = [at(layout.field(field), 0), layout];
  return (row, target) => {
    const first = layout.indexOf(row, column);
    for (let i = 0; i < target.length; i++) target[i] = data[first + i * tile] ?? NaN;
  };
}

/** The places after an increment. */
export function movedBy(positions: List<NodePair>, { nodePairs }: Increment): NodePair[] {
  const change = (first: number): Vec3 => [at(nodePairs, first), at(nodePairs, first + 1), at(nodePairs, first + 2)];
  return positions.map(({ position, director }, nodePair) => ({
    position: add(position, change(NODE_PAIR_UNKNOWNS * nodePair)),
    director: add(director, change(NODE_PAIR_UNKNOWNS * nodePair + 3)),
  }));
}

interface BlockTables {
  readonly block: Block;
  state: Table;
  readonly elements: DeviceTable;
  readonly unknowns: DeviceTable;
  readonly results: DeviceTable;
  readonly tangents: DeviceTable;
}

export class StaticElements {
  private results: readonly Table[] = [];

  /** Frees whatever the device held before. The elements are preloaded with the forces that hold them as they are. */
  static async start(device: Device, shaders: ShaderLibrary, sheet: Sheet): Promise<StaticElements> {
    device.clear();
    const table = (records: TableDeclaration['records'], rows: number, block?: Block): Table =>
      Table.zeros(new Layout(shaders, { records }, block && sectionLinkage(block)), rows, device.precision);
    const upload = (source: Table): DeviceTable => new DeviceTable(device, source);
    const nodePairs = upload(table({ step: `${RECORDS}::NodePairStep` }, sheet.positions.length));
    const settings = upload(table({ settings: `${RECORDS}::Settings` }, 1));
    const blocks = sheet.blocks.map((block): BlockTables => {
      const { rows } = block.state;
      const { points, hourglass } = STATE_RECORDS;
      const preload = `${RECORDS}::Preload`;
      const state = table({ ...STATE_RECORDS, nodePairs: 'vec4u', preload }, rows, block);
      state.copyRecords(block.state, Object.keys(STATE_RECORDS));
      for (let row = 0; row < rows; row++) state.set(row, 'nodePairs', at(sheet.mesh.cells, block.first + row));
      state.pad();
      const results = { residual: `${RECORDS}::Residual`, report: `${RECORDS}::Report`, preload, points, hourglass };
      return {
        ...{ block, state, elements: upload(state), unknowns: upload(table({ enhanced: 'f32' }, rows)) },
        results: upload(table(results, rows, block)),
        tangents: upload(table({ column: [`${RECORDS}::Residual`, ELEMENT_UNKNOWNS] }, rows)),
      };
    });
    const program = (root: string, output: 'results' | 'tangents'): Promise<Program> =>
      device.program(
        blocks.map((own) => {
          const { block, elements, unknowns } = own;
          const linkage = sectionLinkage(block);
          const materials = upload(materialTable(shaders, block.material, device.precision));
          const reads = { elements, unknowns, nodePairs, settings, materials };
          const conditions = { ...linkage.conditions, IMPLICIT: true };
          return tablePass(shaders, root, {
            ...linkage,
            conditions,
            reads,
            writes: { [output]: own[output] },
            invocations: elements.rows,
          });
        }),
      );
    const programs = {
      forces: await program('implicit/forces', 'results'),
      tangents: await program('implicit/tangents', 'tangents'),
    };
    const started = new StaticElements(sheet, { blocks, nodePairs, settings }, programs);
    await started.residuals(started.noIncrement(), { preloadShare: 0, stressShare: 1 });
    started.keepRecords(['preload']);
    return started;
  }

  private constructor(
    private kept: Sheet,
    private readonly tables: {
      readonly blocks: readonly BlockTables[];
      readonly nodePairs: DeviceTable;
      readonly settings: DeviceTable;
    },
    private readonly programs: Readonly<Record<'forces' | 'tangents', Program>>,
  ) {}

  /** In the last state that was kept. */
  get sheet(): Sheet {
    return { ...this.kept, blocks: this.tables.blocks.map(({ block, state }) => ({ ...block, state })) };
  }

  noIncrement(): Increment {
    const { positions, mesh } = this.kept;
    return {
      nodePairs: new Float64Array(NODE_PAIR_UNKNOWNS * positions.length),
      enhanced: new Float64Array(mesh.cells.length),
    };
  }

  /** Undefined if an element has turned inside out, or its material could not follow. */
  async residuals(increment: Increment, shares: Shares): Promise<RowReader | undefined> {
    this.send(increment, shares);
    await this.programs.forces.run(0, 1);
    this.results = await Promise.all(this.tables.blocks.map(({ results }) => results.read()));
    const isSound = this.results.every(
      (table) => table.sum('report.isSound') === table.rows && Number.isFinite(table.sum('report.work')),
    );
    return isSound ? this.reader(this.results, 'residual') : undefined;
  }

  /** Column after column. */
  async tangents(increment: Increment, shares: Shares): Promise<RowReader> {
    this.send(increment, shares);
    await this.programs.tangents.run(0, 1);
    return this.reader(await Promise.all(this.tables.blocks.map(({ tangents }) => tangents.read())), 'column');
  }

  /** Keeps the state of the last call of `residuals`, whose increment this is. Returns the work done on the material. */
  keep(increment: Increment): number {
    this.kept = { ...this.kept, positions: nodePairsOf(movedBy(this.kept.positions, increment)) };
    this.keepRecords(['points', 'hourglass']);
    return sum(this.results.map((table) => table.sum('report.work')));
  }

  private keepRecords(records: readonly string[]): void {
    this.tables.blocks.forEach(({ state, elements }, i) => {
      state.copyRecords(at(this.results, i), records);
      state.pad();
      elements.write(state);
    });
  }

  private send({ nodePairs, enhanced }: Increment, shares: Shares): void {
    const fill = (target: DeviceTable, valueAt: (row: number, column: number) => number): void => {
      const { layout, rows } = target;
      const table = Table.zeros(layout, rows, 'f64');
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < layout.columns.length; column++)
          table.data[layout.indexOf(row, column)] = valueAt(row, column);
      }
      target.write(table);
    };
    fill(this.tables.nodePairs, (row, column) => {
      if (column >= NODE_PAIR_UNKNOWNS) return at(nodePairs, NODE_PAIR_UNKNOWNS * (row - 1) + column);
      return at(at(this.kept.positions, row)[column < 3 ? 'position' : 'director'], column % 3);
    });
    for (const { block, unknowns } of this.tables.blocks) fill(unknowns, (row) => at(enhanced, block.first + row));
    const settings = Table.zeros(this.tables.settings.layout, 1, 'f64');
    settings.set(0, 'settings', shares);
    this.tables.settings.write(settings);
  }

  private reader(tables: readonly Table[], field: string): RowReader {
    const { blocks } = this.tables;
    const owners = blocks.flatMap(({ block }, i) => range(block.state.rows).map(() => i));
    const readers = tables.map((table) => rowReader(table, field));
    return (element, target) => {
      const owner = at(owners, element);
      at(readers, owner)(element - at(blocks, owner).block.first, target);
    };
  }
}
