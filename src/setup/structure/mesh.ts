/** From a scenario's shape and elements to the mid-surface, with the cells that those elements need. */
import { meshWarnings, readMesh } from '../../formats/mesh-files.ts';
import { grouped } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { readQuantity } from '../../input/units.ts';
import type { StructuralScenario } from '../../scenario/scenario.ts';
import { cruciform, stiffened } from './branched.ts';
import type { ShapeData } from '../../scenario/structure-schema.ts';
import { type ElementName, ELEMENTS } from '../../elements/catalogue.ts';
import type { ElementKind } from '../../elements/element.ts';
import { fitted } from '../../mesh/fitting.ts';
import { imported, type Meshed } from './imported.ts';
import { defaultDivisions, generate, type GeneratedShape, patchCount } from './shapes.ts';
import { cornersOf, isQuadratic } from '../../mesh/surface.ts';

/** The factors of more would not fit into the 4 GB that the solver can address. */
const MOST_CELLS = 250_000;
const CRUCIFORM_DIVISIONS = [24, 6];

export interface PlannedMesh extends Meshed {
  /** The element of the cells with three and with four corners. */
  readonly elements: Readonly<Partial<Record<3 | 4, ElementName>>>;
}

function checkShape(scenario: StructuralScenario, shape: GeneratedShape): void {
  const refuse = (key: string, message: string): never => scenario.refuse(['structure', 'shape', key], message);
  if (shape.type === 'disc' && shape.innerRadius >= shape.radius) refuse('innerRadius', 'must be below the radius.');
  if ('stiffener' in shape && shape.stiffener) {
    const { web, flange } = shape.stiffener;
    if (web.thickness >= Math.min(shape.length, flange?.width ?? Infinity))
      refuse('stiffener', 'its web must be thinner than its flange is wide, and than the length.');
  }
  if (shape.type === 'sphere') {
    const [from = 0, to = 0] = shape.latitudes;
    if (from >= to) refuse('latitudes', 'must rise. Swap them.');
    if (to === 90 ? from !== 0 && from !== -90 : from === -90)
      refuse('latitudes', 'a sphere with a pole takes [0, 90] or [-90, 90]. For another cap, import a mesh.');
  }
  const isClosed =
    shape.type === 'disc' ? shape.innerRadius === 0 : shape.type === 'sphere' && shape.latitudes[1] === 90;
  if (isClosed && 'angle' in shape && shape.angle % 90 !== 0)
    refuse('angle', 'a shape without a hole is made of quadrants. Give 90, 180, 270 or 360.');
}

/** What a branched shape needs beside its divisions: its thickness, and whether its hexahedra are quadratic. */
function wallOf(scenario: StructuralScenario): [thickness: number, isQuadratic: boolean] {
  const { thickness, layers, element = 'q1sts' } = scenario.data.structure;
  const kinds = [element].flat().map((name): ElementKind => ELEMENTS[name]);
  if (layers !== undefined)
    scenario.refuse(['structure', 'layers'], 'a shape that branches has only one. Remove them.');
  if (!kinds.some(({ quad }) => quad))
    scenario.refuse(['structure', 'element'], 'a shape that branches takes hexahedra. Choose one.');
  return [
    thickness ?? scenario.refuse(['structure', 'thickness'], 'is missing. Add it.'),
    kinds.some(({ quad }) => quad === 'quad8'),
  ];
}

function generated(scenario: StructuralScenario, shape: Exclude<ShapeData, { type: 'mesh' }>): Meshed {
  const given =
    scenario.data.structure.divisions ?? (shape.type === 'cruciform' ? CRUCIFORM_DIVISIONS : defaultDivisions(shape));
  const divisions = typeof given === 'number' ? [given, given] : given;
  const refuse = (message: string): never => scenario.refuse(['structure', 'divisions'], message);
  const patches = shape.type === 'cruciform' ? 1 : patchCount(shape);
  if (patches > 1 && divisions[0] !== divisions[1])
    refuse('this shape has three patches to a quadrant. Give one number.');
  const count = patches * at(divisions, 0) * at(divisions, 1);
  if (count > MOST_CELLS) refuse(`give ${grouped(count)} elements; the most are ${grouped(MOST_CELLS)}. Use fewer.`);
  if (shape.type === 'cruciform') {
    const [thickness, isCurved] = wallOf(scenario);
    if (shape.flangeWidth <= thickness)
      scenario.refuse(['structure', 'shape', 'flangeWidth'], 'must be above the thickness.');
    return cruciform(shape, thickness, divisions, isCurved);
  }
  checkShape(scenario, shape);
  const around = at(divisions, shape.type === 'cylinder' ? 1 : 0);
  if (patches === 1 && shape.type !== 'plate' && 'angle' in shape && shape.angle / around > 90)
    refuse(`an element would span ${shape.angle / around} degrees. Use more.`);
  if (!('stiffener' in shape && shape.stiffener)) return { surface: generate(shape, divisions) };
  const [thickness, isCurved] = wallOf(scenario);
  return stiffened(shape, shape.stiffener, thickness, divisions, isCurved);
}

function meshOf(scenario: StructuralScenario): Meshed {
  const { shape, divisions } = scenario.data.structure;
  if (!shape) scenario.refuse(['structure', 'shape'], 'is missing. Add it, or a blank that the stages form first.');
  if (shape.type !== 'mesh') return generated(scenario, shape);
  if (divisions !== undefined) scenario.refuse(['structure', 'divisions'], 'a mesh file has its own. Remove them.');
  const path = ['structure', 'shape', 'file'];
  const mesh = scenario.read(path, shape.file, (file) => readMesh(file, scenario.sources.bytes));
  for (const remark of meshWarnings(shape.file, mesh)) scenario.warn(path, remark);
  return imported(mesh, {
    unit: Number(readQuantity(`1 ${shape.unit}`, 'length')),
    part: shape.part,
    refuse: (message) => scenario.refuse(path, `${shape.file}: ${message}`),
    warn: (message) => scenario.warn(path, `${shape.file}: ${message}`),
  });
}

/**
 * For generated shapes and linear quadrilaterals, the element of forming. Triangles alone deserve one that does not
 * lock.
 */
function defaultElements({ surface: { cells }, solid }: Meshed, isFile: boolean): ElementName[] {
  const hasQuads = cells.some(({ shape }) => cornersOf(shape) === 4);
  if (isFile && cells.some(({ shape }) => isQuadratic(shape))) return ['shb20', 'shb15'];
  return hasQuads || solid ? ['q1sts', 'shb6'] : ['shb15'];
}

export function planMesh(scenario: StructuralScenario): PlannedMesh {
  const { shape, element } = scenario.data.structure;
  const [meshed, isFile] = [meshOf(scenario), shape?.type === 'mesh'];
  const refuse = (message: string): never => scenario.refuse(['structure', 'element'], message);
  const names = element === undefined ? defaultElements(meshed, isFile) : [element].flat();
  const kindOf = (name: ElementName): ElementKind => ELEMENTS[name];
  const elements = { 3: names.find((name) => kindOf(name).triangle), 4: names.find((name) => kindOf(name).quad) };
  const wanted = {
    triangle: elements[3] && kindOf(elements[3]).triangle,
    quad: elements[4] && kindOf(elements[4]).quad,
  };
  if (names.length > 1) {
    if (!wanted.triangle || !wanted.quad || elements[3] === elements[4])
      refuse('a list takes one element for quadrilaterals and one for triangles, as in [q1sts, shb6].');
    if (
      isQuadratic(wanted.triangle ?? 'tri3') !== isQuadratic(wanted.quad ?? 'quad4') ||
      new Set(names.map((name) => kindOf(name).family)).size > 1
    )
      refuse(`${names.join(' and ')} do not fit together along an edge. Take two of one kind and order.`);
  }
  for (const { shape: given, id } of isFile ? meshed.surface.cells : []) {
    const own = cornersOf(given) === 3 ? wanted.triangle : wanted.quad;
    if (cornersOf(given) === 3 && !own)
      refuse(`element ${id} of the mesh has three corners. Add an element for those, as in [q1sts, shb6].`);
    if (meshed.solid && own !== given)
      refuse(`element ${id} of the mesh is a solid on a ${given}, which ${names.join(' or ')} is not. Choose another.`);
    if (isQuadratic(given) && !isQuadratic(own ?? wanted.triangle ?? given))
      scenario.warn(['structure', 'element'], 'is linear, so the nodes on the edges of the mesh are not used.');
  }
  return { ...meshed, surface: meshed.solid ? meshed.surface : fitted(meshed.surface, wanted), elements };
}
