/** The lowest positive eigenvalues of K φ = λ B φ, for a positive definite K and a symmetric B, by Lanczos's method. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { at, largest, range } from '../../geometry/lists.ts';
import { addScaled, inner, scaled } from './vectors.ts';

/** On the residual, as a share of the eigenvalue. The eigenvalue's own error is near its square. */
const TOLERANCE = 1e-6;
/** A 1/λ below this share of the largest in size is round-off. */
const NEGLIGIBLE = 1e-10;
const LONGEST_RUN = 150;
const MOST_RUNS = 40;
const CHECK_EVERY = 6;

export interface Pencil {
  readonly size: number;
  /** K⁻¹ x */
  solve(forces: Float64Array): Float64Array;
  /** B x */
  multiply(vector: Float64Array): Float64Array;
}

export interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** A vector with K times it, which spares every product with K. */
interface Pair {
  readonly vector: Float64Array;
  readonly image: Float64Array;
}

interface Ritz extends Pair {
  /** 1/λ */
  readonly inverse: number;
  readonly isConverged: boolean;
}

function combined(basis: readonly Pair[], weights: readonly number[]): Pair {
  const part = (key: keyof Pair): Float64Array =>
    basis.reduce<Float64Array>(
      (total, pair, i) => addScaled(total, at(weights, i), pair[key]),
      new Float64Array(at(basis, 0).vector.length),
    );
  return { vector: part('vector'), image: part('image') };
}

/** K⁻¹ B x, with what lies along `others` taken out. Twice, as once leaves too much round-off. */
function nextPair(pencil: Pencil, vector: Float64Array, others: readonly Pair[]): { pair: Pair; norm: number } {
  const image = pencil.multiply(vector);
  for (let pass = 0; pass < 2; pass++)
    for (const other of others) addScaled(image, -inner(other.vector, image), other.image);
  const solution = pencil.solve(image);
  const norm = Math.sqrt(Math.max(0, inner(solution, image)));
  return { pair: { vector: scaled(solution, 1 / norm), image: scaled(image, 1 / norm) }, norm };
}

/**
 * One run, away from the pairs that are known. It returns the leading Ritz pairs, and ends once they have converged
 * down to where they no longer belong among the `count` largest.
 */
function run(pencil: Pencil, start: Float64Array, known: readonly Ritz[], count: number): Ritz[] {
  const first = nextPair(pencil, start, known);
  if (!(first.norm > 0)) return [];
  const basis = [first.pair];
  const [diagonal, beside]: [number[], number[]] = [[], []];
  for (;;) {
    const { vector } = at(basis, basis.length - 1);
    const { pair, norm } = nextPair(pencil, vector, [...known, ...basis]);
    diagonal.push(inner(vector, pencil.multiply(vector)));
    const floor = NEGLIGIBLE * largest([...diagonal.map(Math.abs), ...beside, known[0]?.inverse ?? 0]);
    const isLast = !(norm > floor) || basis.length >= LONGEST_RUN + 2 * count;
    if (isLast || basis.length % CHECK_EVERY === 0) {
      const n = basis.length;
      const entry = (i: number, j: number): number =>
        i === j ? at(diagonal, i) : Math.abs(i - j) === 1 ? at(beside, Math.min(i, j)) : 0;
      const projected = new Matrix(range(n).map((i) => range(n).map((j) => entry(i, j))));
      const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected, { assumeSymmetric: true });
      const leading = range(n)
        .map((k) => ({ inverse: at(realEigenvalues, k), weights: eigenvectorMatrix.getColumn(k) }))
        .sort((a, b) => b.inverse - a.inverse)
        .filter(({ inverse }, k) => k === 0 || k + known.filter((each) => each.inverse >= inverse).length < count)
        .map(({ inverse, weights }) => {
          const residual = norm * Math.abs(at(weights, n - 1));
          return { inverse, weights, isConverged: residual <= Math.max(floor, TOLERANCE * Math.abs(inverse)) };
        });
      if (isLast || leading.every(({ isConverged }) => isConverged)) {
        return leading
          .filter(({ inverse }) => inverse > floor)
          .map(({ weights, ...rest }) => ({ ...rest, ...combined(basis, weights) }));
      }
    }
    beside.push(norm);
    basis.push(pair);
  }
}

/**
 * Rising; fewer than `count` if there are no more. Undefined if they do not converge.
 * One run finds only one mode of a repeated eigenvalue, so runs follow each other until one adds nothing.
 */
export function lowestEigenpairs(pencil: Pencil, count: number): Eigenpair[] | undefined {
  let seed = 1;
  const random = (): number => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
  let known: Ritz[] = [];
  let unfinished: Ritz[] = [];
  for (let runs = 0; runs < MOST_RUNS; runs++) {
    const start = unfinished.reduce<Float64Array>(
      (total, { vector }) => addScaled(total, 1, vector),
      Float64Array.from({ length: pencil.size }, unfinished.length > 0 ? () => 0 : random),
    );
    const least = known[count - 1]?.inverse ?? 0;
    const found = run(pencil, start, known, count).filter(({ inverse }) => inverse > least * (1 + TOLERANCE));
    known = [...known, ...found.filter(({ isConverged }) => isConverged)].sort((a, b) => b.inverse - a.inverse);
    unfinished = found.filter(({ isConverged }) => !isConverged);
    if (found.length === 0 || (count === 1 && unfinished.length === 0))
      return known.slice(0, count).map(({ inverse, vector }) => ({ value: 1 / inverse, vector }));
  }
  return undefined;
}
