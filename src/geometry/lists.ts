import { type List, PackedList } from './packed-list.ts';

/** An item that has to be there. A wrong index must stop the program rather than yield a plausible number. */
export function at<T>(list: ArrayLike<T> | List<T>, index: number): T {
  const item = list instanceof PackedList ? (list.get(index) as T | undefined) : (list as ArrayLike<T>)[index];
  if (item === undefined) throw new RangeError(`index ${index} is outside a list of ${list.length}`);
  return item;
}

/** 0, 1, ..., count - 1 */
export function range(count: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < count; i++) numbers.push(i);
  return numbers;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Unlike Math.max(...values), these take lists of any length. */
export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const smallest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
