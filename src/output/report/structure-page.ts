/** The report of a structural run: its findings, its shapes and modes, and its load-deflection curves. */
import { grouped, rounded } from '../../formats/text.ts';
import { at, largest, range } from '../../geometry/lists.ts';
import { add, length, scale } from '../../geometry/vectors.ts';
import type { Reading } from '../../solvers/implicit/results.ts';
import type { StructureSummary } from '../../stages/structural/summary.ts';
import { capitalised, numberText, withUnit, wordsOf } from './numbers.ts';
import type { Cell, Page, Plot, Series } from './page.ts';
import { listingsOf } from './run-report.ts';
import { type Frame, FrameStore, packFrame, type Scene } from './scene.ts';
import type { Outcome, Picture } from '../../solvers/implicit/analysis.ts';
import { stageFindings } from '../../stages/structural/findings.ts';
import type { Structure } from '../../run/structural-plan.ts';
import type { StructuralScenario } from '../../scenario/structural-scenario.ts';
import { sizeOf, type Surface, type SurfaceShape } from '../../mesh/surface.ts';
import { displacementOf, largestDisplacement } from '../../solvers/implicit/vectors.ts';

export interface Results {
  readonly scenario: StructuralScenario;
  readonly structure: Structure;
  readonly outcomes: readonly Outcome[];
  readonly figures: Omit<StructureSummary, 'files'>;
}

/** Of the structure's size: how far a mode or a small response is drawn. */
const DRAWN_SHARE = 0.08;
const AXES = ['x', 'y', 'z'] as const;

/** The flat pieces that show a cell, four nodes each. A triangle repeats its last. */
const FACETS: Readonly<Record<SurfaceShape, readonly number[]>> = {
  tri3: [0, 1, 2, 2],
  tri6: [0, 3, 5, 5, 1, 4, 3, 3, 2, 5, 4, 4, 3, 4, 5, 5],
  tri7: [0, 3, 6, 5, 1, 4, 6, 3, 2, 5, 6, 4],
  quad4: [0, 1, 2, 3],
  quad8: [0, 4, 7, 7, 1, 5, 4, 4, 2, 6, 5, 5, 3, 7, 6, 6, 4, 5, 6, 7],
  quad9: [0, 4, 8, 7, 1, 5, 8, 4, 2, 6, 8, 5, 3, 7, 8, 6],
};

const VERDICTS: Readonly<Record<StructureSummary['status'], NonNullable<Page['verdict']>>> = {
  ok: { tone: 'good', text: 'All stages were solved.' },
  suspect: { tone: 'caution', text: 'Do not rely on these figures before you have dealt with the warnings.' },
  failed: { tone: 'bad', text: 'The run failed.' },
  interrupted: { tone: 'caution', text: 'The run was interrupted. These are the figures so far.' },
};

const unitOf = (field: string): string =>
  /stress/i.test(field) ? 'MPa' : /^temperature/.test(field) ? 'K' : field === 'thickness' ? 'mm' : '';

function frameOf({ points, cells }: Surface, stage: number, { label, kind, displacements, fields }: Picture): Frame {
  const { size } = largestDisplacement(displacements, points.length);
  const gain = kind === 'total' || size === 0 ? 1 : rounded((DRAWN_SHARE * sizeOf(points)) / size, 1);
  const moves = points.map((_, point) => displacementOf(displacements, point));
  const quads = cells.flatMap(({ shape, nodes }) => FACETS[shape].map((k) => at(nodes, k)));
  const owners = cells.flatMap(({ shape }, cell) => range(FACETS[shape].length / 4).map(() => cell));
  return {
    label: `Stage ${stage}: ${label}${kind === 'small' ? `, drawn ${numberText(gain)} times as large` : ''}`,
    points: points.flatMap((point, i) => add(point, scale(at(moves, i), gain))),
    quads,
    overlay: { name: 'Unloaded', points: points.flat(), quads },
    fields: [
      {
        name: kind === 'mode' ? 'Mode shape' : 'Displacement',
        unit: kind === 'mode' ? '' : 'mm',
        on: 'points',
        values: moves.map(length),
      },
      ...fields
        .filter(({ components }) => components === 1)
        .map(({ name, values }) => ({
          ...({ name: wordsOf(name), unit: unitOf(name), on: 'elements' } as const),
          values: owners.map((cell) => at(values, cell)),
        })),
    ],
  };
}

function sceneOf({ scenario, structure, outcomes }: Results): Scene {
  const store = new FrameStore<{ frame: Scene['frames'][number] }>();
  outcomes.forEach(({ pictures }, i) => {
    // The view opens on the last frame, and the first mode matters most.
    for (const picture of pictures[0]?.kind === 'mode' ? pictures.toReversed() : pictures)
      store.add({ frame: packFrame(frameOf(structure.surface, scenario.firstStage + i, picture)) });
    store.keepLatest();
  });
  return { mirrors: structure.mirrors, frames: store.items.map(({ frame }) => frame) };
}

/** For each name, the component that grows largest, turned so that it grows. */
function tracesOf(
  path: readonly Reading[],
  key: 'probes' | 'reactions',
): { name: string; of: (reading: Reading) => number }[] {
  return Object.keys(at(path, 0)[key]).map((name) => {
    const options = AXES.flatMap((axis) =>
      [1, -1].map((sign) => ({
        name: `${name}, ${sign < 0 ? '−' : ''}${axis}`,
        of: (reading: Reading) => sign * (reading[key][name]?.[axis] ?? NaN),
      })),
    );
    const peaks = options.map(({ of }) => largest(path.map(of)));
    return at(options, peaks.indexOf(largest(peaks)));
  });
}

function plotsOf({ scenario, outcomes }: Results): Plot[] {
  return outcomes.flatMap(({ path, result }, i) => {
    if (!path) return [];
    const [stage, data] = [scenario.firstStage + i, at(scenario.data.stages, i)];
    const probes = tracesOf(path, 'probes');
    const moves = probes.length > 0 ? probes : [{ name: 'Largest', of: ({ displacement }: Reading) => displacement }];
    const limits = result.type === 'riks' ? result.limitPoints : [];
    const factors = (readings: readonly Reading[]): number[] => readings.map(({ factor }) => factor);
    const series = moves.map(({ name, of }): Series => ({ name, x: path.map(of), y: factors(path) }));
    if (limits.length > 0)
      series.push({ name: 'Limit points', style: 'markers', x: limits.map(at(moves, 0).of), y: factors(limits) });
    const x = { label: 'Displacement [mm]' };
    const driven = tracesOf(path, 'reactions').filter(
      (_, k) => 'drive' in data && at(Object.keys(at(path, 0).reactions), k) in data.drive,
    );
    const forces = driven.map(({ name, of }): Series => ({ name, x: path.map(at(moves, 0).of), y: path.map(of) }));
    return [
      { title: `Stage ${stage}: load and deflection`, x, y: { label: 'Factor on the loads' }, series },
      ...(forces.length > 0
        ? [{ title: `Stage ${stage}: force of the drives`, x, y: { label: 'Force [N]' }, series: forces }]
        : []),
    ];
  });
}

export function structurePage(results: Results): Page {
  const { scenario, figures } = results;
  const { status, failure, references, run } = figures;
  const scene = sceneOf(results);
  const findings = stageFindings(figures);
  const compared = references.map(({ name, value, low, high, inside, source }): Cell[] => [
    name,
    value === null ? 'none' : numberText(value, 5),
    inside ? { text: 'inside', tone: 'good' } : { text: 'missed', tone: 'bad' },
    `${numberText(low, 5)} to ${numberText(high, 5)} (${source})`,
  ]);
  const facts = [
    ['Size', `${grouped(run.elements)} cells of the mid-surface, ${grouped(run.unknowns)} unknowns`],
    ['Time', withUnit(run.wallSeconds, 's', 3)],
  ];
  return {
    title: figures.title || (scenario.file.split(/[/\\]/).at(-1) ?? ''),
    verdict: { ...VERDICTS[status], ...(failure && { text: failure.message }) },
    findings: findings.map(({ topic, answer }) => ({ topic, tone: 'neutral', answer: capitalised(answer) })),
    warnings: figures.warnings,
    scenes: scene.frames.length > 0 ? [scene] : [],
    plots: plotsOf(results),
    tables: [
      { title: 'References', columns: ['Reference', 'This run', '', 'Band'], rows: compared },
      {
        title: 'Figures',
        columns: [],
        rows: findings.flatMap(({ topic, details }) => details.map((text) => [topic, text])),
      },
      { title: 'The run', columns: [], rows: facts },
    ],
    listings: listingsOf(scenario),
  };
}
