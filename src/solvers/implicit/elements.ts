/** The sheet's elements on a device in f64: their residuals and exact tangents for a trial increment. */
import type { Device, Program } from '../../compute/device.ts';
import { Layout, type TableDeclaration } from '../../compute/layout.ts';
import { DeviceTable, Table, tablePass } from '../../compute/table.ts';
import { at, range, sum } from '../../geometry/lists.ts';
import { add, type Vec3 } from '../../geometry/vectors.ts';
import { materialTable } from '../../materials/material.ts';
import { type Block, type Fibre, sectionLinkage, type Sheet, STATE_RECORDS } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';

const RECORDS = 'package::implicit::records';

/** Of a fibre: its mid-surface point's three, then its director's. */
export const FIBRE_UNKNOWNS = 6;
/** Of an element: its corners', and last the enhanced strain. */
export const ELEMENT_UNKNOWNS = 4 * FIBRE_UNKNOWNS + 1;

/** Since the last state that was kept. */
export interface Increment {
  readonly fibres: Float64Array;
  /** The unknowns within the thickness: each element's enhanced strain, or each fibre's bulge. */
  readonly enhanced: Float64Array;
}

/** As `struct Settings`. */
export type Shares = Readonly<Record<'preloadShare' | 'stressShare', number>>;

/** Copies what belongs to one element or fibre into `target`. */
export type RowReader = (row: number, target: Float64Array) => void;

export function rowReader({ layout, data }: Table, field: string): RowReader {
  const [column, { tile }] = [at(layout.field(field), 0), layout];
  return (row, target) => {
    const first = layout.indexOf(row, column);
    for (let i = 0; i < target.length; i++) target[i] = data[first + i * tile] ?? NaN;
  };
}

/** The places after an increment. */
export function movedBy(places: readonly Fibre[], { fibres }: Increment): Fibre[] {
  const change = (first: number): Vec3 => [at(fibres, first), at(fibres, first + 1), at(fibres, first + 2)];
  return places.map(({ position, director }, fibre) => ({
    position: add(position, change(FIBRE_UNKNOWNS * fibre)),
    director: add(director, change(FIBRE_UNKNOWNS * fibre + 3)),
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
    const fibres = upload(table({ step: `${RECORDS}::FibreStep` }, sheet.places.length));
    const settings = upload(table({ settings: `${RECORDS}::Settings` }, 1));
    const blocks = sheet.blocks.map((block): BlockTables => {
      const { rows } = block.state;
      const { points, hourglass } = STATE_RECORDS;
      const preload = `${RECORDS}::Preload`;
      const state = table({ ...STATE_RECORDS, fibres: 'vec4u', preload }, rows, block);
      state.copyRecords(block.state, Object.keys(STATE_RECORDS));
      for (let row = 0; row < rows; row++) state.set(row, 'fibres', at(sheet.mesh.quads, block.first + row));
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
          const reads = { elements, unknowns, fibres, settings, materials };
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
    const started = new StaticElements(sheet, { blocks, fibres, settings }, programs);
    await started.residuals(started.noIncrement(), { preloadShare: 0, stressShare: 1 });
    started.keepRecords(['preload']);
    return started;
  }

  private constructor(
    private kept: Sheet,
    private readonly tables: {
      readonly blocks: readonly BlockTables[];
      readonly fibres: DeviceTable;
      readonly settings: DeviceTable;
    },
    private readonly programs: Readonly<Record<'forces' | 'tangents', Program>>,
  ) {}

  /** In the last state that was kept. */
  get sheet(): Sheet {
    return { ...this.kept, blocks: this.tables.blocks.map(({ block, state }) => ({ ...block, state })) };
  }

  noIncrement(): Increment {
    const { places, mesh } = this.kept;
    return { fibres: new Float64Array(FIBRE_UNKNOWNS * places.length), enhanced: new Float64Array(mesh.quads.length) };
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
    this.kept = { ...this.kept, places: movedBy(this.kept.places, increment) };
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

  private send({ fibres, enhanced }: Increment, shares: Shares): void {
    const fill = (target: DeviceTable, valueAt: (row: number, column: number) => number): void => {
      const { layout, rows } = target;
      const table = Table.zeros(layout, rows, 'f64');
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < layout.columns.length; column++)
          table.data[layout.indexOf(row, column)] = valueAt(row, column);
      }
      target.write(table);
    };
    fill(this.tables.fibres, (row, column) => {
      if (column >= FIBRE_UNKNOWNS) return at(fibres, FIBRE_UNKNOWNS * (row - 1) + column);
      return at(at(this.kept.places, row)[column < 3 ? 'position' : 'director'], column % 3);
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
