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

/** 0, 1 / count, ..., 1 */
export const sharesOf = (count: number): number[] => range(count + 1).map((i) => i / count);

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Unlike Math.max(...values), these take lists of any length. */
export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const smallest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

/** The first of the items with the least cost. */
export function leastOf<T>(items: readonly T[], costOf: (item: T) => number): T {
  const costs = items.map(costOf);
  return at(items, costs.indexOf(smallest(costs)));
}

/** The items under each key. Keys and items keep their order. */
export function groupedBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Linear between the items of a rising list, and level beyond its ends. */
export function interpolate(positions: readonly number[], values: readonly number[], place: number): number {
  const next = positions.findIndex((each) => each >= place);
  if (next <= 0) return at(values, next === 0 ? 0 : values.length - 1);
  const share = (place - at(positions, next - 1)) / (at(positions, next) - at(positions, next - 1));
  return at(values, next - 1) + share * (at(values, next) - at(values, next - 1));
}

export const itemsAt = <T>(list: ArrayLike<T> | List<T>, indices: readonly number[]): T[] =>
  indices.map((index) => at(list, index));
