/** The `trim` stage, and what a trimmed part means for the figures of a run. */
import { InputError } from '../formats/input-error.ts';
import { rounded } from '../formats/text.ts';
import { at, sum } from '../geometry/lists.ts';
import { boundsOf } from '../geometry/vectors.ts';
import { PLANE_AXES } from '../sheet/remesh/curve.ts';
import { supportsOn } from '../sheet/remesh/supports.ts';
import { countParts, trim } from '../sheet/remesh/trim.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { volumeOf } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { planCuts, type PlannedCut } from './cuts.ts';
import { AXES, planSupports } from '../setup/supports/supports.ts';
import type { Start } from '../run/stored-sheet.ts';

export interface Trimming {
  readonly sheet: Sheet;
  readonly remarks: readonly string[];
}

function extentText({ positions }: Sheet, { curve }: PlannedCut): string {
  const { min, max } = boundsOf(positions.map(({ position }) => position));
  const spans = PLANE_AXES[curve.along].map((k) => `${AXES[k]} = ${min[k].toFixed(1)} to ${max[k].toFixed(1)}`);
  return `the modelled part spans ${spans.join(' and ')} mm`;
}

/** @throws InputError if a cut cannot be made */
function trimmed(scenario: Scenario, cuts: readonly PlannedCut[], formed: Sheet): Trimming {
  const remarks: string[] = [];
  let sheet = formed;
  // A later cut may still remove a piece that an earlier one has left loose.
  let parting: PlannedCut | undefined;
  for (const cut of cuts) {
    const refuse = (message: string): never => scenario.refuse(cut.path, message);
    const outcome = trim(sheet, cut.curve, cut.keep);
    if (outcome.problem === 'misses') refuse(`misses the part: ${extentText(sheet, cut)}. Move the curve onto it.`);
    if (outcome.problem === 'removes all')
      refuse(`removes all of the part: ${extentText(sheet, cut)}. Check the curve, and which side it keeps.`);
    if (outcome.problem)
      return refuse('grazes an edge of the part, or a wall that runs along the projection. Move the curve a little.');
    ({ sheet } = outcome);
    parting = countParts(sheet.mesh) > 1 ? (parting ?? cut) : undefined;
    const [name, miss] = [String(cut.path.at(-1)), rounded(outcome.deviation, 2)];
    if (outcome.deviation > outcome.tolerance)
      remarks.push(`The edge of the cut "${name}" misses its curve by up to ${miss} mm. Use smaller elements there.`);
    if (outcome.hasSlivers)
      remarks.push(`The cut "${name}" meets an edge at a shallow angle, or has a sharp tip. Stresses there are rough.`);
  }
  if (parting)
    scenario.refuse(parting.path, `leaves ${countParts(sheet.mesh)} loose pieces. Add a cut that keeps only one.`);
  return { sheet, remarks };
}

/** The history of several points in the plane cannot be copied to an element that covers only one of them. */
function checkElement(scenario: Scenario, { blocks }: Sheet): void {
  const { refinement, stages, blank } = scenario.data;
  if (!refinement && !stages.some(({ type }) => type === 'trim')) return;
  if (blocks.some(({ element }) => 'parts' in element.state))
    scenario.refuse(['blank', 'element'], `${blank.element} cannot be refined or trimmed. Use q1sts, shb8ps or ress.`);
}

/** The cuts of each stage. Those that come before any other stage are tried out, since the part is known already. */
export function planTrims(scenario: Scenario, start: Start): PlannedCut[][] {
  checkElement(scenario, start.sheet);
  let known: Sheet | undefined = start.sheet;
  return scenario.data.stages.map(({ type }, index) => {
    const cuts = type === 'trim' ? planCuts(scenario, index) : [];
    if (index >= start.stage) known = known && type === 'trim' ? trimmed(scenario, cuts, known).sheet : undefined;
    return cuts;
  });
}

/**
 * For a run under way, whose results so far are worth keeping.
 * @param blank the flat sheet, on which supports are chosen
 */
export function trimStage(
  { scenario, sheet: blank, cuts }: { scenario: Scenario; sheet: Sheet; cuts: readonly (readonly PlannedCut[])[] },
  index: number,
  formed: Sheet,
): Trimming | { readonly problem: string } {
  try {
    const { sheet, remarks } = trimmed(scenario, at(cuts, index), formed);
    const supports = planSupports(scenario, index, blank);
    const [before, after] = [supportsOn(formed.mesh, supports), supportsOn(sheet.mesh, supports)];
    const later = scenario.data.stages.slice(index + 1);
    const isUsed = (name: string): boolean =>
      later.some((stage) => (stage.type === 'springback' ? stage.supports?.includes(name) : stage.type !== 'trim'));
    const lost = Object.keys(scenario.data.supports)
      .filter((name, i) => isUsed(name) && at(before, i).nodePairs.length > 0 && at(after, i).nodePairs.length === 0)
      .map((name) => `Stage ${index} has cut the support "${name}" away. From there on it holds nothing.`);
    return { sheet, remarks: [...remarks, ...lost] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: `${error.message} The results are those before the trim, and a new run can start from them.` };
  }
}

/** As a share of what is left of the blank. */
export function volumeChangeOf(sheet: Sheet, blank: Sheet): number {
  const unstrained = ({ blocks }: Sheet): number =>
    sum(blocks.map(({ state, material }) => state.sum('reference.mass') / material.density));
  return volumeOf(sheet) / (sheet.mesh.descent ? unstrained(sheet) : volumeOf(blank)) - 1;
}
