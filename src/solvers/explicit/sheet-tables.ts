/** The sheet on the device: its node pairs, its elements, and the corners through which those hand on their forces. */
import { type Device, WORKGROUP } from '../../compute/device.ts';
import type { Records } from '../../compute/layout.ts';
import { DeviceTable, type Table, uploaded } from '../../compute/table.ts';
import { cellLinkage } from '../../elements/element.ts';
import { at, largest, range } from '../../geometry/lists.ts';
import { type Vec3, ZERO } from '../../geometry/vectors.ts';
import { materialTable } from '../../materials/material.ts';
import type { Quad } from '../../mesh/mesh.ts';
import { restoreCarried } from '../../physics/carried.ts';
import type { Attachment, Setting } from '../../physics/physics.ts';
import { type Block, sectionLinkage, type Sheet, STATE_RECORDS } from '../../sheet/sheet.ts';
import { type Support, symmetrySupports } from '../../sheet/supports.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';

const STEP = 'package::explicit::records';

const STAGE_RECORDS: Records = {
  interval: `${STEP}::Interval`,
  clock: { type: `${STEP}::Clock`, life: 'history', isWatched: true },
};

/** The elements' state goes with the sheet, so a checkpoint need not hold it again. */
const ELEMENT_RECORDS: Records = {
  ...STATE_RECORDS,
  nodePairs: 'vec4u',
  inertia: { type: `${STEP}::ElementInertia`, life: 'history', isWatched: true },
  tally: { type: `${STEP}::ElementTally`, life: 'tally' },
  fault: { type: `${STEP}::Fault`, life: 'tally' },
};

/** What elements hand to their node pairs. All blocks share this table. */
const CORNER_RECORDS: Records = {
  force: { type: 'package::elements::shared::hexahedron::NodePair', count: 4, life: 'history' },
  masses: { type: 'chosen::cell::Masses', life: 'history' },
};

/** The hanging node pair and the ends of its edge; and its two corners, counted as in a node pair's `corner`. */
const TIE_RECORDS: Records = { nodePairs: 'vec3u', corners: 'vec2u' };

const nodePairRecords = (valence: number): Records => ({
  motion: { type: `${STEP}::Motion`, life: 'history' },
  /** 4 × the row in the corner table + the corner's number. */
  corner: ['u32', valence],
  inertia: { type: `${STEP}::NodePairInertia`, life: 'history', isWatched: true },
  support: `${STEP}::Support`,
  tally: { type: `${STEP}::NodePairTally`, life: 'tally' },
});

export interface BlockTables {
  readonly block: Block;
  /** Its first row in the corner table. */
  readonly firstRow: number;
  readonly elements: DeviceTable;
  /** With `elements`, `materials` and those of the modules. */
  readonly byName: Readonly<Record<string, DeviceTable>>;
}

/** What a new mesh takes over from the one before it in the same stage. */
export interface Inheritance {
  /** The share of the stroke that is done. The first forces are those under the pressure that has been reached. */
  readonly stroke: number;
  /** Columns of the node pairs' table, by name. */
  readonly columns: Readonly<Record<string, ArrayLike<number>>>;
}

/** Four elements at a node pair, and a hanging node pair on each edge between them. */
const ROOMY_VALENCE = 8;

export class SheetTables {
  readonly sheet: Sheet;
  readonly origin: Vec3;
  /** The most corners that a node pair gathers from. */
  readonly valence: number;
  readonly blocks: BlockTables[] = [];
  readonly corners: DeviceTable;
  readonly nodePairs: DeviceTable;
  /** A row for each hanging node pair, if there are any. */
  readonly ties?: DeviceTable;
  /** One row, with the interval and the clock. The host writes its own copy to the device before each interval. */
  readonly stage: DeviceTable;
  readonly stageOnHost: Table;

  /** If other meshes may follow, the tables get room to spare, so that the same kernels serve those too. */
  constructor(
    private readonly device: Device,
    private readonly shaders: ShaderLibrary,
    private readonly setting: Setting,
    private readonly attachments: readonly Attachment[],
    inherited?: Inheritance,
  ) {
    const { sheet, origin, mayChange, table } = setting;
    [this.sheet, this.origin] = [sheet, origin];
    const cornersAt = sheet.positions.map((): number[] => []);
    let rows = 0;
    for (const block of sheet.blocks) {
      const count = block.state.rows;
      for (let row = 0; row < count; row++)
        at(sheet.mesh.cells, block.first + row).forEach((nodePair, k) =>
          at(cornersAt, nodePair).push(4 * (rows + row) + k),
        );
      this.blocks.push(this.blockTables(block, rows));
      const room = mayChange && block !== sheet.blocks.at(-1) ? 4 ** Math.ceil(Math.log2(count) / 2) : count;
      rows += Math.ceil(room / WORKGROUP) * WORKGROUP;
    }
    // One more row stays zero. Node pairs with fewer elements than others gather from it.
    const noCorner = 4 * rows;
    const ofCell = cellLinkage(at(sheet.blocks, 0).element);
    const corners = table({ records: this.withAdded('corners', CORNER_RECORDS) }, rows + 1, ofCell);
    this.corners = new DeviceTable(device, corners);
    this.ties = this.tieTable(cornersAt, noCorner);
    this.valence = largest(cornersAt.map((own) => own.length));

    const slots = Math.max(this.valence, mayChange ? ROOMY_VALENCE : 0);
    const nodePairs = table({ records: this.withAdded('nodePairs', nodePairRecords(slots)) }, sheet.positions.length);
    const stage = table({ records: this.withAdded('stage', STAGE_RECORDS), untiled: true }, 1);
    nodePairs.fill(
      'corner',
      (row, k) => cornersAt[row]?.[k] ?? noCorner,
      Math.ceil(nodePairs.rows / WORKGROUP) * WORKGROUP,
    );
    setMotion(nodePairs, sheet, origin);
    setSupports(nodePairs, sheet, setting.process.supports);
    for (const each of attachments) each.fill?.({ stage, nodePairs });
    restoreCarried(nodePairs, sheet);
    for (const [name, values] of Object.entries(inherited?.columns ?? {}))
      nodePairs.fill(name, (row) => at(values, row));
    stage.set(0, 'clock.stroke', inherited?.stroke ?? 0);
    this.nodePairs = new DeviceTable(device, nodePairs);
    this.stage = new DeviceTable(device, stage);
    this.stageOnHost = stage;
  }

  private withAdded(name: keyof NonNullable<Attachment['records']>, own: Records): Records {
    return this.attachments.reduce((all, { records }) => ({ ...all, ...records?.[name] }), own);
  }

  private blockTables(block: Block, firstRow: number): BlockTables {
    const { device, shaders, sheet } = this;
    const table = this.setting.table({ records: ELEMENT_RECORDS }, block.state.rows, sectionLinkage(block));
    table.copyRecords(block.state, Object.keys(STATE_RECORDS));
    table.fill('nodePairs', (row, k) => at(at(sheet.mesh.cells, block.first + row), k));
    table.pad();
    const elements = new DeviceTable(device, table);
    const materials = materialTable(shaders, block.material, device.precision);
    const others = uploaded(device, { materials }, ...this.attachments.map((each) => each.tablesOf?.(block)));
    return { block, firstRow, elements, byName: { elements, ...others } };
  }

  /** Also moves each hanging node pair's corners, with their masses, to the ends of its edge. */
  private tieTable(cornersAt: readonly number[][], noCorner: number): DeviceTable | undefined {
    const { cells, hanging = [] } = this.sheet.mesh;
    if (hanging.length === 0) return undefined;
    const quadOf = (corner: number): Quad => {
      const { block, firstRow } = at(
        this.blocks,
        this.blocks.findLastIndex((each) => each.firstRow <= corner >> 2),
      );
      return at(cells, block.first + (corner >> 2) - firstRow);
    };
    const ties = this.setting.table({ records: TIE_RECORDS }, hanging.length);
    hanging.forEach((tie, row) => {
      const [point, from, to] = tie;
      // Each end of the edge gathers the hanging corner of the element that it shares with it.
      const own = at(cornersAt, point).splice(0);
      for (const corner of own) at(cornersAt, quadOf(corner).includes(from) ? from : to).push(corner);
      ties.set(row, 'nodePairs', tie);
      ties.set(row, 'corners', own);
    });
    // Rows that fill up the last tile move the last node pair once more, and share out the row of zeros.
    ties.pad();
    for (let row = ties.rows; row % WORKGROUP !== 0; row++) ties.set(row, 'corners', [noCorner, noCorner]);
    return new DeviceTable(this.device, ties);
  }
}

function setMotion(nodePairs: Table, { positions, velocities }: Sheet, origin: Vec3): void {
  for (const part of ['position', 'director'] as const) {
    const from = part === 'position' ? origin : ZERO;
    nodePairs.fill(`motion.place.${part}`, (row, k) => at(at(positions, row)[part], k) - at(from, k));
    nodePairs.fill(`motion.velocity.${part}`, (row, k) => at(at(velocities, row)[part], k));
  }
}

function setSupports(nodePairs: Table, { mesh }: Sheet, supports: readonly Support[]): void {
  // A hanging node pair does not move by itself.
  const hangs = new Set(mesh.hanging?.map(([point]) => point));
  nodePairs.fill('support.free', (row) => Number(!hangs.has(row)));
  for (const { nodePairs: rows, held, directorHeld, travel } of [...symmetrySupports(mesh), ...supports]) {
    for (const axis of range(3)) {
      const holding = { [`free.position[${axis}]`]: 0, [`travel.position[${axis}]`]: at(travel, axis) };
      for (const row of held[axis] ? rows : []) nodePairs.set(row, 'support', holding);
      for (const row of directorHeld[axis] ? rows : []) nodePairs.set(row, `support.free.director[${axis}]`, 0);
    }
  }
}
