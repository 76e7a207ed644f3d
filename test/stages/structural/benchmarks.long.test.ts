import { expect, test } from 'vitest';
import { BIFURCATIONS, bifurcationsOf } from '../../../bench/buckling-tables.ts';
import { isMiss, PAPER_TABLES, resultOf } from '../../../bench/structure-tables.ts';

// The misses must be exactly those that the tables list: a new one fails, and so does a listed one that is gone.

test.each(PAPER_TABLES.flatMap((given) => given.rows.map((row) => [row.element, given.title, given, row])))(
  '%s gives the published values, but for its known misses: %s',
  async (element, _, given, { meshes, published, misses = [] }) => {
    const found = [];
    for (const mesh of meshes) found.push(await resultOf(given, element, mesh));
    expect(found.every((value) => value > 0)).toBe(true);
    expect(
      meshes.filter((_, i) => isMiss(found[i], published[i])),
      `${found} against ${published}`,
    ).toEqual(misses);
  },
);

test.each(BIFURCATIONS)('$title gives the published values, but for its known misses', async (given) => {
  const { found, failure } = await bifurcationsOf(given);
  const [theories, published] = [Object.keys(given.factors), Object.values(given.factors)];
  expect(failure).toBeUndefined();
  expect(
    theories.filter((_, i) => isMiss(found[i], published[i])),
    `${found} against ${published}`,
  ).toEqual(given.misses ?? []);
});
