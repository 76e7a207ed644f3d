/** Lines through measured points, and fewer points in place of many. */
import { at, itemsAt, largest, range, sum } from '../../../geometry/lists.ts';

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** The last, if several are equal. */
export const indexOfLargest = (values: readonly number[]): number => values.lastIndexOf(largest(values));

/** Least squares. The slope is NaN where all x are equal. */
export function lineThrough(x: readonly number[], y: readonly number[]): { slope: number; intercept: number } {
  const [meanX, meanY] = [mean(x), mean(y)];
  const slope = sum(x.map((value, i) => (value - meanX) * (at(y, i) - meanY))) / sum(x.map((v) => (v - meanX) ** 2));
  return { slope, intercept: meanY - slope * meanX };
}

/** A moving average. Its window shrinks towards the ends, so that it stays centred. */
export function smoothed(values: readonly number[], reach: number): number[] {
  const totals = [0];
  for (const value of values) totals.push(at(totals, totals.length - 1) + value);
  return values.map((value, i) => {
    const half = Math.min(reach, i, values.length - 1 - i);
    return half === 0 ? value : (at(totals, i + half + 1) - at(totals, i - half)) / (2 * half + 1);
  });
}

/** The indices whose position lies strictly between the bounds, gathered in equal intervals. None is empty. */
export function intervals(positions: readonly number[], from: number, to: number, count: number): number[][] {
  const groups = range(count).map((): number[] => []);
  positions.forEach((position, i) => {
    if (position > from && position < to) groups[Math.floor((count * (position - from)) / (to - from))]?.push(i);
  });
  return groups.filter((group) => group.length > 0);
}

export const meansOf = (values: readonly number[], groups: readonly number[][]): number[] =>
  groups.map((group) => mean(itemsAt(values, group)));
