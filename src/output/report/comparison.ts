/** Two runs on one page. */
import type { Axis, Plot, Series } from '../../formats/plot.ts';
import type { Cell, Finding, Page, TextTable } from './page.ts';
import { paletteColour } from './plot.ts';
import { FIGURES_TITLE } from './run-tables.ts';

export interface NamedPage {
  readonly name: string;
  readonly page: Page;
}

type Pair = readonly [NamedPage, NamedPage];

function bothRanges(a: Axis, b: Axis): Axis {
  const [own, other] = [a.range, b.range];
  return own && other ? { ...a, range: [Math.min(own[0], other[0]), Math.max(own[1], other[1])] } : a;
}

/** The second run's curves are dashed, so those that were dashed before, the lesser ones, are left out. */
function seriesOf({ series }: Plot, run: string, index: number): Series[] {
  const clouds = series.filter(({ style }) => style === 'dots');
  const lines = series.filter(({ style }) => style !== 'dots' && style !== 'dashed');
  const cloud = { x: clouds.flatMap(({ x }) => x), y: clouds.flatMap(({ y }) => y), colour: paletteColour(index) };
  return [
    ...(clouds.length > 0 ? [{ name: run, style: 'dots' as const, ...cloud }] : []),
    ...lines.map((line, i): Series => ({
      ...line,
      name: `${run}: ${line.name}`,
      colour: line.colour ?? paletteColour(lines.length === 1 ? index : i),
      style: index === 0 ? line.style : 'dashed',
    })),
  ];
}

/** Plots are laid over each other only if their titles and units agree. */
function plotsOf(runs: Pair): Plot[] {
  const merged = new Map<string, Plot>();
  runs.forEach(({ name, page }, index) => {
    for (const plot of page.plots ?? []) {
      const key = JSON.stringify([plot.title, plot.x.label, plot.y.label]);
      const first = merged.get(key) ?? { ...plot, series: [] };
      const series = [...first.series, ...seriesOf(plot, name, index)];
      merged.set(key, { ...first, series, x: bothRanges(first.x, plot.x), y: bothRanges(first.y, plot.y) });
    }
  });
  return [...merged.values()];
}

function figuresOf(runs: Pair): TextTable {
  const rows = new Map<string, Cell[]>();
  runs.forEach(({ page }, index) => {
    for (const [of = '', figure = '', value = ''] of page.tables?.find(({ title }) => title === FIGURES_TITLE)?.rows ??
      []) {
      const key = JSON.stringify([of, figure]);
      rows.set(key, (rows.get(key) ?? [of, figure, 'none', 'none']).with(2 + index, value));
    }
  });
  return { title: FIGURES_TITLE, columns: ['Of', 'Figure', ...runs.map(({ name }) => name)], rows: [...rows.values()] };
}

/** The lines of each scenario that the other does not have. */
function changesOf([a, b]: Pair): NonNullable<Page['listings']> {
  const linesOf = ({ page }: NamedPage): string[] => (page.listings ?? []).flatMap(({ text }) => text.split('\n'));
  const only = (own: NamedPage, other: NamedPage): { name: string; text: string }[] => {
    const others = new Set(linesOf(other));
    const text = linesOf(own).flatMap((line, i) => (others.has(line) ? [] : [`${i + 1}: ${line}`]));
    return text.length > 0 ? [{ name: `Only in the scenario of ${own.name}`, text: text.join('\n') }] : [];
  };
  return [...only(a, b), ...only(b, a)];
}

export function comparisonOf(...runs: Pair): Page {
  const [a, b] = runs;
  const findings = (a.page.findings ?? []).map(({ topic }): Finding => {
    const [first, second] = runs.map(({ page }) => page.findings?.find((finding) => finding.topic === topic));
    const [answer, detail] = [`${b.name}: ${second?.answer ?? ''}`, `${a.name}: ${first?.answer ?? ''}`];
    return { topic, tone: second?.tone ?? 'neutral', answer, detail };
  });
  return {
    title: `${b.name} against ${a.name}`,
    findings,
    warnings: runs.flatMap(({ name, page }) => (page.warnings ?? []).map((warning) => `${name}: ${warning}`)),
    scenes: runs.flatMap(({ name, page }) => (page.scenes ?? []).map((scene) => ({ ...scene, name }))),
    plots: plotsOf(runs),
    tables: [figuresOf(runs)],
    listings: changesOf(runs),
  };
}
