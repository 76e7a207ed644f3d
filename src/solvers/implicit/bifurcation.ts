/**
 * Elastoplastic buckling, by Hill's (1958) criterion: the perfect structure is loaded until the stiffness of its
 * comparison solid has a negative pivot. The load is then bisected, and interpolated between the last two stiffnesses.
 */
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { type Analysis, type Outcome, peaksOf, type Watch } from './analysis.ts';
import { bucklingPairs, eigenpairs, keepModes } from './linear.ts';
import type { Theory } from './model.ts';
import { isSetback, Path } from './path.ts';
import type { LoadCase } from './load-case.ts';
import { AnalysisError, emptyMatrix, symmetrise } from './system.ts';
import { addScaled } from './vectors.ts';

/** Shares of the elastic buckling load. */
const FIRST_STEP = 0.15;
const FARTHEST = 3;
/** Of the load: the width of the last bracket. */
const BRACKET = 4e-3;
const MOST_ATTEMPTS = 200;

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
  let [size, hasFailed] = [FIRST_STEP * elastic, false];
  try {
    for (
      let attempt = 0;
      attempt < MOST_ATTEMPTS && path.factor < FARTHEST * elastic && !watch.signal?.aborted;
      attempt++
    ) {
      watch.onProgress?.(attempt / (attempt + 10));
      const [from, restore] = [path.factor, path.remember()];
      const found = await path.toFactor(from + size);
      const isFound = !isSetback(found) && (await path.keep(found)) !== undefined;
      if (isFound && (await isStable())) {
        size = hasFailed ? Math.max(size / 2, 0.5 * BRACKET * path.factor) : size;
        continue;
      }
      if (!isFound && size < 0.01 * BRACKET * from) break;
      restore();
      if (!isFound || size > BRACKET * from) {
        [size, hasFailed] = [size / 2, isFound];
        continue;
      }
      const loss = emptyMatrix(model);
      addScaled(loss.values, -1, system.matrix.values);
      await isStable();
      addScaled(loss.values, 1, system.matrix.values);
      const { value, vector } = at(
        eigenpairs(analysis, (each) => loss.multiply(each), 1),
        0,
      );
      const factor = from + Math.min(1, value) * size;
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
