/** The tables of a run's report. */
import type { Shape } from '../../input/shape.ts';
import { summaryShape } from '../../run/plan-references.ts';
import { BOUNDS, type Quality } from '../../solvers/explicit/quality.ts';
import { grouped, percent } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import type { Plan } from '../../run/plan.ts';
import type { Figures } from './findings.ts';
import { laminateFigures } from './laminate-figures.ts';
import { withUnit, wordsOf } from './numbers.ts';
import type { Cell, TextTable } from './page.ts';

export const FIGURES_TITLE = 'Measures and tools';

const UNITS: Readonly<Record<string, string>> = {
  length: 'mm',
  angle: '°',
  force: 'N',
  stress: 'MPa',
  time: 's',
  temperature: '°C',
};

/** The figures of measures whose key or dimension does not say it all. */
const FIGURES: Readonly<Record<string, { readonly name: string; readonly unit?: string }>> = {
  theta1: { name: 'Wall angle θ1' },
  theta2: { name: 'Flange angle θ2' },
  percent: { name: 'Height of the ears', unit: '%' },
  curvature: { name: 'Curvature of the wall', unit: '/mm' },
  rate: { name: 'Rate', unit: '°/m' },
  x: { name: 'Along x' },
  y: { name: 'Along y' },
  diagonal: { name: 'Along the diagonal' },
  limitShare: { name: 'Strain over its limit, at most' },
  largestMajor: { name: 'Largest major strain' },
};

const CHECKS: Readonly<Record<keyof Quality, string>> = {
  kineticRatio: 'Kinetic over internal energy',
  hourglassRatio: 'Hourglass over internal energy',
  energyError: 'Imbalance of the energies',
  volumeChange: 'Change of volume',
  penetration: 'Penetration, of the thickness',
  springRatio: 'Energy in the springs of the dashpots, over internal energy',
  plyPenetration: "Penetration between plies, of a ply's thickness",
};

/** Of the number at a path into the summary. Undefined if it is none that a scenario can refer to. */
function unitAt({ scenario }: Plan, keys: readonly string[]): string | undefined {
  const inner = (shape: Shape | undefined, key: string): Shape | undefined =>
    Array.isArray(shape) ? shape[0] : typeof shape === 'object' ? shape[key] : undefined;
  const found = keys.reduce(inner, summaryShape(scenario.data));
  return typeof found === 'string' ? (FIGURES[keys.at(-1) ?? '']?.unit ?? UNITS[found] ?? '') : undefined;
}

const amount = (value: number, unit: string): string =>
  unit === 'N' && Math.abs(value) >= 1000 ? withUnit(value / 1000, 'kN') : withUnit(value, unit);

function referenceTable(plan: Plan, { references }: Figures): TextTable {
  const rows = references.map(({ name, value, low, high, inside, source, paper }, i): Cell[] => {
    const unit = unitAt(plan, at(plan.references, i).of.split('.')) ?? '';
    return [
      name,
      value === null ? 'none' : amount(value, unit),
      inside ? { text: 'inside', tone: 'good' } : { text: 'missed', tone: 'bad' },
      value === null ? '' : { value, low, high },
      `${amount(low, unit)} to ${amount(high, unit)} (${source})`,
      paper ? `${amount(paper.value, unit)} (${paper.source})` : '',
    ];
  });
  const published = references.some(({ paper }) => paper) ? 'Published result' : '';
  return { title: 'References', columns: ['Reference', 'This run', '', '', 'Band', published], rows };
}

function figureTable(plan: Plan, { measures, tools }: Figures): TextTable {
  const rowsOf = (group: string, entries: Readonly<Record<string, object>>): Cell[][] =>
    Object.entries(entries).flatMap(([name, figures]) =>
      Object.entries(figures).flatMap(([key, value]) => {
        const unit = unitAt(plan, [group, name, key]);
        if (typeof value !== 'number' || unit === undefined) return [];
        return [[name, FIGURES[key]?.name ?? wordsOf(key), amount(value, unit)]];
      }),
    );
  const ofLaminates = Object.entries(measures).flatMap(([name, measure]) =>
    measure.type === 'laminate' ? laminateFigures(measure).map((row) => [name, ...row]) : [],
  );
  const rows = [...rowsOf('measures', measures), ...ofLaminates, ...rowsOf('tools', tools)];
  return { title: FIGURES_TITLE, columns: ['Of', 'Figure', 'Value'], rows };
}

function qualityTable({ quality, status }: Figures): TextTable {
  const rows = (Object.keys(CHECKS) as (keyof Quality)[]).flatMap((figure): Cell[][] => {
    const value = quality[figure];
    if (value === undefined) return [];
    const outside: Cell =
      status === 'ok' ? { text: 'does not apply', tone: 'neutral' } : { text: 'outside', tone: 'bad' };
    const judged: Cell = Math.abs(value) > BOUNDS[figure] ? outside : { text: 'inside', tone: 'good' };
    return [[CHECKS[figure], percent(value), percent(BOUNDS[figure]), judged]];
  });
  return { title: 'Checks on the run', columns: ['Check', 'Value', 'Bound', ''], rows };
}

function runTable({ scenario, sheet }: Plan, { run }: Figures): TextTable {
  const { symmetry } = sheet.mesh;
  const modelled = symmetry === 'none' ? '' : ` in a ${symmetry} model; forces and energies are of the whole part`;
  const rows = [
    ['Elements', `${grouped(run.elements)} ${scenario.data.blank.element}${modelled}`],
    ['Steps', grouped(run.steps)],
    ['Device', run.backend === 'cpu' ? `${run.device}, threads: ${run.threads}` : `WebGPU, ${run.device}`],
    ['Time', withUnit(run.wallSeconds, 's', 3)],
  ];
  return { title: 'The run', columns: [], rows };
}

export function runTables(plan: Plan, figures: Figures): TextTable[] {
  return [referenceTable(plan, figures), figureTable(plan, figures), qualityTable(figures), runTable(plan, figures)];
}
