/** From a scenario's blank and materials to the flat sheet: one piece, several regions, or a stack of plies. */
import type { OpenBench } from '../../materials/calibration/probes.ts';
import { ELEMENTS } from '../../elements/catalogue.ts';
import { at } from '../../geometry/lists.ts';
import type { Material } from '../../materials/material.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { stacked } from '../../sheet/layers.ts';
import { type Section, type Sheet, tailoredSheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import { planBlank, type PlannedMeshing } from './meshing.ts';
import { planLayUp } from './along-fibres.ts';
import { planMaterial } from '../material/material.ts';
import { planPlies } from './stack.ts';

export interface Sections {
  /** A single sheet is its own only ply. */
  readonly ofPlies: readonly Section[];
  readonly ofRegions: ReadonlyMap<string | undefined, Section>;
}

/** @param material of the whole blank */
export async function planSections(
  scenario: Scenario,
  material: Material,
  points: number,
  open: OpenBench,
): Promise<Sections> {
  const { element: name, regions, plies } = scenario.data.blank;
  const element = (material.ply && ELEMENTS[name].composite) ?? ELEMENTS[name].metal;
  if (points < element.leastPoints) {
    const problem = `with ${points}, ${name} has modes without energy. Use ${element.leastPoints} or more.`;
    scenario.refuse(['blank', 'thicknessPoints'], problem);
  }
  const ofRegions = new Map<string, Section>();
  for (const region of Object.keys(regions)) {
    const own = await planMaterial(scenario.forRegion(region), open);
    ofRegions.set(region, {
      element,
      material: own.material,
      points,
      region: { name: region, limitCurve: own.limitCurve },
    });
  }
  const ofPlies = [];
  for (const ply of planPlies(scenario))
    ofPlies.push({ element, material: plies ? (await planMaterial(ply.scenario, open)).material : material, points });
  return { ofPlies, ofRegions };
}

export function planSheet(shaders: ShaderLibrary, whole: Scenario, meshing: PlannedMeshing, sections: Sections): Sheet {
  const plies = planPlies(whole).map(({ scenario, level }, i) => {
    const { mesh, pieces } = planBlank(scenario, meshing);
    const sectionOf = (region?: string): Section => sections.ofRegions.get(region) ?? at(sections.ofPlies, i);
    const flat = tailoredSheet(
      shaders,
      mesh,
      pieces.map((piece) => ({ ...piece, section: sectionOf(piece.region) })),
    );
    return { sheet: planLayUp(scenario, flat), level };
  });
  return plies.length > 1 ? stacked(plies) : at(plies, 0).sheet;
}
