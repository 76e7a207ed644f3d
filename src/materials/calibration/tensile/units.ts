/** Units as testing machines spell them, in any letter case. */
import { type Dimension, readQuantity } from '../../../input/units.ts';

const QUANTITIES = ['strain', 'stress', 'force', 'extension'] as const;
export type Quantity = (typeof QUANTITIES)[number];

function factors(dimension: Dimension, units: string[], others: Record<string, string>): Map<string, number> {
  const amounts = [...units.map((unit) => [unit, `1 ${unit}`] as const), ...Object.entries(others)];
  return new Map(
    amounts.map(([unit, amount]) => {
      const factor = readQuantity(amount, dimension);
      if (typeof factor !== 'number') throw new RangeError(factor.problem);
      return [unit.toLowerCase(), factor];
    }),
  );
}

const alike = (spellings: string, amount: string): Record<string, string> =>
  Object.fromEntries(spellings.split(' ').map((unit) => [unit, amount]));

const FACTORS: Record<Quantity, ReadonlyMap<string, number>> = {
  strain: factors('number', ['%'], {
    ...alike('1 - mm/mm m/m in/in', '1'),
    ...alike('percent pct prozent', '0.01'),
    ...alike('‰ mm/m', '1e-3'),
    ...alike('μm/m um/m με microstrain', '1e-6'),
  }),
  stress: factors('stress', ['MPa', 'GPa', 'kPa', 'Pa', 'N/mm2', 'psi', 'ksi'], {
    'kN/mm2': '1 GPa',
    'N/m2': '1 Pa',
    'kgf/mm2': '9.80665 MPa',
  }),
  force: factors('force', ['N', 'kN', 'lbf', 'kip'], { daN: '10 N', kgf: '9.80665 N', ...alike('lb lbs', '1 lbf') }),
  extension: factors('length', ['mm', 'um', 'μm', 'cm', 'm', 'in'], { inch: '1 in' }),
};

export const UNIT_CHOICES: Record<Quantity, string> = {
  strain: '1, % or mm/mm',
  stress: 'MPa, GPa, Pa, psi or ksi',
  force: 'N, kN, kgf or lbf',
  extension: 'mm, um, m or in',
};

const spelling = (unit: string): string =>
  unit
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s^()[\]]/g, '')
    .replace(/[–—−]/, '-');

/** What turns a value into a plain strain, MPa, N or mm. */
export const factorOf = (unit: string, quantity: Quantity): number | undefined => FACTORS[quantity].get(spelling(unit));

export const quantityOf = (unit: string): Quantity | undefined =>
  QUANTITIES.find((quantity) => factorOf(unit, quantity) !== undefined);

export const isUnit = (text: string): boolean =>
  quantityOf(text) !== undefined || /^(?:s|secs?|ms|min|°c|1\/s|mm\/min|mm\/s)$/.test(spelling(text));

export const isSameUnit = (a: string, b: string): boolean =>
  QUANTITIES.every((quantity) => factorOf(a, quantity) === factorOf(b, quantity));
