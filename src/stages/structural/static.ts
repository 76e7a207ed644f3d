/** The `static` stage: the equilibrium of a structure under its loads, linear or in load steps. */
import { z } from 'zod';
import { rounded } from '../../formats/text.ts';
import { object } from '../../input/fields.ts';
import { flag } from '../../input/shared-keys.ts';
import { loadingStages } from '../../scenario/stage.ts';
import { linearStatic } from '../../solvers/implicit/linear.ts';
import { nonlinearStatic } from '../../solvers/implicit/nonlinear.ts';
import { findingsShape, type PlateFindings } from '../../solvers/implicit/plates/results.ts';
import type { StageResult } from '../../solvers/implicit/results.ts';
import { stageKind } from '../stage.ts';
import { checkLoaded, countKey, imperfectionKey, loadingKeys, planAnalysis, structuralOutline } from './analysis.ts';
import { equilibriumFinding, equilibriumShape, figureText, readingsShape } from './findings.ts';

const DEFAULT_STEPS = 10;
/** Newton's method takes about this many tangents for a whole path, and this many more for each step that is asked for. */
const [SOLVES, SOLVES_PER_STEP] = [40, 3];

function plyText({
  criterion,
  index,
  reserveFactor,
  ply,
  mode,
  element,
}: NonNullable<PlateFindings['failure']>): string {
  if (reserveFactor === null) return 'no ply is stressed';
  const figures = `reserve factor ${rounded(reserveFactor)} (${criterion}, index ${rounded(index)})`;
  return `${index < 1 ? '' : 'a ply FAILS: '}${figures} in ply ${ply} of element ${element}, by ${mode}`;
}

export const staticStage = stageKind({
  schema: object({
    type: z.literal('static'),
    ...loadingKeys,
    nonlinear: flag.default(false),
    steps: countKey(1000).optional(),
    imperfection: imperfectionKey,
  }),
  isStructural: true,
  outline: ({ supports, loads, drive, nonlinear, imperfection }) =>
    structuralOutline({ supports, loads, drive, imperfection, isNonlinear: nonlinear }),
  plan({ nonlinear, steps }, planning) {
    const { scenario, index, refuse } = planning;
    const { structure } = scenario.data;
    const mayUnload = nonlinear && loadingStages(scenario).some((stage) => stage.index < index && stage.isNonlinear);
    if (!mayUnload) checkLoaded(planning);
    if (!nonlinear && steps !== undefined)
      refuse('a linear stage has only one. Add nonlinear: true, or remove it.', 'steps');
    const count = steps ?? DEFAULT_STEPS;
    const shape = {
      ...equilibriumShape(structure),
      ...findingsShape(Object.keys(structure.probes)),
      steps: readingsShape(structure, nonlinear ? count + 1 : 0),
    };
    if (!nonlinear)
      return planAnalysis(planning, { solves: 1, shape, ifYielding: 'Add nonlinear: true.', solve: linearStatic });
    return planAnalysis(planning, {
      solves: SOLVES + SOLVES_PER_STEP * count,
      shape,
      solve: (analysis, loadCase, watch) => nonlinearStatic(analysis, loadCase, count, watch),
    });
  },
  finding(result: Extract<StageResult, { type: 'static' }>) {
    const { answer, rest, details } = equilibriumFinding(result);
    const { factor, failure, interlaminarShear } = result;
    if (interlaminarShear === undefined)
      return { answer: factor === 1 ? answer : `at the factor ${figureText(factor)}: ${answer}`, rest, details };
    const shear = `largest interlaminar shear ${rounded(interlaminarShear)} MPa`;
    return { answer: failure ? `${plyText(failure)}; ${answer}` : answer, rest, details: [shear, ...details] };
  },
});
