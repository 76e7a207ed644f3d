/**
 * A sheet that sinks under its weight until it rests. It may hang free or slide off an edge on the way, so the load is
 * not raised in steps. The sheet creeps through a drag instead, which each increment weakens (pseudo-transient
 * continuation, Kelley and Keyes 1998).
 */
import type { Device, Pass, Program } from '../../compute/device.ts';
import { Layout, type TableDeclaration } from '../../compute/layout.ts';
import { DeviceTable, Table, tablePass } from '../../compute/table.ts';
import { at, largest, range, smallest, sum } from '../../geometry/lists.ts';
import type { List } from '../../geometry/packed-list.ts';
import { type Grip, gripsByNodePair } from '../../physics/grippers/grippers.ts';
import type { NodePair, Sheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { Linearised } from './assembly.ts';
import { NODE_PAIR_UNKNOWNS, rowReader, StaticElements } from './elements.ts';
import type { ExplicitStage } from '../explicit/stage.ts';
import { toolSearch } from '../../physics/tool-contact/tool-search.ts';
import { boundsOf, length, mean, subtract, type Vec2 } from '../../geometry/vectors.ts';
import { FreeMotions, heldUnknowns } from './rigid-motion.ts';
import { TiedAssembly } from './tied-assembly.ts';
import { supportsOn } from '../../sheet/remesh/supports.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import { symmetrySupports } from '../../sheet/supports.ts';
import { towardsSheet } from '../../tools/tool.ts';
import { iterate, LARGEST_TURN, largestOf, largestTurn, type Problem } from './old-newton.ts';

/** Of the thickness: how deep a node would sink into a tool if it bore the whole sheet. */
const DEEPEST = 0.02;
/** mm/s², roughly. It only sets the scale of the tools' stiffness. */
const GRAVITY_SCALE = 1e4;
/** The sheet is at rest when the drag is below this share of the weight everywhere. */
const REST = 1e-3;
/** Of the thickness. Increments on the way need not be exact. */
const TOLERANCE = 1e-3;
const TOLERANCE_PER_MOVE = 0.02;
const MOST_INCREMENTS = 300;

const NODE_PAIR = 'package::elements::shared::hexahedron::NodePair';

/** Finds each node's nearest tool, as the explicit step does. */
export interface ToolSearch {
  /** mm. From how far it finds a tool. */
  readonly reach: number;
  pass(nodePairs: DeviceTable): Pass;
}

/** Weight, drag, grippers and tools, on a device in f64. */
export class OuterForces {
  /** mm. How far a free sheet would sink in one increment. */
  fall = 1;
  private latest: { nodePairs: Table; loads: Table } | undefined;

  static async start(
    device: Device,
    shaders: ShaderLibrary,
    sheet: Sheet,
    { grips, search }: { readonly grips: readonly (readonly Grip[])[]; readonly search: ToolSearch },
  ): Promise<OuterForces> {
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
      settings: table({ sinking: 'package::implicit::records::Sinking' }, 1),
    };
    const masses = nodePairMasses(sheet);
    masses.forEach((mass, row) => hosted.sinking.set(row, 'mass', mass));
    grips.forEach((own, row) => own.forEach((grip, k) => hosted.sinking.set(row, `grip[${k}]`, grip)));
    const pull = GRAVITY_SCALE * sum(masses) + sum(grips.flat().map(({ force }) => force));
    hosted.settings.set(0, 'sinking.toolStiffness', pull / (DEEPEST * sheet.thickness));

    const upload = (source: Table): DeviceTable => new DeviceTable(device, source);
    const reads = {
      nodePairs: upload(hosted.nodePairs),
      sinking: upload(hosted.sinking),
      settings: upload(hosted.settings),
    };
    const loads = upload(table({ toolForces: 'vec2f', residual: NODE_PAIR, column: [NODE_PAIR, 6] }));
    const use = { reads, writes: { loads }, constants: { GRIPS: `${mostGrips}u` }, invocations: loads.rows };
    const program = await device.program([search.pass(reads.nodePairs), tablePass(shaders, 'implicit/resting', use)]);
    return new OuterForces(hosted, { ...reads, loads }, program, search.reach);
  }

  private constructor(
    private readonly hosted: Readonly<Record<'nodePairs' | 'sinking' | 'settings', Table>>,
    private readonly tables: Readonly<Record<'nodePairs' | 'sinking' | 'settings' | 'loads', DeviceTable>>,
    private readonly program: Program,
    /** No node may move further between two searches. */
    readonly longestStep: number,
  ) {}

  async at(start: List<NodePair>, positions: List<NodePair>): Promise<Linearised> {
    const { hosted, tables } = this;
    positions.forEach((place, row) => {
      hosted.nodePairs.set(row, 'motion.place', { ...place });
      hosted.sinking.set(row, 'start', at(start, row).position);
    });
    hosted.settings.set(0, 'sinking.fall', this.fall);
    for (const name of ['nodePairs', 'sinking', 'settings'] as const) tables[name].write(hosted[name]);
    await this.program.run(0, 1);
    const loads = await tables.loads.read();
    this.latest = { nodePairs: await tables.nodePairs.read(), loads };
    return { residuals: rowReader(loads, 'residual'), tangents: rowReader(loads, 'column') };
  }

  /** At the places last given: for each node pair and face the normal force, its part along z, and the tool's number. */
  contacts(): { force: number; upwards: number; tool: number }[][] {
    const { nodePairs, loads } = this.latest ?? {};
    if (!nodePairs || !loads) return [];
    return range(nodePairs.rows).map((row) =>
      loads.get(row, 'toolForces').map((force, face) => ({
        force,
        upwards: force * nodePairs.number(row, `candidate[${face}].normal[2]`),
        tool: nodePairs.number(row, `candidate[${face}].tool`),
      })),
    );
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

export interface Sinking {
  /** N·mm, done on the material in this increment. */
  readonly work: number;
  /** The largest share of the weight that the drag still bears. */
  readonly drag: number;
  readonly isAtRest: boolean;
}

/** Yields each increment. If the last one is not at rest, no resting place was found. */
export async function* sinkings(
  problem: Problem & { readonly outer: OuterForces },
  signal?: AbortSignal,
): AsyncGenerator<Sinking> {
  const { elements, outer } = problem;
  const tolerance = (moved: number): number =>
    Math.max(TOLERANCE * elements.sheet.thickness, TOLERANCE_PER_MOVE * moved);
  outer.fall = 2 * outer.longestStep;
  for (let attempt = 0; attempt < MOST_INCREMENTS && outer.fall > tolerance(0) && !signal?.aborted; attempt++) {
    const outcome = await iterate(problem, { preloadShare: 0, stressShare: 1 }, tolerance);
    if ('turn' in outcome) {
      outer.fall *= 0.3;
      continue;
    }
    const moved = largestOf(outcome.increment.nodePairs);
    const drag = moved / outer.fall;
    const isAtRest =
      drag < REST && outcome.corrections.every((size, i, all) => i < all.length - 1 || size < tolerance(0));
    const room = Math.min(
      (3 * outer.longestStep) / moved,
      (0.8 * LARGEST_TURN) / largestTurn(problem, outcome.increment),
    );
    yield { work: elements.keep(outcome.increment), drag, isAtRest };
    if (isAtRest) return;
    outer.fall *= Math.min(room, 8);
  }
}

export interface Rest {
  readonly sheet: Sheet;
  /** N·mm, stored in the sheet. */
  readonly work: number;
  /** For each node pair, on its bottom and its top node. */
  readonly contactForces: Vec2[];
  /** For each tool, the force along its direction. */
  readonly toolForces: number[];
}

/** In place of a press's gauges, the sheet's middle keeps its place and its heading in plan, unless supports hold them. */
function gauges({ mesh, positions }: Sheet, held: readonly number[]): number[] {
  const points = positions.map(({ position }) => position);
  const [x, y, z] = mean(points);
  const mirrored = MIRRORED_AXES[mesh.symmetry];
  const middle = [mirrored.includes(0) ? 0 : x, mirrored.includes(1) ? 0 : y, z] as const;
  const nearestTo = (point: readonly [number, number, number]): number => {
    const distances = points.map((position) => length(subtract(position, point)));
    return NODE_PAIR_UNKNOWNS * distances.indexOf(smallest(distances));
  };
  const ahead = [(middle[0] + boundsOf(points).max[0]) / 2, middle[1], z] as const;
  // The tools bear the sheet, so only motions in plan are left.
  const borne = [...held, ...range(positions.length).map((nodePair) => NODE_PAIR_UNKNOWNS * nodePair + 2)];
  const freedom = (pins: readonly number[]): number => new FreeMotions(positions, [...borne, ...pins]).count;
  return [nearestTo(middle), nearestTo(middle) + 1, nearestTo(ahead) + 1].reduce<number[]>(
    (pins, pin) => (freedom([...pins, pin]) < freedom(pins) ? [...pins, pin] : pins),
    [],
  );
}

/**
 * Undefined if the sheet finds no place to rest.
 * @param device in f64
 */
export async function sag(
  device: Device,
  shaders: ShaderLibrary,
  start: Sheet,
  stage: ExplicitStage,
  { signal, onProgress }: { readonly signal?: AbortSignal; readonly onProgress?: (progress: number) => void } = {},
): Promise<Rest | undefined> {
  const held = heldUnknowns([...symmetrySupports(start.mesh), ...supportsOn(start.mesh, stage.supports)]);
  const elements = await StaticElements.start(device, shaders, start);
  const outer = await OuterForces.start(device, shaders, start, {
    grips: gripsByNodePair(start.mesh, stage.grippers ?? []),
    search: toolSearch(device, shaders, stage, start),
  });
  const assembly = new TiedAssembly(start.mesh, [...held, ...gauges(start, held)]);
  const { min, max } = boundsOf(start.positions.map(({ position }) => position));
  const lowest = min[2] - 2 * length(subtract(max, min));
  let [work, progress] = [0, 0];
  for await (const sinking of sinkings({ elements, assembly, outer }, signal)) {
    work += sinking.work;
    // The drag falls by three powers of ten.
    progress = Math.min(1, Math.max(progress, -Math.log10(sinking.drag) / 3));
    onProgress?.(progress);
    if (elements.sheet.positions.every(({ position }) => position[2] < lowest)) break;
    if (!sinking.isAtRest) continue;
    const { sheet } = elements;
    await outer.at(sheet.positions, sheet.positions);
    const contacts = outer.contacts();
    const toolForces = stage.tools.map(({ side }, i) =>
      sum(contacts.flat().map(({ tool, upwards }) => (tool === i ? towardsSheet(side)[2] * upwards : 0))),
    );
    return { sheet, work, toolForces, contactForces: contacts.map((own) => [at(own, 0).force, at(own, 1).force]) };
  }
  return undefined;
}
