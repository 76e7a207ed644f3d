/** Fibres that are held or driven along the axes, by the user or by a plane of symmetry. */
import { range } from '../geometry/lists.ts';
import { type Vec3, ZERO } from '../geometry/vectors.ts';
import { type Mesh, MIRRORED_AXES } from '../mesh/mesh.ts';

/** For x, y and z. */
export type Held = readonly [boolean, boolean, boolean];

export interface Support {
  readonly fibres: readonly number[];
  readonly held: Held;
  /** A held director keeps the sheet from turning about the support. */
  readonly directorHeld: Held;
  /** Over the stage, in held directions. */
  readonly travel: Vec3;
}

export function symmetrySupports({ points, symmetry }: Mesh): Support[] {
  return MIRRORED_AXES[symmetry].map((axis) => {
    const held: Held = [axis === 0, axis === 1, false];
    const fibres = range(points.length).filter((fibre) => points[fibre]?.[axis] === 0);
    return { fibres, held, directorHeld: held, travel: ZERO };
  });
}
