/** A plot as SVG, which prints sharply and shows where scripts are blocked, as in a mail preview. */
import type { Axis, Plot, PlotBand, Series } from '../../formats/plot.ts';
import { at, largest, smallest } from '../../geometry/lists.ts';
import { type Markup, markup } from './markup.ts';
import { numberText, roundStep, ticksOf } from '../../formats/numbers.ts';
import type { Gauge } from './page.ts';

/** Okabe and Ito (2008), without the yellow. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const BAND_COLOUR = '#59636e';

export const PLOT_WIDTH = 520;
/** The edges of the area that holds the data. */
export const AREA = { left: 62, right: 506, top: 10, bottom: 280 };
const [WIDTH, HEIGHT] = [AREA.right - AREA.left, AREA.bottom - AREA.top];
const KEY_TOP = AREA.bottom + 60;
const KEY_ROW = 18;
/** A generous mean, at the size of the plot's letters. */
const LETTER_WIDTH = 6.8;

type Range = readonly [number, number];
interface Scales {
  x(value: number): number;
  y(value: number): number;
}

export const paletteColour = (index: number): string => at(PALETTE, index % PALETTE.length);

function rangeOf({ range, leastSpan = 0, step }: Axis, values: readonly number[]): Range {
  if (range) return range;
  const finite = values.filter(Number.isFinite);
  const [low, high] = finite.length > 0 ? [smallest(finite), largest(finite)] : [0, 1];
  const span = Math.max(high - low, leastSpan, 1e-4 * Math.abs(high)) || 1;
  const [middle, tick] = [(low + high) / 2, step ?? roundStep(span, 6)];
  // A curve that all but touches a tick does not earn a further one.
  const slack = 0.03 * tick;
  const from = Math.floor((middle - span / 2 + slack) / tick) * tick;
  return [low >= 0 ? Math.max(0, from) : from, Math.ceil((middle + span / 2 - slack) / tick) * tick];
}

function rangesOf({ x, y, series, bands = [], isToScale }: Plot): readonly [Range, Range] {
  const across = rangeOf(x, [...series.flatMap((each) => each.x), ...bands.map((band) => band.x ?? NaN)]);
  const up = rangeOf(y, [...series.flatMap((each) => each.y), ...bands.flatMap(({ low, high }) => [low, high])]);
  if (!isToScale) return [across, up];
  const unit = 1.03 * Math.max((across[1] - across[0]) / WIDTH, (up[1] - up[0]) / HEIGHT);
  const widened = ([low, high]: Range, size: number): Range => [
    (low + high - unit * size) / 2,
    (low + high + unit * size) / 2,
  ];
  return [widened(across, WIDTH), widened(up, HEIGHT)];
}

/** Dots that would cover each other are drawn once, so that a cloud of any size stays small. */
function pathOf({ x, y, style }: Series, scales: Scales, asDots = style === 'dots'): string {
  const seen = new Set<number>();
  let isBroken = true;
  const steps = x.map((value, i) => {
    const [u, v] = [scales.x(value), scales.y(y[i] ?? NaN)];
    const command = isBroken ? 'M' : 'L';
    isBroken = !Number.isFinite(u + v);
    if (isBroken) return '';
    if (!asDots) return `${command}${u.toFixed(2)} ${v.toFixed(2)}`;
    const cell = Math.round(u) * 4096 + Math.round(v);
    if (seen.has(cell)) return '';
    seen.add(cell);
    return `M${u.toFixed(2)} ${v.toFixed(2)}h0`;
  });
  return steps.join('');
}

function stroke(style: Series['style'], colour: string): Markup {
  const width = style === 'dots' ? 3.5 : 1.8;
  return markup`stroke="${colour}" stroke-width="${width}" ${style === 'dashed' && markup`stroke-dasharray="6 5"`}`;
}

function seriesMarkup(series: Series, colour: string, scales: Scales): Markup {
  const markers = series.style === 'markers' && pathOf(series, scales, true);
  return markup`<path data-series="${series.name}" d="${pathOf(series, scales)}" ${stroke(series.style, colour)}/>
    ${markers && markup`<path d="${markers}" stroke="${colour}" stroke-width="7"/>`}`;
}

function bandMarkup({ name, low, high, x }: PlotBand, scales: Scales): Markup {
  const [top, bottom] = [scales.y(high), scales.y(low)];
  const title = markup`<title>${name}: ${numberText(low)} to ${numberText(high)}</title>`;
  if (x === undefined) {
    return markup`<rect class="band" x="${AREA.left}" y="${top}" width="${WIDTH}" height="${Math.max(1, bottom - top)}"
      fill="${BAND_COLOUR}" opacity="0.2">${title}</rect>`;
  }
  const u = scales.x(x);
  return markup`<path class="band" d="M${u - 5} ${top}h10M${u} ${top}V${bottom}M${u - 5} ${bottom}h10"
    stroke="${BAND_COLOUR}" stroke-width="2">${title}</path>`;
}

function axesMarkup(plot: Plot, [across, up]: readonly [Range, Range], scales: Scales): Markup {
  const xStep = plot.x.step ?? roundStep(across[1] - across[0], 7);
  const yStep = plot.y.step ?? (plot.isToScale ? xStep : roundStep(up[1] - up[0], 6));
  const rule = (tick: number, d: string): Markup => markup`<path d="${d}" stroke="${tick ? '#e3e6ea' : '#aab1b9'}"/>`;
  const label = (tick: number, x: number, y: number, anchor: string): Markup =>
    markup`<text x="${x}" y="${y}" text-anchor="${anchor}">${numberText(tick, 8)}</text>`;
  return markup`${ticksOf(...across, xStep).map((tick) => [
    rule(tick, `M${scales.x(tick)} ${AREA.top}v${HEIGHT}`),
    label(tick, scales.x(tick), AREA.bottom + 17, 'middle'),
  ])}${ticksOf(...up, yStep).map((tick) => [
    rule(tick, `M${AREA.left} ${scales.y(tick)}h${WIDTH}`),
    label(tick, AREA.left - 7, scales.y(tick) + 4, 'end'),
  ])}
    <path d="M${AREA.left} ${AREA.top}h${WIDTH}v${HEIGHT}H${AREA.left}z" stroke="#aab1b9" fill="none"/>
    <text x="${AREA.left + WIDTH / 2}" y="${AREA.bottom + 36}" text-anchor="middle">${plot.x.label}</text>
    <text transform="translate(14 ${AREA.top + HEIGHT / 2}) rotate(-90)" text-anchor="middle">${plot.y.label}</text>`;
}

/** The names of the series and bands, in as many rows as they need. */
function keyOf({ series, bands = [] }: Plot): { content: Markup[]; rows: number } {
  const entries = series.map(({ name, style, colour }, i) => ({
    name,
    sample: markup`<path d="${style === 'dots' ? 'M6 0h0M12 -3h0M17 1h0' : 'M0 0h20'}"
      ${stroke(style, colour ?? paletteColour(i))}/>`,
  }));
  for (const name of new Set(bands.map((band) => band.name))) {
    const isStrip = bands.some((band) => band.name === name && band.x === undefined);
    const sample = isStrip
      ? markup`<rect y="-5" width="20" height="10" fill="${BAND_COLOUR}" opacity="0.2"/>`
      : markup`<path d="M6 -6h8M10 -6V6M6 6h8" stroke="${BAND_COLOUR}" stroke-width="2"/>`;
    entries.push({ name, sample });
  }
  let [x, row] = [AREA.left, 0];
  const content = (entries.length > 1 ? entries : []).map(({ name, sample }) => {
    const width = 38 + LETTER_WIDTH * name.length;
    if (x > AREA.left && x + width > PLOT_WIDTH) [x, row] = [AREA.left, row + 1];
    x += width;
    return markup`<g transform="translate(${x - width} ${KEY_TOP + KEY_ROW * row})">${sample}
      <text x="26" y="4">${name}</text></g>`;
  });
  return { content, rows: content.length > 0 ? row + 1 : 0 };
}

/** A value against its band, for a table: the band takes the middle half, or less if the value lies far outside. */
export function gaugeSvg({ value, low, high }: Gauge): Markup {
  const middle = (low + high) / 2;
  const reach = Math.max(high - low, 1.1 * Math.abs(value - middle)) || 1;
  const x = (amount: number): number => 60 + (58 * (amount - middle)) / reach;
  return markup`<svg width="120" height="12" aria-hidden="true"><path d="M0 6h120" stroke="#aab1b9"/>
    <rect x="${x(low)}" width="${Math.max(1, x(high) - x(low))}" height="12" fill="${BAND_COLOUR}" opacity="0.3"/>
    <circle cx="${x(value)}" cy="6" r="4" fill="${paletteColour(0)}"/></svg>`;
}

export function plotSvg(plot: Plot): { readonly svg: Markup; readonly height: number } {
  const [across, up] = rangesOf(plot);
  const scales: Scales = {
    x: (value) => AREA.left + (WIDTH * (value - across[0])) / (across[1] - across[0]),
    y: (value) => AREA.bottom - (HEIGHT * (value - up[0])) / (up[1] - up[0]),
  };
  const key = keyOf(plot);
  const height = KEY_TOP - 12 + KEY_ROW * key.rows + 4;
  // The inner svg cuts off what lies outside the axes.
  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${PLOT_WIDTH} ${height}" role="img"
    aria-label="${plot.title}" data-ranges="${[...across, ...up].join(' ')}" font-family="system-ui, sans-serif"
    font-size="12.5" fill="#30363d" stroke-linecap="round" stroke-linejoin="round">
    ${axesMarkup(plot, [across, up], scales)}
    <svg x="${AREA.left - 6}" y="${AREA.top - 2}" width="${WIDTH + 12}" height="${HEIGHT + 4}" fill="none"
      viewBox="${AREA.left - 6} ${AREA.top - 2} ${WIDTH + 12} ${HEIGHT + 4}">
      ${plot.bands?.map((band) => bandMarkup(band, scales))}
      ${plot.series.map((series, i) => seriesMarkup(series, series.colour ?? paletteColour(i), scales))}
    </svg>${key.content}</svg>`;
  return { svg, height };
}
