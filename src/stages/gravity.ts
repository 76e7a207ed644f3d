/** The `gravity` stage: the sheet is laid into the open tools, and sags until it rests. */
import type { Device } from '../compute/device.ts';
import type { ExplicitStage } from '../solvers/explicit/stage.ts';
import { toolSearch } from '../physics/tool-contact/tool-search.ts';
import { at, range, smallest, sum } from '../geometry/lists.ts';
import { boundsOf, length, mean, subtract, type Vec2 } from '../geometry/vectors.ts';
import { NODE_PAIR_UNKNOWNS, StaticElements } from '../solvers/implicit/elements.ts';
import { FreeMotions, heldUnknowns } from '../solvers/implicit/rigid-motion.ts';
import { OuterForces, sinkings } from '../solvers/implicit/sinking.ts';
import { TiedAssembly } from '../solvers/implicit/tied-assembly.ts';
import { supportsOn } from '../sheet/remesh/supports.ts';
import { gripsByNodePair } from '../physics/grippers/grippers.ts';
import { MIRRORED_AXES } from '../mesh/mesh.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { symmetrySupports } from '../sheet/supports.ts';
import { towardsSheet } from '../tools/tool.ts';
import type { ShaderLibrary } from '../wgsl/link.ts';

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

export const sagFailure = (stage: number): string =>
  `In stage ${stage} the sheet found no place to rest under its weight, so the results are those before it. ` +
  'Check that tools below, supports or grippers bear it, and that it cannot tip off them.';
