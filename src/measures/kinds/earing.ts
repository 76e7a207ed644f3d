/** The height of a drawn cup around its rim, and its ears. */
import { z } from 'zod';
import type { Series } from '../../formats/plot.ts';
import { aligned } from '../../formats/terminal.ts';
import { at, largest, range, smallest, sum } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { object } from '../../input/fields.ts';
import { rimsOf } from '../../mesh/rims.ts';
import { nodeOf } from '../../sheet/shape.ts';
import type { NodePair, Sheet } from '../../sheet/sheet.ts';
import { ANGLES, aroundRim, LEAST_RIM_SPAN, rimPlot } from '../geometry/rim.ts';
import { turningPoints } from '../geometry/turning-points.ts';
import { commonKeys, measureKind, tableOf } from '../measure.ts';

/** A peak that rises by fewer mm than this is no ear. */
const LEAST_PROMINENCE = 0.15;
const CHART_ROWS = 8;
const EIGHTHS = ' ▁▂▃▄▅▆▇█';

/** Heights run from the outer face at the centre of the base to the rim's mid-thickness, in mm. */
export interface Earing {
  readonly type: 'earing';
  /** Degrees from the rolling direction, 0 to 360. */
  readonly angles: number[];
  /** The height of the rim's point that lay at each angle in the blank. It shows where there is too much material. */
  readonly heights: number[];
  /** At each angle around the finished cup, as a gauge measures it. The rim drifts sideways by a few degrees. */
  readonly heightsOnCup: number[];
  readonly ears: number;
  /** From the lowest trough to the highest peak, over the lowest trough. */
  readonly percent: number;
}

/** The node pair at the origin of the blank. If the mesh has none there, the nearest one stands in, moved over. */
function centreNodePair({ mesh, positions }: Sheet): NodePair {
  const distances = mesh.points.map(([x, y]) => Math.hypot(x, y));
  const nearest = distances.indexOf(smallest(distances));
  const [{ position, director }, [x, y]] = [at(positions, nearest), at(mesh.points, nearest)];
  // At the edge of a hole, the node pair has moved outwards by itself.
  const isInHole = rimsOf(mesh).holes.some(([nodePair, next]) => nodePair === nearest || next === nearest);
  return { position: isInHole ? [0, 0, position[2]] : [position[0] - x, position[1] - y, position[2]], director };
}

export function measureEaring(sheet: Sheet): Earing {
  const { mesh, positions } = sheet;
  const centre = centreNodePair(sheet);
  const opensUp =
    sum(rimsOf(mesh).outer.map(([nodePair]) => at(positions, nodePair).position[2] - centre.position[2])) >= 0;
  const heightAt = (nodePair: number): number =>
    (opensUp ? 1 : -1) * (at(positions, nodePair).position[2] - nodeOf(centre, opensUp ? -1 : 1)[2]);
  const fromAxis = (nodePair: number): Vec2 => [
    at(positions, nodePair).position[0] - centre.position[0],
    at(positions, nodePair).position[1] - centre.position[1],
  ];
  const heights = aroundRim(sheet, (nodePair) => at(mesh.points, nodePair), heightAt);
  const percent = 100 * (largest(heights) / Math.max(smallest(heights), sheet.thickness / 2) - 1);
  const heightsOnCup = aroundRim(sheet, fromAxis, heightAt);
  return { type: 'earing', angles: [...ANGLES], heights, heightsOnCup, ears: countEars(heights.slice(0, -1)), percent };
}

/** Counts the peaks of a closed profile that rise above the troughs on both sides by the least prominence. */
export function countEars(heights: readonly number[]): number {
  const lowest = heights.indexOf(smallest(heights));
  const around = [...heights.slice(lowest), ...heights.slice(0, lowest + 1)];
  return Math.ceil(turningPoints(around, LEAST_PROMINENCE).length / 2);
}

function earingLines({ angles, heights, ears, percent: size }: Earing, name: string): string[] {
  const [low, high] = [smallest(heights), largest(heights)];
  const span = Math.max(LEAST_RIM_SPAN, (high - low) * 1.1);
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

export const earing = measureKind({
  schema: object({ type: z.literal('earing'), ...commonKeys }),
  shape: () => ({ heights: ['length'], heightsOnCup: ['length'], ears: 'number', percent: 'number' }),
  needsRim: true,
  take(_, { sheet }) {
    const value = measureEaring(sheet);
    const { angles, heights, heightsOnCup } = value;
    return {
      value,
      table: tableOf({ 'angle [deg]': angles, 'height [mm]': heights, 'height on cup [mm]': heightsOnCup }),
    };
  },
  text: earingLines,
  labels: { percent: { name: 'Height of the ears', unit: '%' } },
  plots({ angles: x, heights, heightsOnCup }, { name, bands }) {
    const series: Series[] = [
      { name: 'by the angle in the blank', x, y: heights },
      { name: 'by the angle around the cup', x, y: heightsOnCup, style: 'dashed' },
    ];
    return [
      rimPlot('Earing', name, 'Cup height [mm]', series, [...bands('.heights', x), ...bands('.heightsOnCup', x)]),
    ];
  },
});
