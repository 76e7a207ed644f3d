/** Lowers a sheet's preload to nothing, in steps that are cut back where Newton's method fails. */
import type { Control, Found, Setback, Target } from '../newton.ts';
import { largestOf, type StaticSheet, WANTED_TURN } from '../static-sheet.ts';

/** The last step ends at a correction below this share of the thickness, which leaves an error near its square. */
const TOLERANCE = 1e-5;
/** Earlier steps end at a correction below this share of their size. The next one takes up what they leave. */
const TOLERANCE_ON_THE_WAY = 0.01;
const MOST_ITERATIONS = 20;
/** A step that takes no more iterations is followed by one twice as long. */
const QUICK_ITERATIONS = 6;
/** Shares of the preload. */
const LARGEST_STEP = 0.25;
const SMALLEST_STEP = 1e-4;
const MOST_ATTEMPTS = 200;

export class Unloading implements Control {
  /** The share of the preload that is gone. */
  progress = 0;
  private size = LARGEST_STEP;
  /** The progress at the end of the step under way. */
  private goal = 0;
  private attempts = 0;

  /** @param thickness mm */
  constructor(
    private readonly problem: StaticSheet,
    private readonly thickness: number,
  ) {}

  next(): Target | undefined {
    const { progress, size } = this;
    if (this.attempts++ >= MOST_ATTEMPTS || progress === 1 || size <= SMALLEST_STEP) return undefined;
    this.goal = progress + size > 1 - SMALLEST_STEP ? 1 : progress + size;
    const onTheWay = this.goal === 1 ? 0 : TOLERANCE_ON_THE_WAY;
    return this.problem.stepBy(this.goal - progress, {
      mostIterations: MOST_ITERATIONS,
      sizeOf: largestOf,
      isReached: (correction, step) => correction < Math.max(TOLERANCE * this.thickness, onTheWay * step),
    });
  }

  advance({ turn, corrections }: Found): void {
    const growth = Math.min(WANTED_TURN / turn, corrections.length <= QUICK_ITERATIONS ? 2 : 1.2);
    this.size = Math.min(LARGEST_STEP, this.size * growth);
    this.progress = this.goal;
  }

  retreat({ turn }: Setback): void {
    this.size = (this.goal - this.progress) * (turn === undefined ? 0.4 : WANTED_TURN / turn);
  }
}
