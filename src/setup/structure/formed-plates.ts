/** A formed sheet as plates, with its mid-surface, its thickness and its fibres. It starts free of stress. */
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { rotated } from '../../geometry/polygons.ts';
import { add, dot, normalize, scale, type Vec3 } from '../../geometry/vectors.ts';
import { centreTangents } from '../../mesh/mesh.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { tangentsOf, thicknesses } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { Setting } from './setting.ts';
import { isotropic, listedSection, type LayUp } from './section.ts';
import type { Surface } from '../../mesh/surface.ts';
import { isPlateName, type PlateName } from '../../elements/plates/cells.ts';
import { axesOf } from '../../elements/plates/element.ts';
import { Laminate } from '../../materials/laminate/theory.ts';
import type { Layout } from './plate-layout.ts';
import type { PlateModel } from '../../solvers/implicit/plates/model.ts';
import { materialsOf, plateModel } from './plates.ts';

/** Undefined if the part stays in its solid-shells. */
export function formedElement(scenario: Scenario, sheet: Sheet): PlateName | undefined {
  const { element = at(sheet.blocks, 0).material.ply && 'q4g' } = scenario.data.structure;
  if (element === undefined) return undefined;
  if (typeof element === 'string' && isPlateName(element) && ['dkq', 'dsq', 'q4g'].includes(element)) return element;
  return scenario.refuse(['structure', 'element'], 'a formed part takes dkq, dsq or q4g. Choose one, or remove it.');
}

function metalSection(scenario: Scenario, { blocks }: Sheet): LayUp {
  const { layers, plies } = scenario.data.structure;
  if (layers !== undefined || Object.keys(plies).length > 0)
    scenario.refuse(
      ['structure', layers ? 'layers' : 'plies'],
      'are for a composite, and this part is a metal. Remove them.',
    );
  const { elastic, density } = scenario.material;
  if (!elastic || blocks.some(({ region }) => region))
    scenario.refuse(['structure', 'element'], 'plates cannot take over a blank with regions. Remove this key.');
  const substance = { path: ['material'], constants: isotropic(elastic), density, isIsotropic: true };
  return { layers: [{ share: 1, angle: 0, substance }], thickness: undefined };
}

function compositeSection(scenario: Scenario, sheet: Sheet, fibreAngle: number): LayUp {
  const path = ['structure', 'layers'];
  const section = listedSection(scenario, (i) =>
    scenario.refuse(
      i === undefined ? path : [...path, i],
      'a formed composite needs a list of layers, each with the ply that it is when solid. Add that.',
    ),
  );
  if (Math.abs((section.thickness ?? 0) / sheet.thickness - 1) > 0.01)
    scenario.refuse(
      path,
      `are ${rounded(section.thickness ?? 0)} mm thick, and the blank ${rounded(sheet.thickness)}. Give them as they lie in the blank.`,
    );
  const isOff = (degrees: number, step: number): boolean =>
    Math.abs(degrees / step - Math.round(degrees / step)) > 1e-9;
  const angles = section.layers.map(({ angle }) => (angle * 180) / Math.PI);
  if (sheet.mesh.symmetry !== 'none' && angles.some((angle) => isOff(angle + fibreAngle, 90)))
    scenario.refuse(path, 'have fibres that are not their own mirror image. Form the blank with "symmetry: none".');
  const isWoven = at(sheet.blocks, 0).material.ply?.isWoven;
  if (angles.some((angle) => isOff(angle, isWoven ? 90 : 180)))
    scenario.warn(
      path,
      'some have fibres that the formed material lacks. They follow the sheet, but did not hinder it.',
    );
  if (isWoven && angles.every((angle) => !isOff(angle, 180)))
    scenario.warn(path, 'none follows the weft, so the shear of the fabric is left out. Describe it as "[0/90]s".');
  return section;
}

/** Where a line at this angle in the blank, in degrees, points in the formed element. */
function carried(sheet: Sheet, element: number, angle: number): Vec3 {
  const quad = at(sheet.mesh.cells, element);
  const [{ a1, a2 }, [alongXi, alongEta], [x, y]] = [
    centreTangents(sheet.mesh, quad),
    tangentsOf(sheet, quad),
    rotated([1, 0], angle),
  ];
  return normalize(add(scale(alongXi, x * a2[1] - y * a2[0]), scale(alongEta, y * a1[0] - x * a1[1])));
}

/** @param surfaces `blank` is the one on which a `where` picks */
export function formedPlates(
  scenario: Scenario,
  sheet: Sheet,
  name: PlateName,
  { surface, blank, setting }: { surface: Surface; blank: Surface; setting: Setting },
): { section: LayUp; build: () => PlateModel } {
  if (sheet.mesh.hanging?.length || scenario.data.refinement)
    scenario.refuse(
      ['structure', 'element'],
      'plates cannot take over a refined mesh. Remove this key, or the refinement.',
    );
  const { ply } = at(sheet.blocks, 0).material;
  const fibreAngle = ply?.fibreAngle ?? 0;
  const section = ply ? compositeSection(scenario, sheet, fibreAngle) : metalSection(scenario, sheet);
  const [materials, thickness] = [materialsOf(scenario, section), thicknesses(sheet)];
  const layout: Layout = {
    surface,
    isSmooth: true,
    nameOf: () => name,
    sectionOf: (element, normal) => {
      const direction = carried(sheet, element, fibreAngle);
      const [x, y] = axesOf(direction, normal);
      const plies = section.layers.map(({ share, angle }, k) => {
        const fibre = carried(sheet, element, fibreAngle + (angle * 180) / Math.PI);
        return {
          material: at(materials, k),
          thickness: share * at(thickness, element),
          angle: Math.atan2(dot(fibre, y), dot(fibre, x)),
        };
      });
      return { laminate: new Laminate(plies), direction };
    },
  };
  return { section, build: plateModel(scenario, section, setting, layout, blank) };
}
