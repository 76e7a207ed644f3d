/** What temperatures do to a laminate on a curved surface. */
import { at } from '../../../geometry/lists.ts';
import { type Vec3, ZERO } from '../../../geometry/vectors.ts';
import type { PlateCell } from '../../../elements/plates/cells.ts';
import { blend, times } from '../../../geometry/dense.ts';
import type { Heating } from '../../../materials/laminate/plies.ts';

/** An element takes the temperatures at its centre. */
export interface Temperatures {
  readonly cells: readonly Heating[];
  /** If they are known there. */
  readonly points?: readonly Heating[];
}

/**
 * Spring-in, as strains (e; κ) that cause no stress. Where a curved laminate shrinks more through its thickness than
 * along its surface, its arcs close by that difference (Radford and Diefendorf 1993).
 * @param own the curvature that the element's kinematics know of. They then hold the part along the surface already.
 */
export function springIn({ laminate, curvature }: PlateCell, own: Vec3, [bottom, middle, top]: Heating): number[] {
  const change = (bottom + 4 * middle + top) / 6;
  if (change === 0) return [...ZERO, ...ZERO];
  const { strains, normal } = laminate.expansion;
  const [xx, yy, xy] = [at(strains, 0), at(strains, 1), at(strains, 2) / 2];
  const [a, b, c] = [curvature[0] - own[0], curvature[1] - own[1], curvature[2] - own[2]];
  const stretched = [a * xx + c * xy, b * yy + c * xy, (a + b) * xy + c * (xx + yy)];
  return [...ZERO, ...blend([change, -change * normal], [stretched, [curvature[0], curvature[1], 2 * curvature[2]]])];
}

/** What the resultants lose by a heating, at the same strains. */
export const thermalResultants = (cell: PlateCell, own: Vec3, heating: Heating): number[] =>
  blend(
    [1, 1],
    [cell.laminate.thermalResultants(heating), times(cell.laminate.stiffness, springIn(cell, own, heating))],
  );
