/** What the structural stages share: their keys, their checks, and the way from a plan to the static solver. */
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { length } from '../../geometry/vectors.ts';
import { either, list, named, object, quantity, text } from '../../input/fields.ts';
import type { Shape } from '../../input/shape.ts';
import { driveKey, type LoadingOutline, loadingStages, namesKey, type StageOutline } from '../../scenario/stage.ts';
import type { Structure } from '../../setup/structure/structure.ts';
import type { Analysis, Outcome, Watch } from '../../solvers/implicit/analysis.ts';
import type { LoadCase } from '../../solvers/implicit/load-case.ts';
import { AnalysisError } from '../../solvers/implicit/system.ts';
import { scaled } from '../../solvers/implicit/vectors.ts';
import type { PlannedStage, Planning } from '../stage.ts';

export const countKey = (to: number): ReturnType<typeof quantity> => quantity('number', { whole: true, from: 1, to });

export const loadingKeys = {
  supports: namesKey,
  loads: either(named(quantity('number')), list(text, 0), Array.isArray).optional(),
  drive: driveKey,
};

export const imperfectionKey = object({ mode: countKey(100).default(1), amplitude: quantity('length') }).optional();

/** One tangent and its factorization take about as long as this many explicit steps of the same mesh. */
const SOLVE_EFFORT = 1000;

/** No tool touches a structure. */
export const structuralOutline = (loading: LoadingOutline): Partial<StageOutline> => ({ tools: [], loading });

function loadCaseOf({ setting }: Structure, index: number): LoadCase {
  return at(setting.stages, index - at(setting.stages, 0).index);
}

export function checkLoaded({ structure, index, refuse }: Planning): void {
  const { loads, supports } = loadCaseOf(structure(), index);
  const isDriven = [...supports.values()].some(({ travel }) => length(travel) > 0);
  if (!isDriven && Object.values(loads).every((factor) => factor === 0))
    refuse('does nothing. Give the structure a load, or the stage a drive.');
}

function checkImperfection(mode: number, { scenario, index, refuse }: Planning): void {
  const found = loadingStages(scenario).findLast((stage) => stage.index < index && stage.modeCount)?.modeCount;
  if (!found) refuse('takes its shape from a mode. Put a buckle or a modes stage before it.', 'imperfection');
  else if (mode > found) refuse(`the stage before finds ${found} modes, not ${mode}. Ask it for more.`, 'imperfection');
}

interface AnalysisPlan {
  /** About how many tangents it factorizes. */
  readonly solves: number;
  readonly shape: Shape;
  /** If it takes the material as elastic: what to do where the stress goes beyond yield. */
  readonly ifYielding?: string;
  solve(analysis: Analysis, loadCase: LoadCase, watch: Watch): Promise<Outcome>;
}

export function planAnalysis(planning: Planning, planned: AnalysisPlan): PlannedStage {
  const { scenario, index } = planning;
  const imperfection = at(scenario.data.stages, index).loading?.imperfection;
  if (imperfection) checkImperfection(imperfection.mode, planning);

  async function solve(analysis: Analysis, structure: Structure, watch: Watch): Promise<Outcome> {
    if (imperfection) {
      const shape = analysis.modes[imperfection.mode - 1];
      if (!shape)
        throw new AnalysisError(`there is no mode ${imperfection.mode} for its imperfection. Choose a lower one.`);
      analysis.model.deformation?.reshape(scaled(shape, imperfection.amplitude));
    }
    const outcome = await planned.solve(analysis, loadCaseOf(structure, index), watch);
    const [{ result, warnings = [] }, { yieldStress = Infinity }] = [outcome, structure];
    if (!planned.ifYielding || !('stress' in result) || result.stress <= yieldStress) return outcome;
    const stresses = `${rounded(result.stress)} MPa in a material that yields at ${rounded(yieldStress)}`;
    return { ...outcome, warnings: [...warnings, `it is elastic, but reaches ${stresses}. ${planned.ifYielding}`] };
  }

  return {
    effort: SOLVE_EFFORT * planned.solves,
    shape: planned.shape,
    async run({ structure, signal, onProgress }) {
      if (signal?.aborted) return false;
      onProgress(0);
      return structure().solve(index, (analysis, own) => solve(analysis, own, { signal, onProgress }), signal);
    },
  };
}
