/** Chooses the two columns of a tensile test: one for the load and one for the stretch. */
import { smallest } from '../../../geometry/lists.ts';
import { type Column, wordsOf } from './headers.ts';
import { quoted, type TensileOptions } from './record.ts';
import type { Quantity } from './units.ts';

export type Chosen = Column & { readonly quantity: Quantity };
export type Refusal = (message: string) => never;

export const titleOf = ({ index, header }: Column): string => `column ${index + 1}${header && ` ${quoted(header)}`}`;

const listed = (columns: readonly Column[]): string =>
  columns.slice(0, 12).map(titleOf).join(', ') + (columns.length > 12 ? ', ...' : '');

function given(columns: readonly Column[], quantity: Quantity, text: string, refuse: Refusal): Chosen {
  const same = (label: string): boolean => label !== '' && wordsOf(label) === wordsOf(text);
  const exact = columns.filter(({ header }) => header === text.trim());
  const matches = /^\s*\d+\s*$/.test(text)
    ? columns.filter(({ index }) => index + 1 === Number(text))
    : exact.length > 0
      ? exact
      : columns.filter(({ header, name }) => same(header) || same(name));
  const [column, second] = matches;
  const flag = `--${quantity}-column ${quoted(text)}`;
  if (!column) return refuse(`${flag} is none of ${listed(columns)}. Give one of these names or numbers.`);
  if (second) refuse(`${flag} fits ${listed(matches)}. Give the number of the column.`);
  if (/plasti/.test(wordsOf(column.name)) && quantity === 'strain')
    refuse(`${titleOf(column)} holds plastic strain. Give a column of total strain with --strain-column.`);
  return { ...column, quantity };
}

/** The lowest is taken: an extensometer before the crosshead, then what needs no specimen size, then the measure. */
function rankOf({ quantity, sensor, measure }: Column, wanted: TensileOptions['measure']): number {
  const sources =
    quantity === 'strain'
      ? { extensometer: 0, unknown: 1, crosshead: 3 }
      : { extensometer: 2, unknown: 4, crosshead: 5 };
  const source = quantity === 'stress' ? 0 : quantity === 'force' ? 1 : sources[sensor ?? 'unknown'];
  return 3 * source + (measure === (wanted ?? 'engineering') ? 0 : measure === undefined ? 1 : 2);
}

function choose(
  columns: readonly Column[],
  [direct, raw]: readonly [Quantity, Quantity],
  options: TensileOptions,
  refuse: Refusal,
): Chosen {
  const [directText, rawText] = [options[`${direct}Column`], options[`${raw}Column`]];
  if (directText !== undefined && rawText !== undefined)
    refuse(`--${direct}-column and --${raw}-column are both given. Give one of the two.`);
  if (directText !== undefined) return given(columns, direct, directText, refuse);
  if (rawText !== undefined) return given(columns, raw, rawText, refuse);

  const candidates = columns.filter((column): column is Chosen => [direct, raw].some((q) => q === column.quantity));
  const best = smallest(candidates.map((column) => rankOf(column, options.measure)));
  const tied = candidates.filter((column) => rankOf(column, options.measure) === best);
  const [column, second] = tied;
  if (!column) {
    const remedy = `Name it with --${direct}-column or --${raw}-column.`;
    return refuse(`no ${direct} or ${raw} is recognised among ${listed(columns)}. ${remedy}`);
  }
  if (second) refuse(`the ${column.quantity} could be ${listed(tied)}. Choose one with --${column.quantity}-column.`);
  return column;
}

export function chooseColumns(
  columns: readonly Column[],
  options: TensileOptions,
  refuse: Refusal,
): { stretch: Chosen; load: Chosen } {
  const stretch = choose(columns, ['strain', 'extension'], options, refuse);
  const load = choose(columns, ['stress', 'force'], options, refuse);
  if (stretch.index === load.index)
    refuse(`${titleOf(load)} is taken for both ${stretch.quantity} and ${load.quantity}. Give two different columns.`);
  return { stretch, load };
}
