/** What a blank of quadratic elements needs of its scenario. */
import { ELEMENTS } from '../../elements/catalogue.ts';
import { grouped } from '../../formats/text.ts';
import { between, nearestOnAny, sidesOf } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { type BlankMesh, isOnPlane } from '../../mesh/mesh.ts';
import type { Patch } from '../../mesh/patch.ts';
import { isRelease } from '../../scenario/stage.ts';
import { splitIntoQuartets } from '../../sheet/quartets.ts';
import { blankShapeOf } from './shape.ts';

/** Their tangents alone then take 350 MB, twice over. */
const MOST_RELEASED_QUADS = 40_000;

const isInQuartets = ({ data }: Scenario): boolean => ELEMENTS[data.blank.element].metal.span === 2;

/** How many quadrilaterals lie along the side of an element. */
export const spanOf = (scenario: Scenario): number => (isInQuartets(scenario) ? 2 : 1);

export const cellSize = (scenario: Scenario, [x, y]: Vec2): Vec2 => [spanOf(scenario) * x, spanOf(scenario) * y];

/** The quadrilaterals of a mesh of cells of that size. */
export const quadsOf = (scenario: Scenario, cells: Patch): Patch =>
  isInQuartets(scenario) ? splitIntoQuartets(cells, middleOnOutline(scenario)) : cells;

export function checkReleasedQuartets(scenario: Scenario, { cells: quads }: BlankMesh): void {
  const index = scenario.data.stages.findIndex(isRelease);
  if (!isInQuartets(scenario) || index < 0 || quads.length <= MOST_RELEASED_QUADS) return;
  scenario.refuse(
    ['stages', index],
    `the springback of ${scenario.data.blank.element} takes at most ${grouped(MOST_RELEASED_QUADS)} quadrilaterals, ` +
      `not ${grouped(quads.length)}. Use a larger blank.elementSize, or symmetry.`,
  );
}

/** For a side of the mesh's rim, the point of the outline that is nearest to its middle. */
function middleOnOutline(scenario: Scenario): (from: Vec2, to: Vec2) => Vec2 {
  const shape = blankShapeOf(scenario);
  const [sides, plain] = 'loops' in shape ? [shape.loops.flatMap(sidesOf), shape.plain] : [[], undefined];
  return (from, to) => {
    const middle = between(from, to, 0.5);
    if (isOnPlane([from, to], scenario.data.blank.symmetry) || plain?.type === 'rectangle') return middle;
    if (plain) return between([0, 0], middle, plain.diameter / 2 / Math.hypot(...middle));
    return nearestOnAny(sides, middle);
  };
}
