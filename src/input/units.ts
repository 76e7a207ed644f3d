/** Quantities with units. Inside, everything is in mm, N, MPa, s and t/mm³; heat is in SI units. */

const INCH = 25.4;
const POUND_FORCE = 4.4482216152605;
const PSI = POUND_FORCE / INCH ** 2;

/** The first unit of each is that of a bare number. A density must have a unit: too many are in use to guess. */
const UNITS = {
  length: { mm: 1, um: 1e-3, μm: 1e-3, cm: 10, m: 1000, in: INCH },
  force: { N: 1, kN: 1e3, MN: 1e6, lbf: POUND_FORCE, kip: 1000 * POUND_FORCE, tf: 9806.65 },
  stress: { MPa: 1, GPa: 1e3, kPa: 1e-3, Pa: 1e-6, 'N/mm2': 1, bar: 0.1, psi: PSI, ksi: 1000 * PSI },
  'force per length': { 'N/mm': 1, 'N/m': 1e-3, 'kN/m': 1, 'kN/mm': 1e3, 'lbf/in': POUND_FORCE / INCH },
  viscosity: { 'MPa s': 1, 'kPa s': 1e-3, 'Pa s': 1e-6 },
  'bending stiffness': { 'N mm': 1, 'mN mm': 1e-3, 'N m': 1e3 },
  time: { s: 1, ms: 1e-3, us: 1e-6, μs: 1e-6, min: 60 },
  density: {
    'kg/m3': 1e-12,
    'g/cm3': 1e-9,
    'kg/dm3': 1e-9,
    'kg/mm3': 1e-3,
    't/mm3': 1,
    'lb/in3': 0.45359237e-3 / INCH ** 3,
  },
  temperature: { '°C': 1 },
  'temperature change': { K: 1, '°C': 1 },
  'thermal expansion': { '1/K': 1, '/K': 1, 'ppm/K': 1e-6 },
  conductivity: { 'W/(m K)': 1 },
  'specific heat': { 'J/(kg K)': 1, 'kJ/(kg K)': 1e3 },
  'energy per mass': { 'kJ/kg': 1, 'J/g': 1, 'J/kg': 1e-3 },
  'energy per mole': { 'kJ/mol': 1, 'J/mol': 1e-3 },
  'heat flux': { 'W/m2': 1, 'kW/m2': 1e3 },
  'heat transfer coefficient': { 'W/(m2 K)': 1, 'kW/(m2 K)': 1e3 },
  'moment per length': { 'N mm/mm': 1, 'N m/m': 1, N: 1 },
  angle: { deg: 1, '°': 1, rad: 180 / Math.PI },
  number: { '%': 0.01 },
} as const;

export type Dimension = keyof typeof UNITS;

export const unitsOf = (dimension: Dimension): string[] => Object.keys(UNITS[dimension]);

const NUMBER_AND_UNIT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*)$/;

/** The value in the units used inside, or what is wrong with it. */
export function readQuantity(input: number | string, dimension: Dimension): number | { readonly problem: string } {
  const units: ReadonlyMap<string, number> = new Map(Object.entries(UNITS[dimension]));
  // NFKC turns ² and ³ into digits, the micro sign into mu, and no-break spaces into spaces. Exponents on the number
  // itself must not be flattened like that.
  const text = String(input).trim().replace('−', '-');
  const [, digits, written = ''] = NUMBER_AND_UNIT.exec(text) ?? [];
  const unit = /^[^\p{L}%°]/u.test(written) ? written : written.normalize('NFKC').replace(/[\s^]/g, '');
  if (/^,\d/.test(unit))
    return { problem: `"${text}" has a comma. Write a decimal point, and no thousands separator.` };
  const choices = [...units.keys()].join(', ');
  const remedy = dimension === 'number' ? 'Write a plain number.' : `Write a number and one of ${choices}.`;
  if (digits === undefined) return { problem: `"${text}" is not a ${dimension}. ${remedy}` };
  if (unit === '' && dimension === 'density') return { problem: `a density needs its unit. ${remedy}` };
  // A product of units may be written with a space, a dot or nothing.
  const joined = (name: string): string => name.replace(/(?<=\p{L})[ .·⋅*](?=\p{L})/gu, '');
  const factor = unit === '' ? 1 : [...units].find(([name]) => joined(name) === joined(unit))?.[1];
  if (factor === undefined)
    return { problem: `"${written}" is not a unit of ${dimension === 'number' ? 'this value' : dimension}. ${remedy}` };
  const value = Number(digits) * factor;
  return Math.abs(value) < 1e15 ? value : { problem: `${text} is too large. Check the number and its unit.` };
}
