/** From a scenario's `blank` to its mesh. */
import { grouped, rounded } from '../../formats/text.ts';
import { at, largest, range, smallest, sum } from '../../geometry/lists.ts';
import { centroid, type Loop, signedArea } from '../../geometry/polygons.ts';
import { toVec3, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import { isRelease } from '../../scenario/stage.ts';
import type { Refinement } from '../../sheet/remesh/adapt.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { blankMesh, type BlankMesh, COPIES, MIRRORED_AXES } from '../../mesh/mesh.ts';
import { countElements, meshBlank, type Meshing } from '../../mesh/generate/structured.ts';
import { meshLoops } from '../../mesh/generate/outline.ts';
import { type Patch, renumbered, shapeOf } from '../../mesh/patch.ts';
import { isRound, meshRound, starSides } from '../../mesh/generate/round.ts';
import { type Section, thicknessesAtNodePairs } from '../../sheet/sheet.ts';
import { bendRadius, isExtruded } from '../../tools/shapes/shapes.ts';
import type { BlankSet } from './file.ts';
import { placeText } from './outline.ts';
import { assignRegions } from './regions.ts';
import { blankShapeOf, remembered, wholeHull } from './shape.ts';
import { warnOfSkew } from './skew.ts';
import { firstSizeOf, planRefinement, splitsOf } from './refinement.ts';
import { fibrePatchOf } from './along-fibres.ts';
import { cellSize, checkReleasedQuartets, quadsOf, spanOf } from './quadratic.ts';

/**
 * Elements along a tool's radius and points through the thickness: by default, and where the part springs back, which
 * rests on the bending stresses. With these the angles have converged to 1° (docs/reference/validation.md).
 */
const FORMING = { perRadius: 5, points: 5 };
const SPRINGBACK = { perRadius: 6.25, points: 9 };
/** By default, at least so many across the blank. */
const ELEMENTS_ACROSS = 20;
/** And so many across the narrow way of a free outline, whose shape they have to follow. */
const ELEMENTS_ACROSS_FREE = 8;
/** Above this share of a radius, a right angle is turned in fewer than three elements. */
const COARSEST_PER_RADIUS = 0.55;
/** The tables hold indices as f32, and Node's heap holds the mesh. */
const MOST_ELEMENTS = 2_000_000;
/** A mesh may differ from its outline by this share of the area. */
const AREA_ERROR = 0.02;

const SIZE = ['blank', 'elementSize'];

/** What the tools have to know of the blank. */
export interface Footprint {
  readonly narrowest: number;
  /** Of the circle about the origin that holds the blank. */
  readonly widest: number;
  /** Of a convex polygon around the whole blank, counterclockwise. */
  readonly corners: readonly Vec3[];
  readonly thickest: number;
  /** For each thickness, a convex polygon around the part of the blank that has it. */
  readonly patches: readonly { readonly thickness: number; readonly corners: readonly Vec3[] }[];
}

/** What the mesh has to know of a tool. */
export interface Bend {
  readonly name: string;
  readonly bendRadius?: number;
  /** Whether it is straight along y. */
  readonly isExtruded?: boolean;
}

export interface Blank {
  readonly mesh: BlankMesh;
  readonly sets: readonly BlankSet[];
  /** In the order of the quadrilaterals. What lies in no region comes first. */
  readonly pieces: readonly { readonly region?: string; readonly thickness: number; readonly count: number }[];
}

function thicknessesOf({ data: { blank } }: Scenario): number[] {
  return [blank.thickness, ...Object.values(blank.regions).map(({ thickness }) => thickness ?? blank.thickness)];
}

const isStepped = (scenario: Scenario): boolean => new Set(thicknessesOf(scenario)).size > 1;

/** The tools touch a stepped blank where its mesh is thick. So that mesh is made before they are, from their keys. */
const steppedBlank = remembered((scenario) => meshed(scenario, elementSizeOf(scenario, [])));

export const footprintOf = remembered((scenario): Footprint => {
  const { hull, narrowest } = blankShapeOf(scenario);
  const [corners, thickest] = [hull.map(toVec3), largest(thicknessesOf(scenario))];
  const widest = 2 * largest(hull.map((point) => Math.hypot(...point)));
  const whole = { narrowest, widest: rounded(widest, 12), corners, thickest };
  if (!isStepped(scenario)) return { ...whole, patches: [{ thickness: thickest, corners }] };
  const { mesh, pieces } = steppedBlank(scenario);
  const atNodePairs = thicknessesAtNodePairs(mesh, pieces);
  const tops = mesh.cells.map((quad) => largest(quad.map((nodePair) => at(atNodePairs, nodePair))));
  const patches = [...new Set(tops)].map((thickness) => {
    const nodePairs = new Set(mesh.cells.filter((_, element) => tops[element] === thickness).flat());
    const points = [...nodePairs].map((nodePair) => at(mesh.points, nodePair));
    return { thickness, corners: wholeHull(points, mesh.symmetry).map(toVec3) };
  });
  return { ...whole, patches };
});

function bendsOf(scenario: Scenario, tools: readonly Bend[]): { name: string; radius: number; bothWays: boolean }[] {
  const shape = blankShapeOf(scenario);
  const isGrid = 'plain' in shape && shape.plain?.type === 'rectangle';
  return Object.entries(scenario.data.tools).map(([name, data]) => {
    const tool = tools.find((each) => each.name === name);
    const radius = tool?.bendRadius ?? bendRadius(data) ?? Infinity;
    return { name, radius, bothWays: !isGrid || !(tool?.isExtruded ?? isExtruded(data)) };
  });
}

const circleOf = ({ data: { blank } }: Scenario): number | undefined =>
  blank.outline && 'meshAsCircle' in blank.outline ? blank.outline.meshAsCircle : undefined;

/** Along x and y. */
function elementSizeOf(scenario: Scenario, tools: readonly Bend[]): Vec2 {
  const [given, shape] = [scenario.data.blank.elementSize, blankShapeOf(scenario)];
  if ('file' in shape) {
    const size = rounded(Math.sqrt(shape.area / shape.file.quads.length));
    return [size, size];
  }
  if (Array.isArray(given) && shape.plain?.type !== 'rectangle') {
    const outline = shape.plain ? 'a circle' : 'this outline';
    scenario.refuse(SIZE, `${outline} takes one size, not [x, y]. Give one length.`);
  }
  // An outline that is meshed as a circle keeps its mesh when it is changed.
  const circle = circleOf(scenario);
  const { narrowest, widest } = circle ? { narrowest: circle, widest: circle } : shape;
  const bends = bendsOf(scenario, tools);
  const fittingFor = (some: typeof bends): number =>
    smallest([
      narrowest / (shape.plain ? 2 : ELEMENTS_ACROSS_FREE),
      widest / ELEMENTS_ACROSS,
      ...some.map(({ radius }) => radius / defaultsOf(scenario).perRadius),
    ]);
  const [fitting, fittingAcross] = [fittingFor(bends), fittingFor(bends.filter(({ bothWays }) => bothWays))];
  const first = firstSizeOf(scenario, fitting, fittingFor([]));
  const firstAcross = fittingAcross > fitting ? Math.max(first, fittingAcross) : first;
  const [x, y] = Array.isArray(given) ? [at(given, 0), at(given, 1)] : [given ?? first, given ?? firstAcross];
  if (Math.min(x, y) > widest) scenario.refuse(SIZE, `is larger than the blank. Try ${rounded(fitting, 2)} mm.`);
  return [x, y];
}

function defaultsOf({ data }: Scenario): typeof FORMING {
  return data.stages.some(isRelease) ? SPRINGBACK : FORMING;
}

export const thicknessPointsOf = (scenario: Scenario): number =>
  scenario.data.blank.thicknessPoints ?? defaultsOf(scenario).points;

function plainMeshing(scenario: Scenario, outline: Meshing['outline'], size: Vec2): Meshing {
  return { outline, elementSize: cellSize(scenario, size), symmetry: scenario.data.blank.symmetry };
}

/** Without making the mesh, which might not fit into memory. Of a free outline it is an estimate. */
function countOf(scenario: Scenario, elementSize: Vec2): number {
  const shape = blankShapeOf(scenario);
  if ('file' in shape) return shape.file.quads.length;
  if (!shape.plain) return Math.ceil(shape.area / elementSize[0] ** 2);
  return spanOf(scenario) ** 2 * countElements(plainMeshing(scenario, shape.plain, elementSize));
}

export interface PlannedMeshing {
  readonly elementSize: Vec2;
  readonly count: number;
  readonly refinement?: Refinement;
}

/** @param stored the size that the blank of an earlier result had, which stands in for the default */
export function planMeshing(scenario: Scenario, tools: readonly Bend[], stored?: Vec2): PlannedMeshing {
  const own = elementSizeOf(scenario, isStepped(scenario) ? [] : tools);
  const [[x, y], bends] = [scenario.data.blank.elementSize ? own : (stored ?? own), bendsOf(scenario, tools)];
  const fitting = smallest(bends.map(({ radius }) => radius / defaultsOf(scenario).perRadius));
  const refinement = planRefinement(scenario, Math.min(x, y), fitting);
  for (const { name, radius, bothWays } of bends) {
    const size = (bothWays ? Math.max(x, y) : x) / 2 ** splitsOf(Math.min(x, y), refinement);
    if (size <= COARSEST_PER_RADIUS * radius) continue;
    const fitting = rounded(radius / defaultsOf(scenario).perRadius, 2);
    scenario.warn(
      refinement ? ['refinement', 'smallestSize'] : scenario.data.blank.mesh ? ['blank', 'mesh'] : SIZE,
      `elements of ${rounded(size, 6)} mm are too coarse for the ${rounded(radius, 6)} mm radius of "${name}": ` +
        `forces will ripple and thinning will be off. Use ${fitting} mm or less.`,
    );
  }
  return { elementSize: [x, y], count: countOf(scenario, [x, y]), refinement };
}

function meshOutline(scenario: Scenario, loops: readonly Loop[], size: number): Patch {
  const [{ symmetry }, given] = [scenario.data.blank, circleOf(scenario)];
  const { area } = blankShapeOf(scenario);
  const [sides, diameter] = [starSides(loops, symmetry), Math.sqrt((4 * area * COPIES[symmetry]) / Math.PI)];
  const refuse = (message: string): never => scenario.refuse(['blank', 'outline', 'meshAsCircle'], message);
  if (given && !sides) refuse('needs an outline without holes, which each ray from the origin meets once. Remove it.');
  if (given && Math.abs(Math.log(given / diameter)) > 0.3)
    refuse(`is far from the ${rounded(diameter)} mm of a circle of the outline's area. Give about that.`);
  const patch = quadsOf(
    scenario,
    sides && (given ?? isRound(sides))
      ? meshRound(sides, given ?? diameter, spanOf(scenario) * size, symmetry)
      : meshLoops(loops, spanOf(scenario) * size, MIRRORED_AXES[symmetry]),
  );
  const cells = patch.quads.map((quad) => quad.map((point) => at(patch.points, point)));
  const remedy = `Try ${rounded(size / 2, 2)} mm${given ? ', or no meshAsCircle' : ''}.`;
  const folded = cells[patch.quads.findIndex((quad) => shapeOf(patch.points, quad) <= 0)];
  if (folded) scenario.refuse(SIZE, `is too large for the outline near ${placeText(centroid(folded))}. ${remedy}`);
  if (Math.abs(sum(cells.map(signedArea)) / area - 1) > AREA_ERROR)
    scenario.refuse(SIZE, `is too large to follow the outline. ${remedy}`);
  return patch;
}

function patchOf(scenario: Scenario, elementSize: Vec2): Patch {
  const shape = blankShapeOf(scenario);
  if ('file' in shape) return shape.file;
  if (!shape.plain) return meshOutline(scenario, shape.loops, elementSize[0]);
  const { points, cells: quads } = meshBlank(plainMeshing(scenario, shape.plain, elementSize));
  return quadsOf(scenario, { points: [...points], quads: [...quads] });
}

function meshed(scenario: Scenario, elementSize: Vec2): Blank {
  checkCount(scenario, { elementSize, count: countOf(scenario, elementSize) }, MOST_ELEMENTS);
  const { symmetry, regions } = scenario.data.blank;
  const alongFibres = fibrePatchOf(scenario, elementSize);
  const shape = blankShapeOf(scenario);
  // A plain blank in one piece needs no editing, so its mesh stays in typed arrays.
  if ('plain' in shape && shape.plain && !alongFibres && spanOf(scenario) === 1 && Object.keys(regions).length === 0) {
    const mesh = meshBlank(plainMeshing(scenario, shape.plain, elementSize));
    const piece = { region: undefined, thickness: at(thicknessesOf(scenario), 0), count: mesh.cells.length };
    return { mesh, sets: [], pieces: [piece] };
  }
  const patch = alongFibres ?? patchOf(scenario, elementSize);
  const file = 'file' in shape ? shape.file : undefined;
  const owners = assignRegions(scenario, patch, file?.sets ?? []);
  const [names, thicknesses] = [[undefined, ...Object.keys(regions)], thicknessesOf(scenario)];
  const pieces = thicknesses
    .map((thickness, i) => ({ region: names[i], thickness, count: owners.filter((owner) => owner === i).length }))
    .filter(({ count }) => count > 0);
  if (!('plain' in shape) && !alongFibres) warnOfSkew(scenario, patch);
  if (!file && names.length === 1) return { mesh: blankMesh(patch.points, patch.quads, symmetry), sets: [], pieces };

  const used = owners.map((owner) => at(thicknesses, owner));
  const odd = file?.thicknesses.findIndex((given, i) => Math.abs(given / at(used, i) - 1) > 0.005) ?? -1;
  if (file && odd >= 0) {
    const differs = `${at(used, odd)} mm is used where the mesh file has ${rounded(at(file.thicknesses, odd), 6)} mm`;
    scenario.warn(
      ['blank', 'thickness'],
      `${differs}. Check the unit, and give regions if the file's thickness varies.`,
    );
  }
  const order = range(owners.length).sort((a, b) => at(owners, a) - at(owners, b));
  const { points, quads, numbers } = renumbered(
    patch.points,
    order.map((element) => at(patch.quads, element)),
  );
  const sets = (file?.sets ?? []).map((set): BlankSet => ({
    name: set.name,
    get nodePairs() {
      return set.nodePairs.flatMap((nodePair) => numbers[nodePair] ?? []);
    },
    get elements() {
      const members = new Set(set.elements);
      return range(order.length).filter((element) => members.has(at(order, element)));
    },
  }));
  return { mesh: blankMesh(points, quads, symmetry), sets, pieces };
}

const BLANKS = new WeakMap<Scenario, Blank>();

export function planBlank(scenario: Scenario, { elementSize }: PlannedMeshing): Blank {
  const blank = isStepped(scenario) ? steppedBlank(scenario) : meshed(scenario, elementSize);
  checkReleasedQuartets(scenario, blank.mesh);
  BLANKS.set(scenario, blank);
  return blank;
}

/** The sets of the mesh that `planBlank` has made. */
export const setsOf = (scenario: Scenario): readonly BlankSet[] => BLANKS.get(scenario)?.sets ?? [];

function checkCount(scenario: Scenario, { elementSize, count }: PlannedMeshing, most: number): void {
  if (count <= most) return;
  const size = Math.max(...elementSize) * Math.sqrt(count / most) * 1.1;
  scenario.refuse(
    scenario.data.blank.mesh ? ['blank', 'mesh'] : SIZE,
    `gives ${grouped(count)} elements, but there is memory for ${grouped(most)}. ` +
      `Use ${rounded(size, 2)} mm or more, or symmetry.`,
  );
}

/** The numbers that the device holds for each quadrilateral: its element's, its node pair's, and its material points'. */
export const floatsPerElement = ({ element, material, points }: Section): number =>
  160 +
  element.storedColumns * points * sum(Object.values(material.state).map(({ kind }) => (kind === 'scalar' ? 1 : 6)));

/** Refuses a mesh that would not fit, before any of it is made. */
export function checkSize(
  scenario: Scenario,
  meshing: PlannedMeshing,
  floats: number,
  room: { host: number; device: number; floatBytes: number },
): void {
  const onDevice = floats * room.floatBytes;
  // This leaves room for a sheet that comes from a file or a remeshing, and so is in f64, and for other programs.
  const onHost = 3 * onDevice + 16 * floats + 1500;
  checkCount(scenario, meshing, Math.min(MOST_ELEMENTS, room.device / onDevice, room.host / onHost));
}
