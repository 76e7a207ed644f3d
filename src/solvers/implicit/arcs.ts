/** Follows a path by its arc length, through limit points, and notes those and where it branches. */
import { at, range, sum } from '../../geometry/lists.ts';
import type { Watch } from './analysis.ts';
import type { Log } from './log.ts';
import { growthAfter, isSetback, type Path } from './path.ts';
import type { Until } from './load-case.ts';
import type { LimitPoint, Reading } from './results.ts';

/** How far a step may end from its prediction, as a share of the path so far. */
const WANTED_MISS = 0.004;
/** Shares of the path so far. A step is cut to the first where it bends sharply, or where the stability changes. */
const CLOSE_LOOK = 0.02;
const SHORTEST_STEP = 1e-6;
/** A sharper bend between two steps may be a jump to another branch. */
const LEAST_ALIGNMENT = 0.9;
/** Of the displacement at which a path is to end. */
const ON_GOAL = 1e-4;
const FIRST_HALVINGS = 12;

interface Journey {
  readonly limitPoints: readonly LimitPoint[];
  /** The first place where the path branches, and whether that is before any limit point. */
  readonly branch: { readonly factor: number; readonly isFirst: boolean } | undefined;
  readonly hasArrived: boolean;
}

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

export async function followArcs(
  path: Path,
  log: Log,
  until: Until,
  mostAttempts: number,
  watch: Watch,
): Promise<Journey> {
  const { factor: goal = Infinity, displacement = Infinity, limitPoints: wanted = Infinity } = until;
  const { arcs } = log;
  const limitPoints: LimitPoint[] = [];
  const progress = (): number =>
    Math.max(
      0,
      path.factor / goal + 1e-9,
      log.last.displacement / displacement / (1 - ON_GOAL),
      limitPoints.length / wanted,
    );
  // The first step of all is one of the factor.
  let size = arcs.at(-1) ?? (Number.isFinite(goal) ? goal : 1) / 20;
  let [owed, branch]: [number, Journey['branch']] = [0, undefined];
  for (let attempt = 0; attempt < mostAttempts && progress() < 1 && !watch.signal?.aborted; attempt++) {
    if (size < SHORTEST_STEP * (sum(arcs) || SHORTEST_STEP)) break;
    let found = await (arcs.length > 0 ? path.along(size) : path.toFactor(size));
    if (!isSetback(found) && path.factor + found.change > goal)
      found = await path.along((size * (goal - path.factor)) / found.change, goal);
    if (isSetback(found)) {
      size *= found.retry;
      continue;
    }
    const [{ last, negativePivots }, reach] = [log, path.displacementAfter(found)];
    if (reach > displacement * (1 + ON_GOAL)) {
      size *= (displacement - last.displacement) / (reach - last.displacement);
      continue;
    }
    const growth = growthAfter(found, WANTED_MISS);
    const isDoubtful = found.negativePivots !== negativePivots || found.alignment < LEAST_ALIGNMENT;
    const canLookCloser = arcs.length > 0 ? size > CLOSE_LOOK * sum(arcs) : attempt < FIRST_HALVINGS;
    if (growth < 0.5 || (isDoubtful && canLookCloser) || !(await log.keep(found))) {
      size *= Math.min(0.5, Math.max(growth, 0.1));
      continue;
    }
    const recent = log.path.slice(-3);
    const changes = range(recent.length - 1).map((i) => at(recent, i + 1).factor - at(recent, i).factor);
    const turns = at(changes, 0) * found.change < 0;
    if (turns) limitPoints.push(turningPoint(recent, arcs.slice(-2)));
    // A pivot changes its sign at each limit point, which may show a step later. Any other change is a branching point.
    if (owed > 0 && !turns) branch ??= { factor: last.factor, isFirst: limitPoints.length === 0 };
    owed = turns ? 0 : found.negativePivots - negativePivots;
    const moved = Math.abs(reach - last.displacement);
    size = path.arc * Math.min(growth, displacement / 20 / moved, goal / 10 / Math.abs(found.change));
    watch.onProgress?.(Math.min(1, progress()));
  }
  return { limitPoints, branch, hasArrived: progress() >= 1 };
}
