/** Results as text for a terminal. */
import { grouped, percent, placeText, rounded } from '../formats/text.ts';
import { laminateFigures } from '../output/report/laminate-figures.ts';
import { at, largest, range, smallest } from '../geometry/lists.ts';
import type { Check, DeviceInfo, Summary } from '../index.ts';
import type { Earing } from '../measures/rim.ts';
import type { Measure } from '../measures/catalogue.ts';
import type { Defect } from '../run/summary.ts';
import { durationText } from './progress-bar.ts';

const CHART_ROWS = 8;
const EIGHTHS = ' ▁▂▃▄▅▆▇█';
/** mm. A level rim should look level, not like magnified noise. */
const LEAST_CHART_SPAN = 2;

export const STATUS: Readonly<Record<Summary['status'], string>> = {
  ok: 'ok',
  suspect: 'SUSPECT: do not rely on these numbers before you have dealt with the warnings',
  failed: 'FAILED: the figures below are those before the failure',
  interrupted: 'INTERRUPTED: the figures below are those so far',
};

export function aligned(rows: readonly (readonly string[])[]): string[] {
  const width = (column: number): number => largest(rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join('  ')
      .trimEnd(),
  );
}

const forceText = (newtons: number): string =>
  newtons < 1000 ? `${rounded(newtons)} N` : `${(newtons / 1000).toFixed(1)} kN`;

const lengthText = (millimetres: number): string => `${millimetres.toFixed(2)} mm`;

const angleText = (degrees: number): string => `${Number(degrees.toFixed(2)).toFixed(2)}°`;

const threadsText = (threads: number): string => `${threads} thread${threads > 1 ? 's' : ''}`;

function earingLines(name: string, { angles, heights, ears, percent: size }: Earing): string[] {
  const [low, high] = [smallest(heights), largest(heights)];
  const span = Math.max(LEAST_CHART_SPAN, (high - low) * 1.1);
  const columns = heights.filter((_, i) => at(angles, i) % 5 === 0);
  const chart = range(CHART_ROWS).map((row) => {
    const top = high - (span * row) / CHART_ROWS;
    const bars = columns.map((height) => {
      const eighths = Math.round(8 * (1 - ((top - height) * CHART_ROWS) / span));
      return EIGHTHS.charAt(Math.min(8, Math.max(0, eighths)));
    });
    return `${top.toFixed(1).padStart(7)} ┤${bars.join('')}`.trimEnd();
  });
  const quarter = range(7).map((i) => 15 * i);
  return [
    '',
    `${name}: ${ears === 1 ? '1 ear' : `${ears} ears`}, heights from ${low.toFixed(2)} to ${high.toFixed(2)} mm (${size.toFixed(1)} %)`,
    ...chart,
    `${' '.repeat(9)}${[0, 90, 180, 270, 360].map((angle) => `${angle}°`.padEnd(18)).join('')}`.trimEnd(),
    ...aligned([
      ['  angle in the blank', ...quarter.map((angle) => `${angle}°`)],
      ['  height, mm', ...quarter.map((angle) => at(heights, angles.indexOf(angle)).toFixed(2))],
    ]),
  ];
}

function measureLines(name: string, measure: Measure): string[] {
  const span = (values: readonly number[], digits = 2): string =>
    `${smallest(values).toFixed(digits)} to ${largest(values).toFixed(digits)} mm`;
  switch (measure.type) {
    case 'earing':
      return earingLines(name, measure);
    case 'flange-radius':
      return [`${name}: radius ${span(measure.radii)}, mean ${measure.mean.toFixed(2)} mm`];
    case 'draw-in':
      return [
        `${name}: ${lengthText(measure.x)} along x, ${lengthText(measure.diagonal)} along the diagonal, ${lengthText(measure.y)} along y`,
      ];
    case 'section': {
      const { angle, offset } = measure;
      const line = offset === undefined ? `${angle}°` : `${angle === 0 ? 'y' : 'x'} = ${offset} mm`;
      return [`${name}: at ${line}, thickness ${span(measure.thickness, 3)}, z ${span(measure.z)}`];
    }
    case 'angle':
      return [`${name}: ${angleText(measure.angle)}`];
    case 'channel': {
      const { theta1, theta2, flangeTilt, curlRadius } = measure;
      const wall = curlRadius === undefined ? 'straight wall' : `curl radius ${curlRadius.toFixed(1)} mm`;
      return [
        `${name}: θ1 ${angleText(theta1)}, θ2 ${angleText(theta2)}, flange tilt ${angleText(flangeTilt)}, ${wall}`,
      ];
    }
    case 'twist':
      return [`${name}: twisted by ${angleText(measure.angle)}, ${angleText(measure.rate)} a metre`];
    case 'wrap':
      return [`${name}: in contact over ${angleText(measure.angle)}`];
    case 'gap':
      return [`${name}: open by ${lengthText(measure.mean)}, at most ${lengthText(measure.largest)}`];
    case 'springback':
      return [
        `${name}: moves up to ${lengthText(measure.largest)} at ${placeText(measure.position)}, mean ${lengthText(measure.mean)}`,
      ];
    case 'force':
      if ('force' in measure) return [`${name}: ${forceText(measure.force)}`];
      return [`${name}: (${[measure.x, measure.y, measure.z].map((part) => rounded(part, 4)).join(', ')}) N`];
    case 'fibres':
      return [
        `${name}: shear up to ${angleText(measure.largestShear)} at ${placeText(measure.position)}, fibre strain up to ${percent(measure.largestStrain)}`,
        ...Object.entries(measure.probes).map(
          ([probe, { shearAngle, thickness }]) =>
            `  ${probe}: shear ${angleText(shearAngle)}, ${thickness.toFixed(3)} mm thick`,
        ),
      ];
    case 'laminate':
      return laminateFigures(measure).map(([figure, value]) => `${name}: ${figure.toLowerCase()}: ${value}`);
    case 'wrinkles':
      return measure.strokes.map(
        (stroke, i) =>
          `${name}: ${at(measure.counts, i)} at ${percent(stroke)} of the stroke, up to ${lengthText(at(measure.heights, i))} high`,
      );
    case 'forming-limit': {
      const share = measure.limitShare === undefined ? '' : `, ${percent(measure.limitShare)} of the limit at worst`;
      return [`${name}: major strain up to ${measure.largestMajor.toFixed(3)}${share}`];
    }
  }
}

export function referenceLines({ references }: Pick<Summary, 'references'>): string[] {
  const rows = references.map(({ name, value, low, high, inside, source, paper }) => [
    name,
    value === null ? 'none' : String(rounded(value, 4)),
    inside ? 'inside' : 'MISSED',
    `${rounded(low, 5)} to ${rounded(high, 5)} (${source})`,
    paper ? `${rounded(paper.value, 5)} (${paper.source})` : '',
  ]);
  const header = ['Reference', 'Result', '', 'Band', references.some(({ paper }) => paper) ? 'Paper' : ''];
  return rows.length > 0 ? ['', ...aligned([header, ...rows])] : [];
}

function verdictText({ verdict, defects: { tear, limitCrossed, wrinkles, fold, crossing } }: Summary): string {
  const told = (what: string, defect: Defect | undefined): string[] => {
    if (!defect) return [];
    const [tool, travel = 0] = Object.entries(defect.travel).sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))[0] ?? [];
    const when =
      defect.pressure !== 0
        ? `${rounded(defect.pressure)} MPa`
        : Math.abs(travel) > 0.05
          ? `${travel.toFixed(1)} mm of ${tool} travel`
          : `${rounded(defect.time)} s`;
    return [`${what} at ${placeText(defect.position)} at ${when}`];
  };
  const reasons = [
    ...told('crosses the forming limit', limitCrossed),
    ...told('tears', tear),
    ...told('wrinkles', wrinkles),
    ...told('folds through itself', fold),
    ...told('one ply passes through another', crossing),
  ];
  if (verdict === 'unknown') return 'unknown: no tear and no wrinkles, but the material has no forming limit curve';
  return reasons.length > 0 ? `${verdict.toUpperCase()}: ${reasons.join('; ')}` : verdict;
}

export function summaryText(summary: Summary, folder: string): string {
  const { title, status, run, quality, thickness, tools, measures, fit } = summary;
  const device = run.backend === 'cpu' ? `${run.device}, ${threadsText(run.threads)}` : run.device;
  const peaks = Object.entries(tools).map(([name, { peakForce }]) => `${name} ${forceText(peakForce)}`);
  const figures = [
    `kinetic ${percent(quality.kineticRatio)}`,
    `hourglass ${percent(quality.hourglassRatio)}`,
    `energy error ${percent(quality.energyError)}`,
    `volume ${percent(quality.volumeChange)}`,
    `penetration ${percent(quality.penetration)}`,
  ];
  const rows = [
    ['Status', STATUS[status]],
    ['Part', verdictText(summary)],
    ...(fit
      ? [
          [
            'Fit',
            `misses stress ratios by ${rounded(fit.misfit.stressRatio.rms, 2)} and r-values by ${rounded(fit.misfit.r.rms, 2)} (root mean square)`,
          ],
        ]
      : []),
    [
      'Run',
      `${grouped(run.elements)} elements, ${grouped(run.steps)} steps, ${run.wallSeconds.toFixed(1)} s (${device})`,
    ],
    ['Quality', figures.join(', ')],
    ['Thickness', `${thickness.min.toFixed(3)} to ${thickness.max.toFixed(3)} mm`],
    ...(peaks.length > 0 ? [['Peak force', peaks.join(', ')]] : []),
    ['Results', folder],
  ];
  const curves = Object.entries(measures).flatMap(([name, measure]) => measureLines(name, measure));
  return [...(title ? [title] : []), ...aligned(rows), ...curves, ...referenceLines(summary)].join('\n');
}

export function checkText({ title, elements, nodes, steps, backend, threads, estimatedSeconds, tools }: Check): string {
  const time =
    backend === 'cpu'
      ? `about ${durationText(estimatedSeconds)} on the CPU, ${threadsText(threads)}`
      : `on the GPU; one CPU thread would take about ${durationText(estimatedSeconds)}`;
  const rows = [
    ['Size', `${grouped(elements)} elements, ${grouped(nodes)} nodes, ${grouped(steps)} steps`],
    ['Time', time],
    ...tools.map(({ name, side, z }) => ['Tool', `${name}: ${side} the blank, face at z = ${rounded(z, 6)} mm`]),
  ];
  return [`${title || 'The scenario'}: ready to run`, ...aligned(rows)].join('\n');
}

export function devicesText(found: readonly DeviceInfo[]): string {
  const rows = found.map(({ backend, name, software, auto }) => [
    backend,
    software ? `${name} (software)` : name,
    auto,
  ]);
  const none = found.some(({ backend }) => backend === 'gpu') ? [] : [['gpu', 'no WebGPU adapter was found', 'never']];
  return aligned([['backend', 'device', 'taken by auto'], ...rows, ...none]).join('\n');
}
