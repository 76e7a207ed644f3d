/** From a scenario's `structure`, or from the part that it has formed, to a structure that is ready for its stages. */
import type { Platform } from '../../compute/choose.ts';
import { type ElementName, ELEMENTS } from '../../elements/catalogue.ts';
import { vectorCount } from '../../elements/element.ts';
import { at } from '../../geometry/lists.ts';
import { length, toVec3 } from '../../geometry/vectors.ts';
import { benchOn } from '../../materials/calibration/probes.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import type { Surface } from '../../mesh/surface.ts';
import type { Scenario, StructuralScenario } from '../../scenario/scenario.ts';
import { isRelease, loadingStages, sheetStages } from '../../scenario/stage.ts';
import { thicknesses } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { checkStructureFeatures } from '../compatibility.ts';
import { type BuildModel, FAMILIES } from './families.ts';
import { formedElement, formedPlates } from './formed-plates.ts';
import { formedModel, formedOf, surfaceOf } from './formed-solids.ts';
import { planMesh } from './mesh.ts';
import { type LayUp, planSection } from './section.ts';
import { planSetting, type Setting } from './setting.ts';

export interface Structure {
  readonly surface: Surface;
  readonly setting: Setting;
  readonly build: BuildModel;
  /** The coordinates that are zero on a plane of symmetry. */
  readonly mirrors: readonly number[];
  /** The time of a tangent for each cell of the surface, with one layer of `q1sts` as 1. */
  readonly cost: number;
  /** mm, of each cell. */
  readonly thicknesses: () => readonly number[];
  /** Absent if a formed part stays in its solid-shells, which have their own material. */
  readonly layUp?: LayUp;
  /** MPa, if stages that take the material as elastic must stay below it. */
  readonly yieldStress?: number;
}

/** A solid-shell differentiates each of its lines of points by each of its unknowns. Plies cost a plate nothing. */
function costOf(name: ElementName, layers: number): number {
  const { solid } = ELEMENTS[name];
  return solid ? (layers * solid.columns * vectorCount(solid)) / vectorCount(ELEMENTS.q1sts.solid) : 1;
}

/** For what needs the mass of a structure. */
export function checkDensities(scenario: StructuralScenario, layUp: LayUp | undefined): void {
  const light = layUp?.layers.find(({ substance }) => substance.density === undefined);
  if (light) scenario.refuse([...light.substance.path, 'density'], 'is missing. Modes and gravity need it.');
}

function checkWeight(scenario: StructuralScenario, layUp: LayUp, { loads }: Setting): void {
  if ([...loads.values()].some(({ type }) => type === 'gravity')) checkDensities(scenario, layUp);
}

/** @param isBlank whether the sheet is still flat. The input is checked on that, before the part is formed. */
export function formedStructure(scenario: Scenario, sheet: Sheet, isBlank = false): Structure {
  const formed = formedOf(sheet);
  const surface = isBlank ? formed.blank : surfaceOf(sheet);
  const setting = planSetting(scenario, surface, formed);
  const part = {
    surface,
    setting,
    mirrors: MIRRORED_AXES[sheet.mesh.symmetry],
    thicknesses: () => [...thicknesses(sheet)],
  };
  const element = formedElement(scenario, sheet);
  checkStructureFeatures(scenario, element ? 'plate' : 'solid-shell');
  if (!element) {
    if (Object.keys(scenario.data.structure.plies).length > 0)
      scenario.refuse(['structure', 'plies'], 'are for a composite, and this part is a metal. Remove them.');
    return {
      ...part,
      cost: costOf(scenario.data.blank.element, 1),
      build: (device, shaders) => formedModel(device, shaders, sheet),
    };
  }
  const { section: layUp, build } = formedPlates(scenario, sheet, element, { surface, setting, blank: formed.blank });
  checkWeight(scenario, layUp, setting);
  const { material } = at(sheet.blocks, 0);
  return {
    ...part,
    cost: costOf(element, 1),
    build,
    layUp,
    yieldStress: material.ply ? undefined : material.yieldStress,
  };
}

export async function givenStructure(platform: Platform, scenario: StructuralScenario): Promise<Structure> {
  const { materialDirection, shape } = scenario.data.structure;
  if (materialDirection && length(toVec3(materialDirection)) === 0)
    scenario.refuse(['structure', 'materialDirection'], 'is zero. Give a direction.');
  const mesh = planMesh(scenario);
  const layUp = await planSection(scenario, benchOn(platform));
  const element = at(Object.values(mesh.elements).filter(Boolean), 0);
  const { family } = ELEMENTS[element];
  checkStructureFeatures(scenario, family);
  const setting = planSetting(scenario, mesh.surface);
  const build = FAMILIES[family](scenario, mesh, layUp, setting);
  checkWeight(scenario, layUp, setting);

  // Solids from a file have their own thickness, whatever the layers say.
  const given = mesh.solid && shape?.type === 'mesh' ? undefined : layUp.thickness;
  // A material that may have hardened in an earlier stage no longer yields at its first yield stress.
  const mayHarden = loadingStages(scenario).some(({ isNonlinear, modeCount }) => isNonlinear && !modeCount);
  const yieldStress = Math.min(...layUp.layers.map(({ substance }) => substance.metal?.yieldStress ?? Infinity));
  return {
    surface: mesh.surface,
    setting,
    build,
    mirrors: [],
    cost: costOf(element, layUp.layers.length),
    thicknesses: () => mesh.surface.cells.map(({ thickness }) => given ?? thickness ?? NaN),
    layUp,
    yieldStress: mayHarden ? undefined : yieldStress,
  };
}

/** Structural stages take over a part that no tool holds. */
export function checkAtRest(scenario: Scenario): void {
  const { stages, structure } = scenario.data;
  const first = sheetStages(scenario).length;
  const before = stages[first - 1];
  // A composite, which has layers, becomes solid in the tools.
  if (!before || !(isRelease(before) || structure.layers !== undefined)) {
    scenario.refuse(
      ['stages', first],
      'needs a formed part at rest. Put a springback stage just before it, or give a composite its structure.layers.',
    );
  }
}
