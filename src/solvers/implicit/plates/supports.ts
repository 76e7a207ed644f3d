/** Supports speak of the normal's tilt along an axis. The plates' unknowns are turns about the axes. */
import { at, range } from '../../../geometry/lists.ts';
import type { Vec3 } from '../../../geometry/vectors.ts';
import type { Held } from '../../../sheet/supports.ts';

/** Components of the normal. Below the first one counts as none; the second allows for the rim of a coarse mesh. */
const NONE = 0.02;
const LITTLE = 0.3;

/**
 * The axes about which a point may not turn. Undefined if the one turn that is meant is about none of them.
 * @param isFlat whether the cells around it lie in one plane, so that the turn about the normal can stay free
 */
export function heldTurns(fixTilt: Held, normal: Vec3, isFlat: boolean): number[] | undefined {
  const [held = [], free = []] = [true, false].map((state) => range(3).filter((axis) => fixTilt[axis] === state));
  const slant = (axis: number): number => Math.abs(at(normal, axis));
  const bending = (axes: number[]): number[] => axes.filter((axis) => !(isFlat && slant(axis) > 1 - 1e-12));
  if (held.length === 0) return [];
  // A diaphragm, if the normal lies in it; else a clamp.
  if (held.length > 1) return bending(free.length > 0 && slant(at(free, 0)) < LITTLE ? free : range(3));
  // A plane of symmetry.
  if (slant(at(held, 0)) < NONE) return bending(free);
  const tilting = free.filter((_, k) => slant(at(free, 1 - k)) >= NONE);
  return tilting.length < 2 || slant(at(held, 0)) < LITTLE ? tilting : undefined;
}
