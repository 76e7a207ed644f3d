/** The warning about a blank's badly shaped elements. */
import { at, largest } from '../../geometry/lists.ts';
import { centroid } from '../../geometry/polygons.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { type Patch, skewOf } from '../../mesh/patch.ts';
import { placeText } from './outline.ts';

/** Degrees off the right angle from which a corner gets a warning. */
const POOR_SKEW = 70;

export function warnOfSkew(scenario: Scenario, { points, quads }: Patch): void {
  const skews = quads.map((quad) => skewOf(points, quad));
  const worst = largest(skews);
  if (worst <= POOR_SKEW) return;
  const where = placeText(centroid(at(quads, skews.indexOf(worst)).map((point) => at(points, point))));
  const count = skews.filter((skew) => skew > POOR_SKEW).length;
  scenario.warn(
    ['blank', scenario.data.blank.mesh ? 'mesh' : 'outline'],
    `${count} of the elements have a corner below ${90 - POOR_SKEW}° or above ${90 + POOR_SKEW}°, the worst near ` +
      `${where}. Results there are rough. Round off sharp tips, or use smaller elements.`,
  );
}
