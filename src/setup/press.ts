/** All that acts on the sheet in one stage: tools, supports, pressure, weight, grippers, drawbeads and heat. */
import { at } from '../geometry/lists.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { stageBefore } from '../scenario/stage.ts';
import { DEFAULT_HOURGLASS_DAMPING, type ExplicitStage } from '../solvers/explicit/stage.ts';
import type { Pressure } from '../physics/process.ts';
import { planInterface } from './blank/stack.ts';
import { planHeat } from './material/heat.ts';
import type { Setup } from './setup.ts';
import { hasGravity, planDrawbeads, planGrippers } from './supports/restraints.ts';
import { planSupports } from './supports/supports.ts';
import { driveTools, type ToolState } from './tools/drives.ts';

/** s. Where mass is scaled and no material feels the rate, time only labels the history. */
const NOMINAL_DURATION = 1;

/** A stage as it is set up, with the numerical defaults. @param states where the tools stand at its start */
export function planPress(
  { scenario, sheet, tools, refinement }: Setup,
  index: number,
  states: readonly ToolState[],
): ExplicitStage {
  const [between, heat] = [planInterface(scenario), planHeat(scenario)];
  return {
    plyContact: between,
    heat,
    tools: driveTools(scenario, index, tools, states),
    supports: planSupports(scenario, index, sheet),
    pressure: planPressure(scenario, index),
    gravity: hasGravity(scenario, index),
    grippers: planGrippers(scenario, index, sheet.mesh),
    drawbeads: planDrawbeads(scenario, index, sheet.thickness),
    refinement,
    massScaling: 'automatic',
    duration: at(scenario.data.stages, index).duration ?? NOMINAL_DURATION,
    hourglassDamping: DEFAULT_HOURGLASS_DAMPING,
    earlierInternal: 0,
  };
}

/** A pressure that the next stage does not name is let off in it. */
function planPressure(scenario: Scenario, index: number): Pressure | undefined {
  const [before, now] = [stageBefore(scenario, index)?.pressure, scenario.data.stages[index]?.pressure];
  if (before && now && (before.face !== now.face || before.diameter !== now.diameter)) {
    scenario.refuse(
      ['stages', index, 'pressure'],
      'acts elsewhere than in the stage before. Let that one off first, in a stage without pressure.',
    );
  }
  const where = now ?? before;
  return (
    where && { face: where.face, start: before?.value ?? 0, end: now?.value ?? 0, radius: (where.diameter ?? 1e9) / 2 }
  );
}
