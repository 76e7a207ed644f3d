/** The path of a test with load reversals, in few enough points to fit a model to. */
import { at, largest, smallest, sum } from '../../../geometry/lists.ts';
import { intervals, meansOf } from './series.ts';

export const MOST_PATH_POINTS = 400;

export interface Path {
  strain: number[];
  stress: number[];
}

/**
 * The rows in `corners` are kept as they are. Between them, points are averages over equal lengths of the drawn curve,
 * so that the short, steep stretch after a reversal, where the Bauschinger effect shows, gets its share.
 */
export function thinnedPath({ strain, stress }: Path, corners: readonly number[]): Path {
  const [width, height] = [largest(strain) - smallest(strain), largest(stress) - smallest(stress)];
  const legs = corners.slice(1).map((end, leg) => {
    const start = at(corners, leg);
    const [x, y] = [strain.slice(start, end + 1), stress.slice(start, end + 1)];
    const sign = leg % 2 === 0 ? 1 : -1;
    // Counted from the farthest point so far, since a sum of steps would grow with the noise.
    let farthest = 0;
    const progress = x.map((value, i) => {
      farthest = Math.max(farthest, sign * ((value - at(x, 0)) / width + (at(y, i) - at(y, 0)) / height));
      return farthest;
    });
    return { x, y, progress, length: farthest };
  });
  const density = (MOST_PATH_POINTS - corners.length) / sum(legs.map(({ length }) => length));
  const path = { strain: [at(strain, at(corners, 0))], stress: [at(stress, at(corners, 0))] };
  for (const { x, y, progress, length } of legs) {
    const groups = intervals(progress, 0, length, Math.floor(density * length));
    path.strain.push(...meansOf(x, groups), at(x, x.length - 1));
    path.stress.push(...meansOf(y, groups), at(y, y.length - 1));
  }
  return path;
}
