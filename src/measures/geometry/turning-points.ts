import { at } from '../../geometry/lists.ts';

/** The places of the peaks and troughs that differ by at least `swing` from the values before and after them. */
export function turningPoints(values: readonly number[], swing: number): number[] {
  const turns: number[] = [];
  let [highest, lowest, direction] = [0, 0, 0];
  values.forEach((value, i) => {
    if (value > at(values, highest)) highest = i;
    if (value < at(values, lowest)) lowest = i;
    if (direction <= 0 && value - at(values, lowest) >= swing) {
      if (direction < 0) turns.push(lowest);
      [direction, highest] = [1, i];
    } else if (direction >= 0 && at(values, highest) - value >= swing) {
      if (direction > 0) turns.push(highest);
      [direction, lowest] = [-1, i];
    }
  });
  return turns;
}
