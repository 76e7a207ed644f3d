/** Enters the quality of a form stage into the run's record, with a warning for each figure that is out of bounds. */
import { volumeOf } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { qualityWarnings, diluted, energyPutIn, qualityOf } from '../../solvers/explicit/quality.ts';
import type { Sample } from '../../solvers/explicit/samples.ts';
import { hasStroke } from '../../physics/process.ts';
import type { ExplicitStage } from '../../solvers/explicit/stage.ts';
import { sum } from '../../geometry/lists.ts';
import type { FormingRecord } from '../record/forming.ts';

export interface RunningStage {
  readonly index: number;
  readonly stage: ExplicitStage;
  readonly plannedSteps: number;
}

/** As a share of what is left of the blank. */
function volumeChangeOf(sheet: Sheet, blank: Sheet): number {
  const unstrained = ({ blocks }: Sheet): number =>
    sum(blocks.map(({ state, material }) => state.sum('reference.mass') / material.density));
  return volumeOf(sheet) / (sheet.mesh.descent ? unstrained(sheet) : volumeOf(blank)) - 1;
}

/**
 * Closing a holder may take so little energy that round-off is a share of it. If it only prepares a stroke, it is
 * judged with that, and against what the sheet has taken up by then.
 */
export function judge(
  record: FormingRecord,
  { index, stage, plannedSteps }: RunningStage,
  samples: readonly Sample[],
  isWhole: boolean,
): void {
  const { sheet, setup } = record;
  const volumeChange = volumeChangeOf(sheet, setup.sheet);
  const quality = qualityOf({ stage, samples, thickness: sheet.thickness, volumeChange });
  const planned = stage.massScaling === 'automatic' ? plannedSteps : 0;
  const steps = Math.max(samples.at(-1)?.step ?? 0, planned);
  if (stage.steps !== undefined && steps > stage.steps)
    record.notes.push(
      `Stage ${index} took ${steps} steps, not ${stage.steps}: fewer are not stable without mass scaling.`,
    );

  const own = { index, quality, steps, massScaling: stage.massScaling, energy: energyPutIn(stage, samples) };
  const pending = [...record.unjudged, own];
  const prepares = isWhole && !hasStroke(stage) && !record.isLookedAt(index);
  record.unjudged = prepares && setup.scenario.data.stages[index + 1]?.press === 'driven' ? pending : [];
  if (record.unjudged.length > 0) return;
  const internal = stage.earlierInternal + (samples.at(-1)?.energies.internal ?? 0);
  for (const each of pending) {
    const isDwarfed = each !== own && each.energy > 0 && internal > each.energy;
    const found = isDwarfed ? diluted(each.quality, internal / each.energy) : each.quality;
    record.qualities.push(found);
    record.warnings.push(...qualityWarnings(found, each, each.index, each.steps));
  }
}
