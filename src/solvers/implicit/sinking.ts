/** Gravity: the sheet is laid into the open tools, and sinks until it rests. */
import type { Device } from '../../compute/device.ts';
import { at, range, smallest, sum } from '../../geometry/lists.ts';
import { gripsByNodePair } from '../../physics/grippers/grippers.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { ExplicitStage } from '../explicit/stage.ts';
import { toolSearch } from '../../physics/tool-contact/tool-search.ts';
import { boundsOf, length, mean, subtract, type Vec2 } from '../../geometry/vectors.ts';
import { FreeMotions, heldUnknowns } from './rigid-motion.ts';
import { supportsOn } from '../../sheet/remesh/supports.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import { symmetrySupports } from '../../sheet/supports.ts';
import { towardsSheet } from '../../tools/tool.ts';
import { WeakeningDrag } from './controls/weakening-drag.ts';
import { NODE_UNKNOWNS } from './model.ts';
import { equilibria } from './newton.ts';
import { RestingForces } from './resting-forces.ts';
import { StaticSheet } from './static-sheet.ts';

export interface Rest {
  readonly sheet: Sheet;
  /** N·mm, stored in the sheet. */
  readonly work: number;
  /** N: for each node pair, the tools' normal force on its bottom and on its top node. */
  readonly contactForces: Vec2[];
  /** For each tool, the force along its direction. */
  readonly toolForces: number[];
}

/**
 * In place of a press's gauges, the sheet's middle keeps its place and its heading in plan, unless supports hold them.
 */
function gauges({ mesh, positions }: Sheet, held: readonly number[]): number[] {
  const points = positions.map(({ position }) => position);
  const [x, y, z] = mean(points);
  const mirrored = MIRRORED_AXES[mesh.symmetry];
  const middle = [mirrored.includes(0) ? 0 : x, mirrored.includes(1) ? 0 : y, z] as const;
  const nearestTo = (point: readonly [number, number, number]): number => {
    const distances = points.map((position) => length(subtract(position, point)));
    return NODE_UNKNOWNS * distances.indexOf(smallest(distances));
  };
  const ahead = [(middle[0] + boundsOf(points).max[0]) / 2, middle[1], z] as const;
  // The tools bear the sheet, so only motions in plan are left.
  const borne = [...held, ...range(positions.length).map((nodePair) => NODE_UNKNOWNS * nodePair + 2)];
  const freedom = (pins: readonly number[]): number => new FreeMotions(positions, [...borne, ...pins]).count;
  return [nearestTo(middle), nearestTo(middle) + 1, nearestTo(ahead) + 1].reduce<number[]>(
    (pins, pin) => (freedom([...pins, pin]) < freedom(pins) ? [...pins, pin] : pins),
    [],
  );
}

/**
 * Undefined if the sheet finds no place to rest.
 * @param device in f64. Whatever it held before is freed.
 */
export async function sag(
  device: Device,
  shaders: ShaderLibrary,
  start: Sheet,
  stage: ExplicitStage,
  { signal, onProgress }: { readonly signal?: AbortSignal; readonly onProgress?: (progress: number) => void } = {},
): Promise<Rest | undefined> {
  const held = heldUnknowns([...symmetrySupports(start.mesh), ...supportsOn(start.mesh, stage.supports)]);
  device.clear();
  const search = toolSearch(device, shaders, stage, start);
  const outer = await RestingForces.start(device, shaders, start, {
    grips: gripsByNodePair(start.mesh, stage.grippers ?? []),
    search,
  });
  const problem = new StaticSheet(device, shaders, start, [...held, ...gauges(start, held)], outer);
  const control = new WeakeningDrag(problem, start.thickness, search.reach);
  const { min, max } = boundsOf(start.positions.map(({ position }) => position));
  const lowest = min[2] - 2 * length(subtract(max, min));
  let [work, progress] = [0, 0];
  for await (const { state } of equilibria(problem, control, signal)) {
    work += state.work;
    // The drag falls by three powers of ten.
    progress = Math.min(1, Math.max(progress, -Math.log10(control.drag) / 3));
    onProgress?.(progress);
    const { shape } = problem.deformation;
    if (range(start.positions.length).every((nodePair) => at(shape, NODE_UNKNOWNS * nodePair + 2) < lowest)) break;
    if (!control.isAtRest) continue;
    const { sheet } = problem;
    const contacts = await outer.contacts(shape);
    const toolForces = stage.tools.map(({ side }, i) =>
      sum(contacts.flat().map(({ tool, upwards }) => (tool === i ? towardsSheet(side)[2] * upwards : 0))),
    );
    return { sheet, work, toolForces, contactForces: contacts.map((own) => [at(own, 0).force, at(own, 1).force]) };
  }
  return undefined;
}
