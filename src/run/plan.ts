/** Everything that can be settled and checked before solving: the sheet, the tools, the device and the stages. */
import { benchOn } from '../materials/calibration/probes.ts';
import { chooseDevice, type DeviceChoice, type DeviceOptions, type Platform } from '../compute/choose.ts';
import { DeviceError } from '../compute/device.ts';
import { expectedSteps } from '../solvers/explicit/schedule.ts';
import { DEFAULT_HOURGLASS_DAMPING, type ExplicitStage, type Pressure } from '../solvers/explicit/stage.ts';
import { grouped } from '../formats/text.ts';
import { at, largest, sum } from '../geometry/lists.ts';
import { InputError } from '../formats/input-error.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import type { Refinement } from '../sheet/remesh/adapt.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Section, Sheet } from '../sheet/sheet.ts';
import { checkExports } from '../output/exports.ts';
import { checkSize, footprintOf, planMeshing, thicknessPointsOf } from '../setup/blank/meshing.ts';
import type { PlannedCut } from '../stages/cuts.ts';
import { driveTools, type ToolState } from '../setup/tools/drives.ts';
import { checkGaps } from '../setup/blank/along-fibres.ts';
import { planHeat } from '../setup/material/heat.ts';
import { checkHold, holding } from '../stages/consolidate.ts';
import { planMaterial, type PlannedMaterial } from '../setup/material/material.ts';
import { planSections, planSheet } from '../setup/blank/sheet.ts';
import { checkStack, planInterface } from '../setup/blank/stack.ts';
import { planRelease, planSupports } from '../setup/supports/supports.ts';
import { checkMeasures } from '../measures/check.ts';
import { planReferences } from './plan-references.ts';
import { likelyCount } from '../setup/blank/refinement.ts';
import {
  checkDrawbeads,
  checkSagging,
  hasGravity,
  planDrawbeads,
  planGrippers,
  stageBefore,
} from '../setup/supports/restraints.ts';
import { type PlacedTool, placeTools } from '../setup/tools/place.ts';
import type { Band } from './references.ts';
import { planStart, readStored, type Start } from './stored-sheet.ts';
import { planTrims } from '../stages/trim.ts';

/** s. Where mass is scaled and no material feels the rate, time only labels the history. */
const NOMINAL_DURATION = 1;
const MOST_STEPS = 1e9;
/** A static stage takes about as long as this many steps. */
const RELEASE_EFFORT = 10_000;
const TRIM_EFFORT = 300;

export interface Plan extends PlannedMaterial {
  readonly scenario: Scenario;
  /** The flat blank, also if the run starts from an earlier result. */
  readonly sheet: Sheet;
  readonly elementSize: Vec2;
  readonly refinement?: Refinement;
  readonly start: Start;
  /** For each stage. */
  readonly cuts: readonly (readonly PlannedCut[])[];
  readonly tools: readonly PlacedTool[];
  readonly device: DeviceChoice;
  /** For implicit stages, which need f64. */
  readonly exactDevice: DeviceChoice;
  readonly references: readonly Band[];
  /** For each stage. The run takes more where inertia would show. */
  readonly expectedSteps: readonly number[];
}

const floatsOfPoint = ({ material }: Section): number =>
  sum(Object.values(material.state).map(({ kind }) => (kind === 'scalar' ? 1 : 6)));

export async function makePlan(platform: Platform, scenario: Scenario, options: DeviceOptions): Promise<Plan> {
  // The blank is checked first, since the tools are checked against it.
  footprintOf(scenario);
  const tools = await placeTools(scenario);
  const stored = readStored(scenario);
  const meshing = planMeshing(scenario, tools, stored?.elementSize);
  const references = planReferences(scenario);
  const planned = await planMaterial(scenario, benchOn(platform));
  checkStack(scenario);
  const points = scenario.data.blank.thicknessPoints ?? stored?.thicknessPoints ?? thicknessPointsOf(scenario);
  const sections = await planSections(scenario, planned.material, points, benchOn(platform));
  const ofAllPlies = { ...meshing, count: meshing.count * sections.ofPlies.length };
  const device = await chooseDevice(platform, options, likelyCount(ofAllPlies)).catch((error: unknown) => {
    throw error instanceof DeviceError ? new InputError(error.message) : error;
  });
  const exact = { backend: 'cpu', precision: 'f64', threads: options.threads } as const;
  const exactDevice = await chooseDevice(platform, exact, meshing.count);
  const floatBytes = device.precision === 'f32' ? 4 : 8;
  const pointFloats = largest([...sections.ofPlies, ...sections.ofRegions.values()].map(floatsOfPoint));
  checkSize(scenario, ofAllPlies, pointFloats, {
    host: platform.memoryBytes,
    device: device.capacityBytes,
    floatBytes,
  });
  const sheet = planSheet(platform.shaders, scenario, meshing, sections);
  checkMeasures(scenario, sheet);
  checkDrawbeads(scenario, tools, sheet.mesh);
  checkExports(scenario, sheet);

  const start = planStart(scenario, stored, sheet);
  const cuts = planTrims(scenario, start);

  let states = start.tools;
  const steps = scenario.data.stages.map(({ type }, index) => {
    if (index < start.stage || type === 'trim') return 0;
    if (type === 'springback') {
      planRelease(scenario, index, sheet);
      return 0;
    }
    const stage = planStage({ scenario, sheet, tools }, index, states);
    if (type === 'gravity') return 0;
    checkGaps(scenario, index, stage, sheet);
    states = states.map(({ travel }, i) => ({ travel: travel + at(stage.tools, i).travel, force: 0 }));
    const count = expectedSteps(start.sheet, stage);
    if (count <= MOST_STEPS) return count;
    return scenario.refuse(
      ['stages', index],
      `would take ${grouped(count)} steps. Check its duration and travels, and their units.`,
    );
  });
  const { elementSize, refinement } = meshing;
  const remeshing = { elementSize, refinement, start, cuts };
  return { ...planned, ...remeshing, scenario, sheet, tools, device, exactDevice, references, expectedSteps: steps };
}

/** What each stage costs, in explicit steps. */
export function effortsOf({ scenario, start, expectedSteps: steps }: Plan): number[] {
  return scenario.data.stages.map(({ type }, index) =>
    type === 'form' || index < start.stage ? at(steps, index) : type === 'trim' ? TRIM_EFFORT : RELEASE_EFFORT,
  );
}

/** @param sheet for a hold, as it is at the start of the stage; else any will do that has the first mesh */
export function planStage(
  { scenario, sheet, tools, refinement }: Pick<Plan, 'scenario' | 'sheet' | 'tools' | 'refinement'>,
  index: number,
  states: readonly ToolState[],
  earlierInternal = 0,
): ExplicitStage {
  checkHold(scenario, index);
  const { type, hold, move, path, force, drive, massScaling, duration, steps, hourglassDamping } = at(
    scenario.data.stages,
    index,
  );
  const [between, heat] = [planInterface(scenario), planHeat(scenario)];
  const isDynamic = massScaling !== 'automatic';
  if (isDynamic && duration === undefined) {
    scenario.refuse(
      ['stages', index, 'massScaling'],
      'true dynamics needs the real time of the stage. Add a duration.',
    );
  }
  if (type === 'gravity') checkSagging(scenario, index, sheet);
  if (type === 'form' && duration === undefined && sheet.blocks.some(({ material }) => material.feelsRate)) {
    scenario.refuse(
      ['stages', index],
      'the material feels the strain rate, so the stage needs its real time. Add a duration.',
    );
  }
  // A later dynamic stage may just let the sheet swing.
  if (
    type === 'form' &&
    !hold &&
    [move, path, force, drive].every((entries) => Object.keys(entries).length === 0) &&
    !planPressure(scenario, index) &&
    !(isDynamic && (index > 0 || scenario.data.start)) &&
    !(
      duration !== undefined &&
      (heat ?? (hasGravity(scenario, index) || planGrippers(scenario, index, sheet.mesh).length > 0))
    )
  ) {
    scenario.refuse(['stages', index], 'does nothing. Give it a move, a path, a force, a drive or a pressure.');
  }
  const driven = driveTools(scenario, index, tools, states);
  return {
    ...((between ?? heat) && { laminate: { between, heat } }),
    isHold: hold !== undefined,
    tools: hold ? holding(scenario, index, driven, sheet) : driven,
    supports: planSupports(scenario, index, sheet),
    pressure: planPressure(scenario, index),
    gravity: hasGravity(scenario, index),
    grippers: planGrippers(scenario, index, sheet.mesh),
    drawbeads: planDrawbeads(scenario, index, sheet.thickness),
    refinement,
    massScaling,
    duration: duration ?? NOMINAL_DURATION,
    steps,
    hourglassDamping: hourglassDamping ?? DEFAULT_HOURGLASS_DAMPING,
    earlierInternal,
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
