/** The deck's constraints and motions on the blank itself, as supports. */
import { checkLimit, refuse } from '../formats/places.ts';
import { at, itemsAt, range, sum } from '../geometry/lists.ts';
import { AXIS_NAMES, boundsOf, type Vec3 } from '../geometry/vectors.ts';
import type { Blank } from './blank.ts';
import { AXES, type Drive, type Fixing, type Target } from './conditions.ts';
import type { Deck } from './deck.ts';

const MOST_SUPPORTS = 50;

export interface Support {
  readonly name: string;
  readonly keys: { readonly where: object; readonly fix: readonly string[]; readonly hinged: boolean };
  readonly drives: readonly Drive[];
}

/** The scenario's axes that these directions of the deck span, or undefined if they lie askew. */
function spannedAxes(directions: readonly Vec3[], { placement }: Blank): number[] | undefined {
  const shares = range(3).map((axis) => sum(directions.map((each) => at(placement.turn(each), axis) ** 2)));
  const axes = range(3).filter((axis) => at(shares, axis) > 1 - 1e-6);
  return axes.length === directions.length ? axes : undefined;
}

/** A set by its name. Loose nodes by the box that holds them and no others, or else one by one. */
function placesOf({ set, nodes, card }: Target, blank: Blank): object[] {
  if (set !== undefined) return [{ set }];
  const margin = 1e-3 * blank.thickness;
  const boxOf = (points: readonly Vec3[]): Record<'x' | 'y', [number, number]> => {
    const { min, max } = boundsOf(points);
    return { x: [min[0] - margin, max[0] + margin], y: [min[1] - margin, max[1] + margin] };
  };
  const points = [...nodes].map(blank.placement.pointOf);
  const { x, y } = boxOf(points);
  const isInside = ([a, b]: Vec3): boolean => a >= x[0] && a <= x[1] && b >= y[0] && b <= y[1];
  if ([...blank.nodes].map(blank.placement.pointOf).filter(isInside).length === points.length) return [{ x, y }];
  if (points.length > MOST_SUPPORTS) refuse(card, 'too many nodes are held one by one. Put them in a *SET_NODE_LIST.');
  return points.map((point) => boxOf([point]));
}

/** A support that is not hinged keeps the sheet from turning across each direction in its plane that it holds. */
function holdOf(deck: Deck, { card, along, about }: Fixing, blank: Blank): { fix: string[]; hinged: boolean } {
  const [fixed, stiff] = [along, about].map((axes) => spannedAxes(itemsAt(AXES, axes), blank));
  if (!fixed || !stiff)
    refuse(card, 'this holds the blank askew to its rolling direction. Turn the material to x or y.');
  const inPlane = fixed.filter((axis) => axis < 2);
  const hinged = inPlane.length === 0 || !inPlane.every((axis) => stiff.includes(1 - axis));
  const isLost = stiff.some((axis) => axis < 2 && (hinged || !fixed.includes(1 - axis)));
  deck.noteDropped(card, { 'A hold against turning': isLost });
  return { fix: itemsAt(AXIS_NAMES, fixed), hinged };
}

export function importSupports(
  deck: Deck,
  blank: Blank,
  fixings: readonly Fixing[],
  motions: readonly Drive[],
): Support[] {
  const onBlank = <T extends Target>(target: T): T[] => {
    const nodes = new Set([...target.nodes].filter((node) => blank.nodes.has(node)));
    return nodes.size > 0 ? [{ ...target, nodes }] : [];
  };
  // Loose nodes that are held alike make one support.
  const groups = new Map<string, Fixing & { nodes: Set<number> }>();
  for (const fixing of fixings.flatMap(onBlank)) {
    const key = JSON.stringify([fixing.set, fixing.along, fixing.about]);
    const group = groups.get(key) ?? { ...fixing, nodes: new Set() };
    for (const node of fixing.nodes) group.nodes.add(node);
    groups.set(key, group);
  }
  const held = [...groups.values()].map((fixing) => ({ target: fixing, ...holdOf(deck, fixing, blank), drives: [] }));
  const moved = new Map<string, { target: Target; fix: string[]; hinged: boolean; drives: Drive[] }>();
  for (const motion of motions.flatMap(onBlank)) {
    const [axis = 0] =
      spannedAxes([motion.direction], blank) ??
      refuse(motion.card, 'this moves the blank askew to its rolling direction. Move it along x, y or z.');
    const key = JSON.stringify([motion.set ?? [...motion.nodes], axis]);
    const drives = [...(moved.get(key)?.drives ?? []), motion];
    moved.set(key, { target: motion, fix: [at(AXIS_NAMES, axis)], hinged: true, drives });
    checkLimit(moved.size, MOST_SUPPORTS, 'motions of the blank', motion.card);
  }
  return [...held, ...moved.values()]
    .filter(({ fix }) => fix.length > 0)
    .flatMap(({ target, drives, ...hold }) =>
      placesOf(target, blank).map((where) => ({ keys: { where, ...hold }, drives })),
    )
    .map((support, i) => ({ ...support, name: `support ${i + 1}` }));
}
