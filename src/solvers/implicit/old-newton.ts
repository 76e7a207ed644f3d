/** Static equilibrium by Newton's method, in increments that are cut back where it fails. */
import { at } from '../../geometry/lists.ts';
import type { List } from '../../geometry/packed-list.ts';
import { length } from '../../geometry/vectors.ts';
import type { NodePair } from '../../sheet/sheet.ts';
import type { Assembly, Correction, Linearised } from './assembly.ts';
import { NODE_PAIR_UNKNOWNS, type Increment, movedBy, type Shares, type StaticElements } from './elements.ts';

/** Of the thickness. A correction this small leaves an error near its square. */
const TOLERANCE = 1e-5;
/** Of the increment. What such an increment leaves unbalanced, the next takes up. */
const TOLERANCE_ON_THE_WAY = 0.01;
const MOST_ITERATIONS = 20;
const QUICK_ITERATIONS = 6;
const LARGEST_INCREMENT = 0.25;
const SMALLEST_INCREMENT = 1e-4;
const MOST_ATTEMPTS = 200;
/** Radians. Strain increments are exact to the square of this, so no node pair may turn further in one increment. */
export const LARGEST_TURN = 0.12;
/** The first iteration takes the tangent at this share of the stress. Most points unload, and would seem far too soft. */
const ELASTIC_SHARE = 0.95;
const MOST_HALVINGS = 5;

export interface Equilibrium {
  /** From 0 to 1. */
  readonly progress: number;
  /** N·mm, done on the material in this increment. */
  readonly work: number;
  /** mm: the largest correction of each iteration. */
  readonly corrections: readonly number[];
  readonly isStable: boolean;
}

export interface Problem {
  readonly elements: Pick<StaticElements, keyof StaticElements>;
  readonly assembly: Pick<Assembly, 'solve'>;
  /** Forces on the node pairs that depend on where those are. */
  readonly outer?: {
    /** mm. No correction may be longer. */
    readonly longestStep: number;
    at(start: List<NodePair>, positions: List<NodePair>): Promise<Linearised>;
  };
}

export const largestOf = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function plus(increment: Increment, share: number, correction: Increment): Increment {
  const sum = (part: keyof Increment): Float64Array =>
    increment[part].map((value, i) => value + share * at(correction[part], i));
  return { nodePairs: sum('nodePairs'), enhanced: sum('enhanced') };
}

export function largestTurn({ elements }: Problem, { nodePairs }: Increment): number {
  return elements.sheet.positions.reduce((most, { director }, nodePair) => {
    const first = NODE_PAIR_UNKNOWNS * nodePair + 3;
    return Math.max(
      most,
      length([at(nodePairs, first), at(nodePairs, first + 1), at(nodePairs, first + 2)]) / length(director),
    );
  }, 0);
}

/**
 * The line search damps a step once the corrections have stopped shrinking, and halves one that breaks an element. It
 * does not look at the residual: a thin sheet that turns must be allowed to raise that for an iteration or two.
 * @param tolerance on the last correction, in mm, given how far the increment moves the sheet
 */
export async function iterate(
  problem: Problem,
  shares: Shares,
  tolerance: (moved: number) => number,
  guess?: Increment,
): Promise<{ increment: Increment; last: Correction; corrections: number[] } | { turn: number }> {
  const { elements, assembly, outer } = problem;
  const { positions } = elements.sheet;
  const corrections: number[] = [];
  let increment = guess ?? elements.noIncrement();
  let residuals = await elements.residuals(increment, shares);
  while (residuals && corrections.length < MOST_ITERATIONS) {
    const isFirst = corrections.length === 0 && !guess;
    const tangentShares = isFirst
      ? { preloadShare: shares.preloadShare * ELASTIC_SHARE, stressShare: ELASTIC_SHARE }
      : shares;
    const last = assembly.solve(
      { residuals, tangents: await elements.tangents(increment, tangentShares) },
      await outer?.at(positions, movedBy(positions, increment)),
    );
    if (!last) break;
    const size = largestOf(last.nodePairs);
    const share = Math.min(1, (outer?.longestStep ?? Infinity) / size);
    const turn = largestTurn(problem, plus(increment, share, last));
    if (turn > (isFirst ? 1 : 3) * LARGEST_TURN) return { turn: isFirst ? turn : 0 };
    const stalls = share === 1 && corrections.length > 3 && size > 0.9 * Math.max(...corrections.slice(-2));
    corrections.push(size);

    const from = increment;
    residuals = undefined;
    for (let halvings = stalls ? 1 : 0; !residuals && halvings < MOST_HALVINGS; halvings++) {
      increment = plus(from, share * 0.5 ** halvings, last);
      residuals = await elements.residuals(increment, shares);
    }
    if (residuals && size < tolerance(largestOf(increment.nodePairs))) return { increment, last, corrections };
  }
  return { turn: 0 };
}

/**
 * Lets the preload go. Yields each equilibrium on the way; if the last one's progress is below 1, no further one could
 * be found.
 */
export async function* equilibria(problem: Problem, signal?: AbortSignal): AsyncGenerator<Equilibrium> {
  const exact = TOLERANCE * problem.elements.sheet.thickness;
  let [progress, size] = [0, LARGEST_INCREMENT];
  for (
    let attempt = 0;
    attempt < MOST_ATTEMPTS && progress < 1 && size > SMALLEST_INCREMENT && !signal?.aborted;
    attempt++
  ) {
    const target = progress + size > 1 - SMALLEST_INCREMENT ? 1 : progress + size;
    const outcome = await iterate(problem, { preloadShare: 1 - target, stressShare: 1 }, (moved) =>
      target === 1 ? exact : Math.max(exact, TOLERANCE_ON_THE_WAY * moved),
    );
    if ('turn' in outcome) {
      size = (target - progress) * (outcome.turn > 0 ? (0.8 * LARGEST_TURN) / outcome.turn : 0.4);
      continue;
    }
    const { increment, last, corrections } = outcome;
    const room = (0.8 * LARGEST_TURN) / largestTurn(problem, increment);
    size = Math.min(LARGEST_INCREMENT, size * Math.min(room, corrections.length <= QUICK_ITERATIONS ? 2 : 1.2));
    progress = target;
    yield { progress, work: problem.elements.keep(increment), corrections, isStable: last.negativePivots === 0 };
  }
}
