/** What structural stages add to a report: their shapes and modes, and their load-deflection curves. */
import type { Plot, Series } from '../../formats/plot.ts';
import { rounded } from '../../formats/text.ts';
import { at, itemsAt, largest, leastOf, range } from '../../geometry/lists.ts';
import { add, AXIS_NAMES, length, scale } from '../../geometry/vectors.ts';
import type { Plan } from '../../run/plan.ts';
import type { Reading } from '../../solvers/implicit/results.ts';
import { numberText, wordsOf } from '../../formats/numbers.ts';
import type { Analysed } from '../../stages/record/structure.ts';
import type { Frame, Shape } from './scene.ts';
import type { Picture } from '../../solvers/implicit/analysis.ts';
import { sizeOf, type Surface, type SurfaceShape } from '../../mesh/surface.ts';
import { displacementOf, largestDisplacement } from '../../solvers/implicit/vectors.ts';

/** A mode or a small response is drawn at this share of the structure's size. */
const DRAWN_SHARE = 0.08;

/** The flat pieces that show a cell, four nodes each. A triangle repeats its last. */
const FACETS: Readonly<Record<SurfaceShape, readonly number[]>> = {
  tri3: [0, 1, 2, 2],
  tri6: [0, 3, 5, 5, 1, 4, 3, 3, 2, 5, 4, 4, 3, 4, 5, 5],
  tri7: [0, 3, 6, 5, 1, 4, 6, 3, 2, 5, 6, 4],
  quad4: [0, 1, 2, 3],
  quad8: [0, 4, 7, 7, 1, 5, 4, 4, 2, 6, 5, 5, 3, 7, 6, 6, 4, 5, 6, 7],
  quad9: [0, 4, 8, 7, 1, 5, 8, 4, 2, 6, 8, 5, 3, 7, 8, 6],
};

const unitOf = (field: string): string =>
  /stress/i.test(field) ? 'MPa' : /^temperature/.test(field) ? 'K' : field === 'thickness' ? 'mm' : '';

/** The unloaded mid-surface. */
export const structureShape = ({ points, cells }: Surface): Shape => ({
  points: points.flatMap((point) => point),
  quads: cells.flatMap(({ shape, nodes }) => FACETS[shape].map((k) => at(nodes, k))),
});

export function structureFrame(
  surface: Surface,
  stage: number,
  { label, kind, displacements, fields }: Picture,
): Frame {
  const { points, cells } = surface;
  const { size } = largestDisplacement(displacements, points.length);
  const gain = kind === 'total' || size === 0 ? 1 : rounded((DRAWN_SHARE * sizeOf(points)) / size, 1);
  const moves = points.map((_, point) => displacementOf(displacements, point));
  const { quads } = structureShape(surface);
  const owners = cells.flatMap(({ shape }, cell) => range(FACETS[shape].length / 4).map(() => cell));
  return {
    label: `Stage ${stage}: ${label}${kind === 'small' ? `, drawn ${numberText(gain)} times as large` : ''}`,
    points: points.flatMap((point, i) => add(point, scale(at(moves, i), gain))),
    quads,
    overlay: { name: 'Unloaded', ...structureShape(surface) },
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
          name: wordsOf(name),
          unit: unitOf(name),
          on: 'elements' as const,
          values: itemsAt(values, owners),
        })),
    ],
  };
}

/** For each name, the component that grows largest, turned so that it grows. */
function tracesOf(
  path: readonly Reading[],
  key: 'probes' | 'reactions',
): { name: string; of: (reading: Reading) => number }[] {
  return Object.keys(at(path, 0)[key]).map((name) => {
    const options = AXIS_NAMES.flatMap((axis) =>
      [1, -1].map((sign) => ({
        name: `${name}, ${sign < 0 ? '−' : ''}${axis}`,
        of: (reading: Reading) => sign * (reading[key][name]?.[axis] ?? NaN),
      })),
    );
    return leastOf(options, ({ of }) => -largest(path.map(of)));
  });
}

export function loadingPlots({ scenario }: Plan, outcomes: readonly Analysed[]): Plot[] {
  return outcomes.flatMap(({ path, result, index: stage }) => {
    if (!path) return [];
    const drive = at(scenario.data.stages, stage).loading?.drive ?? {};
    const probes = tracesOf(path, 'probes');
    const moves = probes.length > 0 ? probes : [{ name: 'Largest', of: ({ displacement }: Reading) => displacement }];
    const limits = result.type === 'riks' ? result.limitPoints : [];
    const factors = (readings: readonly Reading[]): number[] => readings.map(({ factor }) => factor);
    const series = moves.map(({ name, of }): Series => ({ name, x: path.map(of), y: factors(path) }));
    if (limits.length > 0)
      series.push({ name: 'Limit points', style: 'markers', x: limits.map(at(moves, 0).of), y: factors(limits) });
    const x = { label: 'Displacement [mm]' };
    const driven = tracesOf(path, 'reactions').filter((_, k) =>
      Object.hasOwn(drive, at(Object.keys(at(path, 0).reactions), k)),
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
