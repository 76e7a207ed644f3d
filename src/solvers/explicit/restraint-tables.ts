/** Grippers and drawbeads on the device. */
import type { Device } from '../../compute/device.ts';
import { Layout, type TableDeclaration } from '../../compute/layout.ts';
import { DeviceTable, Table } from '../../compute/table.ts';
import { at, largest } from '../../geometry/lists.ts';
import { length, normalize, subtract, toVec3 } from '../../geometry/vectors.ts';
import { gripsByNodePair } from '../../physics/grippers/grippers.ts';
import type { BlankMesh } from '../../mesh/mesh.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { SheetTables } from './sheet-tables.ts';
import type { ExplicitStage } from './stage.ts';

const BEAD = 'package::physics::beads::drawbead';

export interface RestraintTables {
  /** A row for each node pair. */
  readonly restraints: DeviceTable;
  /** The most grips on a node pair. */
  readonly grips: number;
  readonly beads: DeviceTable;
  /** With the rows of the sheet's corner table. */
  readonly beadCorners: DeviceTable;
}

/** Undefined if the stage has neither. */
export function restraintTables(
  device: Device,
  shaders: ShaderLibrary,
  { grippers = [], drawbeads = [] }: ExplicitStage,
  { origin, corners }: SheetTables,
  mesh: BlankMesh,
): RestraintTables | undefined {
  if (grippers.length + drawbeads.length === 0) return undefined;
  const table = (records: TableDeclaration['records'], rows: number, untiled = false): Table =>
    Table.zeros(new Layout(shaders, { records, untiled }), rows, device.precision);

  const byNodePair = gripsByNodePair(mesh, grippers);
  const grips = largest(byNodePair.map((own) => own.length));
  const restraints = table(
    { grip: ['package::physics::grippers::gripper::Grip', Math.max(1, grips)], bead: `${BEAD}::BeadShare` },
    byNodePair.length,
  );
  byNodePair.forEach((own, row) =>
    own.forEach((grip, k) => restraints.set(row, `grip[${k}]`, { ...grip, start: subtract(grip.start, origin) })),
  );

  const segments = drawbeads.flatMap(({ line, ...forces }) =>
    line.slice(1).map((end, i) => {
      const start = toVec3(at(line, i));
      const span = subtract(toVec3(end), start);
      const heading = normalize(span).slice(0, 2);
      return { start: subtract(start, origin).slice(0, 2), heading, size: length(span), ...forces };
    }),
  );
  const beads = table({ segment: `${BEAD}::BeadSegment` }, segments.length, true);
  segments.forEach((segment, row) => beads.set(row, 'segment', segment));
  const beadCorners = table({ share: [`${BEAD}::BeadShare`, 4] }, segments.length > 0 ? corners.rows : 0);
  const upload = (source: Table): DeviceTable => new DeviceTable(device, source);
  return { restraints: upload(restraints), grips, beads: upload(beads), beadCorners: upload(beadCorners) };
}
