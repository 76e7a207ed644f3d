/** From a scenario's composite sections to its material, and what the rest of the scenario has to allow for one. */
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { composite, type CompositeData } from '../../materials/composite.ts';
import type { Material } from '../../materials/material.ts';
import { compositeSections } from '../../materials/composite-schema.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { HEAT_SECTIONS } from './heat.ts';

const METAL_SECTIONS = ['elastic', 'hardening', 'kinematic', 'rate', 'yield', 'formingLimit'] as const;
const COMPOSITE_SECTIONS = Object.keys(compositeSections) as (keyof typeof compositeSections)[];

/** Undefined if the material is no composite. */
export function planComposite(scenario: Scenario): Material | undefined {
  const { material: sections } = scenario;
  const { blank } = scenario.data;
  const own = COMPOSITE_SECTIONS.find((key) => sections[key]);
  if (!own) {
    const hot = HEAT_SECTIONS.find((key) => sections[key]);
    if (hot) scenario.refuse(['material', hot], 'is for composites, and this material is a metal. Remove it.');
    return undefined;
  }
  const foreign = METAL_SECTIONS.find((key) => sections[key]);
  if (foreign) {
    scenario.refuse(
      ['material', foreign],
      `is a metal's section, and "${own}" is a composite's. Keep to one kind of material, also in what "from" names.`,
    );
  }
  const missing = (key: string): never =>
    scenario.refuse(['material', key], 'is missing. Add it, or name a grade with "from".');
  const data: CompositeData = {
    ...sections,
    density: sections.density ?? missing('density'),
    membrane: sections.membrane ?? missing('membrane'),
    bending: sections.bending ?? missing('bending'),
    compaction: sections.compaction ?? missing('compaction'),
    thickness: blank.thickness,
    fibreAngle: blank.fibreAngle ?? 0,
  };
  checkSymmetry(scenario, data);
  checkShearCurve(scenario, data);
  const material = composite(data);
  return { ...material, ply: material.ply && { ...material.ply, bonds: sections.bonding !== undefined } };
}

/** A mirror must take the fibres into themselves. At 45° it swaps a fabric's two families, which must be alike. */
function checkSymmetry(scenario: Scenario, { membrane, bending, fibreAngle }: CompositeData): void {
  const { symmetry } = scenario.data.blank;
  if (symmetry === 'none' || fibreAngle % 90 === 0) return;
  const isBalanced = bending.type === 'plate' ? bending.D11 === bending.D22 : bending.C11 === bending.C22;
  const mayBeDiagonal = membrane.type === 'woven' && isBalanced;
  if (mayBeDiagonal && fibreAngle % 45 === 0) return;
  scenario.refuse(
    ['blank', 'symmetry'],
    `fibres at ${rounded(fibreAngle, 6)}° are not their own mirror image, so the part is not symmetric. ` +
      `Use "symmetry: none", or a fibreAngle of ${mayBeDiagonal ? '0, 45 or 90' : '0 or 90'}.`,
  );
}

function checkShearCurve(scenario: Scenario, { membrane, thickness }: CompositeData): void {
  if (membrane.type !== 'woven') return;
  const { shearAngle, shearForce, fibreModulus } = membrane;
  const refuse = (key: string, i: number, message: string): never =>
    scenario.refuse(['material', 'membrane', key, i], message);
  const last = shearAngle.length - 1;
  if (at(shearAngle, last) < 2)
    refuse('shearAngle', last, 'ends the curve below 2°, which looks like radians. Give degrees, or add "rad".');
  if (!(at(shearForce, 1) > 0)) refuse('shearForce', 1, 'must be positive, or nothing would resist the first shear.');
  if (at(shearForce, last) > fibreModulus * thickness)
    refuse('shearForce', last, "is more than it takes to stretch the fibres. Give N per mm of the frame's side.");
}
