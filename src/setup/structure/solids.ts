/** From a planned mesh and section to solid-shells. */
import type { Device } from '../../compute/device.ts';
import { at, sum } from '../../geometry/lists.ts';
import { dot, length, scale, subtract, type Vec3 } from '../../geometry/vectors.ts';
import type { StructuralScenario } from '../../scenario/scenario.ts';
import { loadingStages } from '../../scenario/stage.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import { netPressures } from '../../solvers/implicit/loads.ts';
import type { PlannedMesh } from './mesh.ts';
import { type Setting } from './setting.ts';
import { materialDirection, type LayUp, type Substance } from './section.ts';
import { cornersOf, edgesOf, type Surface } from '../../mesh/surface.ts';
import { linked } from '../../solvers/implicit/vectors.ts';
import { blocksOf, type Member, type SolidSection } from '../../solvers/implicit/solids/block.ts';
import { ELEMENTS } from '../../elements/catalogue.ts';
import type { Solid } from '../../elements/element.ts';
import { flatOf, isInverted, normalOf } from '../../solvers/implicit/solids/geometry.ts';
import { elasticMaterial } from '../../solvers/implicit/solids/materials.ts';
import { extrude, type SolidCell, type SolidMesh } from '../../mesh/solid.ts';
import { Unknowns } from '../../solvers/implicit/solids/unknowns.ts';
import { SolidModel } from '../../solvers/implicit/solids/model.ts';

/** The cosine of half the sharpest fold that one node pair can serve: 100 degrees. */
const SHARPEST_FOLD = 0.64;
const PLASTIC_POINTS = 5;

function checkSides({ points, cells }: Pick<Surface, 'points' | 'cells'>, refuse: (message: string) => never): void {
  const owners = new Map<number, number>();
  for (const cell of cells) {
    for (const edge of edgesOf(cell)) {
      const key = at(edge, 0) * points.length + at(edge, 1);
      const other = owners.get(key);
      if (other !== undefined)
        refuse(
          `elements ${other} and ${cell.id} face opposite ways, or branch. Reverse one; mesh a branch with solids.`,
        );
      owners.set(key, cell.id);
    }
  }
}

/** A file's surface is made of facets, so a node pair on a fold is lengthened until the facets have their thickness. */
function directorsOf(scenario: StructuralScenario, { points, normals, cells }: Surface, section: LayUp): Vec3[] {
  const isFile = scenario.data.structure.shape?.type === 'mesh';
  const refuse = (message: string): never => scenario.refuse(['structure', 'shape'], message);
  const halves = points.map((): number[] => []);
  if (isFile) checkSides({ points, cells }, refuse);
  for (const { shape, nodes, id, thickness: own } of cells) {
    const thickness = section.thickness ?? own;
    if (thickness === undefined)
      scenario.refuse(['structure', 'thickness'], `is missing${isFile ? `, and element ${id} has none` : ''}. Add it.`);
    const normal = normalOf(
      shape,
      nodes.map((node) => at(points, node)),
    );
    for (const node of nodes) {
      const cosine = isFile ? dot(normal, at(normals, node)) : 1;
      if (!(cosine > SHARPEST_FOLD))
        refuse(`element ${id} is collapsed, or meets its neighbours in a sharp fold. Mend it, or round the fold.`);
      at(halves, node).push(thickness / 2 / (nodes.length > 4 ? 1 : cosine));
    }
  }
  return normals.map((normal, point) => scale(normal, sum(at(halves, point)) / at(halves, point).length));
}

function checkSolids(scenario: StructuralScenario, { cells }: SolidMesh, { layers }: LayUp): void {
  const { thickness, layers: given } = scenario.data.structure;
  if (thickness !== undefined) scenario.refuse(['structure', 'thickness'], 'solids have their own. Remove it.');
  if (typeof given === 'number') scenario.refuse(['structure', 'layers'], 'solids have their own. Remove the count.');
  const odd = cells.get(
    cells.findIndex(({ layer }, i) => (cells.get(i + 1)?.layer ?? 0) === 0 && layer + 1 !== layers.length),
  );
  if (given && odd)
    scenario.refuse(['structure', 'layers'], `the mesh has ${odd.layer + 1} at element ${odd.id}. List one for each.`);
  if (given) scenario.warn(['structure', 'layers'], 'the thicknesses are those of the solids in the mesh, not these.');
}

function sectionOf(scenario: StructuralScenario, solid: Solid, { metal, constants, density }: Substance): SolidSection {
  const { structure } = scenario.data;
  const flows = metal && loadingStages(scenario).some(({ isNonlinear }) => isNonlinear);
  return {
    solid,
    material: flows ? metal : elasticMaterial(constants, density ?? 0, solid.hasModifiedElasticity),
    points: structure.thicknessPoints ?? (flows ? PLASTIC_POINTS : solid.leastPoints),
  };
}

export function planSolids(
  scenario: StructuralScenario,
  { surface, solid: given, elements }: PlannedMesh,
  section: LayUp,
  { loads }: Setting,
): (device: Device, shaders: ShaderLibrary) => SolidModel {
  const { layers } = section;
  if (given && scenario.data.structure.shape?.type === 'mesh') checkSolids(scenario, given, section);
  const mesh =
    given ??
    extrude(
      surface,
      directorsOf(scenario, surface, section),
      layers.map(({ share }) => share),
    );
  const unknowns = new Unknowns(mesh);
  const heightOf = ({ bottom, top }: SolidCell): number =>
    length(subtract(at(mesh.points, at(top, 0)), at(mesh.points, at(bottom, 0))));
  const stackHeights = new Float64Array(surface.cells.length);
  for (const cell of mesh.cells) stackHeights[cell.stack] = at(stackHeights, cell.stack) + heightOf(cell);
  const groups: { substance: Substance; section: SolidSection; members: Member[] }[] = [];
  for (const cell of mesh.cells) {
    const { shape } = at(surface.cells, cell.stack);
    const name = elements[cornersOf(shape)];
    const solid = name && ELEMENTS[name].solid;
    if (!solid) throw new Error(`no solid-shell was planned for a ${shape}`);
    const { substance, angle } = layers[cell.layer] ?? at(layers, 0);
    const links = unknowns.ofCell(cell);
    const vectors = links.map((own) => linked(unknowns.shape, own));
    if (isInverted(shape, vectors)) {
      const remedy = given
        ? 'Check the order of its nodes.'
        : 'Check its corners, and that no bend is sharper than the sheet is thick.';
      scenario.refuse(['structure', 'shape'], `element ${cell.id} is inverted. ${remedy}`);
    }
    const direction = materialDirection(scenario, section, cell, normalOf(shape, vectors));
    const group = groups.find((each) => each.substance === substance && each.section.solid === solid);
    const share = heightOf(cell) / at(stackHeights, cell.stack);
    const member = { stack: cell.stack, links, flat: flatOf(shape, vectors, direction, angle), share };
    if (group) group.members.push(member);
    else groups.push({ substance, section: sectionOf(scenario, solid, substance), members: [member] });
  }
  return (device, shaders) => {
    const blocks = blocksOf(device, shaders, groups);
    return new SolidModel(
      mesh,
      unknowns,
      blocks,
      blocks.map((block) => block.unstressed()),
      (factors) => netPressures(loads, factors, surface.cells.length),
    );
  };
}
