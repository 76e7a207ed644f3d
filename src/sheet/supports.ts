/** Node pairs that are held or driven along the axes, by the user or by a plane of symmetry. */
import { at, range } from '../geometry/lists.ts';
import { type Vec3, ZERO } from '../geometry/vectors.ts';
import { type BlankMesh, MIRRORED_AXES } from '../mesh/mesh.ts';

/** Whether each of x, y and z is held. */
export type Held = readonly [boolean, boolean, boolean];

export interface Support {
  readonly nodePairs: readonly number[];
  readonly held: Held;
  /** A held director keeps the sheet from turning about the support. */
  readonly directorHeld: Held;
  /** Over the stage, in held directions. */
  readonly travel: Vec3;
}

export function symmetrySupports({ points, symmetry }: BlankMesh): Support[] {
  return MIRRORED_AXES[symmetry].map((axis) => {
    const held: Held = [axis === 0, axis === 1, false];
    const nodePairs = range(points.length).filter((nodePair) => at(points, nodePair)[axis] === 0);
    return { nodePairs, held, directorHeld: held, travel: ZERO };
  });
}
