/** Areas of the flat blank, and the elements that belong to each region of a tailored one. */
import { at, itemsAt, range } from '../../geometry/lists.ts';
import {
  apart,
  centroid,
  findCrossing,
  isInside,
  nearestOn,
  type Segment,
  sidesOf,
  spanOf,
} from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import type { Area } from '../../scenario/blank-schema.ts';
import type { KeyPath } from '../../input/document.ts';
import { suggestion } from '../../input/fields.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { MIRRORED_AXES, mirrorImage } from '../../mesh/mesh.ts';
import type { Patch } from '../../mesh/patch.ts';
import { followWelds } from '../../mesh/welds.ts';
import { setNamed } from './cells.ts';
import type { BlankSet } from './file.ts';
import { drawPolygon, placeText } from './outline.ts';

/** A point within this many mm of an area's border belongs to the area. */
export const ON_BORDER = 1e-6;
/** The count is limited, since each region is a block with kernels of its own. */
const MOST_REGIONS = 16;

export interface PlannedArea {
  readonly contains: (point: Vec2) => boolean;
  readonly borders: readonly Segment[];
  readonly set?: BlankSet;
}

export function planArea(
  scenario: Scenario,
  path: KeyPath,
  area: Area,
  points: readonly Vec2[],
  sets: readonly BlankSet[],
): PlannedArea {
  const loop = area.polygon && drawPolygon(scenario, [...path, 'polygon'], area.polygon).points;
  const crossing = loop && findCrossing([loop], 0);
  if (crossing)
    scenario.refuse(
      [...path, 'polygon'],
      `crosses itself at ${placeText(crossing.point)}. Check the order of its points.`,
    );
  const sides = loop ? sidesOf(loop) : [];
  const within = (value: number, [low = -Infinity, high = Infinity]: readonly number[] = []): boolean =>
    value > low - ON_BORDER && value < high + ON_BORDER;
  const contains = (point: Vec2): boolean =>
    within(point[0], area.x) &&
    within(point[1], area.y) &&
    (!loop || isInside([loop], point) || sides.some((side) => apart(point, nearestOn(side, point)) < ON_BORDER));
  const far = spanOf([...points, [0, 0]]);
  const across = (line: (along: number) => Vec2): Segment => [line(-far), line(far)];
  const borders = [
    ...sides,
    ...(area.x ?? []).map((x) => across((y) => [x, y])),
    ...(area.y ?? []).map((y) => across((x) => [x, y])),
  ];
  if (area.set === undefined) return { contains, borders };
  const names = sets.map(({ name }) => name);
  const remedy = scenario.data.blank.mesh ? suggestion(area.set, names) : 'Only a blank from a mesh file has sets.';
  const set = setNamed(sets, area.set) ?? scenario.refuse([...path, 'set'], `there is no set "${area.set}". ${remedy}`);
  return { contains, borders, set };
}

/**
 * For each quadrilateral, 0 outside the regions, or else 1 + the index of the last one that holds its centre.
 * In a mesh of our own making, the points beside a weld are moved onto it.
 */
export function assignRegions(scenario: Scenario, patch: Patch, sets: readonly BlankSet[]): number[] {
  const { regions, symmetry, mesh } = scenario.data.blank;
  const owners = patch.quads.map(() => 0);
  const entries = Object.entries(regions);
  if (entries.length === 0) return owners;
  if (entries.length > MOST_REGIONS)
    scenario.refuse(['blank', 'regions'], `there are over ${MOST_REGIONS}. Use fewer.`);
  const centres = patch.quads.map((quad) => centroid(itemsAt(patch.points, quad)));
  const borders = entries.map(([name, { where, thickness, material }], i) => {
    const path = ['blank', 'regions', name];
    if (thickness === undefined && !material)
      scenario.refuse(path, 'changes nothing. Give it a thickness or a material.');
    const { contains, borders: own, set } = planArea(scenario, [...path, 'where'], where, patch.points, sets);
    for (const element of set?.elements ?? range(centres.length))
      if (contains(at(centres, element))) owners[element] = i + 1;
    const isLopsided = (axis: 0 | 1): boolean =>
      centres.some((centre) => contains(centre) !== contains(mirrorImage(centre, axis)));
    if (MIRRORED_AXES[symmetry].some(isLopsided))
      scenario.warn([...path, 'where'], `is not symmetric: its part in the modelled ${symmetry} stands for all of it.`);
    return own;
  });
  const empty = entries.find((_, i) => !owners.includes(i + 1));
  if (empty) {
    const remedy = 'Widen it, write each range [low, high], and see that no later region covers it.';
    scenario.refuse(['blank', 'regions', empty[0], 'where'], `holds the centre of no element. ${remedy}`);
  }
  if (!owners.includes(0))
    scenario.warn(
      ['blank', 'regions'],
      'cover the whole blank. Its own thickness and material count only where they give none.',
    );
  if (!mesh) followWelds(patch, owners, [[], ...borders]);
  return owners;
}
