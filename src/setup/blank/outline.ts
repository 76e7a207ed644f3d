/** From a blank's `outline` and `holes` to checked loops, in mm and in their place. */
import { readOutline } from '../../formats/outline-files.ts';
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import {
  apart,
  arcBetween,
  around,
  between,
  boxOf,
  circlePoints,
  clipped,
  depthsOf,
  findCrossing,
  type Loop,
  nearestOn,
  rotated,
  type Segment,
  sidesOf,
  signedArea,
  spanOf,
  turnAt,
} from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import type { BlankOutline } from '../../scenario/blank-schema.ts';
import type { KeyPath } from '../../input/document.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { readQuantity } from '../../input/units.ts';
import { MIRRORED_AXES, mirrorImage } from '../../mesh/mesh.ts';

/** As shares of the blank's size: points that are the same, and how far a symmetric blank may miss its mirror image. */
export const SAME_POINT = 1e-6;
const ASYMMETRY = 5e-4;
/** Comparisons, in the search for an asymmetry. */
const MOST_COMPARISONS = 2e7;

const OUTLINE = ['blank', 'outline'];

/** A loop that knows where each of its sides was written. */
interface Drawn {
  readonly points: Loop;
  readonly sourceOf: (side: number) => { readonly path: KeyPath; readonly line?: string };
}

export const placeText = (point: Vec2): string => `(${point.map((value) => Number(value.toFixed(4))).join(', ')})`;

export const millimetresIn = (unit = 'mm'): number => Number(readQuantity(`1 ${unit}`, 'length'));

/** A corner with a third number is rounded off with that radius. */
export function drawPolygon(scenario: Scenario, path: KeyPath, written: readonly (readonly number[])[]): Drawn {
  const all = written.map(([x = 0, y = 0, radius = 0], index) => ({ point: [x, y] as const, radius, index }));
  const corners = all.filter(({ point }, i) => apart(point, around(all, i + 1).point) > 0);
  if (corners.length < 3) scenario.refuse(path, 'has fewer than three different points. Add some.');
  const bends = corners.map(({ point, radius, index }, i) => {
    const [before, after] = [around(corners, i - 1).point, around(corners, i + 1).point];
    if (radius < 0) scenario.refuse([...path, index], 'has a negative radius. Make it positive.');
    const turn = turnAt(before, point, after);
    return { point, before, after, index, turn, setback: radius * Math.tan(Math.abs(turn) / 2) };
  });
  const sides = bends.flatMap(({ point, before, after, index, turn, setback }, i) => {
    const [needed, room] = [setback + around(bends, i - 1).setback, apart(before, point)];
    if (needed > room * (1 + SAME_POINT)) {
      const lack = `the arcs need ${rounded(needed, 6)} mm of the ${rounded(room, 6)} mm from the point before`;
      scenario.refuse([...path, index], `${lack}. Use smaller radii.`);
    }
    const towards = (other: Vec2): Vec2 => between(point, other, setback / apart(point, other));
    const points = setback > 0 ? [...arcBetween(towards(before), towards(after), turn), towards(after)] : [point];
    return points.map((start) => ({ start, index }));
  });
  return { points: sides.map(({ start }) => start), sourceOf: (side) => ({ path: [...path, at(sides, side).index] }) };
}

function drawFile(scenario: Scenario, { file, layer, unit }: Extract<BlankOutline, { type: 'file' }>): Drawn[] {
  const path = [...OUTLINE, 'file'];
  const { name, data } = scenario.read(path, file, (source) => ({ ...source, data: readOutline(source, { layer }) }));
  for (const sentence of data.ignored) scenario.warn(path, `${name}: ${sentence}`);
  const factor = unit ? millimetresIn(unit) : (data.unit ?? 1);
  if (data.unit !== undefined && data.unit !== factor)
    scenario.warn([...OUTLINE, 'unit'], `overrides the unit that ${name} names, which is ${data.unit} mm long.`);
  return data.loops.map(({ points, lines }) => ({
    points: points.map(([x, y]) => [factor * x, factor * y]),
    sourceOf: (side) => ({ path, line: `${name}:${at(lines, side)}` }),
  }));
}

function drawOutline(scenario: Scenario, outline: BlankOutline): Drawn[] {
  const sourceOf: Drawn['sourceOf'] = () => ({ path: OUTLINE });
  if (outline.type === 'circle') return [{ points: circlePoints([0, 0], outline.diameter / 2), sourceOf }];
  if (outline.type === 'rectangle') {
    const [x, y] = [outline.length / 2, outline.width / 2];
    return [{ points: [...[x, -x].map((u): Vec2 => [u, y]), ...[-x, x].map((u): Vec2 => [u, -y])], sourceOf }];
  }
  const loops =
    outline.type === 'file'
      ? drawFile(scenario, outline)
      : [drawPolygon(scenario, [...OUTLINE, 'points'], outline.points)];
  const { min, max } = boxOf(loops.flatMap(({ points }) => points));
  const centre = outline.centred ? between(min, max, 0.5) : ([0, 0] as const);
  const placed = ([x, y]: Vec2): Vec2 => {
    const [u, v] = rotated([x - centre[0], y - centre[1]], outline.rotate);
    return [u + at(outline.offset, 0), v + at(outline.offset, 1)];
  };
  return loops.map((loop) => ({ ...loop, points: loop.points.map(placed) }));
}

function drawHoles(scenario: Scenario): Drawn[] {
  return scenario.data.blank.holes.map((hole, i) => {
    const path = ['blank', 'holes', i];
    if (hole.type === 'polygon') return drawPolygon(scenario, [...path, 'points'], hole.points);
    const points = circlePoints([at(hole.centre, 0), at(hole.centre, 1)], hole.diameter / 2);
    return { points, sourceOf: () => ({ path }) };
  });
}

/** What is nearly on an axis comes to lie on it, since planes of symmetry are known by a coordinate of zero. */
export const snapped = ([x, y]: Vec2, tolerance: number): Vec2 => [
  Math.abs(x) < tolerance ? 0 : x,
  Math.abs(y) < tolerance ? 0 : y,
];

/** Without points that repeat the one before. */
function tidied({ points, sourceOf }: Drawn, tolerance: number): Drawn {
  const kept: { point: Vec2; side: number }[] = [];
  points.forEach((raw, side) => {
    const [point, last] = [snapped(raw, tolerance), kept.at(-1)];
    if (last && apart(last.point, point) <= 2 * tolerance) last.side = side;
    else kept.push({ point, side });
  });
  while (kept.length > 1 && apart(at(kept, 0).point, around(kept, -1).point) <= 2 * tolerance) kept.pop();
  return { points: kept.map(({ point }) => point), sourceOf: (side) => sourceOf(at(kept, side).side) };
}

/** Refuses a rim that is neither symmetric, nor just the part that the symmetry keeps. */
export function checkSymmetry(scenario: Scenario, rim: readonly Segment[]): void {
  const points = rim.map(([point]) => point);
  const tolerance = ASYMMETRY * spanOf(points);
  const refuse = (message: string): never => scenario.refuse(['blank', 'symmetry'], message);
  for (const axis of MIRRORED_AXES[scenario.data.blank.symmetry]) {
    const plane = `${axis === 0 ? 'x' : 'y'} = 0`;
    if (!points.some((point) => point[axis] > 0))
      refuse(`keeps the positive side of ${plane}, where none of the blank lies. Rotate it, or use none.`);
    if (points.every((point) => point[axis] >= 0)) {
      if (rim.some(([p, q]) => p[axis] === 0 && q[axis] === 0)) continue;
      refuse(`mirrors in ${plane}, where the blank has no edge. Move it there, or use none.`);
    }
    const stride = Math.ceil(points.length ** 2 / MOST_COMPARISONS);
    const lone = points.find((point, i) => {
      const image = mirrorImage(point, axis);
      return i % stride === 0 && !rim.some((side) => apart(image, nearestOn(side, image)) < tolerance);
    });
    if (lone) refuse(`the rim at ${placeText(lone)} has no mirror image in ${plane}. Centre the blank, or use none.`);
  }
}

/** The loops of the modelled part, with the material to the left of each. */
export function planLoops(scenario: Scenario, outline: BlankOutline): Loop[] {
  const own = drawOutline(scenario, outline);
  const tolerance = SAME_POINT * spanOf(own.flatMap(({ points }) => points));
  const drawn = [...own, ...drawHoles(scenario)].map((loop) => tidied(loop, tolerance));
  const refuse = (loop: number, side: number, message: string): never => {
    const { path, line } = at(drawn, loop).sourceOf(side);
    return scenario.refuse(path, line ? `${line}: ${message}` : message);
  };
  const loops = drawn.map(({ points }) => points);
  const flat = loops.findIndex((loop) => loop.length < 3);
  if (flat >= 0) refuse(flat, 0, 'this loop encloses nothing. Check its size, or remove it.');

  const crossing = findCrossing(loops, tolerance);
  if (crossing) {
    const [first, second] = crossing.sides;
    const { path, line = path.join('.') } = at(drawn, first.loop).sourceOf(first.index);
    const [what, remedy] =
      first.loop === second.loop
        ? ['the outline crosses or touches itself', 'Check the order of its points']
        : ['two loops cross or touch', 'Keep holes apart, and inside the outline'];
    refuse(second.loop, second.index, `${what} at ${placeText(crossing.point)}; the other side is ${line}. ${remedy}.`);
  }
  const depths = depthsOf(loops);
  const areas = loops.map(signedArea);
  const outer = own.reduce((best, _, i) => (Math.abs(at(areas, i)) > Math.abs(at(areas, best)) ? i : best), 0);
  const stray = depths.findIndex((depth, i) => i !== outer && depth === 0);
  const orLayer = outline.type === 'file' ? ", or name the outline's layer" : '';
  if (stray >= 0)
    refuse(stray, 0, `this loop lies outside the outline, but a blank is one piece. Remove it${orLayer}.`);
  const island = depths.findIndex((depth) => depth > 1);
  if (island >= 0) refuse(island, 0, `this loop lies in a hole, but a blank is one piece. Remove it${orLayer}.`);

  checkSymmetry(scenario, loops.flatMap(sidesOf));
  const oriented = loops.map((loop, i) => (at(areas, i) > 0 === (i === outer) ? loop : loop.toReversed()));
  return MIRRORED_AXES[scenario.data.blank.symmetry].reduce(clipped, oriented);
}
