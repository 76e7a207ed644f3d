/** The linear stages. Each looks at small changes about the present state, and leaves that as it is. */
import { inverse, Matrix } from 'ml-matrix';
import { rounded } from '../../formats/text.ts';
import { at, largest } from '../../geometry/lists.ts';
import type { BlockMatrix } from '../../sparse/block-matrix.ts';
import { type Analysis, type Outcome, peaksOf, type Picture } from './analysis.ts';
import { type Eigenpair, lowestEigenpairs } from './eigen.ts';
import type { LinearResponse } from './model.ts';
import type { LoadCase } from './load-case.ts';
import { sizeOf } from '../../mesh/surface.ts';
import { AnalysisError, emptyMatrix, symmetrise } from './system.ts';
import { addScaled, displacementOf, inner, largestDisplacement, scaled } from './vectors.ts';

/** A linear answer that moves by more than this share of the structure's size is plainly out of its range. */
const SMALL_DISPLACEMENT = 0.05;

/** Factorizes the symmetric stiffness of the present state, and returns it as it was before any unknown was held. */
async function factorized(analysis: Analysis, held: readonly number[]): Promise<BlockMatrix> {
  const { system, model } = analysis;
  await analysis.assemble('elastic');
  symmetrise(system.matrix);
  const whole = emptyMatrix(model);
  whole.values.set(system.matrix.values);
  analysis.checkStable(system.factorize(held));
  return whole;
}

async function respond(analysis: Analysis, stage: LoadCase): Promise<LinearResponse & { unbalanced: Float64Array }> {
  const { held, travel } = analysis.restraintOf(stage);
  const stiffness = await factorized(analysis, held);
  const forces = analysis.loads.forces(stage.loads);
  const condensed = await analysis.model.condensedForces?.(stage.loads);
  if (condensed) addScaled(forces, 1, condensed);
  const free = analysis.system.solveOrFail(addScaled(forces.slice(), -1, stiffness.multiply(travel)));
  const displacements = addScaled(free, 1, travel);
  return { displacements, loads: stage.loads, unbalanced: addScaled(stiffness.multiply(displacements), -1, forces) };
}

export async function linearStatic(analysis: Analysis, stage: LoadCase): Promise<Outcome> {
  const response = await respond(analysis, stage);
  const { displacements, unbalanced } = response;
  const fields = await analysis.model.fields(response);
  const reading = analysis.reading(stage, 1, displacements, unbalanced);
  const isLarge = reading.displacement > SMALL_DISPLACEMENT * sizeOf(analysis.surface.points);
  return {
    result: { type: 'static', ...reading, ...peaksOf(fields), ...analysis.model.findings?.(response), steps: [] },
    pictures: [{ label: 'Linear response', kind: 'small', displacements, fields }],
    notes: isLarge ? [`it is linear, but moves by ${rounded(reading.displacement)} mm. Try nonlinear: true.`] : [],
  };
}

/** The lowest positive λ of K φ = λ B φ, with the K that the system has factorized. */
export function eigenpairs(
  { system }: Analysis,
  multiply: (vector: Float64Array) => Float64Array,
  count: number,
): Eigenpair[] {
  const found = lowestEigenpairs(
    {
      size: system.matrix.size,
      solve: (forces) => system.solveOrFail(forces),
      multiply: (vector) => system.free(multiply(system.free(vector))),
    },
    count,
  );
  if (found) return found;
  throw new AnalysisError('the search for modes did not converge. Ask for fewer, or check the direction of the loads.');
}

/** Keeps the modes for an imperfection, each with its largest displacement 1, mostly along a positive axis. */
export function keepModes(
  analysis: Analysis,
  vectors: readonly Float64Array[],
  labelOf: (i: number) => string,
): Picture[] {
  analysis.modes = vectors.map((vector) => {
    const { point, size } = largestDisplacement(vector, analysis.surface.points.length);
    const peak = displacementOf(vector, point);
    return scaled(vector, (largest(peak) < largest(peak.map(Math.abs)) ? -1 : 1) / (size || 1));
  });
  return analysis.modes.map((displacements, i) => ({ label: labelOf(i), kind: 'mode', displacements, fields: [] }));
}

/** (K + λ (Kσ + Kp)) φ = 0, with the symmetric part of the pressure stiffness. */
export async function bucklingPairs(
  analysis: Analysis,
  stage: LoadCase,
  count: number,
): Promise<{ pairs: Eigenpair[]; response: LinearResponse }> {
  const response = await respond(analysis, stage);
  const softening = emptyMatrix(analysis.model);
  await analysis.model.addStressStiffness(softening, response);
  analysis.loads.addStiffness(softening, stage.loads);
  symmetrise(softening);
  const pairs = eigenpairs(analysis, (vector) => scaled(softening.multiply(vector), -1), count);
  if (pairs.length > 0) return { pairs, response };
  throw new AnalysisError('no multiple of these loads buckles the structure. Check their direction.');
}

export async function linearBuckling(analysis: Analysis, stage: LoadCase, count: number): Promise<Outcome> {
  const { pairs, response } = await bucklingPairs(analysis, stage, count);
  const factors = pairs.map(({ value }) => value);
  const loads = Object.fromEntries(
    Object.entries(stage.loads).map(([name, factor]) => [name, at(factors, 0) * factor]),
  );
  const atBuckling = await analysis.model.fields({
    displacements: scaled(response.displacements, at(factors, 0)),
    loads,
  });
  const labelOf = (i: number): string => `Buckling mode ${i + 1}, factor ${rounded(at(factors, i), 5)}`;
  return {
    result: { type: 'buckle', theory: 'elastic', factors, stress: peaksOf(atBuckling).stress },
    pictures: keepModes(
      analysis,
      pairs.map(({ vector }) => vector),
      labelOf,
    ),
  };
}

/**
 * A free structure is pinned, and its mass is relieved of the rigid motions: what is left has exactly the elastic
 * modes. Those motions are what the pins do when they move.
 */
export async function naturalModes(analysis: Analysis, stage: LoadCase, count: number): Promise<Outcome> {
  const stiffness = await factorized(analysis, analysis.restraintOf(stage).held);
  const mass = emptyMatrix(analysis.model);
  analysis.model.addMass(mass);
  const rigid = stage.pins.map((pin) => {
    const moved = new Float64Array(mass.size).fill(1, pin, pin + 1);
    return addScaled(moved, -1, analysis.system.solveOrFail(stiffness.multiply(moved)));
  });
  const momenta = rigid.map((motion) => mass.multiply(motion));
  const compliance =
    rigid.length > 0 ? inverse(new Matrix(rigid.map((a) => momenta.map((b) => inner(a, b))))) : undefined;
  const relieved = (vector: Float64Array): Float64Array => {
    const amounts = compliance?.mmul(Matrix.columnVector(momenta.map((each) => inner(each, vector)))).to1DArray() ?? [];
    return amounts.reduce<Float64Array>((rest, amount, i) => addScaled(rest, -amount, at(rigid, i)), vector.slice());
  };
  const pairs = eigenpairs(analysis, (vector) => mass.multiply(relieved(vector)), count);
  const frequencies = pairs.map(({ value }) => Math.sqrt(value) / (2 * Math.PI));
  const labelOf = (i: number): string => `Mode ${i + 1}, ${rounded(at(frequencies, i), 5)} Hz`;
  return {
    result: { type: 'modes', frequencies },
    pictures: keepModes(
      analysis,
      pairs.map(({ vector }) => relieved(vector)),
      labelOf,
    ),
  };
}
