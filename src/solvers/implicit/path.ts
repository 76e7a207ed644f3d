/** A structure as a `Problem`: its equilibria so far as a factor on its loads changes, and the steps that lead on. */
import { at, range } from '../../geometry/lists.ts';
import { sizeOf } from '../../mesh/surface.ts';
import type { Analysis, Restraint } from './analysis.ts';
import type { LoadCase } from './load-case.ts';
import { type Deformation, type LoadFactors, NODE_UNKNOWNS } from './model.ts';
import { blend, type Convergence, type Equations, type Found, type Problem } from './newton.ts';
import type { Setback, Step, Target } from './newton.ts';
import type { Reading } from './results.ts';
import { AnalysisError, type System } from './system.ts';
import { addScaled, largestDisplacement, scaled } from './vectors.ts';

/** A correction below this share of its step leaves an error near its square, which the next step takes up. */
const TOLERANCE = 2e-4;
/** Displacements below this share of the structure's size are round-off. */
const ROUND_OFF = 1e-12;
const MOST_ITERATIONS = 16;
/** Radians. Steps are sized to turn no node pair further, which leaves a margin to `LARGEST_TURN`. */
const WANTED_TURN = 0.09;

export class Path implements Problem<Reading> {
  readonly system: System;
  readonly deformation: Deformation;
  /** Every equilibrium since `begin`. */
  readonly readings: Reading[] = [];
  /** mm: the length of each step, as the root mean square of the mid-surface's displacements. */
  readonly arcs: number[] = [];
  /** The count of negative pivots in the present equilibrium. */
  negativePivots = 0;
  /** The latest two, the latest first. */
  private steps: readonly Step[] = [];
  private reached = 0;
  /** The largest size that the factor has had. */
  private widest = 0;
  private readonly start: { readonly factors: LoadFactors; readonly displacements: Float64Array };
  private readonly restraint: Restraint;
  private readonly roundOff: number;
  private readonly convergence: Convergence = {
    mostIterations: MOST_ITERATIONS,
    sizeOf: (nodal) => this.norm(nodal),
    isReached: (correction, step, isElastic) => !isElastic && correction <= TOLERANCE * step + this.roundOff,
  };

  /** @param rates how each load grows with the factor, from what acts at present */
  constructor(
    private readonly analysis: Analysis,
    private readonly loadCase: LoadCase,
    private readonly rates: LoadFactors,
  ) {
    const { factors, displacements, model, surface } = analysis;
    if (!model.deformation) throw new Error('these elements are linear');
    this.system = analysis.system;
    this.deformation = model.deformation;
    this.start = { factors, displacements };
    this.restraint = analysis.restraintOf(loadCase);
    this.roundOff = ROUND_OFF * sizeOf(surface.points);
  }

  get factor(): number {
    return this.reached;
  }

  get last(): Reading {
    return at(this.readings, this.readings.length - 1);
  }

  /** Reads the state at the start. */
  async begin(): Promise<void> {
    if (!(await this.advance({ increment: this.deformation.noIncrement(), change: 0 })))
      throw new AnalysisError('the imperfection turns an element inside out. Make it smaller.');
  }

  async linearise({ increment, change }: Step, isAtStart: boolean): Promise<Equations | undefined> {
    const { system, loads } = this.analysis;
    const { held, travel } = this.restraint;
    const factors = this.factorsAt(this.reached + change);
    system.matrix.values.fill(0);
    const linear = await this.deformation.linearise(increment, system.matrix, { loads: factors, isElastic: isAtStart });
    if (!linear) return undefined;
    loads.addStiffness(system.matrix, factors, increment.nodal);
    const residual = addScaled(loads.forces(factors, increment.nodal), -1, linear.forces);
    const forces = addScaled(loads.forces(this.rates, increment.nodal), -1, system.matrix.multiply(travel));
    const pivots = system.factorize(held);
    if (isAtStart && pivots.singular !== undefined) this.analysis.checkStable(pivots);
    return { residual, rates: { forces, travel }, pivots, correction: linear.correction };
  }

  async commit(found: Found): Promise<Reading | undefined> {
    const reading = await this.advance(found);
    if (!reading) return undefined;
    this.steps = [{ increment: found.increment, change: found.change }, ...this.steps.slice(0, 1)];
    this.arcs.push(this.norm(found.increment.nodal));
    this.negativePivots = found.negativePivots;
    return reading;
  }

  /** Returns a function that brings the present state back. The readings stay. */
  remember(): () => void {
    const { steps, reached, analysis } = this;
    const [{ factors, displacements }, restore] = [analysis, this.deformation.remember()];
    return () => {
      [this.steps, this.reached, analysis.factors, analysis.displacements] = [steps, reached, factors, displacements];
      restore();
    };
  }

  toFactor(factor: number): Target {
    const change = factor - this.reached;
    const prediction = this.steps.length > 0 ? this.predicted(change, (step) => step.change) : undefined;
    const start = prediction ?? { increment: this.deformation.noIncrement(), change: 0 };
    return { start, isPredicted: prediction !== undefined, end: { change }, convergence: this.convergence };
  }

  /**
   * Riks (1979): the corrections stay normal to the prediction. It needs an earlier step.
   * @param factor if given, the step ends there instead
   */
  along(arc: number, factor?: number): Target {
    const start = this.predicted(arc, ({ increment }) => this.norm(increment.nodal));
    const end: Target['end'] =
      factor === undefined
        ? { along: (nodal) => this.inner(start.increment.nodal, nodal) }
        : { change: factor - this.reached };
    return { start, isPredicted: true, end, convergence: this.convergence };
  }

  /** The largest displacement, if this step were kept. */
  displacementAfter({ increment }: Step): number {
    const { displacements, surface } = this.analysis;
    return largestDisplacement(addScaled(displacements.slice(), 1, increment.nodal), surface.points.length).size;
  }

  /** The cosine of the angle between a step and its guess. */
  alignmentOf({ increment: { nodal }, guess }: Found): number {
    return this.inner(nodal, guess.increment.nodal) / (this.norm(nodal) * this.norm(guess.increment.nodal));
  }

  /**
   * The length of the next step over that of this one, which is not yet kept. Below a half, it is better not kept.
   * @param wantedMiss how far a step may end from its guess, as a share of the path so far
   */
  growthAfter({ increment: { nodal }, change, guess, turn, corrections }: Found, wantedMiss: number): number {
    const sofar = this.norm(addScaled(scaled(this.start.displacements, -1), 1, this.analysis.displacements));
    const apart = this.norm(addScaled(nodal.slice(), -1, guess.increment.nodal));
    const miss = Math.max(
      apart / (sofar + this.norm(nodal) + this.roundOff),
      Math.abs(change - guess.change) / Math.max(this.widest, Math.abs(this.reached + change)),
    );
    const effort = corrections.length > 9 ? 0.7 : corrections.length > 6 ? 1 : 2;
    return Math.min(effort, Math.cbrt(wantedMiss / miss), WANTED_TURN / turn);
  }

  /** The length of the next attempt over that of a step that failed. A prediction overstates a long step's turn. */
  shrinkageAfter({ turn }: Setback): number {
    return turn === undefined ? 0.4 : Math.max(WANTED_TURN / turn, this.steps.length > 0 ? 0.3 : 0);
  }

  private async advance({ increment, change }: Step): Promise<Reading | undefined> {
    const { analysis } = this;
    const advanced = await this.deformation.advance(increment);
    if (!advanced) return undefined;
    this.reached += change;
    this.widest = Math.max(this.widest, Math.abs(this.reached));
    analysis.factors = this.factorsAt(this.reached);
    analysis.displacements = addScaled(analysis.displacements.slice(), 1, increment.nodal);
    const unbalanced = addScaled(advanced.forces, -1, analysis.loads.forces(analysis.factors));
    this.readings.push(analysis.reading(this.loadCase, this.reached, analysis.displacements, unbalanced));
    return this.last;
  }

  private factorsAt(factor: number): LoadFactors {
    const names = Object.keys({ ...this.start.factors, ...this.rates });
    return Object.fromEntries(
      names.map((name) => [name, (this.start.factors[name] ?? 0) + factor * (this.rates[name] ?? 0)]),
    );
  }

  /**
   * A parabola through the last three equilibria. A straight line would stretch whatever turns, and cost iterations.
   */
  private predicted(span: number, spanOf: (step: Step) => number): Step {
    const [last = NaN, before] = this.steps.map(spanOf);
    if (before === undefined) return blend([span / last], this.steps);
    const bend = (span * (span + last)) / (last + before);
    return blend([(span + bend) / last, -bend / before], this.steps);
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
