/** As `StaticElements`, for quadratic elements. A row is a quartet, and an increment's `enhanced` holds the bulges. */
import type { Device, Program } from '../../compute/device.ts';
import { Layout, type TableDeclaration } from '../../compute/layout.ts';
import { DeviceTable, Table, tablePass } from '../../compute/table.ts';
import { at, range } from '../../geometry/lists.ts';
import { materialTable } from '../../materials/material.ts';
import { bulgesOf, carryingBulges, flatOf, quartetsOf } from '../../sheet/quartets.ts';
import { type Block, nodePairsOf, sectionLinkage, type Sheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import { NODE_PAIR_UNKNOWNS, type Increment, movedBy, type RowReader, rowReader, type Shares } from './elements.ts';

const QUADRATIC = 'package::elements::continuum::quadratic';
const VECTORS = `${QUADRATIC}::QuartetVectors`;
const KEPT = { quarter: [`${QUADRATIC}::Quarter`, 4], preload: VECTORS } as const;

/** Nine mid-surface points, nine directors and four bulges. */
export const QUARTET_UNKNOWNS = 3 * 22;

/** Where a quartet's vectors lie among the sheet's: first the two of each node pair, and then each node pair's bulge. */
export const vectorsOf = (nodePairs: readonly number[], nodePairCount: number): number[] => [
  ...nodePairs.map((nodePair) => 2 * nodePair),
  ...nodePairs.map((nodePair) => 2 * nodePair + 1),
  ...nodePairs.slice(0, 4).map((nodePair) => 2 * nodePairCount + nodePair),
];

/** A quadrilateral's history, as its block and as its quartet name it. */
const recordsOf = (quad: number): (readonly [string, string])[] =>
  ['points', 'hourglass'].map((record) => [record, `quarter[${quad % 4}].${record}`]);

type Tables = Readonly<Record<'states' | 'inputs' | 'settings' | 'results' | 'tangents', DeviceTable>>;

export class StaticQuartets {
  private results: Table | undefined;
  private readonly vectors: readonly (readonly number[])[];

  /** Frees whatever the device held before. The elements are preloaded with the forces that hold them as they are. */
  static async start(device: Device, shaders: ShaderLibrary, sheet: Sheet): Promise<StaticQuartets> {
    device.clear();
    const [block, ...others] = sheet.blocks;
    if (!block || others.length > 0) throw new Error('quadratic elements spring back as one block');
    const [quartets, linkage] = [quartetsOf(sheet.mesh), sectionLinkage(block)];
    const table = (records: TableDeclaration['records'], rows = quartets.length): Table =>
      Table.zeros(new Layout(shaders, { records }, linkage), rows, device.precision);
    const states = table({ ...KEPT, flat: `${QUADRATIC}::QuartetFlat` });
    quartets.forEach((nodePairs, row) => states.set(row, 'flat', flatOf(sheet.mesh, nodePairs)));
    for (const quad of range(block.state.rows)) {
      for (const [own, inQuartet] of recordsOf(quad)) states.set(quad >> 2, inQuartet, block.state.get(quad, own));
    }
    states.pad();
    const upload = (source: Table): DeviceTable => new DeviceTable(device, source);
    const reads = {
      states: upload(states),
      inputs: upload(table({ start: VECTORS, increment: VECTORS })),
      settings: upload(table({ settings: 'package::implicit::records::Settings' }, 1)),
      materials: upload(materialTable(shaders, block.material, device.precision)),
    };
    const results = upload(table({ ...KEPT, residual: VECTORS, report: 'package::implicit::records::Report' }));
    const tangents = upload(table({ column: [VECTORS, QUARTET_UNKNOWNS] }));
    const conditions = { ...linkage.conditions, IMPLICIT: true };
    const program = (root: string, writes: Record<string, DeviceTable>): Promise<Program> =>
      device.program([tablePass(shaders, root, { ...linkage, conditions, reads, writes, invocations: states.rows })]);
    const programs = {
      forces: await program('implicit/quartet_forces', { results }),
      tangents: await program('implicit/quartet_tangents', { tangents }),
    };
    const started = new StaticQuartets(sheet, states, { ...reads, results, tangents }, programs);
    await started.residuals(started.noIncrement(), { preloadShare: 0, stressShare: 1 });
    started.keepRecord('preload');
    return started;
  }

  /** @param sheet in the last state that was kept */
  private constructor(
    public sheet: Sheet,
    private readonly states: Table,
    private readonly tables: Tables,
    private readonly programs: Readonly<Record<'forces' | 'tangents', Program>>,
  ) {
    this.vectors = quartetsOf(sheet.mesh).map((nodePairs) => vectorsOf(nodePairs, sheet.positions.length));
  }

  noIncrement(): Increment {
    const { length } = this.sheet.positions;
    return { nodePairs: new Float64Array(NODE_PAIR_UNKNOWNS * length), enhanced: new Float64Array(3 * length) };
  }

  /** Undefined if an element has turned inside out, or its material could not follow. */
  async residuals(increment: Increment, shares: Shares): Promise<RowReader | undefined> {
    this.send(increment, shares);
    await this.programs.forces.run(0, 1);
    const results = (this.results = await this.tables.results.read());
    const isSound = results.sum('report.isSound') === results.rows && Number.isFinite(results.sum('report.work'));
    return isSound ? rowReader(results, 'residual') : undefined;
  }

  /** Column after column. */
  async tangents(increment: Increment, shares: Shares): Promise<RowReader> {
    this.send(increment, shares);
    await this.programs.tangents.run(0, 1);
    return rowReader(await this.tables.tangents.read(), 'column');
  }

  /** Keeps the state of the last call of `residuals`, whose increment this is. Returns the work done on the material. */
  keep(increment: Increment): number {
    const { sheet } = this;
    const bulges = bulgesOf(sheet);
    const along = (axis: number): Float64Array =>
      Float64Array.from(bulges, (bulge, nodePair) => at(bulge, axis) + at(increment.enhanced, 3 * nodePair + axis));
    this.keepRecord('quarter');
    this.sheet = {
      ...sheet,
      positions: nodePairsOf(movedBy(sheet.positions, increment)),
      carried: carryingBulges(sheet, along),
      blocks: sheet.blocks.map((block) => this.withHistory(block)),
    };
    return this.results?.sum('report.work') ?? NaN;
  }

  private withHistory(block: Block): Block {
    const { layout, rows } = block.state;
    const state = Table.zeros(layout, rows, 'f64');
    state.copyRecords(block.state, ['reference']);
    for (const quad of range(rows)) {
      for (const [own, inQuartet] of recordsOf(quad)) state.set(quad, own, this.states.get(quad >> 2, inQuartet));
    }
    return { ...block, state };
  }

  private keepRecord(record: keyof typeof KEPT): void {
    if (this.results) this.states.copyRecords(this.results, [record]);
    this.states.pad();
    this.tables.states.write(this.states);
  }

  private send({ nodePairs, enhanced }: Increment, shares: Shares): void {
    const { inputs, settings } = this.tables;
    const positions = this.sheet.positions.flatMap(({ position, director }) => [...position, ...director]);
    const fields = [
      [...positions, ...bulgesOf(this.sheet).flat()],
      [...nodePairs, ...enhanced],
    ];
    const table = Table.zeros(inputs.layout, inputs.rows, 'f64');
    this.vectors.forEach((vectors, row) =>
      fields.forEach((values, field) => {
        for (let i = 0; i < QUARTET_UNKNOWNS; i++) {
          const value = at(values, 3 * at(vectors, Math.floor(i / 3)) + (i % 3));
          table.data[table.layout.indexOf(row, QUARTET_UNKNOWNS * field + i)] = value;
        }
      }),
    );
    table.pad();
    inputs.write(table);
    const given = Table.zeros(settings.layout, 1, 'f64');
    given.set(0, 'settings', shares);
    settings.write(given);
  }
}
