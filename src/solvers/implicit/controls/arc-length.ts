/** Follows a path by its arc length, through limit points, and notes those and where it branches. */
import { at, sum } from '../../../geometry/lists.ts';
import type { Until } from '../load-case.ts';
import type { Control, Found, Setback, Target } from '../newton.ts';
import type { Path } from '../path.ts';
import type { LimitPoint, Reading } from '../results.ts';

/** How far a step may end from its prediction, as a share of the path so far. */
const WANTED_MISS = 0.004;
/** A step is cut to this share of the path so far where it bends sharply, or where the stability changes. */
const CLOSE_LOOK = 0.02;
/** The control gives up at steps below this share of the path so far. */
const SHORTEST_STEP = 1e-6;
/** A cosine. A sharper bend between two steps may be a jump to another branch. */
const LEAST_ALIGNMENT = 0.9;
/** A path that is to end at a displacement meets it within this share. */
const ON_GOAL = 1e-4;
/** The first step has no path to be measured by. It is cut at most so often for a closer look. */
const FIRST_HALVINGS = 12;

/** The vertex of the parabola through three readings. */
function turningPoint(readings: readonly Reading[], [a = 0, b = 0]: readonly number[]): LimitPoint {
  const [first = 0, middle = 0, last = 0] = readings.map(({ factor }) => factor);
  const [rising, falling] = [(middle - first) / a, (last - middle) / b];
  const s = -a / 2 + (rising / (rising - falling)) * ((a + b) / 2);
  const weights = [(s * (s - b)) / (a * (a + b)), -((s + a) * (s - b)) / (a * b), (s * (s + a)) / (b * (a + b))];
  const blended = (values: readonly unknown[]): unknown => {
    if (typeof values[0] === 'number') return sum(values.map((value, i) => at(weights, i) * Number(value)));
    const keys = Object.keys(values[0] as object);
    return Object.fromEntries(
      keys.map((key) => [key, blended(values.map((value) => Reflect.get(value as object, key) as unknown))]),
    );
  };
  return { kind: rising > 0 ? 'maximum' : 'minimum', ...(blended(readings) as Reading) };
}

export class ArcLength implements Control {
  readonly limitPoints: LimitPoint[] = [];
  /** The first place where the path branches, and whether that is before any limit point. */
  branch: { readonly factor: number; readonly isFirst: boolean } | undefined;
  private readonly goal: Required<Until>;
  /** The next step's arc length. The first step of all has no direction yet, and is one of the factor. */
  private size: number;
  private growth = 1;
  private attempts = 0;
  /** The arc length that ends at the goal's factor, if the last step went beyond that. */
  private toGoal: number | undefined;
  private isAimedAtGoal = false;
  /** The count of negative pivots before the latest step, and its rise that no limit point has explained yet. */
  private negativePivots: number;
  private unexplainedPivots = 0;

  constructor(
    private readonly path: Path,
    { factor = Infinity, displacement = Infinity, limitPoints = Infinity }: Until,
    private readonly mostAttempts: number,
  ) {
    this.goal = { factor, displacement, limitPoints };
    this.size = path.arcs.at(-1) ?? (Number.isFinite(factor) ? factor : 1) / 20;
    this.negativePivots = path.negativePivots;
  }

  /** It has arrived at 1 or more. */
  get progress(): number {
    const { path, goal } = this;
    return Math.max(
      0,
      path.factor / goal.factor + 1e-9,
      path.last.displacement / goal.displacement / (1 - ON_GOAL),
      this.limitPoints.length / goal.limitPoints,
    );
  }

  next(): Target | undefined {
    const { path, size, toGoal } = this;
    this.toGoal = undefined;
    this.isAimedAtGoal = toGoal !== undefined;
    if (toGoal !== undefined)
      return path.arcs.length > 0 ? path.along(toGoal, this.goal.factor) : path.toFactor(this.goal.factor);
    const isStuck = size < SHORTEST_STEP * (sum(path.arcs) || SHORTEST_STEP);
    if (this.attempts++ >= this.mostAttempts || this.progress >= 1 || isStuck) return undefined;
    return path.arcs.length > 0 ? path.along(size) : path.toFactor(size);
  }

  accepts(found: Found): boolean {
    const { path, goal } = this;
    if (!this.isAimedAtGoal && path.factor + found.change > goal.factor) {
      this.toGoal = (this.size * (goal.factor - path.factor)) / found.change;
      return false;
    }
    const [from, reach] = [path.last.displacement, path.displacementAfter(found)];
    if (reach > goal.displacement * (1 + ON_GOAL)) {
      this.size *= (goal.displacement - from) / (reach - from);
      return false;
    }
    this.growth = path.growthAfter(found, WANTED_MISS);
    const isDoubtful = found.negativePivots !== path.negativePivots || path.alignmentOf(found) < LEAST_ALIGNMENT;
    const canLookCloser =
      path.arcs.length > 0 ? this.size > CLOSE_LOOK * sum(path.arcs) : this.attempts <= FIRST_HALVINGS;
    const isKept = this.growth >= 0.5 && !(isDoubtful && canLookCloser);
    if (!isKept) this.size *= Math.min(0.5, Math.max(this.growth, 0.1));
    return isKept;
  }

  advance({ change, negativePivots }: Found): void {
    const { path, goal } = this;
    const recent = path.readings.slice(-3);
    const before = at(recent, recent.length - 2);
    const turns = (at(recent, 1).factor - at(recent, 0).factor) * change < 0;
    if (turns) this.limitPoints.push(turningPoint(recent, path.arcs.slice(-2)));
    // A pivot changes its sign at each limit point, which may show a step later. Any other change is a branching point.
    if (this.unexplainedPivots > 0 && !turns)
      this.branch ??= { factor: before.factor, isFirst: this.limitPoints.length === 0 };
    this.unexplainedPivots = turns ? 0 : negativePivots - this.negativePivots;
    this.negativePivots = negativePivots;
    // At least 20 steps lead to a displacement, and 10 to a factor.
    const moved = Math.abs(path.last.displacement - before.displacement);
    const growth = Math.min(this.growth, goal.displacement / 20 / moved, goal.factor / 10 / Math.abs(change));
    this.size = at(path.arcs, path.arcs.length - 1) * growth;
  }

  retreat(setback: Setback): void {
    this.size *= this.path.shrinkageAfter(setback);
  }
}
