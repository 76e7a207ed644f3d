/** Runs one structural stage. */
import { rounded } from '../../formats/text.ts';
import type { Analysis, Outcome, Watch } from '../../solvers/implicit/analysis.ts';
import { plasticBuckling } from '../../solvers/implicit/bifurcation.ts';
import { linearBuckling, linearStatic, naturalModes } from '../../solvers/implicit/linear.ts';
import { nonlinearStatic, riks } from '../../solvers/implicit/nonlinear.ts';
import { modeCount, type PlannedStage } from '../../setup/structure/setting.ts';
import { DEFAULT_STEPS } from './summary.ts';
import { AnalysisError } from '../../solvers/implicit/system.ts';
import { scaled } from '../../solvers/implicit/vectors.ts';

function solve(analysis: Analysis, stage: PlannedStage, watch: Watch): Promise<Outcome> {
  const { data } = stage;
  switch (data.type) {
    case 'static':
      return data.nonlinear
        ? nonlinearStatic(analysis, stage, data.steps ?? DEFAULT_STEPS, watch)
        : linearStatic(analysis, stage);
    case 'riks':
      return riks(analysis, stage, data.until, watch);
    case 'buckle':
      return data.theory === 'elastic'
        ? linearBuckling(analysis, stage, modeCount(data))
        : plasticBuckling(analysis, stage, data.theory, watch);
    case 'modes':
      return naturalModes(analysis, stage, modeCount(data));
  }
}

/** @param yieldStress a stage that takes the material as elastic complains above it */
export async function runStage(
  analysis: Analysis,
  stage: PlannedStage,
  watch: Watch,
  yieldStress = Infinity,
): Promise<Outcome> {
  const { data } = stage;
  if ('imperfection' in data && data.imperfection) {
    const { mode, amplitude } = data.imperfection;
    const shape = analysis.modes[mode - 1];
    if (!shape) throw new AnalysisError(`there is no mode ${mode} for its imperfection. Choose a lower one.`);
    analysis.model.deformation?.reshape(scaled(shape, amplitude));
  }
  const outcome = await solve(analysis, stage, watch);
  const { result, warnings: complaints = [] } = outcome;
  const isElastic = result.type === 'buckle' ? result.theory === 'elastic' : data.type === 'static' && !data.nonlinear;
  if (!isElastic || !('stress' in result) || result.stress <= yieldStress) return outcome;
  const remedy = result.type === 'buckle' ? 'Add theory: deformation, or flow.' : 'Add nonlinear: true.';
  const stresses = `${rounded(result.stress)} MPa in a material that yields at ${rounded(yieldStress)}`;
  const complaint = `it is elastic, but reaches ${stresses}. ${remedy}`;
  return { ...outcome, warnings: [...complaints, complaint] };
}
