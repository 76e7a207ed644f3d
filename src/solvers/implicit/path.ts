/** The equilibria of a structure as a factor on its loads changes: Newton's method, at a given factor or arc length. */
import { at, range, sum } from '../../geometry/lists.ts';
import type { Analysis, Restraint } from './analysis.ts';
import { type Deformation, type Increment, type LoadFactors, NODE_UNKNOWNS } from './model.ts';
import type { LoadCase } from './load-case.ts';
import { sizeOf } from '../../mesh/surface.ts';
import type { Reading } from './results.ts';
import { addScaled, largestDisplacement, scaled } from './vectors.ts';

/** Of the increment. A correction this small leaves an error near its square, and the next step takes that up. */
const TOLERANCE = 2e-4;
/** Of the structure's size. */
const ROUND_OFF = 1e-12;
const MOST_ITERATIONS = 16;
/** Radians. The one-point elements take their strain on the mid-step shape, which is exact to the square of this. */
const LARGEST_TURN = 0.1;

/** From one equilibrium to the next. */
interface Step {
  readonly increment: Increment;
  /** Of the factor. */
  readonly change: number;
}

export interface Candidate extends Step {
  readonly iterations: number;
  readonly negativePivots: number;
  /** How far it lies from the prediction, as a share of the path so far. */
  readonly miss: number;
  /** The cosine of its angle with the prediction. */
  readonly alignment: number;
  /** Its largest turn over the largest that is allowed. */
  readonly turn: number;
}

/** A step that found no equilibrium, and the share of its length to try next. */
export interface Setback {
  readonly retry: number;
}

export const isSetback = (found: Candidate | Setback): found is Setback => 'retry' in found;

const FAILED: Setback = { retry: 0.4 };

function blend(weights: readonly number[], steps: readonly Step[]): Step {
  const part = (key: keyof Increment): Float64Array =>
    steps.reduce<Float64Array>(
      (total, { increment }, i) => addScaled(total, at(weights, i), increment[key]),
      new Float64Array(at(steps, 0).increment[key].length),
    );
  const change = sum(steps.map((step, i) => at(weights, i) * step.change));
  return { increment: { nodal: part('nodal'), internal: part('internal') }, change };
}

export class Path {
  /** The latest two, the latest first. */
  private steps: readonly Step[] = [];
  private reached = 0;
  private widest = 0;
  private readonly start: { readonly factors: LoadFactors; readonly displacements: Float64Array };
  private readonly restraint: Restraint;
  private readonly deformation: Deformation;
  private readonly floor: number;

  /** @param rates how each load grows with the factor, from what acts at present */
  constructor(
    private readonly analysis: Analysis,
    private readonly stage: LoadCase,
    private readonly rates: LoadFactors,
  ) {
    const { factors, displacements, model, surface } = analysis;
    if (!model.deformation) throw new Error('these elements are linear');
    this.deformation = model.deformation;
    this.start = { factors, displacements };
    this.restraint = analysis.restraintOf(stage);
    this.floor = ROUND_OFF * sizeOf(surface.points);
  }

  get factor(): number {
    return this.reached;
  }

  /** Of the latest step, in the displacements of the mid-surface. */
  get arc(): number {
    return this.norm(at(this.steps, 0).increment.nodal);
  }

  /** The largest, if this step were kept. */
  displacementAfter({ increment }: Step): number {
    const { displacements, surface } = this.analysis;
    return largestDisplacement(addScaled(displacements.slice(), 1, increment.nodal), surface.points.length).size;
  }

  toFactor(factor: number): Promise<Candidate | Setback> {
    return this.iterate(
      this.predicted(factor - this.reached, ({ change }) => change),
      factor,
    );
  }

  /**
   * Riks (1979): the corrections stay normal to the prediction. It needs an earlier step.
   * @param factor if given, the step ends there instead
   */
  along(arc: number, factor?: number): Promise<Candidate | Setback> {
    return this.iterate(
      this.predicted(arc, ({ increment }) => this.norm(increment.nodal)),
      factor,
    );
  }

  /** Makes it the present state. Without a candidate, this reads the state at the start. */
  async keep(step?: Step): Promise<Reading | undefined> {
    const { analysis, deformation } = this;
    const { increment, change } = step ?? { increment: deformation.noIncrement(), change: 0 };
    const internal = await deformation.advance(increment);
    if (!internal) return undefined;
    if (step) this.steps = [step, ...this.steps.slice(0, 1)];
    this.reached += change;
    this.widest = Math.max(this.widest, Math.abs(this.reached));
    analysis.factors = this.factorsAt(this.reached);
    analysis.displacements = addScaled(analysis.displacements.slice(), 1, increment.nodal);
    const unbalanced = addScaled(internal, -1, analysis.loads.forces(analysis.factors));
    return analysis.reading(this.stage, this.reached, analysis.displacements, unbalanced);
  }

  /** Returns a function that brings the present state back. */
  remember(): () => void {
    const { steps, reached, analysis } = this;
    const [{ factors, displacements }, restore] = [analysis, this.deformation.remember()];
    return () => {
      [this.steps, this.reached, analysis.factors, analysis.displacements] = [steps, reached, factors, displacements];
      restore();
    };
  }

  private factorsAt(factor: number): LoadFactors {
    const names = Object.keys({ ...this.start.factors, ...this.rates });
    return Object.fromEntries(
      names.map((name) => [name, (this.start.factors[name] ?? 0) + factor * (this.rates[name] ?? 0)]),
    );
  }

  /** A parabola through the last three equilibria. A straight line would stretch whatever turns, and cost iterations. */
  private predicted(span: number, spanOf: (step: Step) => number): Step | undefined {
    const [last, before] = this.steps.map(spanOf);
    if (last === undefined) return undefined;
    if (before === undefined) return blend([span / last], this.steps);
    const bend = (span * (span + last)) / (last + before);
    return blend([(span + bend) / last, -bend / before], this.steps);
  }

  private async iterate(prediction: Step | undefined, target: number | undefined): Promise<Candidate | Setback> {
    const { deformation, restraint } = this;
    const { system, loads } = this.analysis;
    let step = prediction ?? { increment: deformation.noIncrement(), change: 0 };
    let [guess, previous] = [prediction, Infinity];
    for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
      const { nodal } = step.increment;
      const turn = deformation.largestTurn(step.increment) / LARGEST_TURN;
      if (step === guess && turn > 1.2) return { retry: Math.max(0.9 / turn, prediction ? 0.3 : 0) };
      if (turn > 5) return FAILED;
      const factors = this.factorsAt(this.reached + step.change);
      system.matrix.values.fill(0);
      const linear = await deformation.linearise(step.increment, system.matrix, factors);
      if (!linear) return FAILED;
      loads.addStiffness(system.matrix, factors, nodal);
      const residual = addScaled(loads.forces(factors, nodal), -1, linear.forces);
      const rate = addScaled(loads.forces(this.rates, nodal), -1, system.matrix.multiply(restraint.travel));
      const pivots = system.factorize(restraint.held);
      if (!guess && pivots.singular !== undefined) this.analysis.checkStable(pivots);

      let change = target === undefined ? 0 : target - this.reached - step.change;
      const moved = system.solve(addScaled(residual, change, rate));
      const tangent = target === undefined ? system.solve(rate) : scaled(rate, 0);
      if (!moved || !tangent) return FAILED;
      addScaled(tangent, 1, restraint.travel);
      if (target === undefined && guess)
        change = -this.inner(guess.increment.nodal, moved) / this.inner(guess.increment.nodal, tangent);
      addScaled(moved, change, tangent);

      const size = this.norm(moved);
      // Points that flip between loading and unloading can make the iteration swing. Half a correction breaks that.
      const share = iterations > 4 && size > 0.8 * previous ? 0.5 : 1;
      step = blend([1, share], [step, { increment: linear.correction(moved), change }]);
      guess ??= step;
      previous = size;
      if (!Number.isFinite(size)) return FAILED;
      if (size <= TOLERANCE * this.norm(step.increment.nodal) + this.floor && step !== guess)
        return { ...step, iterations, negativePivots: pivots.negativePivots, ...this.judged(step, guess) };
    }
    return FAILED;
  }

  private judged(step: Step, guess: Step): Pick<Candidate, 'miss' | 'alignment' | 'turn'> {
    const [found, expected] = [step.increment.nodal, guess.increment.nodal];
    const sofar = this.norm(addScaled(scaled(this.start.displacements, -1), 1, this.analysis.displacements));
    const apart = this.norm(addScaled(found.slice(), -1, expected)) / (sofar + this.norm(found) + this.floor);
    const off = Math.abs(step.change - guess.change) / Math.max(this.widest, Math.abs(this.reached + step.change));
    return {
      miss: Math.max(apart, off),
      alignment: this.inner(found, expected) / (this.norm(found) * this.norm(expected)),
      turn: this.deformation.largestTurn(step.increment) / LARGEST_TURN,
    };
  }

  /** The mean over the points of the surface. */
  private inner(a: Float64Array, b: Float64Array): number {
    const { length: points } = this.analysis.surface.points;
    let total = 0;
    for (const k of range(3))
      for (let i = k; i < NODE_UNKNOWNS * points; i += NODE_UNKNOWNS) total += (a[i] ?? NaN) * (b[i] ?? NaN);
    return total / points;
  }

  private norm(vector: Float64Array): number {
    return Math.sqrt(this.inner(vector, vector));
  }
}

/** The length of the next step over that of this one. Below a half, this one is better not kept. */
export function growthAfter({ miss, turn, iterations }: Candidate, wantedMiss: number): number {
  const growth = Math.min(2, Math.cbrt(wantedMiss / miss), 0.9 / turn);
  return Math.min(growth, iterations > 9 ? 0.7 : iterations > 6 ? 1 : 2);
}
