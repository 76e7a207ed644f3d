/** From a scenario with a blank to the flat sheet in its press, and the device that is to form it. */
import { chooseDevice, type DeviceChoice, type DeviceOptions, type Platform } from '../compute/choose.ts';
import { DeviceError } from '../compute/device.ts';
import { InputError } from '../formats/input-error.ts';
import { largest } from '../geometry/lists.ts';
import type { Vec2 } from '../geometry/vectors.ts';
import { benchOn } from '../materials/calibration/probes.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Refinement } from '../sheet/remesh/adapt.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { checkSize, floatsPerElement, footprintOf, planMeshing, thicknessPointsOf } from './blank/meshing.ts';
import { likelyCount } from './blank/refinement.ts';
import { planSections, planSheet } from './blank/sheet.ts';
import { checkStack, planPlies } from './blank/stack.ts';
import { checkBlankFeatures } from './compatibility.ts';
import { planMaterial, type PlannedMaterial } from './material/material.ts';
import { planStart, readStored, type Start } from './stored-sheet.ts';
import { checkDrawbeads } from './supports/restraints.ts';
import { type PlacedTool, placeTools } from './tools/place.ts';

export interface Setup extends PlannedMaterial {
  readonly scenario: Scenario;
  /** The flat blank, also if the run starts from an earlier result. */
  readonly sheet: Sheet;
  readonly elementSize: Vec2;
  readonly refinement?: Refinement;
  readonly tools: readonly PlacedTool[];
  readonly start: Start;
  /** For the explicit steps. */
  readonly device: DeviceChoice;
}

/** A device that cannot be had is the user's to mend, like any other bad input. */
export function deviceFor(platform: Platform, options: DeviceOptions, elements: number): Promise<DeviceChoice> {
  return chooseDevice(platform, options, elements).catch((error: unknown) => {
    throw error instanceof DeviceError ? new InputError(error.message) : error;
  });
}

export async function setUp(platform: Platform, scenario: Scenario, options: DeviceOptions): Promise<Setup> {
  checkBlankFeatures(scenario);
  const regions = Object.keys(scenario.data.blank.regions).map((name) => scenario.forRegion(name));
  for (const part of [...regions, ...planPlies(scenario).map((ply) => ply.scenario)]) checkBlankFeatures(part);
  // The blank is checked first, since the tools are checked against it.
  footprintOf(scenario);
  const tools = await placeTools(scenario);
  const stored = readStored(scenario);
  const meshing = planMeshing(scenario, tools, stored?.elementSize);
  const planned = await planMaterial(scenario, benchOn(platform));
  checkStack(scenario);
  const points = scenario.data.blank.thicknessPoints ?? stored?.thicknessPoints ?? thicknessPointsOf(scenario);
  const sections = await planSections(scenario, planned.material, points, benchOn(platform));

  const ofAllPlies = { ...meshing, count: meshing.count * sections.ofPlies.length };
  const device = await deviceFor(platform, options, likelyCount(ofAllPlies));
  const floatBytes = device.precision === 'f32' ? 4 : 8;
  const floats = largest([...sections.ofPlies, ...sections.ofRegions.values()].map(floatsPerElement));
  checkSize(scenario, ofAllPlies, floats, {
    host: platform.memoryBytes,
    device: device.capacityBytes,
    floatBytes,
  });

  const sheet = planSheet(platform.shaders, scenario, meshing, sections);
  checkDrawbeads(scenario, tools, sheet.mesh);
  const { elementSize, refinement } = meshing;
  return {
    ...planned,
    scenario,
    sheet,
    elementSize,
    refinement,
    tools,
    start: planStart(scenario, stored, sheet),
    device,
  };
}
