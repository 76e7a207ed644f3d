/** Enters the quality of a form stage into the run's record, with a complaint for each figure that is out of bounds. */
import { qualityWarnings, diluted, energyPutIn, qualityOf } from '../../solvers/explicit/quality.ts';
import type { Sample } from '../../solvers/explicit/samples.ts';
import { type ExplicitStage, hasStroke } from '../../solvers/explicit/stage.ts';
import { at } from '../../geometry/lists.ts';
import { stageOf } from '../../measures/check.ts';
import type { RunRecord } from '../../run/record.ts';
import { volumeChangeOf } from '../trim.ts';

/** Whether the shape after this stage is a result. */
export function isLookedAt({ plan, state }: RunRecord): boolean {
  const { stages, measures } = plan.scenario.data;
  return (
    state.stage === stages.length - 1 || Object.values(measures).some((data) => stageOf(data, stages) === state.stage)
  );
}

/**
 * Closing a holder may take so little energy that round-off is a share of it. If it only prepares a stroke, it is
 * judged with that, and against what the sheet has taken up by then.
 */
export function judge(record: RunRecord, stage: ExplicitStage, samples: readonly Sample[], isWhole: boolean): void {
  const { plan, state } = record;
  const { sheet, stage: index } = state;
  const volumeChange = volumeChangeOf(sheet, plan.sheet);
  const quality = qualityOf({ stage, samples, thickness: sheet.thickness, volumeChange });
  const planned = stage.massScaling === 'automatic' ? at(plan.expectedSteps, index) : 0;
  const steps = Math.max(samples.at(-1)?.step ?? 0, planned);
  if (stage.steps !== undefined && steps > stage.steps)
    state.remarks.push(
      `Stage ${index} took ${steps} steps, not ${stage.steps}: fewer are not stable without mass scaling.`,
    );

  const own = { index, quality, steps, massScaling: stage.massScaling, energy: energyPutIn(stage, samples) };
  const pending = [...(state.unjudged ?? []), own];
  const prepares = isWhole && !hasStroke(stage) && !isLookedAt(record);
  state.unjudged = prepares && plan.scenario.data.stages[index + 1]?.type === 'form' ? pending : [];
  if (state.unjudged.length > 0) return;
  const internal = stage.earlierInternal + (samples.at(-1)?.energies.internal ?? 0);
  for (const each of pending) {
    const isDwarfed = each !== own && each.energy > 0 && internal > each.energy;
    const found = isDwarfed ? diluted(each.quality, internal / each.energy) : each.quality;
    state.qualities.push(found);
    state.complaints.push(...qualityWarnings(found, each, each.index, each.steps));
  }
}
