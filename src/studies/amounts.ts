/** The numbers among a study's values. A study does not know what a key means, so the unit has to say it. */
import { type Dimension, readQuantity } from '../input/units.ts';

/** The unit that a bare number of each dimension has. */
export const UNITS: Readonly<Partial<Record<Dimension, string>>> = {
  number: '',
  length: 'mm',
  force: 'N',
  stress: 'MPa',
  time: 's',
  angle: 'deg',
  'force per length': 'N/mm',
};

export interface Amounts {
  readonly numbers: readonly number[];
  readonly unit: string;
}

/** Undefined unless all values are quantities of one kind. */
export function amountsOf(values: readonly unknown[]): Amounts | undefined {
  if (!values.every((value) => typeof value === 'number' || typeof value === 'string')) return undefined;
  for (const [dimension, unit] of Object.entries(UNITS) as [Dimension, string][]) {
    const numbers = values.map((value) => readQuantity(value, dimension));
    if (numbers.every((number) => typeof number === 'number')) return { numbers, unit };
  }
  // Any other unit stays as it is written.
  const parts = values.map((value) => /^([-+.\d]+(?:e[-+]?\d+)?) *(\p{L}.*)$/iu.exec(String(value)) ?? []);
  const [numbers, unit] = [parts.map(([, digits]) => Number(digits)), parts[0]?.[2]];
  const isAlike = unit !== undefined && parts.every(([, , own]) => own === unit) && numbers.every(Number.isFinite);
  return isAlike ? { numbers, unit } : undefined;
}

export const labelled = (name: string, unit: string): string => (unit ? `${name} [${unit}]` : name);
