/** How each family of elements is made into a model. */
import type { Device } from '../../compute/device.ts';
import type { StructuralScenario } from '../../scenario/scenario.ts';
import { planPlates } from './plates.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { ElementKind } from '../../elements/element.ts';
import type { Model } from '../../solvers/implicit/model.ts';
import type { PlannedMesh } from './mesh.ts';
import type { Setting } from './setting.ts';
import type { LayUp } from './section.ts';
import { planSolids } from './solids.ts';

/** @param device in f64, and empty */
export type BuildModel = (device: Device, shaders: ShaderLibrary) => Model;

/** Refuses what the family cannot do, before anything is solved. */
type PlanModel = (scenario: StructuralScenario, mesh: PlannedMesh, section: LayUp, setting: Setting) => BuildModel;

export const FAMILIES: Readonly<Record<ElementKind['family'], PlanModel>> = {
  'solid-shell': planSolids,
  plate: planPlates,
};
