/** From a tool's file to its surface, where the scenario's `unit`, `rotate` and `offset` put it. */
import { InputError } from '../../formats/input-error.ts';
import type { MeshData } from '../../formats/mesh-data.ts';
import { meshWarnings, readMesh } from '../../formats/mesh-files.ts';
import { isStep, readStep } from '../../formats/step.ts';
import { grouped, placeText, rounded } from '../../formats/text.ts';
import { at, largest, smallest } from '../../geometry/lists.ts';
import { add, diagonalOf, mean, scale, toVec3, type Vec3 } from '../../geometry/vectors.ts';
import { suggestion } from '../../input/fields.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { pointsOf } from '../../tools/repair/facets.ts';
import type { MeshToolData } from '../../tools/schema.ts';
import { largestBulge } from '../../tools/search/heights.ts';
import { offsetBy } from '../../tools/shapes/offset.ts';
import { oriented } from '../../tools/repair/orient.ts';
import { repaired } from '../../tools/repair/repair.ts';
import { skinOf } from '../../tools/repair/skin.ts';
import { smoothed } from '../../tools/repair/smoothing.ts';
import { MOST_TRIANGLES, type Surface } from '../../tools/surface.ts';
import { towardsSheet } from '../../tools/tool.ts';
import { footprintOf } from '../blank/meshing.ts';
import { millimetresIn } from '../blank/outline.ts';

/** A tool's diagonal over the blank's. Beyond these its unit is wrong. */
const SIZE_RATIOS = { least: 1 / 100, most: 100 };
/** A smaller tool than this is worth a warning, if it does not say its unit. */
const SMALL_RATIO = 1 / 5;

/** Reads each file once, however many tools it holds. */
export function toolReader(scenario: Scenario): (name: string, tool: MeshToolData) => Promise<Surface> {
  const meshes = new Map<string, MeshData>();
  return async (name, tool) => {
    const mesh = meshes.get(tool.file) ?? (await readFile(scenario, name, tool.file));
    meshes.set(tool.file, mesh);
    return surfaceOf(scenario, name, tool, mesh);
  };
}

async function readFile(scenario: Scenario, name: string, file: string): Promise<MeshData> {
  const path = ['tools', name, 'file'];
  const refuse = (error: unknown): never => {
    if (error instanceof InputError) scenario.refuse(path, error.message);
    throw error;
  };
  const mesh = isStep(file)
    ? await scenario.read(path, file, (source) => readStep(source, scenario.sources.loadStepReader)).catch(refuse)
    : scenario.read(path, file, (source) => readMesh(source, scenario.sources.bytes));
  for (const sentence of meshWarnings(file, mesh)) scenario.warn(path, sentence);
  return mesh;
}

function surfaceOf(scenario: Scenario, name: string, tool: MeshToolData, mesh: MeshData): Surface {
  const refuse = (key: string, message: string): never => scenario.refuse(['tools', name, key], message);
  const warn = (key: string, message: string): void => scenario.warn(['tools', name, key], message);
  if (isStep(tool.file) && tool.unit) refuse('unit', 'a STEP file says its own unit. Remove this.');
  const unit = millimetresIn(tool.unit);
  const { facets: given, thicknesses } = skinOf(mesh, choiceOf(scenario, name, tool, mesh));
  const count = given.corners.length / 3;
  const source = tool.part === undefined ? 'file' : 'part';
  if (count > MOST_TRIANGLES)
    refuse(source, `has ${grouped(count)} triangles, more than ${grouped(MOST_TRIANGLES)}. Export it coarser.`);
  const points = given.points.map((point) => add(turned(scale(point, unit), tool.rotate), toVec3(tool.offset)));
  const isBare = count === 0 || diagonalOf(points) === 0;
  const facets = isBare ? undefined : repaired({ points, corners: given.corners });
  if (!facets?.corners.length)
    return refuse(source, `${tool.file} has no faces here. Give shells, solids or triangles.`);
  checkSize(scenario, name, tool, diagonalOf(facets.points));

  const { facets: outwards, doubtful } = oriented(facets, towardsSheet(tool.side)[2]);
  if (doubtful !== undefined) {
    const place = placeText(mean(pointsOf(facets, doubtful)));
    warn(
      'file',
      `the wall at ${place} joins no other face, so its outside is taken from the file. Join it to the rest.`,
    );
  }
  const surface = smoothed(outwards, (tool.sharpAngle * Math.PI) / 180);
  const bulge = largestBulge(surface);
  if (bulge.size > footprintOf(scenario).thickest / 2) {
    warn(
      'file',
      `smoothing moves the surface by up to ${rounded(bulge.size, 2)} mm, near ${placeText(bulge.place)}. ` +
        'If there is an edge, lower sharpAngle; if there is a curve, export it finer.',
    );
  }
  if (tool.thickness === undefined && largest(thicknesses) > 1.001 * smallest(thicknesses)) {
    const [least, most] = [smallest(thicknesses), largest(thicknesses)].map((each) => rounded(each * unit));
    refuse(source, `has shells from ${least} to ${most} mm thick. Name one part, or give the tool a thickness.`);
  }
  return offsetBy(surface, (tool.thickness ?? unit * at(thicknesses, 0)) / 2);
}

/** Turns a point about x, then y, then z, by angles in degrees. */
function turned(point: Vec3, angles: readonly number[]): Vec3 {
  return angles.reduce(([x, y, z]: Vec3, degrees): Vec3 => {
    const [cosine, sine] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    // The axes take turns in front, and are back in place after the third.
    return [y * cosine - z * sine, y * sine + z * cosine, x];
  }, point);
}

/** A set without cells stands for the cells whose nodes are all in it. */
function choiceOf(scenario: Scenario, name: string, tool: MeshToolData, mesh: MeshData): Parameters<typeof skinOf>[1] {
  if (tool.part === undefined) return undefined;
  const sets = [tool.part].flat().flatMap((part) => {
    const found = mesh.sets.filter((set) => set.name.toLowerCase() === part.toLowerCase());
    if (found.length > 0) return found;
    const hint = suggestion(
      part,
      mesh.sets.slice(0, 100).map((set) => set.name),
    );
    return scenario.refuse(['tools', name, 'part'], `${tool.file} has no part or set "${part}". ${hint}`);
  });
  const cells = new Set(sets.flatMap((set) => [...set.cells]));
  const nodes = new Set(sets.flatMap((set) => (set.cells.length > 0 ? [] : [...set.nodes])));
  return (cell, own) => cells.has(cell) || own.every((node) => nodes.has(node));
}

function checkSize(scenario: Scenario, name: string, tool: MeshToolData, size: number): void {
  const { corners, thickest } = footprintOf(scenario);
  const blank = diagonalOf(corners);
  const path = ['tools', name, tool.unit ? 'unit' : 'file'];
  const sizes = `${tool.file} is ${rounded(size)} mm across, and the blank ${rounded(blank)} mm.`;
  const isStylus = scenario.data.stages.some((stage) => Object.hasOwn(stage.path, name));
  if (size < Math.max(thickest, isStylus ? 0 : SIZE_RATIOS.least * blank))
    scenario.refuse(path, `${sizes} If the file is in metres, give the tool "unit: m".`);
  if (size > SIZE_RATIOS.most * blank) scenario.refuse(path, `${sizes} Check the tool's unit, and the blank's.`);
  if (size < SMALL_RATIO * blank && !tool.unit && !isStylus && !isStep(tool.file))
    scenario.warn(path, `${sizes} Give the tool its unit: cm or in, or mm if that size is right.`);
}
