/** Contact between plies, and heat, on the device. */
import type { Device } from '../../compute/device.ts';
import { Layout, type TableDeclaration } from '../../compute/layout.ts';
import { DeviceTable, Table } from '../../compute/table.ts';
import { at, range } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { layerNumbers } from '../../sheet/layers.ts';
import { firstGuesses, Pairer, type Pairing } from '../../physics/sheet-contact/pairing.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { clamped, cornerWeights } from '../../mesh/walk.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import { stepCount } from './schedule.ts';
import type { LaminateSnapshot } from './snapshot.ts';
import type { SheetTables } from './sheet-tables.ts';
import { type ExplicitStage, hasStroke, type Laminate } from './stage.ts';

const PLIES = 'package::physics::sheet_contact::records';
const HEAT = 'package::physics::heat::records';

/** The columns that go with the sheet from stage to stage, and to its measures. */
const CARRIED =
  /^(pairing\.(nodePairs|area|tracked|slip)|pair\.(bearing|spring|slipRate|gap)|heat\.(temp|squeeze|bond))/;

/** In widths of an element: how far a node may slide from one pairing to the next, at the speed that it has. */
const SLIP_PER_BATCH = 0.05;
const [SHORTEST_BATCH, LONGEST_BATCH] = [32, 4096];
/** Temperatures follow so many times in a stage, and at least once in so many steps; in a hold, in each. */
const [HEAT_UPDATES, LONGEST_HEAT_STEP] = [4000, 64];

export class LaminateTables {
  readonly conditions: Readonly<Record<'STACK' | 'HEATED', boolean> & { CALMS?: true }>;
  /** Absent in true dynamics. Where a stage only presses a stack, more mass does no harm anywhere. */
  readonly ballast?: { readonly ONLY_PRESSED: boolean };
  /** In steps. */
  readonly heatEvery: number;
  /** The substance of each ply, the surface of each tool, and in the first row the air and the interface. */
  readonly laws: DeviceTable;
  /** These three have a row for each node pair. */
  readonly pairings: DeviceTable;
  readonly pairs: DeviceTable;
  readonly heat: DeviceTable;
  /** With the rows of the sheet's corner table. */
  readonly warmth: DeviceTable;
  private readonly pairer?: Pairer;

  constructor(
    device: Device,
    shaders: ShaderLibrary,
    stage: ExplicitStage,
    laminate: Laminate,
    private readonly sheetTables: SheetTables,
  ) {
    const { sheet, corners } = sheetTables;
    const table = (records: TableDeclaration['records'], rows: number, untiled = false): Table =>
      Table.zeros(new Layout(shaders, { records, untiled }), rows, device.precision);
    const hangs = !!stage.gravity || !!stage.grippers?.length;
    if (laminate.between && stage.massScaling === 'automatic')
      this.ballast = { ONLY_PRESSED: !!stage.isHold || !(hasStroke(stage) || hangs) };
    this.conditions = { STACK: !!laminate.between, HEATED: !!laminate.heat, ...(stage.isHold && { CALMS: true }) };
    const longest = stage.isHold ? 1 : LONGEST_HEAT_STEP;
    this.heatEvery = Math.max(1, Math.min(longest, Math.floor(stepCount(sheet, stage) / HEAT_UPDATES)));

    const lawRecords = {
      substance: 'package::physics::heat::substance::Substance',
      tool: `${HEAT}::Surroundings`,
      air: `${HEAT}::Surroundings`,
      between: `${PLIES}::Interface`,
    };
    const laws = table(lawRecords, Math.max(stage.tools.length, sheet.layers?.length ?? 1), true);
    setLaws(laws, stage, laminate, sheet);

    const nodePairs = sheet.positions.length;
    const pairings = table({ pairing: `${PLIES}::Pairing`, link: ['u32', 4] }, nodePairs);
    const pairRecords = { pair: `${PLIES}::Pair`, push: `${PLIES}::Push`, exchange: `${PLIES}::Exchange` };
    const pairs = table({ ...pairRecords, weight: ['f32', 4] }, nodePairs);
    const heat = table({ heat: `${HEAT}::Heat` }, nodePairs);
    const temperatures = range(4).map(() => laminate.heat?.temperature ?? 0);
    layerNumbers(sheet).forEach((ply, row) => heat.set(row, 'heat', { ply, temperatures }));
    if (sheet.layers) firstGuesses(sheet).forEach((element, row) => pairings.set(row, 'pairing.tracked', element));
    for (const each of [pairings, pairs, heat]) {
      for (const name of carriedIn(each)) sheet.carried?.[name]?.forEach((value, row) => each.set(row, name, value));
    }
    heat.pad();
    this.pairer = sheet.layers && new Pairer(sheet);
    if (this.pairer)
      setPairings(pairings, this.pairer.pair(sheet.positions, pairings.column('pairing.tracked')), sheet);

    const upload = (source: Table): DeviceTable => new DeviceTable(device, source);
    [this.laws, this.pairings, this.pairs, this.heat] = [upload(laws), upload(pairings), upload(pairs), upload(heat)];
    this.warmth = upload(table({ warmth: `${HEAT}::Warmth` }, corners.rows));
  }

  /**
   * Pairs the plies anew, as they lie now.
   * @returns for how many steps of this length that will do
   */
  async pair(step: number): Promise<number> {
    if (!this.pairer) return Infinity;
    const [nodePairs, table] = await Promise.all([this.sheetTables.nodePairs.read(), this.pairings.read()]);
    const { positions, velocities } = this.sheetTables.toSheet(
      nodePairs,
      this.sheetTables.sheet.blocks.map(({ state }) => state),
    );
    const pairings = this.pairer.pair(positions, table.column('pairing.tracked'));
    setPairings(table, pairings, this.sheetTables.sheet);
    this.pairings.write(table);
    const steps = SLIP_PER_BATCH / (step * this.pairer.fastestSlip(pairings, positions, velocities));
    return steps > SHORTEST_BATCH ? Math.min(LONGEST_BATCH, Math.floor(steps)) : SHORTEST_BATCH;
  }

  async read(): Promise<LaminateSnapshot> {
    const { STACK, HEATED } = this.conditions;
    const used = [...(STACK ? [this.pairings, this.pairs] : []), ...(HEATED ? [this.heat] : [])];
    const tables = await Promise.all(used.map((table) => table.read()));
    const columns = tables.flatMap((table) => carriedIn(table).map((name) => [name, table.column(name)] as const));
    const penetration = STACK ? at(tables, 1).max('pair.penetration') : undefined;
    return { carried: Object.fromEntries(columns), penetration };
  }
}

const carriedIn = ({ layout }: Table): string[] => layout.columns.filter((name) => CARRIED.test(name));

/** As in `struct Interface`. */
function backingOf({ tools, isHold }: ExplicitStage, { layers = [], blocks }: Sheet): Vec2 {
  // The slowest mode of a chain of plies on a tool; and a tool that is pressed by a force, on all interfaces in series.
  const chain = ((2 * layers.length) / Math.PI) ** 2;
  const tool = tools.some(({ pressing }) => pressing) ? layers.length - 1 : 0;
  // The thickness swings too, unless its dashpot calms it. In a hold, that has long relaxed.
  const isCalmed = !isHold && blocks.every(({ material }) => material.ply?.viscosities.membrane.eta0);
  return [chain + tool, tool + (isCalmed ? 0 : 0.25)];
}

function setLaws(laws: Table, stage: ExplicitStage, { between, heat }: Laminate, sheet: Sheet): void {
  if (between) laws.set(0, 'between', { ...between, backing: backingOf(stage, sheet) });
  if (!heat) return;
  laws.set(0, 'air', { ...heat.air });
  heat.tools.forEach((tool, row) => laws.set(row, 'tool', { ...tool }));
  heat.substances.forEach((substance, row) => laws.set(row, 'substance', { ...substance }));
}

function setPairings(table: Table, pairings: readonly Pairing[], { mesh }: Sheet): void {
  const crowding = pairings.map(() => 0);
  const links = pairings.map((): number[] => []);
  pairings.forEach(({ element, at: place, area }, upper) => {
    if (area === 0) return;
    const weights = cornerWeights(clamped(place, 1));
    at(mesh.cells, element).forEach((nodePair, k) => {
      crowding[nodePair] = at(crowding, nodePair) + at(weights, k);
      at(links, nodePair).push(4 * upper + k);
    });
  });
  const put = (path: string, valueOf: (pairing: Pairing, k: number, row: number) => number): void =>
    table.fill(`pairing.${path}`, (row, k) => valueOf(at(pairings, row), k, row));
  const cornerOf = ({ element }: Pairing, k: number): number => at(at(mesh.cells, element), k);
  put('nodePairs', cornerOf);
  put('at', (pairing, k) => at(clamped(pairing.at, 1), k));
  put('crowding', (pairing, k) => Math.max(1, at(crowding, cornerOf(pairing, k))));
  for (const name of ['area', 'tracked', 'slip'] as const) put(name, (pairing) => pairing[name]);
  let count = 0;
  put('links', (_, __, row) => at(links, row).length);
  put('firstLink', (_, __, row) => (count += at(links, row).length) - at(links, row).length);
  const all = links.flat();
  table.fill('link', (row, k) => all[4 * row + k] ?? 0);
}
