/** The plots of a formed part's report, with the scenario's references drawn in. */
import type { NumberTable } from '../../formats/csv.ts';
import type { Plot, PlotBand, Series } from '../../formats/plot.ts';
import type { HexahedralGrid } from '../../formats/vtu.ts';
import { at, largest, smallest } from '../../geometry/lists.ts';
import { limitAt, type LimitCurve } from '../../materials/limit-curve.ts';
import { MARGINAL_SHARE } from '../../measures/forming-limit.ts';
import type { Figures } from '../../run/summary.ts';
import { isRelease } from '../../scenario/stage.ts';
import type { Setup } from '../../setup/setup.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { measureKindOf } from '../../measures/catalogue.ts';
import type { Plan } from '../../run/plan.ts';
import type { Band } from '../../run/references.ts';
import { capitalised, numberText } from '../../formats/numbers.ts';
import { paletteColour } from './plot.ts';
import { formabilityClasses } from './sheet-frame.ts';

export interface LastFrame {
  readonly sheet: Sheet;
  readonly grid: Pick<HexahedralGrid, 'cellFields'>;
}

export const cellValues = (grid: LastFrame['grid'], name: string): number[] =>
  Array.from(grid.cellFields.find((field) => field.name === name)?.values ?? []);

function column({ columns, rows }: NumberTable, name: string): number[] {
  const index = columns.indexOf(name);
  return rows.map((row) => row[index] ?? NaN);
}

const reachOf = (values: readonly number[]): number => largest([0, ...values.map(Math.abs)]);

/** The references to the numbers under a path. `places` has the x of each key; `null` spans the plot. */
function bandsOf(references: readonly Band[], path: string, places: object, factor = 1): PlotBand[] {
  return Object.entries(places).flatMap(([key, x]) =>
    references
      .filter(({ of }) => of === `${path}.${key}`)
      .map(({ source, low, high }) => ({
        name: source,
        low: factor * low,
        high: factor * high,
        x: typeof x === 'number' ? x : undefined,
      })),
  );
}

/** Against the travel of the tool that moves in those stages, or against time if none does, or one follows a path. */
function forcePlots({ references }: Plan, { tools, scenario }: Setup, history: NumberTable): Plot[] {
  const { stages } = scenario.data;
  const stageOfRow = column(history, 'stage');
  const leaders = stages.map(
    ({ move }) => Object.entries(move).sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))[0]?.[0],
  );
  const forces = history.columns.filter((name) => name.endsWith(' [N]') && reachOf(column(history, name)) > 0);
  const reach = largest([0, ...forces.map((name) => reachOf(column(history, name)))]);
  const [factor, unit] = reach >= 2000 ? [1e-3, 'kN'] : [1, 'N'];
  const plot = (title: string, along: string, isShown: (stage: number) => boolean): Plot => ({
    title,
    x: { label: capitalised(along) },
    y: { label: `Force [${unit}]` },
    series: forces.map((name) => ({
      name: name.replace(/ force| \[N\]$/g, ''),
      x: column(history, along).map((value, row) => (isShown(at(stageOfRow, row)) ? value : NaN)),
      y: column(history, name).map((force) => factor * force),
    })),
    bands: tools.flatMap(({ name }) => bandsOf(references, `tools.${name}`, { peakForce: null }, factor)),
  });
  const isLoaded = (stage: number): boolean => !isRelease(at(stages, stage));
  const movers = [...new Set(stageOfRow.map((stage) => leaders[stage]))].filter((name) => name !== undefined);
  const needsTime = movers.length === 0 || stages.some(({ path }) => Object.keys(path).length > 0);
  if (forces.length === 0) return [];
  return [
    ...movers.map((name) => plot(`Force against ${name} travel`, `${name} travel [mm]`, (i) => leaders[i] === name)),
    ...(needsTime ? [plot('Force against time', 'time [s]', isLoaded)] : []),
  ];
}

function historyPlots(history: NumberTable): Plot[] {
  const [x, time] = [{ label: 'Time [s]' }, column(history, 'time [s]')];
  const energies = history.columns.filter((name) => name.endsWith(' [N mm]'));
  const series = energies.map((name) => ({
    name: name.replace(/( energy)? \[N mm\]$/, ''),
    x: time,
    y: column(history, name).map((energy) => energy / 1000),
  }));
  const pressure = { name: 'pressure', x: time, y: column(history, 'pressure [MPa]') };
  return [
    ...(pressure.y.some(Boolean) ? [{ title: 'Pressure', x, y: { label: 'Pressure [MPa]' }, series: [pressure] }] : []),
    { title: 'Energies', x, y: { label: 'Energy [J]' }, series },
  ];
}

function limitDiagram({ sheet, grid }: LastFrame, ofBlank: LimitCurve | undefined): Plot[] {
  const curves = new Map(
    sheet.blocks.flatMap(({ region }) => {
      const curve = region ? region.limitCurve : ofBlank;
      return curve ? [[curve, region ? ` of ${region.name}` : ''] as const] : [];
    }),
  );
  const [minor, major, classes] = ['minorStrain', 'majorStrain', 'formability'].map((name) => cellValues(grid, name));
  if (!minor?.length || !major || !classes?.length) return [];
  const clouds = formabilityClasses(grid.cellFields).map(({ name, colour }, number): Series => {
    const own = (_: number, element: number): boolean => classes[element] === number;
    return { name: name.toLowerCase(), colour, style: 'dots', x: minor.filter(own), y: major.filter(own) };
  });
  const tenths = (value: number): number => Math.ceil(10 * value + 0.2) / 10;
  const across = [-tenths(Math.max(0.1, -smallest(minor))), tenths(Math.max(0.1, largest(minor)))] as const;
  const limits = [...curves].flatMap(([curve, whose], i): Series[] => {
    const x = [across[0], ...curve.minor.filter((value) => value > across[0] && value < across[1]), across[1]];
    const [y, colour] = [x.map((value) => limitAt(curve, value)), i === 0 ? '#30363d' : paletteColour(i - 1)];
    const marginal = y.map((limit) => MARGINAL_SHARE * limit);
    return [
      { name: `limit${whose}`, colour, x, y },
      { name: `${100 * MARGINAL_SHARE} % of it`, colour, x, y: marginal, style: 'dashed' },
    ];
  });
  const top = tenths(Math.max(largest(major), ...[...curves.keys()].map((curve) => 1.2 * limitAt(curve, 0))));
  const series = [...clouds.filter((cloud) => cloud.x.length > 0), ...limits];
  return [
    {
      title: 'Forming limit diagram',
      x: { label: 'Minor true strain', range: across },
      y: { label: 'Major true strain', range: [Math.min(0, smallest(major)), top] },
      series,
      note: `The mid-surface of each element, at the end.${curves.size > 0 ? '' : ' There is no forming limit curve.'}`,
    },
  ];
}

/** Sections along the same line share their plots, so that the shapes before and after a release can be compared. */
function sectionPlots({ measures, references }: Plan, tables: ReadonlyMap<string, NumberTable>): Plot[] {
  const lines = new Map<string, { shape: Series; thickness: Series }[]>();
  for (const { name, data: keys } of measures) {
    const [table, data] = [tables.get(name), measureKindOf(keys).line?.(keys)];
    if (!table || !data) continue;
    const line = data.x !== undefined ? `x = ${data.x} mm` : data.y !== undefined ? `y = ${data.y} mm` : undefined;
    const title = line ?? `${numberText(data.angle ?? 0)}°`;
    const along = line === undefined ? 'radius [mm]' : data.x === undefined ? 'x [mm]' : 'y [mm]';
    const angle = ((data.angle ?? 0) * Math.PI) / 180;
    const [x, y] = [column(table, 'x [mm]'), column(table, 'y [mm]')];
    const inPlane = x.map((value, i) => value * Math.cos(angle) + at(y, i) * Math.sin(angle));
    const shape = { name, x: along === 'radius [mm]' ? inPlane : column(table, along), y: column(table, 'z [mm]') };
    const thickness = { name, x: column(table, 'distance in blank [mm]'), y: column(table, 'thickness [mm]') };
    lines.set(title, [...(lines.get(title) ?? []), { shape, thickness }]);
  }
  return [...lines].flatMap(([line, sections]): Plot[] => {
    const bands = (key: string, of: 'shape' | 'thickness'): PlotBand[] =>
      sections.flatMap(({ [of]: { name, x } }) => bandsOf(references, `measures.${name}.${key}`, x));
    const series = sections.map(({ thickness }) => thickness);
    return [
      {
        title: `Section at ${line}`,
        x: { label: 'Along the line [mm]' },
        y: { label: 'z [mm]' },
        series: sections.map(({ shape }) => shape),
        bands: bands('z', 'shape'),
        isToScale: true,
      },
      {
        title: `Thickness along the section at ${line}`,
        x: { label: 'Distance in the blank [mm]' },
        y: { label: 'Thickness [mm]', leastSpan: 0.05 * at(at(series, 0).y, 0) },
        series,
        bands: bands('thickness', 'thickness'),
      },
    ];
  });
}

export interface Curves {
  readonly history: NumberTable;
  /** The measures' tables, by name. */
  readonly tables: ReadonlyMap<string, NumberTable>;
  readonly last: LastFrame | undefined;
}

export function formingPlots(
  plan: Plan,
  setup: Setup,
  { measures }: Figures,
  { history, tables, last }: Curves,
): Plot[] {
  const ofMeasures = Object.entries(measures).flatMap(([name, measure]) => {
    const bands = (path: string, places: object): PlotBand[] =>
      bandsOf(plan.references, `measures.${name}${path}`, places);
    return measureKindOf(measure).plots?.(measure, { name, scenario: setup.scenario, bands }) ?? [];
  });
  return [
    ...forcePlots(plan, setup, history),
    ...ofMeasures,
    ...(last ? limitDiagram(last, setup.limitCurve) : []),
    ...sectionPlots(plan, tables),
    ...(history.rows.length > 1 ? historyPlots(history) : []),
  ];
}
