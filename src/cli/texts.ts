/** Results as text for a terminal. */
import type { Check, DeviceInfo } from '../api/forming.ts';
import { aligned, forceText } from '../formats/terminal.ts';
import { grouped, percent, placeText, rounded } from '../formats/text.ts';
import { measureKindOf } from '../measures/catalogue.ts';
import type { Defect } from '../measures/defects/defect.ts';
import { occasionText } from '../output/report/findings.ts';
import type { Summary } from '../run/summary.ts';
import { stageFindings } from '../stages/catalogue.ts';
import { durationText } from './progress-bar.ts';

const STATUS: Readonly<Record<Summary['status'], string>> = {
  ok: 'ok',
  suspect: 'SUSPECT: do not rely on these numbers before you have dealt with the warnings',
  failed: 'FAILED: the figures below are those before the failure',
  interrupted: 'INTERRUPTED: the figures below are those so far',
};

const threadsText = (threads: number): string => `${threads} thread${threads > 1 ? 's' : ''}`;

function referenceLines({ references }: Pick<Summary, 'references'>): string[] {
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
  const plainly = (value: number, unit: string): string => `${rounded(value)} ${unit}`;
  const told = (what: string, defect: Defect | undefined): string[] =>
    defect ? [`${what} at ${placeText(defect.position)} at ${occasionText(defect, plainly)}`] : [];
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

function formingRows(summary: Summary): string[][] {
  const { run, quality, thickness, tools, fit } = summary;
  const device = run.backend === 'cpu' ? `${run.device}, ${threadsText(run.threads)}` : run.device;
  const peaks = Object.entries(tools).map(([name, { peakForce }]) => `${name} ${forceText(peakForce)}`);
  const figures = [
    `kinetic ${percent(quality.kineticRatio)}`,
    `hourglass ${percent(quality.hourglassRatio)}`,
    `energy error ${percent(quality.energyError)}`,
    `volume ${percent(quality.volumeChange)}`,
    `penetration ${percent(quality.penetration)}`,
  ];
  const misses =
    fit && `stress ratios by ${rounded(fit.misfit.stressRatio.rms, 2)} and r-values by ${rounded(fit.misfit.r.rms, 2)}`;
  return [
    ['Part', verdictText(summary)],
    ...(misses ? [['Fit', `misses ${misses} (root mean square)`]] : []),
    [
      'Run',
      `${grouped(run.elements)} elements, ${grouped(run.steps)} steps, ${run.wallSeconds.toFixed(1)} s (${device})`,
    ],
    ['Quality', figures.join(', ')],
    ['Thickness', `${thickness.min.toFixed(3)} to ${thickness.max.toFixed(3)} mm`],
    ...(peaks.length > 0 ? [['Peak force', peaks.join(', ')]] : []),
  ];
}

function loadingRows({ run: { elements, unknowns = 0, wallSeconds }, stages, forming }: Summary): string[][] {
  const size = `${grouped(elements)} elements, ${grouped(unknowns)} unknowns`;
  return [
    forming ? ['Structure', size] : ['Run', `${size}, ${wallSeconds.toFixed(1)} s`],
    ...stageFindings(stages).flatMap(({ topic, answer, rest, details }) => [
      [topic, rest ? `${answer}, ${rest}` : answer],
      ...details.map((text) => ['', text]),
    ]),
  ];
}

export function summaryText(summary: Summary, folder: string): string {
  const { title, status, measures, stages } = summary;
  const formed = stages ? summary.forming : summary;
  const rows = [
    ['Status', STATUS[status]],
    ...(formed ? formingRows(formed) : []),
    ...(stages ? loadingRows(summary) : []),
    ['Results', folder],
  ];
  const curves = Object.entries(measures).flatMap(([name, measure]) => measureKindOf(measure).text(measure, name));
  return [...(title ? [title] : []), ...aligned(rows), ...curves, ...referenceLines(summary)].join('\n');
}

export function checkText(checked: Check): string {
  const { title, elements, nodes, steps, backend, threads, estimatedSeconds, tools, sets } = checked;
  const size = [`${grouped(elements)} elements`, `${grouped(nodes)} nodes${sets ? ' on the mid-surface' : ''}`];
  const time =
    backend === 'cpu'
      ? `about ${durationText(estimatedSeconds)} on the CPU, ${threadsText(threads)}`
      : `on the GPU; one CPU thread would take about ${durationText(estimatedSeconds)}`;
  const rows = [
    ['Size', [...size, ...(steps > 0 ? [`${grouped(steps)} steps`] : [])].join(', ')],
    ['Time', time],
    ['Memory', `about ${rounded(checked.estimatedBytes / 1e9, 2)} GB`],
    ...tools.map(({ name, side, z }) => ['Tool', `${name}: ${side} the blank, face at z = ${rounded(z, 6)} mm`]),
    ...(sets ? [['Sets', ['all', 'rim', ...sets.filter((name) => name !== 'rim')].join(', ')]] : []),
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
