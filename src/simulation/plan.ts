/** Everything that can be settled and checked before solving: the sheet, the tools, the device and the stages. */
import { chooseDevice, type DeviceChoice, type DeviceOptions, type Platform } from '../compute/choose.ts';
import { DeviceError } from '../compute/device.ts';
import { expectedSteps } from '../explicit/schedule.ts';
import { DEFAULT_HOURGLASS_DAMPING, type ExplicitStage } from '../explicit/stage.ts';
import { grouped } from '../formats/text.ts';
import { at } from '../geometry/lists.ts';
import { InputError } from '../formats/input-error.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { countElements, meshBlank } from '../sheet/meshing.ts';
import { flatSheet, type Sheet } from '../sheet/sheet.ts';
import { checkSize, planMeshing, planSection } from './plan-blank.ts';
import { planSupports } from './plan-supports.ts';
import { driveTools, type PlacedTool, placeTools, type ToolState } from './plan-tools.ts';

/** s. Where mass is scaled and no material feels the rate, time only labels the history. */
const NOMINAL_DURATION = 1;
const MOST_STEPS = 1e9;

export interface Plan {
  readonly scenario: Scenario;
  readonly sheet: Sheet;
  readonly tools: readonly PlacedTool[];
  readonly device: DeviceChoice;
  /** For each stage. The run takes more where inertia would show. */
  readonly expectedSteps: readonly number[];
}

export async function makePlan(platform: Platform, scenario: Scenario, options: DeviceOptions): Promise<Plan> {
  const meshing = planMeshing(scenario);
  const section = planSection(scenario);
  const tools = placeTools(scenario);
  checkMeasures(scenario);
  const device = await chooseDevice(platform, options, countElements(meshing)).catch((error: unknown) => {
    throw error instanceof DeviceError ? new InputError(error.message) : error;
  });
  const floatBytes = device.precision === 'f32' ? 4 : 8;
  checkSize(scenario, meshing, { host: platform.memoryBytes, device: device.capacityBytes, floatBytes });
  const sheet = flatSheet(platform.shaders, meshBlank(meshing), scenario.data.blank.thickness, section);

  let states = tools.map((): ToolState => ({ travel: 0, force: 0 }));
  const steps = scenario.data.stages.map((_, index) => {
    const stage = planStage({ scenario, sheet, tools }, index, states);
    states = states.map(({ travel }, i) => ({ travel: travel + at(stage.tools, i).travel, force: 0 }));
    const count = expectedSteps(sheet, stage);
    if (count <= MOST_STEPS) return count;
    return scenario.refuse(
      ['stages', index],
      `would take ${grouped(count)} steps. Check its duration and travels, and their units.`,
    );
  });
  return { scenario, sheet, tools, device, expectedSteps: steps };
}

export function planStage(
  { scenario, sheet, tools }: Pick<Plan, 'scenario' | 'sheet' | 'tools'>,
  index: number,
  states: readonly ToolState[],
  earlierInternal = 0,
): ExplicitStage {
  const { move, force, drive, massScaling, duration, steps, hourglassDamping } = at(scenario.data.stages, index);
  const isDynamic = massScaling !== 'automatic';
  if (isDynamic && duration === undefined) {
    scenario.refuse(
      ['stages', index, 'massScaling'],
      'true dynamics needs the real time of the stage. Add a duration.',
    );
  }
  // A later dynamic stage may just let the sheet swing.
  if ([move, force, drive].every((entries) => Object.keys(entries).length === 0) && !(isDynamic && index > 0)) {
    scenario.refuse(['stages', index], 'does nothing. Give it a move, a force or a drive.');
  }
  return {
    tools: driveTools(scenario, index, tools, states),
    supports: planSupports(scenario, index, sheet.mesh),
    massScaling,
    duration: duration ?? NOMINAL_DURATION,
    steps,
    hourglassDamping: hourglassDamping ?? DEFAULT_HOURGLASS_DAMPING,
    earlierInternal,
  };
}

function checkMeasures(scenario: Scenario): void {
  const { measures, stages } = scenario.data;
  // Each becomes a file, and some file systems ignore case.
  const taken = new Set(['history']);
  for (const [name, { stage = 0 }] of Object.entries(measures)) {
    if (taken.has(name.toLowerCase()))
      scenario.refuse(['measures', name], `${name}.csv is written already. Rename the measure.`);
    taken.add(name.toLowerCase());
    if (stage >= stages.length)
      scenario.refuse(
        ['measures', name, 'stage'],
        `the stages are numbered 0 to ${stages.length - 1}. Name one of them.`,
      );
  }
}
