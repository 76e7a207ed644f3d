/**
 * Elastoplastic buckling, by Hill's (1958) criterion: the perfect structure is loaded until the stiffness of its
 * comparison solid has a negative pivot. The load is then bisected, and interpolated between the last two stiffnesses.
 */
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { type Analysis, type Outcome, peaksOf, type Watch } from './analysis.ts';
import { bucklingPairs, eigenpairs, keepModes } from './linear.ts';
import type { Theory } from './model.ts';
import { type Control, equilibria, type Target } from './newton.ts';
import { Path } from './path.ts';
import type { LoadCase } from './load-case.ts';
import { AnalysisError, emptyMatrix, symmetrise } from './system.ts';
import { addScaled } from './vectors.ts';

/** The first step and the end of the search, over the elastic buckling load. */
const FIRST_STEP = 0.15;
const FARTHEST = 3;
/** The width of the last bracket, as a share of the load. */
const BRACKET = 4e-3;
const MOST_ATTEMPTS = 200;

/** Raises the load in steps that shrink once one has gone too far. */
class Bracketing implements Control {
  /** The step under way: the factor at its start, its length, and what takes it back. */
  from = 0;
  size: number;
  undo = (): void => undefined;
  attempts = 0;
  private hasOvershot = false;
  private isStuck = false;

  /** @param elastic the factor of elastic buckling */
  constructor(
    private readonly path: Path,
    private readonly elastic: number,
  ) {
    this.size = FIRST_STEP * elastic;
  }

  next(): Target | undefined {
    const { path } = this;
    if (this.isStuck || this.attempts++ >= MOST_ATTEMPTS || path.factor >= FARTHEST * this.elastic) return undefined;
    this.from = path.factor;
    this.undo = path.remember();
    return path.toFactor(this.from + this.size);
  }

  retreat(): void {
    this.isStuck = this.size < 0.01 * BRACKET * this.from;
    this.size /= 2;
    this.hasOvershot = false;
  }

  /** Says whether the step just kept brackets the bifurcation closely enough. An unstable step is taken back. */
  brackets(factor: number, isStable: boolean): boolean {
    if (isStable) {
      if (this.hasOvershot) this.size = Math.max(this.size / 2, 0.5 * BRACKET * factor);
      return false;
    }
    this.undo();
    if (this.size <= BRACKET * this.from) return true;
    this.size /= 2;
    this.hasOvershot = true;
    return false;
  }
}

export async function plasticBuckling(
  analysis: Analysis,
  stage: LoadCase,
  theory: Theory,
  watch: Watch,
): Promise<Outcome> {
  const { system, model } = analysis;
  const elastic = at((await bucklingPairs(analysis, stage, 1)).pairs, 0).value;
  const path = new Path(analysis, stage, stage.loads);
  const { held } = analysis.restraintOf(stage);
  const isStable = async (): Promise<boolean> => {
    await analysis.assemble(theory);
    symmetrise(system.matrix);
    const { negativePivots, singular } = system.factorize(held);
    return negativePivots === 0 && singular === undefined;
  };
  const restoreStart = path.remember();
  const control = new Bracketing(path, elastic);
  try {
    for await (const { state } of equilibria(path, control, watch.signal)) {
      watch.onProgress?.(control.attempts / (control.attempts + 10));
      if (!control.brackets(state.factor, await isStable())) continue;
      const loss = emptyMatrix(model);
      addScaled(loss.values, -1, system.matrix.values);
      await isStable();
      addScaled(loss.values, 1, system.matrix.values);
      const { value, vector } = at(
        eigenpairs(analysis, (each) => loss.multiply(each), 1),
        0,
      );
      const factor = control.from + Math.min(1, value) * control.size;
      return {
        result: { type: 'buckle', theory, factors: [factor], stress: peaksOf(await model.fields()).stress },
        pictures: keepModes(analysis, [vector], () => `Bifurcation by ${theory} theory, factor ${rounded(factor, 5)}`),
      };
    }
    throw new AnalysisError(
      `it found no bifurcation up to the factor ${rounded(path.factor, 4)}. ` +
        `The structure may bend or collapse without one: follow it with a riks stage.`,
    );
  } finally {
    restoreStart();
  }
}
