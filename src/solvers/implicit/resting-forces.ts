/** What acts on a sheet that sinks: its weight, a drag, grippers, and tools without friction. */
import type { Device, Pass, Program } from '../../compute/device.ts';
import { Layout, type TableDeclaration } from '../../compute/layout.ts';
import { DeviceTable, Table, tablePass } from '../../compute/table.ts';
import { at, largest, range, sum } from '../../geometry/lists.ts';
import type { Grip } from '../../physics/grippers/grippers.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { BlockMatrix } from '../../sparse/block-matrix.ts';
import { NODE_UNKNOWNS } from './model.ts';
import type { Step } from './newton.ts';
import type { LinksOf, OuterForces } from './static-sheet.ts';
import { addDense, addForce, addScaled, scaled } from './vectors.ts';

/** How deep a node would sink into a tool if it bore the whole sheet, as a share of the thickness. */
const DEEPEST = 0.02;
/** mm/s², roughly. It only sets the scale of the tools' stiffness. */
const GRAVITY_SCALE = 1e4;

const NODE_PAIR = 'package::elements::shared::hexahedron::NodePair';

interface Surroundings {
  /** For each node pair, the grippers that pull at it. */
  readonly grips: readonly (readonly Grip[])[];
  /** Finds each node's nearest tool, as the explicit step does. */
  readonly search: { pass(nodePairs: DeviceTable): Pass };
}

export class RestingForces implements OuterForces {
  /** @param device in f64 */
  static async start(
    device: Device,
    shaders: ShaderLibrary,
    sheet: Sheet,
    { grips, search }: Surroundings,
  ): Promise<RestingForces> {
    const table = (records: TableDeclaration['records'], rows = sheet.positions.length): Table =>
      Table.zeros(new Layout(shaders, { records }), rows, device.precision);
    const mostGrips = largest(grips.map((own) => own.length));
    const hosted = {
      nodePairs: table({
        motion: 'package::explicit::records::Motion',
        candidate: ['package::physics::tool_contact::records::Candidate', 2],
      }),
      sinking: table({
        start: 'vec3f',
        mass: 'f32',
        grip: ['package::physics::grippers::gripper::Grip', Math.max(1, mostGrips)],
      }),
      // How far a free sheet would sink in the step, in mm, and a tool's stiffness at a node, in N/mm.
      settings: table({ fall: 'f32', toolStiffness: 'f32' }, 1),
    };
    const masses = nodePairMasses(sheet);
    masses.forEach((mass, row) => hosted.sinking.set(row, 'mass', mass));
    grips.forEach((own, row) => own.forEach((grip, k) => hosted.sinking.set(row, `grip[${k}]`, grip)));
    const pull = GRAVITY_SCALE * sum(masses) + sum(grips.flat().map(({ force }) => force));
    hosted.settings.set(0, 'toolStiffness', pull / (DEEPEST * sheet.thickness));

    const upload = (source: Table): DeviceTable => new DeviceTable(device, source);
    const reads = {
      nodePairs: upload(hosted.nodePairs),
      sinking: upload(hosted.sinking),
      settings: upload(hosted.settings),
    };
    const loads = upload(table({ toolForces: 'vec2f', residual: NODE_PAIR, column: [NODE_PAIR, 6] }));
    const use = { reads, writes: { loads }, constants: { GRIPS: `${mostGrips}u` }, invocations: loads.rows };
    const program = await device.program([search.pass(reads.nodePairs), tablePass(shaders, 'implicit/resting', use)]);
    return new RestingForces(hosted, { ...reads, loads }, program);
  }

  private constructor(
    private readonly hosted: Readonly<Record<'nodePairs' | 'sinking' | 'settings', Table>>,
    private readonly tables: Readonly<Record<'nodePairs' | 'sinking' | 'settings' | 'loads', DeviceTable>>,
    private readonly program: Program,
  ) {}

  async add(
    residual: Float64Array,
    matrix: BlockMatrix,
    shape: Float64Array,
    step: Step,
    linksOf: LinksOf,
  ): Promise<void> {
    const loads = await this.loadsAt(shape, addScaled(shape.slice(), 1, step.increment.nodal), step.change);
    const [forces, tangents] = [scaled(loads.values('residual'), -1), loads.values('column')];
    const size = NODE_UNKNOWNS ** 2;
    for (let row = 0; row < loads.rows; row++) {
      const links = [linksOf(2 * row), linksOf(2 * row + 1)];
      links.forEach((own, k) => addForce(residual, own, forces, NODE_UNKNOWNS * row + 3 * k));
      addDense(matrix, links, tangents.subarray(size * row, size * (row + 1)));
    }
  }

  /** For each node pair and face of a sheet at rest: the normal force, its part along z, and the tool's number. */
  async contacts(shape: Float64Array): Promise<{ force: number; upwards: number; tool: number }[][]> {
    const loads = await this.loadsAt(shape, shape, Infinity);
    const nodePairs = await this.tables.nodePairs.read();
    return range(nodePairs.rows).map((row) =>
      loads.get(row, 'toolForces').map((force, face) => ({
        force,
        upwards: force * nodePairs.number(row, `candidate[${face}].normal[2]`),
        tool: nodePairs.number(row, `candidate[${face}].tool`),
      })),
    );
  }

  private async loadsAt(start: Float64Array, end: Float64Array, fall: number): Promise<Table> {
    const { hosted, tables } = this;
    hosted.nodePairs.fill('motion.place', (row, k) => at(end, NODE_UNKNOWNS * row + k));
    hosted.sinking.fill('start', (row, k) => at(start, NODE_UNKNOWNS * row + k));
    hosted.settings.set(0, 'fall', fall);
    for (const name of ['nodePairs', 'sinking', 'settings'] as const) tables[name].write(hosted[name]);
    await this.program.run(0, 1);
    return tables.loads.read();
  }
}

function nodePairMasses({ mesh, blocks }: Sheet): number[] {
  const masses = mesh.points.map(() => 0);
  for (const { first, state } of blocks) {
    state.column('reference.mass').forEach((mass, row) => {
      for (const nodePair of at(mesh.cells, first + row)) masses[nodePair] = at(masses, nodePair) + mass / 4;
    });
  }
  return masses;
}
