/** Everything that can be settled and checked before a structure is solved. */
import { benchOn } from '../materials/calibration/probes.ts';
import { chooseDevice, type DeviceChoice, type DeviceOptions, type Platform } from '../compute/choose.ts';
import { DeviceError } from '../compute/device.ts';
import { InputError } from '../formats/input-error.ts';
import { at } from '../geometry/lists.ts';
import { length, toVec3 } from '../geometry/vectors.ts';
import { formedElement, formedPlates } from '../setup/structure/formed-plates.ts';
import { hasComposite } from '../materials/material.ts';
import { MIRRORED_AXES } from '../mesh/mesh.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { bandsOf, summaryShape } from './plan-references.ts';
import { makePlan, type Plan } from './plan.ts';
import type { Band } from './references.ts';
import { ELEMENTS } from '../elements/catalogue.ts';
import { type BuildModel, FAMILIES } from '../setup/structure/families.ts';
import { planMesh } from '../setup/structure/mesh.ts';
import { isNonlinear, planSetting, type Setting } from '../setup/structure/setting.ts';
import type { StructuralScenario } from '../scenario/structural-scenario.ts';
import { planSection, type LayUp } from '../setup/structure/section.ts';
import { formedModel, formedOf, surfaceOf } from '../setup/structure/formed-solids.ts';
import { structureShape } from '../stages/structural/summary.ts';
import type { Surface } from '../mesh/surface.ts';

/** A structure that is ready for its stages. */
export interface Structure {
  readonly surface: Surface;
  readonly setting: Setting;
  readonly build: BuildModel;
  /** The coordinates that are zero on a plane of symmetry. */
  readonly mirrors: readonly number[];
  /** MPa, if stages that take the material as elastic must stay below it. */
  readonly yieldStress?: number;
}

export interface StructuralPlan {
  readonly scenario: StructuralScenario;
  readonly device: DeviceChoice;
  readonly references: readonly Band[];
  /** With `forming`, this is the blank, on which the input has been checked. */
  readonly structure: Structure;
  readonly forming?: Plan;
}

/** Refuses what only plate elements can do. */
function checkSolidShells(scenario: StructuralScenario): void {
  const { structure } = scenario.data;
  const message = 'is for plate elements. Set structure.element to one, such as q4g.';
  const keys = ['offset', 'criterion', 'thermal', ...(scenario.forming ? (['layers'] as const) : [])] as const;
  for (const key of keys) if (structure[key] !== undefined) scenario.refuse(['structure', key], message);
  for (const [name, { type }] of Object.entries(structure.loads))
    if (['temperature', 'conduction'].includes(type)) scenario.refuse(['structure', 'loads', name], message);
  for (const [name, { strength }] of Object.entries(structure.plies)) {
    if (scenario.forming)
      scenario.refuse(['structure', 'plies'], 'are for a composite, and this part is a metal. Remove them.');
    if (strength) scenario.warn(['structure', 'plies', name, 'strength'], `has no effect here: it ${message}`);
  }
}

export function formedStructure(scenario: StructuralScenario, sheet: Sheet, isBlank = false): Structure {
  const formed = formedOf(sheet);
  const surface = isBlank ? formed.blank : surfaceOf(sheet);
  const [setting, mirrors] = [planSetting(scenario, surface, formed), MIRRORED_AXES[sheet.mesh.symmetry]];
  const element = formedElement(scenario, sheet);
  if (!element) {
    checkSolidShells(scenario);
    return { surface, setting, mirrors, build: (device, shaders) => formedModel(device, shaders, sheet) };
  }
  const { section, build } = formedPlates(scenario, sheet, element, { surface, setting, blank: formed.blank });
  checkSection(scenario, section, setting);
  const { material } = at(sheet.blocks, 0);
  return { surface, setting, mirrors, build, ...(!material.ply && { yieldStress: material.yieldStress }) };
}

function checkSection(scenario: StructuralScenario, { layers }: LayUp, { loads, stages }: Setting): void {
  const needsMass =
    stages.some(({ data }) => data.type === 'modes') || [...loads.values()].some(({ type }) => type === 'gravity');
  for (const { substance } of layers) {
    if (needsMass && substance.density === undefined)
      scenario.refuse([...substance.path, 'density'], 'is missing. Modes and gravity need it.');
  }
  const metals = layers.flatMap(({ substance }) => (substance.metal ? [substance] : []));
  for (const { data, index } of stages) {
    if (data.type !== 'buckle' || data.theory === 'elastic') continue;
    const refuse = (message: string): never => scenario.refuse(['stages', index, 'theory'], message);
    if (metals.length === 0) refuse('needs a material that yields. Give it a hardening law.');
    if (
      data.theory === 'deformation' &&
      metals.some(({ isIsotropic, metal }) => !isIsotropic || metal?.conditions.KINEMATIC)
    )
      refuse('deformation theory is defined for von Mises with isotropic hardening only. Take flow.');
  }
}

async function givenStructure(platform: Platform, scenario: StructuralScenario): Promise<Structure> {
  const { materialDirection } = scenario.data.structure;
  if (materialDirection && length(toVec3(materialDirection)) === 0)
    scenario.refuse(['structure', 'materialDirection'], 'is zero. Give a direction.');
  const mesh = planMesh(scenario);
  const section = await planSection(scenario, benchOn(platform));
  const { family } = ELEMENTS[at(Object.values(mesh.elements).filter(Boolean), 0)];
  if (family !== 'plate') checkSolidShells(scenario);
  const setting = planSetting(scenario, mesh.surface);
  const build = FAMILIES[family](scenario, mesh, section, setting);
  checkSection(scenario, section, setting);
  const yieldStress = Math.min(...section.layers.map(({ substance }) => substance.metal?.yieldStress ?? Infinity));
  const staysVirgin = !scenario.data.stages.some((stage) => stage.type !== 'buckle' && isNonlinear(stage));
  return { surface: mesh.surface, setting, build, mirrors: [], ...(staysVirgin && { yieldStress }) };
}

function checkFormed(scenario: StructuralScenario, { sheet, scenario: { data } }: Plan): void {
  const { element, plies } = data.blank;
  if (plies !== undefined)
    scenario.refuse(
      ['blank', 'plies'],
      'structural stages cannot take over from a stack. Form one sheet, and give its plies in structure.layers.',
    );
  if (element === 'shb6' || (element === 'sb7' && !hasComposite(sheet.blocks)))
    scenario.refuse(
      ['blank', 'element'],
      `structural stages cannot take over from ${element}. Form with a hexahedron.`,
    );
  if (sheet.blocks.some(({ material }) => !material.ply && material.chosen.material !== 'materials/metal'))
    scenario.refuse(['stages', scenario.firstStage], 'can follow the forming of a metal or a composite only.');
  scenario.data.stages.forEach((stage, i) => {
    if (stage.type === 'buckle' && stage.theory === 'deformation')
      scenario.refuse(['stages', scenario.firstStage + i, 'theory'], 'deformation theory knows no history. Take flow.');
  });
}

export async function planStructure(
  platform: Platform,
  scenario: StructuralScenario,
  options: DeviceOptions,
): Promise<StructuralPlan> {
  const forming = scenario.forming && (await makePlan(platform, scenario.forming, options));
  if (forming) checkFormed(scenario, forming);
  else if (options.backend === 'gpu')
    throw new InputError('Structural stages need f64, which WebGPU lacks. Leave out --backend gpu.');
  const structure = forming ? formedStructure(scenario, forming.sheet, true) : await givenStructure(platform, scenario);
  const exact = { backend: 'cpu', precision: 'f64', threads: options.threads } as const;
  const device = await chooseDevice(platform, exact, structure.surface.cells.length).catch((error: unknown) => {
    throw error instanceof DeviceError ? new InputError(error.message) : error;
  });
  const shape = { ...structureShape(scenario), ...(forming && { forming: summaryShape(forming.scenario.data) }) };
  return { scenario, device, structure, forming, references: bandsOf(scenario, scenario.data.reference ?? [], shape) };
}
