/** What a structure is made of through its thickness. */
import type { OpenBench } from '../../materials/calibration/probes.ts';
import { at, range, sum } from '../../geometry/lists.ts';
import { cross, length, normalize, toVec3, type Vec3 } from '../../geometry/vectors.ts';
import type { Material } from '../../materials/material.ts';
import { anglesOf, type Orthotropy, type PlyMaterial, plyMaterial } from '../../materials/laminate/plies.ts';
import type { PlyData } from '../../materials/laminate/schema.ts';
import type { KeyPath, Refuse } from '../../input/document.ts';
import { suggestion } from '../../input/fields.ts';
import type { MaterialSections } from '../../materials/schema.ts';
import { gatherMaterial } from '../../materials/gather.ts';
import type { Scenario, StructuralScenario } from '../../scenario/scenario.ts';
import type { PartData } from '../../scenario/schema.ts';
import { planMetal } from '../material/material.ts';
import type { SurfaceCell } from '../../mesh/surface.ts';

export interface Substance extends PlyMaterial {
  /** If it can yield. */
  readonly metal?: Material;
  /** If it is a ply. */
  readonly ply?: PlyData;
  readonly isIsotropic: boolean;
}

export interface Layer {
  /** Its share of the whole thickness. */
  readonly share: number;
  /** Radians, from the material direction, counterclockwise seen from above. */
  readonly angle: number;
  readonly substance: Substance;
}

export interface LayUp {
  /** From the bottom up. */
  readonly layers: readonly Layer[];
  /** mm. Undefined if the mesh has to give it. */
  readonly thickness: number | undefined;
}

/** The sine of the smallest angle between the material direction and a normal. */
const LEAST_SLANT = 0.02;
/** Stands in where no stage needs one. */
const ANY_DENSITY = 1e-9;
const IDLE = 'no layer is made of it, so it has no effect.';

export function isotropic({ E, nu }: { readonly E: number; readonly nu: number }): Orthotropy {
  const G = E / (2 * (1 + nu));
  return { E1: E, E2: E, E3: E, nu12: nu, nu13: nu, nu23: nu, G12: G, G13: G, G23: G };
}

async function substanceOf(
  scenario: StructuralScenario,
  given: NonNullable<PartData['material']>,
  path: KeyPath,
  open: OpenBench,
): Promise<Substance> {
  const { sections, origins } = gatherMaterial(scenario.sources, given, { document: scenario.document, path });
  const { elastic, density, hardening } = sections;
  if (!elastic) scenario.refuse([...path, 'elastic'], 'is missing. Add it, or name a grade with "from".');
  const constants = isotropic(elastic);
  const isIsotropic = (sections.yield?.type ?? 'mises') === 'mises';
  if (!hardening) {
    const idle = Object.keys(sections).find((key) => key !== 'elastic' && key !== 'density');
    if (idle) scenario.refuse([...path, idle], 'has no effect on a material that never yields. Add a hardening law.');
    return { path, constants, density, isIsotropic };
  }
  const source: Pick<Scenario, 'material' | 'refuse' | 'warn'> = {
    material: { ...sections, density: density ?? ANY_DENSITY },
    refuse: ([, ...inner], message) => {
      const origin = origins[inner[0] as keyof MaterialSections] ?? { document: scenario.document, path };
      return origin.document.refuse([...origin.path, ...inner], message);
    },
    warn: ([, ...inner], message) => scenario.warn([...path, ...inner], message),
  };
  const { material } = await planMetal(source, open);
  return { path, constants, density, metal: material, isIsotropic };
}

/**
 * @param substanceAt of the listed layer with this number, if it names no ply; without one, of layers that are only
 * counted
 */
export function listedSection(scenario: StructuralScenario, substanceAt: (layer?: number) => Substance): LayUp {
  const { layers = 1, thickness, plies: given } = scenario.data.structure;
  const refuse: Refuse = (path, message) => scenario.refuse(path, message);
  const plies = new Map(
    Object.entries(given).map(([name, ply]): [string, Substance] => [
      name,
      { ...plyMaterial(ply, ['structure', 'plies', name], refuse), ply, isIsotropic: false },
    ]),
  );
  const isCount = typeof layers === 'number';
  if (!isCount && thickness !== undefined)
    scenario.refuse(['structure', 'thickness'], 'the layers give the thickness already. Remove it.');
  const planned = isCount
    ? range(layers).map(() => ({ share: 1, angle: 0, substance: substanceAt() }))
    : layers.flatMap((layer, i) => {
        const [path, { ply, material }] = [['structure', 'layers', i], layer];
        if (ply !== undefined && material !== undefined) refuse(path, 'has both a ply and a material. Remove one.');
        if (ply !== undefined && !plies.has(ply))
          refuse([...path, 'ply'], `there is no ply "${ply}". ${suggestion(ply, [...plies.keys()])}`);
        const substance = plies.get(ply ?? '') ?? substanceAt(i);
        return anglesOf(layer, path, refuse).map((angle) => ({ share: layer.thickness, angle, substance }));
      });
  for (const substance of plies.values())
    if (!planned.some((layer) => layer.substance === substance)) scenario.warn(substance.path, IDLE);
  const total = sum(planned.map(({ share }) => share));
  return {
    layers: planned.map((layer) => ({ ...layer, share: layer.share / total })),
    thickness: isCount ? thickness : total,
  };
}

export async function planSection(scenario: StructuralScenario, open: OpenBench): Promise<LayUp> {
  const { material, structure } = scenario.data;
  const common = material && (await substanceOf(scenario, material, ['material'], open));
  const own = new Map<number | undefined, Substance>();
  for (const [i, { material: given }] of (Array.isArray(structure.layers) ? structure.layers : []).entries()) {
    const metal = typeof given === 'string' ? { from: given } : given;
    if (metal) own.set(i, await substanceOf(scenario, metal, ['structure', 'layers', i, 'material'], open));
  }
  const section = listedSection(
    scenario,
    (i) => own.get(i) ?? common ?? scenario.refuse(['material'], 'is missing. Add it.'),
  );
  if (common && !section.layers.some(({ substance }) => substance === common)) scenario.warn(common.path, IDLE);
  return section;
}

/**
 * The direction from which the layers' angles count, for a cell with this normal. It need not lie in the cell's plane.
 */
export function materialDirection(
  scenario: StructuralScenario,
  { layers }: LayUp,
  cell: Pick<SurfaceCell, 'id'>,
  normal: Vec3,
): Vec3 {
  const direction = normalize(toVec3(scenario.data.structure.materialDirection ?? [1, 0, 0]));
  if (length(cross(direction, normal)) > LEAST_SLANT) return direction;
  if (layers.every(({ substance }) => substance.isIsotropic))
    return toVec3(range(3).map((k) => Number(k === (Math.abs(at(normal, 0)) > 0.7 ? 1 : 0))));
  return scenario.refuse(
    ['structure', 'materialDirection'],
    `is normal to element ${cell.id}, and gives its material no direction. Choose one that no normal has.`,
  );
}
