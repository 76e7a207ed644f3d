/** The `trim` stage: curves cut the part, which keeps its stress. */
import { z } from 'zod';
import { InputError } from '../../formats/input-error.ts';
import { rounded } from '../../formats/text.ts';
import { AXIS_NAMES, boundsOf } from '../../geometry/vectors.ts';
import { named, object } from '../../input/fields.ts';
import { sheetStages } from '../../scenario/stage.ts';
import type { Setup } from '../../setup/setup.ts';
import { PLANE_AXES } from '../../sheet/remesh/curve.ts';
import { supportsOn } from '../../sheet/remesh/supports.ts';
import { countParts, trim as trimAlong } from '../../sheet/remesh/trim.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { FormingRecord } from '../record/forming.ts';
import { stageKind } from '../stage.ts';
import { cutSchema, planCuts, type PlannedCut } from './cuts.ts';
import { planSupports } from '../../setup/supports/supports.ts';

/** In explicit steps. */
const TRIM_EFFORT = 300;

interface Trimming {
  readonly sheet: Sheet;
  readonly notes: readonly string[];
}

function extentText({ positions }: Sheet, { curve }: PlannedCut): string {
  const { min, max } = boundsOf(positions.map(({ position }) => position));
  const spans = PLANE_AXES[curve.along].map((k) => `${AXIS_NAMES[k]} = ${min[k].toFixed(1)} to ${max[k].toFixed(1)}`);
  return `the modelled part spans ${spans.join(' and ')} mm`;
}

/** @throws InputError if a cut cannot be made */
function trimmed(scenario: Scenario, cuts: readonly PlannedCut[], formed: Sheet): Trimming {
  const notes: string[] = [];
  let sheet = formed;
  // A later cut may still remove a piece that an earlier one has left loose.
  let parting: PlannedCut | undefined;
  for (const cut of cuts) {
    const refuse = (message: string): never => scenario.refuse(cut.path, message);
    const outcome = trimAlong(sheet, cut.curve, cut.keep);
    if (outcome.problem === 'misses') refuse(`misses the part: ${extentText(sheet, cut)}. Move the curve onto it.`);
    if (outcome.problem === 'removes all')
      refuse(`removes all of the part: ${extentText(sheet, cut)}. Check the curve, and which side it keeps.`);
    if (outcome.problem)
      return refuse('grazes an edge of the part, or a wall that runs along the projection. Move the curve a little.');
    ({ sheet } = outcome);
    parting = countParts(sheet.mesh) > 1 ? (parting ?? cut) : undefined;
    const [name, miss] = [String(cut.path.at(-1)), rounded(outcome.deviation, 2)];
    if (outcome.deviation > outcome.tolerance)
      notes.push(`The edge of the cut "${name}" misses its curve by up to ${miss} mm. Use smaller elements there.`);
    if (outcome.hasSlivers)
      notes.push(`The cut "${name}" meets an edge at a shallow angle, or has a sharp tip. Stresses there are rough.`);
  }
  if (parting)
    scenario.refuse(parting.path, `leaves ${countParts(sheet.mesh)} loose pieces. Add a cut that keeps only one.`);
  return { sheet, notes };
}

/** A note for each support that a later stage uses, and that this one has cut away. */
function lostSupports({ scenario, sheet: blank }: Setup, index: number, before: Sheet, after: Sheet): string[] {
  const supports = planSupports(scenario, index, blank);
  const holds = ({ mesh }: Sheet): boolean[] => supportsOn(mesh, supports).map(({ nodePairs }) => nodePairs.length > 0);
  const [held, isLeft] = [holds(before), holds(after)];
  const later = sheetStages(scenario).slice(index + 1);
  return Object.keys(scenario.data.supports)
    .filter((name, i) => held[i] && !isLeft[i] && later.some((stage) => stage.supports?.includes(name) ?? true))
    .map((name) => `Stage ${index} has cut the support "${name}" away. From there on it holds nothing.`);
}

function run(index: number, cuts: readonly PlannedCut[], record: FormingRecord): boolean {
  record.begin();
  try {
    const { sheet, notes } = trimmed(record.setup.scenario, cuts, record.sheet);
    record.notes.push(...notes, ...lostSupports(record.setup, index, record.sheet, sheet));
    return record.endStatic(index, {
      sheet,
      work: 0,
      toolForces: record.history.last?.tools.map(({ force }) => force),
    });
  } catch (error) {
    // The run is under way, and its results so far are worth keeping.
    if (!(error instanceof InputError)) throw error;
    return record.fail(
      index,
      `${error.message} The results are those before the trim, and a new run can start from them.`,
    );
  }
}

export const trim = stageKind({
  schema: object({ type: z.literal('trim'), cuts: named(cutSchema) }),
  outline: ({ cuts }) => ({
    tools: [],
    supports: [],
    slits: Object.values(cuts).some(({ keep }) => keep === 'both'),
    needs: [{ feature: 'trim' }],
  }),
  plan(data, { setup, index, forecast }) {
    const { scenario } = setup();
    const cuts = planCuts(scenario, index, data.cuts);
    // Cuts that come before any other stage are tried out, since the part is known already.
    const sheet = forecast.sheet && trimmed(scenario, cuts, forecast.sheet).sheet;
    return {
      effort: TRIM_EFFORT,
      leaves: { sheet },
      run: ({ forming }) => Promise.resolve(run(index, cuts, forming())),
    };
  },
});
