/** The tables of a run's report. */
import type { Shape } from '../../input/shape.ts';
import { measureKindOf } from '../../measures/catalogue.ts';
import type { Figures } from '../../run/summary.ts';
import type { Setup } from '../../setup/setup.ts';
import { BOUNDS, type Quality } from '../../solvers/explicit/quality.ts';
import { grouped, percent } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import type { Plan } from '../../run/plan.ts';
import { withUnit, wordsOf } from '../../formats/numbers.ts';
import { stageFindings } from '../../stages/catalogue.ts';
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

const CHECKS: Readonly<Record<keyof Quality, string>> = {
  kineticRatio: 'Kinetic over internal energy',
  hourglassRatio: 'Hourglass over internal energy',
  energyError: 'Imbalance of the energies',
  volumeChange: 'Change of volume',
  penetration: 'Penetration, of the thickness',
  springRatio: 'Energy in the springs of the dashpots, over internal energy',
  plyPenetration: "Penetration between plies, of a ply's thickness",
};

/** The unit of the number at a path into the summary. Undefined if a scenario cannot refer to that number. */
function unitAt({ shape: whole, measures }: Plan, keys: readonly string[]): string | undefined {
  const inner = (shape: Shape | undefined, key: string): Shape | undefined =>
    Array.isArray(shape) ? shape[0] : typeof shape === 'object' ? shape[key] : undefined;
  const found = keys.reduce(inner, whole);
  const measure = measures.find(({ name }) => keys.at(-3) === 'measures' && keys.at(-2) === name);
  const label = measure && measureKindOf(measure.data).labels?.[keys.at(-1) ?? ''];
  return typeof found === 'string' ? (label?.unit ?? UNITS[found] ?? '') : undefined;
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
  const rowsOf = (
    group: string,
    name: string,
    figures: object,
    nameOf: (key: string) => string | undefined,
  ): Cell[][] =>
    Object.entries(figures).flatMap(([key, value]) => {
      const unit = unitAt(plan, [group, name, key]);
      return typeof value === 'number' && unit !== undefined
        ? [[name, nameOf(key) ?? wordsOf(key), amount(value, unit)]]
        : [];
    });
  const ofMeasures = Object.entries(measures).flatMap(([name, measure]) => {
    const kind = measureKindOf(measure);
    const further = kind.rows?.(measure).map((row) => [name, ...row]) ?? [];
    return [...rowsOf('measures', name, measure, (key) => kind.labels?.[key]?.name), ...further];
  });
  const ofTools = Object.entries(tools).flatMap(([name, figures]) => rowsOf('tools', name, figures, wordsOf));
  return { title: FIGURES_TITLE, columns: ['Of', 'Figure', 'Value'], rows: [...ofMeasures, ...ofTools] };
}

function stageTable({ stages }: Figures): TextTable {
  const rows = stageFindings(stages).flatMap(({ topic, details }) => details.map((text) => [topic, text]));
  return { title: 'Figures', columns: [], rows };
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

function formingFacts({ scenario, sheet }: Setup, { run }: Figures): string[][] {
  const { symmetry } = sheet.mesh;
  const modelled = symmetry === 'none' ? '' : ` in a ${symmetry} model; forces and energies are of the whole part`;
  return [
    ['Elements', `${grouped(run.elements)} ${scenario.data.blank.element}${modelled}`],
    ['Steps', grouped(run.steps)],
    ['Device', run.backend === 'cpu' ? `${run.device}, threads: ${run.threads}` : `WebGPU, ${run.device}`],
  ];
}

export function runTables(plan: Plan, figures: Figures): TextTable[] {
  const { elements, unknowns, wallSeconds } = figures.run;
  const formed = figures.forming ?? figures;
  const facts = [
    ...(plan.setup ? formingFacts(plan.setup, formed) : []),
    ...(unknowns === undefined
      ? []
      : [['Structure', `${grouped(elements)} cells of the mid-surface, ${grouped(unknowns)} unknowns`]]),
    ['Time', withUnit(wallSeconds, 's', 3)],
  ];
  return [
    referenceTable(plan, figures),
    figureTable(plan, figures),
    stageTable(figures),
    ...(plan.setup ? [qualityTable(formed)] : []),
    { title: 'The run', columns: [], rows: facts },
  ];
}
