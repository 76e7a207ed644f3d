/** From a scenario's temperatures to the laws of heat, and what is missing for them. */
import { type Need, sheetStages, type StageOutline } from '../../scenario/stage.ts';
import type { Heat } from '../../physics/process.ts';
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { type HeatData, substanceOf } from '../../physics/heat/substance.ts';
import type { KeyPath } from '../../input/document.ts';
import { heatSections } from '../../materials/heat-schema.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { planPlies } from '../blank/stack.ts';

export const HEAT_SECTIONS = Object.keys(heatSections) as (keyof typeof heatSections)[];
const TEMPERATURE = ['blank', 'temperature'];
/** From W/(m² K) to mW/(mm² K). */
const PER_SQUARE_MM = 1e-3;

const NEEDED = 'is missing, and blank.temperature needs it. Add it';

const consolidation = ({ needs }: StageOutline): Need | undefined =>
  needs.find(({ feature }) => feature === 'consolidation');

/** Undefined where the blank has no temperature. */
export function planHeat(scenario: Scenario): Heat | undefined {
  const { blank, air, tools, plyContact } = scenario.data;
  const { temperature } = blank;
  if (temperature === undefined) {
    checkUnheated(scenario);
    return undefined;
  }
  const timeless = sheetStages(scenario).findIndex(({ duration }) => duration === undefined);
  if (timeless >= 0)
    scenario.refuse(['stages', timeless], 'the blank cools, so the stage needs its real time. Add a duration.');
  if (!air) return scenario.refuse(['air'], `${NEEDED}: { temperature, convection }.`);
  if (plyContact && plyContact.conductance === undefined) scenario.refuse(['plyContact', 'conductance'], `${NEEDED}.`);
  const surfaces = Object.entries(tools).map(([name, tool]) => ({
    temperature: tool.temperature ?? scenario.refuse(['tools', name, 'temperature'], `${NEEDED}.`),
    conductance: PER_SQUARE_MM * (tool.conductance ?? scenario.refuse(['tools', name, 'conductance'], `${NEEDED}.`)),
  }));
  return {
    temperature,
    air: { temperature: air.temperature, conductance: PER_SQUARE_MM * air.convection },
    tools: surfaces,
    substances: planPlies(scenario).map((ply) => substanceOf(heatDataOf(ply.scenario, temperature))),
  };
}

function checkUnheated(scenario: Scenario): void {
  const { air, tools, plyContact, stages } = scenario.data;
  const idle = (path: KeyPath, value: unknown): void => {
    if (value !== undefined)
      scenario.refuse(path, 'needs the temperature of the blank. Add blank.temperature, or remove it.');
  };
  idle(['air'], air);
  idle(['plyContact', 'conductance'], plyContact?.conductance);
  for (const [name, tool] of Object.entries(tools))
    for (const key of ['temperature', 'conductance'] as const) idle(['tools', name, key], tool[key]);
  stages.forEach((stage, i) => idle(['stages', i, 'type'], consolidation(stage)));
  const unused = planPlies(scenario).some((ply) => HEAT_SECTIONS.some((key) => ply.scenario.material[key]));
  if (unused) scenario.warn(['blank'], 'has no temperature, so the sections of its material on heat are not used.');
}

function heatDataOf(ply: Scenario, temperature: number): HeatData {
  const { thermal, viscosityShift, freezing, bonding, membraneViscosity, bendingViscosity } = ply.material;
  const refuse = (path: KeyPath, message: string): never => ply.refuse(['material', ...path], message);
  if (!thermal) return refuse(['thermal'], `${NEEDED}: { conductivity, specificHeat }.`);
  const isViscous = [membraneViscosity, bendingViscosity].some((law) => law && law.type !== 'none');
  if ((isViscous || bonding) && !viscosityShift)
    refuse(['viscosityShift'], `${NEEDED}, so that the viscosity follows.`);
  if (!bonding && ply.data.stages.some(consolidation))
    refuse(['bonding'], 'is missing, and a consolidate stage needs it. Add it: { viscosity, gapRatio, heightRatio }.');
  if (freezing && freezing.solid >= freezing.liquid)
    refuse(['freezing', 'solid'], 'must lie below liquid. Give the two ends of the range in which the matrix freezes.');
  if (freezing && temperature <= freezing.liquid)
    ply.refuse(
      TEMPERATURE,
      `is not above freezing.liquid, ${freezing.liquid} °C, so the matrix is not molten. Raise it.`,
    );
  if (viscosityShift) checkRange(ply, viscosityShift);
  return { thermal, viscosityShift, freezing, bonding };
}

/** Whether a cold tool takes the blank out of the range, only the run can tell. */
function checkRange(ply: Scenario, law: NonNullable<Scenario['material']['viscosityShift']>): void {
  const [low, high] = [at(law.range, 0), at(law.range, 1)];
  const refuse = (message: string): never => ply.refuse(['material', 'viscosityShift', 'range'], message);
  if (low >= high) refuse('must rise. Write it as [lowest, highest].');
  if (law.type === 'wlf' && low <= law.reference - law.C2)
    refuse(`reaches the law's pole at ${rounded(law.reference - law.C2)} °C. Start it above that.`);
  const { temperature = NaN } = ply.data.blank;
  if (temperature < low || temperature > high)
    ply.refuse(
      TEMPERATURE,
      `lies outside viscosityShift.range, ${low} to ${high} °C. Keep to it, or give a law that reaches so far.`,
    );
}

/** °C. For each ply, where its viscosity is known. No law is needed below a freezing range that starts within it. */
export function temperatureRanges(scenario: Scenario): Vec2[] {
  return planPlies(scenario).map(({ scenario: { material } }) => {
    const [low = -Infinity, high = Infinity] = material.viscosityShift?.range ?? [];
    return [(material.freezing?.liquid ?? -Infinity) >= low ? -Infinity : low, high];
  });
}
