/** The numbers of a result, with their dimensions. References and studies name them by a dotted path. */
import type { Dimension } from './units.ts';

/** A number, a list of numbers, or named parts. */
export type Shape = Dimension | [Dimension] | { readonly [key: string]: Shape };

/** The same shape under each of these keys. */
export const eachOf = (shape: Shape, keys: readonly string[]): Record<string, Shape> =>
  Object.fromEntries(keys.map((key) => [key, shape]));
