/** Checks on the lists of a material's curves, which several laws share. */
import { at } from '../geometry/lists.ts';
import type { Refuse } from '../input/document.ts';

/** Refuses paths that lie under `key`. */
export const within =
  (refuse: Refuse, key: string): Refuse =>
  (path, message) =>
    refuse([key, ...path], message);

export function checkLengths(refuse: Refuse, lists: Readonly<Record<string, readonly number[] | undefined>>): void {
  const [[firstKey, first] = ['', []], ...others] = Object.entries(lists);
  for (const [key, values] of others) {
    if (values && values.length !== first?.length) {
      refuse([key], `has ${values.length} values, but ${firstKey} has ${first?.length}. Give one for each.`);
    }
  }
}

export function checkRising(refuse: Refuse, key: string, values: readonly number[]): void {
  const i = values.findIndex((value, k) => k > 0 && value <= at(values, k - 1));
  if (i > 0)
    refuse([key, i], `${at(values, i)} follows ${at(values, i - 1)}. Sort the points by ${key}, and give each once.`);
}

/** The index of the first value that is below the one before it, or -1. */
export const firstFall = (values: readonly number[]): number =>
  values.findIndex((value, k) => k > 0 && value < at(values, k - 1));
