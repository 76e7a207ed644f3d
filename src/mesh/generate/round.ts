/** A nearly round outline takes the mesh of a circle, stretched along each ray. Then the mesh follows it smoothly. */
import { at, largest, smallest } from '../../geometry/lists.ts';
import { apart, leftness, type Loop, nearestOn, type Segment, sidesOf, turnAt } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { isOnPlane, type Symmetry } from '../mesh.ts';
import { meshBlank } from './structured.ts';
import type { Patch } from '../patch.ts';

const ORIGIN: Vec2 = [0, 0];
/** Round means at most this largest radius over the smallest, and these degrees of kink and of slope to a circle. */
const ROUND = { ratio: 1.35, kink: 25, slope: 30 };

const angleOf = ([x, y]: Vec2): number => Math.atan2(y + 0, x);
const degrees = (radians: number): number => (Math.abs(radians) * 180) / Math.PI;

/** The sides of the rim, if each ray from the origin meets just one. */
export function starSides(loops: readonly Loop[], symmetry: Symmetry): Segment[] | undefined {
  const sides = loops.flatMap(sidesOf).filter((side) => !isOnPlane(side, symmetry));
  return loops.length === 1 && sides.every((side) => leftness(ORIGIN, ...side) > 0) ? sides : undefined;
}

export function isRound(sides: readonly Segment[]): boolean {
  const following = new Map(sides);
  const nearest = smallest(sides.map((side) => apart(ORIGIN, nearestOn(side, ORIGIN))));
  const isSmooth = ([p, q]: Segment): boolean => {
    const next = following.get(q);
    const slopes = [turnAt(ORIGIN, p, q), turnAt(p, q, ORIGIN)].map((turn) => Math.abs(degrees(turn) - 90));
    return largest(slopes) < ROUND.slope && (!next || degrees(turnAt(p, q, next)) < ROUND.kink);
  };
  return largest(sides.map(([p]) => apart(ORIGIN, p))) < ROUND.ratio * nearest && sides.every(isSmooth);
}

/** @param diameter of the circle, which alone sets how many elements there are */
export function meshRound(sides: readonly Segment[], diameter: number, size: number, symmetry: Symmetry): Patch {
  const sorted = sides.toSorted(([p], [q]) => angleOf(p) - angleOf(q));
  const starts = sorted.map(([p]) => angleOf(p));
  const sideAt = (angle: number): Segment => {
    let [low, high] = [-1, sorted.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = at(starts, middle) <= angle ? [middle, high] : [low, middle];
    }
    return at(sorted, low < 0 ? sorted.length - 1 : low);
  };
  const { points, cells: quads } = meshBlank({
    outline: { type: 'circle', diameter },
    elementSize: [size, size],
    symmetry,
  });
  const stretched = points.map((point): Vec2 => {
    const [side, radius] = [sideAt(angleOf(point)), apart(ORIGIN, point)];
    if (radius === 0) return point;
    const rim = (radius * leftness(ORIGIN, ...side)) / (leftness(ORIGIN, ...side) - leftness(point, ...side));
    // The stretch fades towards the centre, where the rays meet.
    const stretch = (rim / (diameter / 2)) ** (radius / (diameter / 2));
    return [stretch * point[0], stretch * point[1]];
  });
  return { points: stretched, quads: [...quads] };
}
