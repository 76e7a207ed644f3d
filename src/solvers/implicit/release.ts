/** Springback: whatever held the sheet lets go of it gradually, and it finds its static equilibrium. */
import type { Device } from '../../compute/device.ts';
import { at } from '../../geometry/lists.ts';
import { Unloading } from './controls/unloading.ts';
import { equilibria } from './newton.ts';
import { FreeMotions, heldUnknowns } from './rigid-motion.ts';
import { StaticSheet } from './static-sheet.ts';
import { supportsOn } from '../../sheet/remesh/supports.ts';
import { midNodeOffsetsOf, carryingOffsets, hasQuartets } from '../../sheet/quartets.ts';
import { nodeAreas } from '../../sheet/shape.ts';
import { atRest, nodePairsOf, type Sheet } from '../../sheet/sheet.ts';
import { type Support, symmetrySupports } from '../../sheet/supports.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';

export interface Equilibrium {
  /** From 0 to 1. */
  readonly progress: number;
  /** N·mm, done on the material in this step. */
  readonly work: number;
  /** mm: the largest correction of each iteration. */
  readonly corrections: readonly number[];
  readonly isStable: boolean;
}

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

/** At rest, and as near to where it was formed as its free motions allow. */
function aligned(sheet: Sheet, free: FreeMotions, weights: readonly number[]): Sheet {
  const positions = free.aligned(sheet.positions, weights);
  const resting = { ...sheet, positions: nodePairsOf(positions), velocities: atRest(positions.length) };
  if (!hasQuartets(sheet)) return resting;
  // The offset of a node at mid-thickness turns as a director does.
  const offsets = midNodeOffsetsOf(sheet).map((director, nodePair) => ({ ...at(sheet.positions, nodePair), director }));
  const turned = free.aligned(offsets, weights);
  const along = (axis: number): Float64Array => Float64Array.from(turned, ({ director }) => at(director, axis));
  return { ...resting, carried: carryingOffsets(sheet, along) };
}

/** @param device in f64. Whatever it held before is freed. */
export async function release(
  device: Device,
  shaders: ShaderLibrary,
  formed: Sheet,
  options: ReleaseOptions,
): Promise<Release> {
  const held = heldUnknowns([...symmetrySupports(formed.mesh), ...supportsOn(formed.mesh, options.supports)]);
  const free = new FreeMotions(formed.positions, held);
  device.clear();
  const problem = new StaticSheet(device, shaders, formed, [...held, ...free.pins()]);
  // The preload stands for tools, grips, pressure and inertia alike, so none of them is left in the answer.
  if (!(await problem.deformation.preload())) return { equilibria: [] };
  const control = new Unloading(problem, formed.thickness);
  const path: Equilibrium[] = [];
  for await (const { found, state } of equilibria(problem, control, options.signal)) {
    const { progress } = control;
    path.push({ progress, work: state.work, corrections: found.corrections, isStable: found.negativePivots === 0 });
    options.onProgress?.(progress);
  }
  if (control.progress < 1) return { equilibria: path };
  return { sheet: aligned(problem.sheet, free, nodeAreas(formed, 0)), equilibria: path };
}
