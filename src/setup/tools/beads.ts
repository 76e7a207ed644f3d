/** From the `beads` of a scenario's tools to their ridges and grooves. */
import { grouped } from '../../formats/text.ts';
import { smallest } from '../../geometry/lists.ts';
import { toVec2 } from '../../geometry/vectors.ts';
import type { KeyPath } from '../../input/document.ts';
import { suggestion } from '../../input/fields.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { type Bead, beadTriangles, sectionOf, withBead } from '../../tools/shapes/beads.ts';
import { levelsOf } from '../../tools/search/heights.ts';
import { MOST_TRIANGLES, type Surface } from '../../tools/surface.ts';
import { type Side, towardsSheet } from '../../tools/tool.ts';
import { sideOf } from './check-sizes.ts';
import { footprintOf } from '../blank/meshing.ts';

/** Between a bead and its groove, in thicknesses of the sheet. */
const CLEARANCE = 1.1;

interface PlannedBead extends Bead {
  readonly path: KeyPath;
}

/** The tool's own beads, and the grooves that it has for those of others. */
export function beadsOn(scenario: Scenario, name: string): PlannedBead[] {
  const { tools } = scenario.data;
  return Object.entries(tools).flatMap(([owner, tool]) =>
    tool.beads.flatMap(({ height, radius, groove, ...given }, i) => {
      const path = ['tools', owner, 'beads', i];
      if (groove !== undefined) {
        const refuse = (message: string): never => scenario.refuse([...path, 'groove'], message);
        const names = Object.keys(tools);
        if (!names.includes(groove)) refuse(`there is no tool "${groove}". ${suggestion(groove, names)}`);
        if (sideOf(scenario, groove) === sideOf(scenario, owner))
          refuse(`"${groove}" lies on the same side of the blank as the bead. Name the tool opposite.`);
      }
      const line = given.line.map(toVec2);
      const clearance = given.clearance ?? CLEARANCE * footprintOf(scenario).thickest;
      const shoulder = given.shoulderRadius ?? radius;
      // Bead and groove are parallel, but the groove is deeper, so that the binder closes before the crest strikes.
      const ridge = { path, line, height, radius, footRadius: shoulder + clearance };
      const hollow = { path, line, height: -height - clearance / 2, radius: radius + clearance, footRadius: shoulder };
      return name === owner ? [ridge] : name === groove ? [hollow] : [];
    }),
  );
}

/** The least radius that they bend the sheet over. */
export function beadRadius(beads: readonly Bead[]): number {
  return smallest(beads.map(({ height, radius, footRadius }) => (height > 0 ? radius : footRadius)));
}

export function withBeads(scenario: Scenario, name: string, side: Side, surface: Surface): Surface {
  const beads = beadsOn(scenario, name);
  if (beads.length === 0) return surface;
  const towards = towardsSheet(side)[2];
  const levelAt = levelsOf(surface, towards);
  for (const bead of beads) {
    if (surface.basis) {
      const remedy = 'Put beads on a plain tool: one that is offset from it gets their grooves by itself.';
      scenario.refuse(bead.path, `"${name}" is offset, or has a thickness. ${remedy}`);
    }
    if (surface.triangles.length + beadTriangles(bead) > MOST_TRIANGLES)
      scenario.refuse(bead.path, `needs ${grouped(beadTriangles(bead))} triangles. Check its sizes and their units.`);
    const astray = bead.line.findIndex((point) => towards * (levelAt(point)?.normal[2] ?? 0) < Math.SQRT1_2);
    if (astray >= 0) {
      const width = (2 * sectionOf(bead).halfWidth).toFixed(1);
      const problem = `lies beside the face of "${name}", or where that slopes by more than 45°.`;
      scenario.refuse([...bead.path, 'line', astray], `${problem} Move it; the bead is ${width} mm wide there.`);
    }
  }
  return beads.reduce((shape, bead) => withBead(shape, bead, towards), surface);
}
