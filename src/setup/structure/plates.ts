/** From a planned mesh, section and setting to plates. */
import { at } from '../../geometry/lists.ts';
import { dot, type Vec3 } from '../../geometry/vectors.ts';
import type { Refuse } from '../../input/document.ts';
import type { StructuralScenario } from '../../scenario/scenario.ts';
import type { Held } from '../../sheet/supports.ts';
import type { PlannedMesh } from './mesh.ts';
import { type Setting } from './setting.ts';
import { materialDirection, type LayUp, type Substance } from './section.ts';
import { Selection } from './selection.ts';
import { cornersOf, pointText, type Surface } from '../../mesh/surface.ts';
import { isPlateName, type PlateCell } from '../../elements/plates/cells.ts';
import { Laminate } from '../../materials/laminate/theory.ts';
import { type Layout, layOut } from './plate-layout.ts';
import { PlateModel, type PlateSetUp } from '../../solvers/implicit/plates/model.ts';
import { criterionOf, type PlyMaterial } from '../../materials/laminate/plies.ts';
import { heldTurns } from '../../solvers/implicit/plates/supports.ts';
import { planThermal } from './thermal.ts';

/** For each layer. `structure.thermal` belongs to the scenario's own material. */
export function materialsOf(scenario: StructuralScenario, { layers }: LayUp): PlyMaterial[] {
  const { thermal, loads } = scenario.data.structure;
  const isCommon = ({ path }: Substance): boolean => path[0] === 'material';
  const isHeated = Object.values(loads).some(({ type }) => ['temperature', 'conduction'].includes(type));
  if (thermal && !layers.some(({ substance }) => isCommon(substance)))
    scenario.refuse(
      ['structure', 'thermal'],
      "is for the scenario's material, which no layer has. Give a ply its own.",
    );
  const thrice = (value?: number): Vec3 | undefined => (value === undefined ? undefined : [value, value, value]);
  return layers.map(({ substance }) => {
    if (isHeated && !substance.ply && !isCommon(substance))
      scenario.refuse(substance.path, 'has no expansion for the thermal load. Describe this layer as a ply.');
    if (!isCommon(substance)) return substance;
    const { expansion, conductivity, specificHeat } = thermal ?? {};
    const path = ['structure', 'thermal'];
    return { ...substance, path, expansion: thrice(expansion), conductivity: thrice(conductivity), specificHeat };
  });
}

function turnsOf(
  scenario: StructuralScenario,
  { points, normals }: Surface,
  cells: readonly PlateCell[],
): PlateSetUp['turnsHeld'] {
  const bent = new Set(
    cells.flatMap(({ nodes, axes }) => nodes.filter((node) => dot(normals.get(node) ?? axes[2], axes[2]) < 1 - 1e-12)),
  );
  return (point: number, fixTilt: Held) =>
    heldTurns(fixTilt, at(normals, point), !bent.has(point)) ??
    scenario.refuse(
      ['structure', 'supports'],
      `one holds the tilt along one axis at ${pointText(at(points, point))}, where the shell is oblique to all three. ` +
        'Plate elements cannot do that. Add "hinged: true", or "fixTilt: [x, y, z]".',
    );
}

/** @param chart the surface on which a `where` picks */
export function plateModel(
  scenario: StructuralScenario,
  section: LayUp,
  setting: Setting,
  layout: Layout,
  chart: Surface,
): () => PlateModel {
  const refuse: Refuse = (path, message) => scenario.refuse(path, message);
  const [points, cells, materials] = [
    [...layout.surface.points],
    layOut(scenario, layout),
    materialsOf(scenario, section),
  ];
  const plies = section.layers.flatMap(({ substance }) => (substance.ply ? [substance] : []));
  const criterion = criterionOf(scenario.data.structure.criterion, plies, refuse);
  if (criterion && plies.length === 0)
    refuse(['structure', 'criterion'], 'needs layers of plies with a strength. Add them, or remove it.');
  const turnsHeld = turnsOf(scenario, layout.surface, cells);
  for (const { nodePairs, directorHeld } of setting.stages.flatMap(({ supports }) => [...supports.values()]))
    for (const point of nodePairs) turnsHeld(point, directorHeld);
  const site = { selection: new Selection(scenario, chart), points, cells, materials, refuse };
  const thermal = Object.entries(scenario.data.structure.loads).flatMap(([name, load]) => {
    if (load.type !== 'temperature' && load.type !== 'conduction') return [];
    const isTransient = load.type === 'conduction' && load.time !== undefined;
    const light = section.layers.find(({ substance }) => isTransient && substance.density === undefined);
    if (light) refuse([...light.substance.path, 'density'], 'is missing, and conduction with a time needs it. Add it.');
    return [{ name, find: planThermal(site, load, ['structure', 'loads', name]) }];
  });
  return () => {
    const temperatures = new Map(thermal.map(({ name, find }) => [name, find()]));
    return new PlateModel({ points, cells, criterion, probes: setting.probes, temperatures, turnsHeld });
  };
}

export function planPlates(
  scenario: StructuralScenario,
  mesh: PlannedMesh,
  section: LayUp,
  setting: Setting,
): () => PlateModel {
  const { surface, solid, elements } = mesh;
  const refuseElement = (): never =>
    scenario.refuse(['structure', 'element'], 'this shape is made of solids. Take a solid-shell, or a mesh of shells.');
  if (solid) refuseElement();
  const [materials, laminates] = [materialsOf(scenario, section), new Map<number, Laminate>()];
  const isFile = scenario.data.structure.shape?.type === 'mesh';
  const layout: Layout = {
    surface,
    isSmooth: !isFile,
    nameOf: ({ shape }) => {
      const name = elements[cornersOf(shape)];
      return isPlateName(name) ? name : refuseElement();
    },
    sectionOf: (i, normal) => {
      const cell = at(surface.cells, i);
      const thickness =
        section.thickness ??
        cell.thickness ??
        scenario.refuse(
          ['structure', 'thickness'],
          `is missing${isFile ? `, and element ${cell.id} has none` : ''}. Add it.`,
        );
      const laminate =
        laminates.get(thickness) ??
        new Laminate(
          section.layers.map(({ share, angle }, k) => ({
            material: at(materials, k),
            thickness: share * thickness,
            angle,
          })),
        );
      laminates.set(thickness, laminate);
      return { laminate, direction: materialDirection(scenario, section, cell, normal) };
    },
  };
  return plateModel(scenario, section, setting, layout, surface);
}
