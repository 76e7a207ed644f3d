/**
 * Raises the factor from 0 to 1, through evenly spaced levels. Where the structure snaps, it follows the arc length.
 */
import type { Control, Found, Setback, Target } from '../newton.ts';
import type { Path } from '../path.ts';
import type { Reading } from '../results.ts';
import { ArcLength } from './arc-length.ts';

/** How far a step may end from its prediction, as a share of the path so far. */
const WANTED_MISS = 0.02;
/** Where steps fall below this share of the factor so far, a limit point is near, and the arc length takes over. */
const SHORTEST_STEP = 2e-3;
/** Beside one for each level. */
const MOST_ATTEMPTS = 1000;
const MOST_ATTEMPTS_IN_A_SNAP = 150;

export class LoadSteps implements Control {
  /** The equilibrium at each level that it has reached, from 0 on. */
  readonly levels: Reading[];
  /** The factor at which each snap began. */
  readonly snaps: number[] = [];
  /** The first factor at which the equilibrium was unstable, outside a snap. */
  unstable: number | undefined;
  /**
   * The change of the factor that is wanted, and that of the step under way, which divides the way to a level evenly.
   */
  private size: number;
  private span = 0;
  /** The factor, as it was after the last step outside a snap. So it never falls. */
  progress = 0;
  private attempts = 0;
  private snap: ArcLength | undefined;

  constructor(
    private readonly path: Path,
    private readonly count: number,
  ) {
    this.levels = [path.last];
    this.size = 1 / count;
  }

  get hasArrived(): boolean {
    return this.levels.length > this.count;
  }

  private get level(): number {
    return this.levels.length / this.count;
  }

  next(): Target | undefined {
    const { path, count, level } = this;
    if (this.snap) return this.snap.next();
    if (this.attempts++ >= MOST_ATTEMPTS + count || this.hasArrived) return undefined;
    if (this.size < Math.min(0.1 / count, SHORTEST_STEP * (path.factor || SHORTEST_STEP ** 2))) {
      this.snap = new ArcLength(path, { factor: level }, MOST_ATTEMPTS_IN_A_SNAP);
      return this.snap.next();
    }
    const parts = Math.ceil((level - path.factor) / this.size - 0.05) || 1;
    this.span = (level - path.factor) / parts;
    return path.toFactor(path.factor + this.span);
  }

  accepts(found: Found): boolean {
    if (this.snap) return this.snap.accepts(found);
    const growth = this.path.growthAfter(found, WANTED_MISS);
    this.size = this.span * growth;
    return growth >= 0.5;
  }

  advance(found: Found): void {
    const { path, snap, level } = this;
    if (snap) {
      snap.advance(found);
      if (snap.progress < 1) return;
      this.snaps.push(...snap.limitPoints.slice(0, 1).map(({ factor }) => factor));
      this.size = 0.25 / this.count;
      this.snap = undefined;
    }
    this.progress = path.factor;
    if (found.negativePivots > 0) this.unstable ??= path.factor;
    if (path.factor > level - 1e-9) this.levels.push({ ...path.last, factor: level });
  }

  retreat(setback: Setback): void {
    if (this.snap) this.snap.retreat(setback);
    else this.size = this.span * Math.min(0.5, this.path.shrinkageAfter(setback));
  }
}
