/** The tables of the papers on the solid-shells, as runs of the scenarios in `scenarios/structural/`. */
import { solveScenario } from './structure-runner.ts';

export interface Row {
  readonly element: string;
  /** Each as `structure.divisions` takes it. */
  readonly meshes: readonly (number | string)[];
  /** In the units of the case. Absent where no paper has this element. */
  readonly published?: readonly number[];
  /** The meshes that are known to miss their published value. docs/reference/structural-benchmarks.md says why. */
  readonly misses?: Row['meshes'];
}

export interface Case {
  readonly title: string;
  readonly scenario: string;
  readonly set?: readonly string[];
  /** The result is that of the scenario's reference with this number, by default the first, over `unit`. */
  readonly reference?: number;
  readonly unit: number;
  readonly rows: readonly Row[];
}

const row = (element: string, meshes: Row['meshes'], ...published: number[]): Row => ({ element, meshes, published });

const missing = (given: Row, ...misses: Row['meshes']): Row => ({ ...given, misses });

/** Whether a result is more than 2 % off its published value. */
export const isMiss = (value: number, published: number): boolean => !(Math.abs(value / published - 1) <= 0.02);

const PLATE = [2, 4];
const RECTANGLE = ['[5, 1]', '[10, 2]', '[20, 4]'];
const CYLINDER = [10, '[10, 14]', '[10, 20]'];
const SKEW = [4, 8, 16, 32];
const ROOF = [4, 8, 16];
const thinner = (thickness: number): string[] => [`structure.thickness=${thickness}`];

/**
 * Where a paper's mesh is not known exactly, or its figure is in doubt, docs/reference/structural-benchmarks.md says
 * what stands here.
 */
export const PAPER_TABLES: readonly Case[] = [
  {
    title: 'Pinched hemisphere',
    scenario: 'pinched-hemisphere',
    unit: 0.0924,
    rows: [
      missing(row('shb8ps', [5, 8, 11, 16], 1.0096, 1.0008, 1.0006, 1.0006), 5),
      missing(row('shb20', [1, 2, 3, 4, 5], 0.085, 0.673, 0.939, 0.986, 0.998), 2),
      missing(row('shb15', [5, 10, 15, 20], 0.13, 0.708, 0.934, 0.974), 5),
    ],
  },
  {
    title: 'Pinched cylinder',
    scenario: 'pinched-cylinder',
    unit: -1.8248e-5,
    rows: [
      row('shb8ps', [2, 4, 8, 16, 32], 0.101, 0.387, 0.754, 0.94, 0.997),
      row('shb20', [4, 6, 8, 10], 0.883, 0.961, 0.979, 0.99),
      row('shb15', [10, 15, 20, 25], 0.726, 0.913, 0.951, 0.996),
    ],
  },
  {
    title: 'Twisted beam',
    scenario: 'twisted-beam',
    unit: 5.424e-3,
    rows: [
      row('shb6', ['[6, 2]', '[12, 4]', '[24, 4]', '[36, 8]'], 0.496, 0.784, 0.935, 0.972),
      row('shb8ps', ['[12, 2]', '[24, 4]'], 0.999, 0.998),
    ],
  },
  {
    title: 'Thin cantilever',
    scenario: 'cantilever-thin',
    unit: 23.443,
    rows: [row('shb20', ['[10, 1]'], 0.997), row('shb15', ['[10, 1]'], 0.995), row('shb8ps', ['[10, 1]'], 0.99)],
  },
  {
    title: 'Rectangular plate, force',
    scenario: 'clamped-rectangular-plate',
    unit: 7.23e-6,
    rows: [
      row('shb20', RECTANGLE, 0.951, 0.8017, 0.989),
      missing(row('shb15', [...RECTANGLE, '[50, 10]'], 0.1845, 0.6536, 0.9089, 0.9916), ...RECTANGLE),
    ],
  },
  {
    title: 'Rectangular plate, pressure',
    scenario: 'clamped-rectangular-plate',
    reference: 1,
    unit: 2.56e-6,
    rows: [row('shb20', RECTANGLE, 1.0201, 1.0289, 1.0176)],
  },
  {
    title: 'Cylinder, buckling',
    scenario: 'cylinder-buckling',
    unit: 73260,
    rows: [row('shb20', [3, 5, 7], 1, 0.99, 0.98), missing(row('shb15', CYLINDER, 1.43, 1.08, 1), ...CYLINDER)],
  },
  {
    title: 'Morley plate',
    scenario: 'morley-plate',
    unit: 1,
    rows: [
      row('eas3ans', SKEW, 3.9163, 3.8814, 4.1768, 4.4351),
      row('eas7ans1', SKEW, 3.9172, 3.8829, 4.1797, 4.4411),
      row('eas7ans2', SKEW, 4.2108, 4.2163, 4.3684, 4.5073),
      row('ssh3d', SKEW, 4.2108, 4.2166, 4.3705, 4.5116),
      row('ress', SKEW, 4.5366, 4.4546, 4.5018, 4.5775),
    ],
  },
  {
    title: 'Square plate',
    scenario: 'clamped-square-plate',
    unit: 1,
    rows: [
      row('eas3ans', PLATE, 0.868, 0.969),
      row('eas7ans1', PLATE, 0.869, 0.969),
      row('eas7ans2', PLATE, 0.888, 0.976),
      row('ssh3d', PLATE, 0.881, 0.973),
      row('ress', PLATE, 0.893, 0.979),
    ],
  },
  {
    title: 'Square plate, ten times thinner',
    scenario: 'clamped-square-plate',
    set: thinner(0.1),
    unit: 1000,
    rows: [
      row('eas3ans', PLATE, 0.866, 0.966),
      row('eas7ans1', PLATE, 0.867, 0.968),
      row('eas7ans2', PLATE, 0.886, 0.973),
      row('ssh3d', PLATE, 0.885, 0.972),
      row('ress', PLATE, 0.891, 0.974),
    ],
  },
  {
    title: 'Scordelis-Lo roof',
    scenario: 'scordelis-lo',
    unit: -0.3024,
    rows: [
      row('eas3ans', ROOF, 0.948, 0.974, 0.989),
      row('eas7ans1', ROOF, 0.948, 0.974, 0.989),
      row('eas7ans2', ROOF, 0.95, 0.974, 0.989),
      row('ssh3d', ROOF, 1.055, 1.007, 0.998),
      row('ress', ROOF, 0.981, 0.987, 0.994),
    ],
  },
  {
    title: 'Two-ply plate',
    scenario: 'two-ply-plate',
    unit: -1e-3,
    rows: [row('eas3ans', [6], 58.87), row('eas7ans1', [6], 58.89), row('eas7ans2', [6], 60.13)],
  },
  {
    title: 'Slender cantilever',
    scenario: 'cantilever-slender',
    unit: 1,
    rows: [
      row('eas3ans', ['[10, 1]'], 7.4219),
      row('eas7ans1', ['[10, 1]'], 7.4219),
      row('eas7ans2', ['[10, 1]'], 7.4334),
    ],
  },
];

const EIGHT_NODES = ['q1sts', 'shb8ps', 'ress', 'ssh3d', 'eas3ans', 'eas7ans1', 'eas7ans2', 'shb6'];

/** The quadratic elements get half the divisions, and so about as many nodes. */
const allElements = (meshOf: (divisions: number) => number | string): Row[] => [
  ...EIGHT_NODES.map((element) => ({ element, meshes: [8, 16, 32].map(meshOf) })),
  ...['shb15', 'shb20'].map((element) => ({ element, meshes: [4, 8, 16].map(meshOf) })),
];

export const CONVERGENCE: readonly Case[] = [
  { title: 'Pinched hemisphere', scenario: 'pinched-hemisphere', unit: 0.0924, rows: allElements((n) => n / 2) },
  { title: 'Pinched cylinder', scenario: 'pinched-cylinder', unit: -1.8248e-5, rows: allElements((n) => n) },
  { title: 'Scordelis-Lo roof', scenario: 'scordelis-lo', unit: -0.3024, rows: allElements((n) => n) },
  {
    title: 'Twisted beam',
    scenario: 'twisted-beam',
    unit: 5.424e-3,
    rows: allElements((n) => `[${1.5 * n}, ${n / 4}]`),
  },
];

/** SHB6 on the meshes that it needs where it locks. */
export const PRISM_CONVERGENCE: readonly Case[] = CONVERGENCE.slice(0, 3).map((each) => ({
  ...each,
  rows: [{ element: 'shb6', meshes: [64, 96, 128] }],
}));

export async function resultOf(given: Case, element: string, mesh: number | string): Promise<number> {
  const set = [...(given.set ?? []), `structure.element=${element}`, `structure.divisions=${mesh}`];
  const { summary } = await solveScenario(given.scenario, set);
  return (summary.references[given.reference ?? 0]?.value ?? NaN) / given.unit;
}
