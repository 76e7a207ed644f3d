/** Refuses the measures that could not be taken, whatever shape the part comes to have. */
import { rounded } from '../formats/text.ts';
import { at, largest, smallest } from '../geometry/lists.ts';
import { leftness, sidesOf } from '../geometry/polygons.ts';
import { hasComposite } from '../materials/material.ts';
import { type Cut, measureSection, ON_LINE } from './section.ts';
import { Unmeasurable } from './unmeasurable.ts';
import type { KeyPath } from '../input/document.ts';
import { suggestion } from '../input/fields.ts';
import type { MeasureData } from '../scenario/measure-schema.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { StageData } from '../scenario/stage-schema.ts';
import { layersOf, plyOf } from '../sheet/layers.ts';
import { MIRRORED_AXES, type Quad } from '../mesh/mesh.ts';
import type { Sheet } from '../sheet/sheet.ts';

/** Takes a path within the measure. */
type Refuse = (path: KeyPath, message: string) => never;

const isRelease = ({ type }: { readonly type: string }): boolean => type === 'springback';

/** The stage after which a measure is taken. */
export function stageOf({ type, stage }: MeasureData, stages: readonly StageData[]): number {
  return stage ?? (type === 'springback' ? stages.findLastIndex(isRelease) : stages.length - 1);
}

export function checkMeasures(scenario: Scenario, whole: Sheet): void {
  const { measures, stages } = scenario.data;
  // Each becomes a file, and some file systems ignore case.
  const taken = new Set(['history']);
  for (const [name, data] of Object.entries(measures)) {
    const refuse: Refuse = (path, message) => scenario.refuse(['measures', name, ...path], message);
    if (taken.has(name.toLowerCase())) refuse([], `${name}.csv is written already. Rename the measure.`);
    taken.add(name.toLowerCase());
    const blank = plyOf(whole, at(layersOf(whole), (data.ply ?? 1) - 1));
    checkStage(data, stages, !scenario.data.start, refuse);
    checkPlace(data, blank, refuse);
    if (data.type === 'force') checkForce(data, scenario, refuse);
    if (data.type === 'fibres' || data.type === 'laminate') checkProbes(data.probes, blank, refuse);
    if (data.type === 'laminate' && !whole.layers && scenario.data.blank.temperature === undefined)
      refuse(['type'], 'needs a stack or a temperature. Add blank.plies or blank.temperature, or remove the measure.');
    if (data.type === 'forming-limit' && hasComposite(blank.blocks))
      refuse(['type'], 'a composite has no forming limit curve. Use "fibres" for its shear angle.');
  }
}

function checkPlace(data: MeasureData, sheet: Sheet, refuse: Refuse): void {
  if (data.type === 'twist') checkTwist(data, sheet, refuse);
  if (data.type === 'section' || data.type === 'channel' || data.type === 'angle') checkSection(data, sheet, refuse);
}

/** @throws Unmeasurable if a trim has removed what the measure needs */
export function checkTrimmed(data: MeasureData, sheet: Sheet): void {
  const { cutPoints = [], isRimCut = false } = sheet.mesh.descent ?? {};
  if (isRimCut && ['earing', 'flange-radius', 'draw-in'].includes(data.type))
    throw new Unmeasurable("the blank's rim has been trimmed. Name a stage before that.");
  if (cutPoints.length === 0) return;
  checkPlace(data, sheet, (path, message) => {
    throw new Unmeasurable(`after the trim, ${[...path, message].join(' ')}`);
  });
}

/** @param isWhole whether the stages tell all that has happened to the blank */
function checkStage(data: MeasureData, stages: readonly StageData[], isWhole: boolean, refuse: Refuse): void {
  const index = stageOf(data, stages);
  if (index >= stages.length) refuse(['stage'], `the stages are numbered 0 to ${stages.length - 1}. Name one of them.`);
  if (data.type === 'springback' && !stages.some(isRelease))
    refuse([], 'no stage releases the part. Add the stage { type: springback }.');
  if (data.type === 'springback' && !isRelease(at(stages, index)))
    refuse(['stage'], `stage ${index} does not release the part. Name a springback stage.`);
  const slits = (stage: StageData): boolean =>
    stage.type === 'trim' && Object.values(stage.cuts).some(({ keep }) => keep === 'both');
  if (data.type === 'gap' && isWhole && !stages.slice(0, index + 1).some(slits))
    refuse([], 'nothing has slit the part by then. Add a trim stage whose cut has keep: both.');
  if (data.type === 'wrinkles' && at(stages, index).type !== 'form' && data.strokes.some((stroke) => stroke < 1))
    refuse(['strokes'], `stage ${index} has no stroke. Name a form stage, or remove this.`);
  if (data.type === 'wrap' && isRelease(at(stages, index)))
    refuse(['stage'], `no tool touches the part after the release in stage ${index}. Name a forming stage.`);
}

function checkForce(
  { tool, support }: Extract<MeasureData, { type: 'force' }>,
  { data }: Scenario,
  refuse: Refuse,
): void {
  if ((tool === undefined) === (support === undefined)) refuse([], 'needs either a tool or a support. Name one.');
  const [key, name = '', known] = tool === undefined ? ['support', support, data.supports] : ['tool', tool, data.tools];
  if (!Object.hasOwn(known, name))
    refuse([key], `there is no ${key} "${name}". ${suggestion(name, Object.keys(known))}`);
}

function checkProbes(
  probes: Readonly<Record<string, readonly number[]>>,
  { mesh, blocks }: Sheet,
  refuse: Refuse,
): void {
  if (!hasComposite(blocks)) refuse(['type'], 'is for composites, and this material is a metal. Remove the measure.');
  for (const [name, [x = 0, y = 0]] of Object.entries(probes)) {
    const holds = (quad: Quad): boolean =>
      sidesOf(quad.map((point) => at(mesh.points, point))).every(([p, q]) => leftness(p, q, [x, y]) > -ON_LINE);
    if (!mesh.cells.some(holds))
      refuse(['probes', name], 'lies outside the modelled part of the blank. Move it inside.');
  }
}

function checkSection(data: MeasureData & Cut, blank: Sheet, refuse: Refuse): void {
  const keys = (['angle', 'x', 'y'] as const).filter((key) => data[key] !== undefined);
  if (keys.length > 1) refuse([], `has ${keys.join(' and ')}, but a section lies on one line. Keep one of them.`);
  const distances = distancesOn(blank, data, keys, refuse);
  if (data.type !== 'angle') return;
  checkStretch(data.first, distances, ['first'], refuse);
  if (data.second !== 'mirror') checkStretch(data.second, distances, ['second'], refuse);
  else if (at(data.first, 0) * at(data.first, 1) < 0)
    refuse(['first'], 'crosses the middle, and so overlaps its mirror image. Keep it to one side.');
}

function checkTwist({ x, y, between }: Extract<MeasureData, { type: 'twist' }>, blank: Sheet, refuse: Refuse): void {
  const [axis, places] = x ? (['x', x] as const) : (['y', y] as const);
  if (!places || (x && y)) refuse([], 'needs the places of two cross sections. Give either x: [a, b] or y: [a, b].');
  if (places[0] === places[1]) refuse([axis], 'names the same section twice. Give two places.');
  places.forEach((place, i) => {
    const distances = distancesOn(blank, { [axis]: place }, [axis, i], refuse);
    if (between) checkStretch(between, distances, ['between'], refuse);
  });
  if (!between && MIRRORED_AXES[blank.mesh.symmetry].includes(axis === 'x' ? 1 : 0))
    refuse([], 'symmetry keeps these sections level. Set blank.symmetry to none, or take one side with between.');
}

function distancesOn(blank: Sheet, cut: Cut, path: KeyPath, refuse: Refuse): number[] {
  const { blankDistance } = measureSection(blank, cut);
  if (blankDistance.length > 1) return blankDistance;
  if (cut.x === undefined && cut.y === undefined)
    refuse(path, 'the section crosses the mesh only once. Lessen blank.elementSize.');
  const axis = cut.x === undefined ? 1 : 0;
  const reach = rounded(largest(blank.mesh.points.map((point) => point[axis])), 6);
  return refuse(path, `the section misses the blank, which reaches from ${-reach} to ${reach} mm. Move it inside.`);
}

function checkStretch(stretch: readonly number[], distances: readonly number[], path: KeyPath, refuse: Refuse): void {
  const [low, high] = [smallest(distances), largest(distances)];
  if (stretch[0] === stretch[1]) refuse(path, 'has no length. Give two different distances.');
  if (stretch.some((distance) => distance < low - ON_LINE || distance > high + ON_LINE))
    refuse(path, `leaves the section, which runs from ${rounded(low, 6)} to ${rounded(high, 6)} mm. Keep it inside.`);
}
