/** The cases of a sweep: each listed case, at each point of the grid, with each sample. */
import { stringify } from 'yaml';
import { grouped, rounded } from '../formats/text.ts';
import { at, range } from '../geometry/lists.ts';
import type { KeyPath } from '../input/document.ts';
import { amountsOf, type Amounts } from './amounts.ts';
import { MOST_CASES, type Span, type StudyFile } from './schema.ts';

/** A value for a key of the scenario, and where the study gives it. */
export interface Change {
  readonly key: string;
  readonly value: unknown;
  readonly path: KeyPath;
}

/** Something that differs between the cases. */
export interface Factor {
  readonly name: string;
  /** Its value in each case, as text. */
  readonly labels: readonly string[];
  /** If every case gives it a quantity. */
  readonly amounts?: Amounts;
  /** Whether it only spells out what the name of a listed case says. */
  readonly isDetail: boolean;
}

export interface Design {
  readonly cases: readonly (readonly Change[])[];
  readonly factors: readonly Factor[];
}

/** The key that names a listed case. No scenario has it. */
const NAME = 'name';

const flowText = (value: unknown): string => stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim();

/** A change as `--set` takes it. */
export const settingOf = ({ key, value }: Change): string => `${key}=${flowText(value)}`;

const changesOf = (entries: object, path: KeyPath): Change[] =>
  Object.entries(entries).map(([key, value]: [string, unknown]) => ({ key, value, path: [...path, key] }));

export const fixedChanges = ({ data }: StudyFile): Change[] => changesOf(data.set, ['set']);

/** Uniform in (0, 1): a Weyl sequence through the finaliser of MurmurHash3, which is the same on every machine. */
function randomFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const first = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (((second ^ (second >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** For each dimension, `count` shares of which one lies in each of `count` equal strata (McKay et al. 1979). */
export function latinHypercube(count: number, dimensions: number, seed: number): number[][] {
  const random = randomFrom(seed);
  return range(dimensions).map(() =>
    range(count)
      .map((stratum) => ({ share: (stratum + random()) / count, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ share }) => share),
  );
}

function valuesAlong({ document }: StudyFile, path: KeyPath, span: Span, shares: readonly number[]): unknown[] {
  const { numbers, unit } =
    amountsOf([span.from, span.to]) ?? document.refuse(path, 'needs two numbers with units of one kind. Correct them.');
  const [from, to] = [at(numbers, 0), at(numbers, 1)];
  if (from === to) document.refuse(path, 'begins where it ends. Widen it, or move the value to "set".');
  if (span.log && from * to <= 0) document.refuse(path, 'a logarithmic range cannot reach zero. Narrow it.');
  return shares.map((share) => {
    const exact = span.log ? from * (to / from) ** share : from + share * (to - from);
    const value = span.whole ? Math.round(exact) : rounded(exact, 8);
    return unit ? `${value} ${unit}` : value;
  });
}

/** Lists of alternatives. A case takes one from each. */
function axesOf(study: StudyFile): Change[][][] {
  const { cases, vary, sample } = study.data;
  const listed = cases ? [cases.map((entries, i) => changesOf(entries, ['cases', i]))] : [];
  const grid = Object.entries(vary).map(([key, given]) => {
    const path = ['vary', key];
    if (Array.isArray(given)) return given.map((value, i) => [{ key, value, path: [...path, i] }]);
    const shares = range(given.count).map((i) => i / (given.count - 1));
    return valuesAlong(study, path, given, shares).map((value) => [{ key, value, path }]);
  });
  if (!sample) return [...listed, ...grid];
  const shares = latinHypercube(sample.count, Object.keys(sample.ranges).length, sample.seed);
  const columns = Object.entries(sample.ranges).map(([key, span], k) => {
    const path = ['sample', 'ranges', key];
    return valuesAlong(study, path, span, at(shares, k)).map((value) => ({ key, value, path }));
  });
  return [...listed, ...grid, range(sample.count).map((i) => columns.map((column) => at(column, i)))];
}

/** A later change may reach into an earlier one's value, but not replace it. */
function checkOverlap({ document }: StudyFile, changes: readonly Change[]): void {
  changes.forEach(({ key, path }, i) => {
    const lost = changes.slice(0, i).find((earlier) => `${earlier.key}.`.startsWith(`${key}.`));
    if (lost) document.refuse(path, `replaces what ${lost.path.join('.')} gives. Keep one of the two.`);
  });
}

export function designOf(study: StudyFile): Design {
  const { document, data } = study;
  const sizes = Object.values(data.vary).map((given) => (Array.isArray(given) ? given.length : given.count));
  const count = [...sizes, data.cases?.length ?? 1, data.sample?.count ?? 1].reduce((a, b) => a * b);
  if (count > MOST_CASES) {
    document.refuse(
      [sizes.length > 0 ? 'vary' : 'sample'],
      `makes ${grouped(count)} cases, but a study has at most ${grouped(MOST_CASES)}. ` +
        'Use fewer values, or cover many keys with a "sample".',
    );
  }
  const varied = axesOf(study).reduce((so, axis) => so.flatMap((own) => axis.map((more) => [...own, ...more])), [[]]);
  const keys = [...new Set(varied.flatMap((changes) => changes.map(({ key }) => key)))];
  const isName = ({ key, path }: Change): boolean => key === NAME && path[0] === 'cases';
  const names = (data.cases ?? []).map((entries) => entries[NAME]);
  const isNamed = names.length > 0 && !names.includes(undefined) && new Set(names).size === names.length;
  const factors = keys.map((name): Factor => {
    const values = varied.map((changes) => changes.find(({ key }) => key === name)?.value);
    const isListed = data.cases?.some((entries) => Object.hasOwn(entries, name)) ?? false;
    return {
      name,
      labels: values.map((value) => (value === undefined ? '' : typeof value === 'string' ? value : flowText(value))),
      amounts: name === NAME ? undefined : amountsOf(values),
      isDetail: isNamed && isListed && name !== NAME,
    };
  });
  const cases = varied.map((changes) => [...fixedChanges(study), ...changes.filter((change) => !isName(change))]);
  for (const changes of cases) checkOverlap(study, changes);
  return { cases, factors };
}
