/** Springback: whatever held the sheet lets go of it gradually, and it finds its static equilibrium. */
import type { Device } from '../../compute/device.ts';
import { at } from '../../geometry/lists.ts';
import { StaticElements } from './elements.ts';
import { equilibria, type Equilibrium, type Problem } from './old-newton.ts';
import { QuartetAssembly } from './quartet-assembly.ts';
import { StaticQuartets } from './quartets.ts';
import { FreeMotions, heldUnknowns } from './rigid-motion.ts';
import { TiedAssembly } from './tied-assembly.ts';
import { supportsOn } from '../../sheet/remesh/supports.ts';
import { bulgesOf, carryingBulges, hasQuartets } from '../../sheet/quartets.ts';
import { nodeAreas } from '../../sheet/shape.ts';
import { atRest, nodePairsOf, type Sheet } from '../../sheet/sheet.ts';
import { type Support, symmetrySupports } from '../../sheet/supports.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';

export interface Release {
  /** Absent unless the release is complete: a half-released shape means nothing. */
  readonly sheet?: Sheet;
  readonly equilibria: readonly Equilibrium[];
}

export interface ReleaseOptions {
  readonly supports: readonly Support[];
  readonly onProgress?: (progress: number) => void;
  readonly signal?: AbortSignal;
}

async function problemOf(device: Device, shaders: ShaderLibrary, sheet: Sheet, held: number[]): Promise<Problem> {
  return hasQuartets(sheet)
    ? { elements: await StaticQuartets.start(device, shaders, sheet), assembly: new QuartetAssembly(sheet, held) }
    : { elements: await StaticElements.start(device, shaders, sheet), assembly: new TiedAssembly(sheet.mesh, held) };
}

/** At rest, and as near to where it was formed as its free motions allow. */
function aligned(sheet: Sheet, free: FreeMotions, weights: readonly number[]): Sheet {
  const positions = free.aligned(sheet.positions, weights);
  const resting = { ...sheet, positions: nodePairsOf(positions), velocities: atRest(positions.length) };
  if (!hasQuartets(sheet)) return resting;
  // A bulge turns as a director does.
  const bulges = bulgesOf(sheet).map((director, nodePair) => ({ ...at(sheet.positions, nodePair), director }));
  const turned = free.aligned(bulges, weights);
  const along = (axis: number): Float64Array => Float64Array.from(turned, ({ director }) => at(director, axis));
  return { ...resting, carried: carryingBulges(sheet, along) };
}

/** @param device in f64 */
export async function release(
  device: Device,
  shaders: ShaderLibrary,
  formed: Sheet,
  options: ReleaseOptions,
): Promise<Release> {
  const held = heldUnknowns([...symmetrySupports(formed.mesh), ...supportsOn(formed.mesh, options.supports)]);
  const free = new FreeMotions(formed.positions, held);
  // The preload stands for tools, grips, pressure and inertia alike, so none of them is left in the answer.
  const problem = await problemOf(device, shaders, formed, [...held, ...free.pins()]);
  const found: Equilibrium[] = [];
  for await (const equilibrium of equilibria(problem, options.signal)) {
    found.push(equilibrium);
    options.onProgress?.(equilibrium.progress);
  }
  if (found.at(-1)?.progress !== 1) return { equilibria: found };
  return { sheet: aligned(problem.elements.sheet, free, nodeAreas(formed, 0)), equilibria: found };
}
