/**
 * Static equilibria by Newton's method. A `Problem` says what is to be in balance, and a `Control` chooses the steps
 * from one equilibrium to the next. docs/theory/static-solver.md describes both.
 */
import { at, sum } from '../../geometry/lists.ts';
import type { Pivots } from '../../sparse/factor.ts';
import type { Deformation, Increment } from './model.ts';
import type { System } from './system.ts';
import { addScaled } from './vectors.ts';

/** Radians. Strain increments are exact to the square of the turn, so no node pair may turn further in one step. */
export const LARGEST_TURN = 0.12;
/** An iteration that turns a node pair this many times as far has diverged. */
const DIVERGED_TURNS = 3;
/** After so many iterations, a correction above this share of the one before counts as a swing. */
const FREE_ITERATIONS = 4;
const SWING = 0.8;
const MOST_HALVINGS = 4;

/** From the present equilibrium to another state. */
export interface Step {
  readonly increment: Increment;
  /** How much the problem's factor grows. */
  readonly change: number;
}

/** The equations at the end of a step, with their tangent factorized in the problem's system. */
export interface Equations {
  /** External less internal forces. */
  readonly residual: Float64Array;
  /** The derivatives by the factor, of the residual and of the held unknowns. Only needed if iterations change it. */
  readonly rates?: { readonly forces: Float64Array; readonly travel: Float64Array };
  readonly pivots: Pivots;
  /** Adds to a change of the nodal unknowns that of the elements' own. */
  readonly correction: (nodal: Float64Array) => Increment;
}

/** A body under loads that depend on one factor. Both methods give undefined where an element cannot follow. */
export interface Problem<State> {
  readonly system: Pick<System, 'solve'>;
  readonly deformation: Pick<Deformation, 'largestTurn'>;
  /** @param isAtStart whether nothing has moved yet, so that the tangent is that of the present equilibrium */
  linearise(step: Step, isAtStart: boolean): Promise<Equations | undefined>;
  /** Makes the end of the step the present equilibrium, and says what there is to know of it. */
  commit(found: Found): Promise<State | undefined>;
}

export interface Convergence {
  readonly mostIterations: number;
  /** mm. Longer corrections are shortened to this. */
  readonly longestCorrection?: number;
  /** mm: the norm of a change of the nodal unknowns. */
  sizeOf(nodal: Float64Array): number;
  /** Given the sizes of the last correction and of the whole step. The elastic correction is the first from rest. */
  isReached(correction: number, step: number, isElastic: boolean): boolean;
}

/** One step to try. */
export interface Target {
  /** Where the iterations begin. Unless it is a prediction, its increment is zero. */
  readonly start: Step;
  readonly isPredicted: boolean;
  /** The step ends at this change of the factor, or else where its corrections have no component `along` the path. */
  readonly end: { readonly change: number } | { along(nodal: Float64Array): number };
  readonly convergence: Convergence;
}

/** A step that ends in equilibrium. */
export interface Found extends Step {
  /** The prediction, or without one the first iterate. */
  readonly guess: Step;
  /** mm: the size of each iteration's correction. */
  readonly corrections: readonly number[];
  /** If there are any, the equilibrium is unstable. */
  readonly negativePivots: number;
  /** Radians: the largest of any node pair. */
  readonly turn: number;
}

/** A step that found no equilibrium. */
export interface Setback {
  /** Radians. Present if the step was not pursued because its guess turns a node pair this far. */
  readonly turn?: number;
}

export interface Control {
  /** Undefined at the end of the path, and where the control gives up. */
  next(): Target | undefined;
  /** Whether an equilibrium is to be kept. By default each is. */
  accepts?(found: Found): boolean;
  /** The equilibrium has become the present one. */
  advance?(found: Found): void;
  retreat(setback: Setback): void;
}

/** The weighted sum of steps. */
export function blend(weights: readonly number[], steps: readonly Step[]): Step {
  const part = (key: keyof Increment): Float64Array =>
    steps.reduce<Float64Array>(
      (total, { increment }, i) => addScaled(total, at(weights, i), increment[key]),
      new Float64Array(at(steps, 0).increment[key].length),
    );
  const change = sum(steps.map((step, i) => at(weights, i) * step.change));
  return { increment: { nodal: part('nodal'), internal: part('internal') }, change };
}

/** What balances the equations and meets the step's end, to first order. Undefined if they have no solution. */
function correctionOf(
  system: Pick<System, 'solve'>,
  equations: Equations,
  step: Step,
  { end }: Target,
): Step | undefined {
  const { residual, rates } = equations;
  let change = 'change' in end ? end.change - step.change : 0;
  const moved = system.solve(rates ? addScaled(residual, change, rates.forces) : residual);
  if (!moved) return undefined;
  if ('along' in end) {
    const tangent = rates && system.solve(rates.forces);
    if (!tangent) return undefined;
    addScaled(tangent, 1, rates.travel);
    change = -end.along(moved) / end.along(tangent);
    addScaled(moved, change, tangent);
  } else if (rates) addScaled(moved, change, rates.travel);
  return { increment: equations.correction(moved), change };
}

/**
 * A correction is halved if the iteration swings, as it does when points flip between loading and unloading, and while
 * it breaks an element. The residual is not looked at: a thin sheet that turns must raise that for an iteration or two.
 */
async function iterate(problem: Problem<unknown>, target: Target): Promise<Found | Setback> {
  const { convergence } = target;
  const corrections: number[] = [];
  const turnOf = ({ increment }: Step): number => problem.deformation.largestTurn(increment);
  let step = target.start;
  let guess = target.isPredicted ? step : undefined;
  if (guess && turnOf(guess) > LARGEST_TURN) return { turn: turnOf(guess) };
  let equations = await problem.linearise(step, !guess);
  while (equations) {
    const correction = correctionOf(problem.system, equations, step, target);
    const size = correction ? convergence.sizeOf(correction.increment.nodal) : NaN;
    if (!correction || !Number.isFinite(size)) break;
    const swings = corrections.length >= FREE_ITERATIONS && size > SWING * (corrections.at(-1) ?? Infinity);
    const longest = convergence.longestCorrection ?? Infinity;
    const share = size > longest ? longest / size : swings ? 0.5 : 1;
    const from = step;
    corrections.push(size);
    step = blend([1, share], [from, correction]);
    guess ??= step;

    const turn = turnOf(step);
    if (step === guess && turn > LARGEST_TURN) return { turn };
    if (turn > DIVERGED_TURNS * LARGEST_TURN) break;
    if (convergence.isReached(size, convergence.sizeOf(step.increment.nodal), step === guess))
      return { ...step, guess, corrections, negativePivots: equations.pivots.negativePivots, turn };
    if (corrections.length === convergence.mostIterations) break;

    equations = await problem.linearise(step, false);
    for (let halvings = 1; !equations && halvings <= MOST_HALVINGS; halvings++) {
      step = blend([1, share / 2 ** halvings], [from, correction]);
      equations = await problem.linearise(step, false);
    }
  }
  return {};
}

/** Yields each equilibrium that the control keeps, once it is the present one. */
export async function* equilibria<State>(
  problem: Problem<State>,
  control: Control,
  signal?: AbortSignal,
): AsyncGenerator<{ readonly found: Found; readonly state: State }> {
  for (let target = control.next(); target && !signal?.aborted; target = control.next()) {
    const found = await iterate(problem, target);
    if (!('increment' in found)) {
      control.retreat(found);
      continue;
    }
    if (control.accepts?.(found) === false) continue;
    const state = await problem.commit(found);
    if (state === undefined) {
      control.retreat({});
      continue;
    }
    control.advance?.(found);
    yield { found, state };
  }
}
