/** The sheet on the device, and the way back from there. */
import { type Device, WORKGROUP } from '../../compute/device.ts';
import { Layout } from '../../compute/layout.ts';
import { DeviceTable, Table } from '../../compute/table.ts';
import { at, largest, range } from '../../geometry/lists.ts';
import { PackedList } from '../../geometry/packed-list.ts';
import { type Vec3, ZERO } from '../../geometry/vectors.ts';
import { hasComposite, materialTable } from '../../materials/material.ts';
import type { Quad } from '../../mesh/mesh.ts';
import { bulgesOf, carryingBulges, elementMasses, flatOf, hasQuartets, quartetsOf } from '../../sheet/quartets.ts';
import { type Block, NODE_PAIR, type NodePair, sectionLinkage, type Sheet, STATE_RECORDS } from '../../sheet/sheet.ts';
import { type Support, symmetrySupports } from '../../sheet/supports.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';

const STEP = 'package::explicit::records';

const ELEMENT_RECORDS = {
  ...STATE_RECORDS,
  nodePairs: 'vec4u',
  inertia: `${STEP}::ElementInertia`,
  tally: `${STEP}::ElementTally`,
  fault: `${STEP}::Fault`,
};

/** What elements hand to their node pairs. All blocks share this table. */
const CORNER_RECORDS = { force: ['package::elements::shared::hexahedron::NodePair', 4], masses: 'vec2f' } as const;

/** Each corner has masses of its own, the third for its bulge. Only a first corner has a force on that. */
const QUADRATIC_CORNER_RECORDS = { ...CORNER_RECORDS, masses: ['vec3f', 4], bulge: 'vec3f' } as const;

const QUARTET_RECORDS = {
  nodePairs: 'package::elements::continuum::quadratic::QuartetNodePairs',
  flat: 'package::elements::continuum::quadratic::QuartetFlat',
  masses: 'vec2f',
};

/** The hanging node pair and the ends of its edge; and its two corners, counted as in a node pair's `corner`. */
const TIE_RECORDS = { nodePairs: 'vec3u', corners: 'vec2u' };

const nodePairRecords = (valence: number, sheet: Sheet) =>
  ({
    motion: `${STEP}::Motion`,
    /** 4 × the row in the corner table + the corner's number. */
    corner: ['u32', valence],
    inertia: `${STEP}::NodePairInertia`,
    support: `${STEP}::Support`,
    candidate: ['package::physics::tool_contact::records::Candidate', 2],
    friction: 'mat2x3f',
    bearing: 'package::physics::tool_contact::impulses::Bearing',
    tally: `${STEP}::NodePairTally`,
    ...(hasComposite(sheet.blocks) && { journey: 'package::explicit::displacement_sum::Journey' }),
    ...(hasQuartets(sheet) && { bulge: 'package::explicit::quartet_records::Bulge' }),
  }) as const;

export interface BlockTables {
  readonly block: Block;
  /** Its first row in the corner table. */
  readonly firstRow: number;
  readonly elements: DeviceTable;
  readonly materials: DeviceTable;
  /** If its element is quadratic. */
  readonly quartets?: DeviceTable;
}

export interface Placing {
  /** The device counts positions from here. */
  readonly origin: Vec3;
  readonly supports: readonly Support[];
  /** As in `Handover`. */
  readonly friction?: readonly ArrayLike<number>[];
  /** Whether other meshes will follow. Then the tables get room to spare, so that the same kernels serve those too. */
  readonly mayChange: boolean;
}

/** Four elements at a node pair, and a hanging node pair on each edge between them. */
const ROOMY_VALENCE = 8;

export class SheetTables {
  readonly origin: Vec3;
  /** The most corners that a node pair gathers from. */
  readonly valence: number;
  readonly blocks: BlockTables[] = [];
  readonly corners: DeviceTable;
  readonly nodePairs: DeviceTable;
  /** A row for each hanging node pair, if there are any. */
  readonly ties?: DeviceTable;

  constructor(
    private readonly device: Device,
    private readonly shaders: ShaderLibrary,
    readonly sheet: Sheet,
    { origin, supports, friction = [], mayChange }: Placing,
  ) {
    const { cells: quads, hanging = [] } = sheet.mesh;
    this.origin = origin;
    const cornersAt = sheet.positions.map((): number[] => []);
    const quadAt: Quad[] = [];
    let firstRow = 0;
    for (const block of sheet.blocks) {
      const { rows } = block.state;
      for (let row = 0; row < rows; row++) {
        quadAt[firstRow + row] = at(quads, block.first + row);
        at(quads, block.first + row).forEach((nodePair, k) => at(cornersAt, nodePair).push(4 * (firstRow + row) + k));
      }
      this.blocks.push({ block, firstRow, ...this.blockTables(block) });
      const room = mayChange && block !== sheet.blocks.at(-1) ? 4 ** Math.ceil(Math.log2(rows) / 2) : rows;
      firstRow += Math.ceil(room / WORKGROUP) * WORKGROUP;
    }
    // One more row stays zero. Node pairs with fewer elements than others gather from it.
    const records = hasQuartets(sheet) ? QUADRATIC_CORNER_RECORDS : CORNER_RECORDS;
    this.corners = new DeviceTable(device, this.zeros(new Layout(shaders, { records }), firstRow + 1));

    const ties = this.zeros(new Layout(shaders, { records: TIE_RECORDS }), hanging.length);
    hanging.forEach((tie, row) => {
      const [point, from, to] = tie;
      // Each end of the edge gathers the hanging corner of the element that it shares with it, with its mass.
      const own = at(cornersAt, point).splice(0);
      for (const corner of own) at(cornersAt, at(quadAt, corner >> 2).includes(from) ? from : to).push(corner);
      ties.set(row, 'nodePairs', tie);
      ties.set(row, 'corners', own);
    });
    // Rows that fill up the last tile move the last node pair once more, and share out the row of zeros.
    ties.pad();
    for (let row = ties.rows; row % WORKGROUP !== 0; row++) ties.set(row, 'corners', [4 * firstRow, 4 * firstRow]);
    if (hanging.length > 0) this.ties = new DeviceTable(device, ties);

    this.valence = largest(cornersAt.map((corners) => corners.length));
    const slots = Math.max(this.valence, mayChange ? ROOMY_VALENCE : 0);
    const nodePairs = this.zeros(
      new Layout(shaders, { records: nodePairRecords(slots, sheet) }),
      sheet.positions.length,
    );
    nodePairs.fill(
      'corner',
      (row, k) => cornersAt[row]?.[k] ?? 4 * firstRow,
      Math.ceil(nodePairs.rows / WORKGROUP) * WORKGROUP,
    );
    for (const part of ['position', 'director'] as const) {
      const from = part === 'position' ? origin : ZERO;
      nodePairs.fill(`motion.place.${part}`, (row, k) => at(at(sheet.positions, row)[part], k) - at(from, k));
      nodePairs.fill(`motion.velocity.${part}`, (row, k) => at(at(sheet.velocities, row)[part], k));
    }
    nodePairs.fill('friction', (row, k) => friction[k]?.[row] ?? 0);
    if (hasQuartets(sheet)) {
      const bulges = bulgesOf(sheet);
      nodePairs.fill('bulge.place', (row, k) => at(at(bulges, row), k));
    }
    // A hanging node pair does not move by itself.
    const hangs = new Set(hanging.map(([point]) => point));
    nodePairs.fill('support.free', (row) => Number(!hangs.has(row)));
    setSupports(nodePairs, [...symmetrySupports(sheet.mesh), ...supports]);
    this.nodePairs = new DeviceTable(device, nodePairs);
  }

  /** The sheet in tables that were read from the device. */
  toSheet(nodePairs: Table, elements: readonly Table[]): Sheet {
    const pairs = (field: string, origin: Vec3): PackedList<NodePair> => {
      const values = nodePairs.values(`motion.${field}`);
      origin.forEach((shift, axis) => {
        for (let i = axis; i < values.length; i += NODE_PAIR.width) values[i] = (values[i] ?? NaN) + shift;
      });
      return new PackedList(NODE_PAIR, values);
    };
    let velocities: PackedList<NodePair> | undefined;
    return {
      ...this.sheet,
      positions: pairs('place', this.origin),
      ...(hasQuartets(this.sheet) && {
        carried: carryingBulges(this.sheet, (axis) => nodePairs.column(`bulge.place[${axis}]`)),
      }),
      // Most sheets are made only to be inspected, which needs none.
      get velocities() {
        return (velocities ??= pairs('velocity', ZERO));
      },
      // The explicit step's own records stay behind the state's. Whoever reads it goes by name.
      blocks: this.sheet.blocks.map((block, i) => ({ ...block, state: at(elements, i) })),
    };
  }

  private blockTables(block: Block): Pick<BlockTables, 'elements' | 'materials' | 'quartets'> {
    const linkage = sectionLinkage(block);
    const elements = this.zeros(new Layout(this.shaders, { records: ELEMENT_RECORDS }, linkage), block.state.rows);
    elements.copyRecords(block.state, Object.keys(STATE_RECORDS));
    elements.fill('nodePairs', (row, k) => at(at(this.sheet.mesh.cells, block.first + row), k));
    elements.pad();
    const materials = materialTable(this.shaders, block.material, this.device.precision);
    return {
      elements: new DeviceTable(this.device, elements),
      materials: new DeviceTable(this.device, materials),
      ...(hasQuartets({ blocks: [block] }) && { quartets: this.quartetTable(block) }),
    };
  }

  private quartetTable(block: Block): DeviceTable {
    const { mesh } = this.sheet;
    const quartets = quartetsOf(mesh, block);
    const layout = new Layout(this.shaders, { records: QUARTET_RECORDS }, sectionLinkage(block));
    const table = this.zeros(layout, quartets.length);
    quartets.forEach((nodePairs, row) => {
      table.set(row, 'nodePairs', nodePairs);
      table.set(row, 'flat', flatOf(mesh, nodePairs));
      table.set(row, 'masses', elementMasses(block, row));
    });
    table.pad();
    return new DeviceTable(this.device, table);
  }

  private zeros(layout: Layout, rows: number): Table {
    return Table.zeros(layout, rows, this.device.precision);
  }
}

function setSupports(nodePairs: Table, supports: readonly Support[]): void {
  for (const { nodePairs: rows, held, directorHeld, travel } of supports) {
    for (const axis of range(3)) {
      const holding = { [`free.position[${axis}]`]: 0, [`travel.position[${axis}]`]: at(travel, axis) };
      for (const row of held[axis] ? rows : []) nodePairs.set(row, 'support', holding);
      for (const row of directorHeld[axis] ? rows : []) nodePairs.set(row, `support.free.director[${axis}]`, 0);
    }
  }
}
