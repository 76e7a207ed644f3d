/**
 * A sheet under its weight may hang free or slide off an edge, so the load is not raised in steps. The sheet creeps
 * through a drag instead, which each step weakens (pseudo-transient continuation, Kelley and Keyes 1998). The factor is
 * that pseudo-time, in mm: how far a free sheet would have sunk.
 */
import type { Control, Convergence, Found, Target } from '../newton.ts';
import { largestOf, type StaticSheet, WANTED_TURN } from '../static-sheet.ts';

/** The sheet is at rest when the drag is below this share of the weight everywhere. */
const REST = 1e-3;
/** A step ends at a correction below the first share of the thickness, or on the way below the second of its size. */
const TOLERANCE = 1e-3;
const TOLERANCE_ON_THE_WAY = 0.02;
const MOST_ITERATIONS = 20;
const MOST_ATTEMPTS = 300;

export class WeakeningDrag implements Control {
  /** The largest share of the weight that the drag bore in the last step. */
  drag = 1;
  isAtRest = false;
  /** mm: how far a free sheet would sink in the next step. */
  private fall: number;
  private attempts = 0;
  /** mm */
  private readonly tolerance: number;
  private readonly convergence: Convergence;

  /**
   * @param thickness mm
   * @param reach mm: how far a node may move between two searches for the tools
   */
  constructor(
    private readonly problem: StaticSheet,
    thickness: number,
    private readonly reach: number,
  ) {
    this.fall = 2 * reach;
    this.tolerance = TOLERANCE * thickness;
    this.convergence = {
      mostIterations: MOST_ITERATIONS,
      longestCorrection: reach,
      sizeOf: largestOf,
      isReached: (correction, step) => correction < Math.max(this.tolerance, TOLERANCE_ON_THE_WAY * step),
    };
  }

  next(): Target | undefined {
    if (this.attempts++ >= MOST_ATTEMPTS || this.isAtRest || this.fall <= this.tolerance) return undefined;
    return this.problem.stepBy(this.fall, this.convergence);
  }

  advance({ increment, corrections, turn }: Found): void {
    const moved = largestOf(increment.nodal);
    this.drag = moved / this.fall;
    this.isAtRest = this.drag < REST && (corrections.at(-1) ?? 0) < this.tolerance;
    this.fall *= Math.min(8, (3 * this.reach) / moved, WANTED_TURN / turn);
  }

  retreat(): void {
    this.fall *= 0.3;
  }
}
