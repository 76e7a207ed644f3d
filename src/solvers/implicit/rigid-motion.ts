/**
 * The rigid motions that supports leave free: how to hold them without stress, and how to take them out of a result.
 */
import { Matrix, solve } from 'ml-matrix';
import { at, largest, range, sum } from '../../geometry/lists.ts';
import type { List } from '../../geometry/packed-list.ts';
import { add, cross, length, mean, scale, subtract, toVec3, type Vec3, ZERO } from '../../geometry/vectors.ts';
import type { NodePair } from '../../sheet/sheet.ts';
import type { Support } from '../../sheet/supports.ts';
import { NODE_UNKNOWNS } from './model.ts';

/** Three shifts, then three turns that are scaled by the part's size. */
type Motion = readonly number[];

const NAMES = ['move along x', 'move along y', 'move along z', 'turn about x', 'turn about y', 'turn about z'];
/** A support with less leverage than this, as a share of the part's size, holds nothing. */
const LEAST_LEVERAGE = 1e-5;

const inner = (a: Motion, b: Motion): number => sum(a.map((value, i) => value * at(b, i)));

export function heldUnknowns(supports: readonly Support[]): number[] {
  const unknowns = supports.flatMap(({ nodePairs, held, directorHeld }) =>
    nodePairs.flatMap((nodePair) =>
      [...held, ...directorHeld].flatMap((isHeld, k) => (isHeld ? [NODE_UNKNOWNS * nodePair + k] : [])),
    ),
  );
  return [...new Set(unknowns)];
}

export class FreeMotions {
  /** Orthonormal. */
  private motions: Motion[] = range(6).map((i) => range(6).map((k) => Number(i === k)));
  private readonly centre: Vec3;
  private readonly size: number;

  constructor(
    private readonly positions: List<NodePair>,
    held: readonly number[],
  ) {
    this.centre = mean(positions.map(({ position }) => position));
    this.size = largest(positions.map(({ position }) => length(subtract(position, this.centre))));
    for (const unknown of held) this.motions = without(this.motions, this.effectOn(unknown));
  }

  get count(): number {
    return this.motions.length;
  }

  /** In words, as in "turn about x". */
  get names(): string[] {
    return [
      ...new Set(this.motions.map((motion) => at(NAMES, motion.map(Math.abs).indexOf(largest(motion.map(Math.abs)))))),
    ];
  }

  /**
   * One unknown for each free motion, with the most leverage. So few can take no force from a part that is in balance.
   */
  pins(): number[] {
    const shifts = range(this.positions.length).flatMap((nodePair) =>
      range(3).map((axis) => NODE_UNKNOWNS * nodePair + axis),
    );
    const pins: number[] = [];
    for (let left = this.motions; left.length > 0; left = without(left, this.effectOn(at(pins, pins.length - 1)))) {
      const leverages = shifts.map((unknown) => sum(left.map((motion) => inner(motion, this.effectOn(unknown)) ** 2)));
      pins.push(at(shifts, leverages.indexOf(largest(leverages))));
    }
    return pins;
  }

  /** `moved`, brought as near to the first places as the free motions allow, by weighted least squares. */
  aligned(moved: List<NodePair>, weights: readonly number[]): List<NodePair> {
    const { motions, centre, size } = this;
    const rows = this.positions.flatMap((_, nodePair) =>
      range(3).map((axis) =>
        motions.map(
          (motion) => Math.sqrt(at(weights, nodePair)) * inner(motion, this.effectOn(NODE_UNKNOWNS * nodePair + axis)),
        ),
      ),
    );
    let positions = moved;
    // Each round is exact to first order in the turn that is left.
    for (let round = 0; round < 12 && motions.length > 0; round++) {
      const gaps = positions.flatMap(({ position }, nodePair) =>
        scale(subtract(at(this.positions, nodePair).position, position), Math.sqrt(at(weights, nodePair))),
      );
      const amounts = solve(new Matrix(rows), Matrix.columnVector(gaps)).to1DArray();
      const motion = range(6).map((k) => sum(motions.map((each, i) => at(amounts, i) * at(each, k))));
      const turn = turning(scale(toVec3(motion.slice(3)), 1 / size));
      positions = positions.map(({ position, director }) => ({
        position: add(add(centre, toVec3(motion)), turn(subtract(position, centre))),
        director: turn(director),
      }));
      if (Math.hypot(...motion) < 1e-9 * size) break;
    }
    return positions;
  }

  /** How much each of the six rigid motions changes an unknown. */
  private effectOn(unknown: number): Motion {
    const { position, director } = at(this.positions, Math.floor(unknown / NODE_UNKNOWNS));
    const axis = toVec3(range(3).map((k) => Number(k === unknown % 3)));
    if (unknown % NODE_UNKNOWNS >= 3) return [...ZERO, ...scale(cross(director, axis), 1 / length(director))];
    return [...axis, ...scale(cross(subtract(position, this.centre), axis), 1 / this.size)];
  }
}

/** The motions among these that have no effect. */
function without(motions: readonly Motion[], effect: Motion): Motion[] {
  const amounts = motions.map((motion) => inner(motion, effect));
  const size = Math.hypot(...amounts);
  if (size < LEAST_LEVERAGE) return [...motions];
  // A Householder reflection gathers all of the effect in one motion, which is then dropped.
  const most = amounts.map(Math.abs).indexOf(largest(amounts.map(Math.abs)));
  const mirror = amounts.with(most, at(amounts, most) + Math.sign(at(amounts, most)) * size);
  const normal = range(6).map(
    (k) => (2 * sum(motions.map((motion, i) => at(mirror, i) * at(motion, k)))) / inner(mirror, mirror),
  );
  return motions
    .map((motion, i) => motion.map((value, k) => value - at(mirror, i) * at(normal, k)))
    .filter((_, i) => i !== most);
}

/** Cayley's rotation: exactly rigid, and by about this vector. */
function turning(by: Vec3): (v: Vec3) => Vec3 {
  const factor = 1 / (1 + length(by) ** 2 / 4);
  return (v) => add(v, scale(add(cross(by, v), scale(cross(by, cross(by, v)), 0.5)), factor));
}
