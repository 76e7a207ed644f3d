/** Values all around the rim of a part, for the measures of cups and flanges. */
import { wordsOf } from '../../formats/numbers.ts';
import type { Plot, PlotBand, Series } from '../../formats/plot.ts';
import { at, range, smallest } from '../../geometry/lists.ts';
import type { Vec2, Vec3 } from '../../geometry/vectors.ts';
import { inModelledPart } from '../../mesh/mesh.ts';
import { rimsOf } from '../../mesh/rims.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { Unmeasurable } from '../measure.ts';

/** The angles at which a rim is measured, in degrees from the rolling direction. */
export const ANGLES = range(145).map((i) => 2.5 * i);
/** Radians. A ray that passes a point of the rim this closely meets it. */
const ON_RAY = 1e-3;

/** The direction at this angle, mirrored into the modelled part. */
export function rayAt({ mesh }: Sheet, degrees: number): Vec2 {
  return inModelledPart([Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)], mesh.symmetry);
}

/** `valueAt` each node pair of the rim, interpolated to each angle. `placeOf` gives the node pair's place from the axis. */
export function aroundRim(
  sheet: Sheet,
  placeOf: (nodePair: number) => Vec2 | Vec3,
  valueAt: (nodePair: number) => number,
): number[] {
  const edges = rimsOf(sheet.mesh).outer.map(([from, to]) => ({ from, to, p: placeOf(from), q: placeOf(to) }));
  return ANGLES.map((angle) => {
    const [x, y] = rayAt(sheet, angle);
    const crossings = edges.map(({ from, to, p, q }) => {
      const [sideFrom, sideTo] = [x * p[1] - y * p[0], x * q[1] - y * q[0]];
      const share = Math.min(1, Math.max(0, sideFrom / (sideFrom - sideTo) || 0));
      const [u, v] = [p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])];
      return { from, to, share, reach: x * u + y * v, miss: Math.abs(Math.atan2(x * v - y * u, x * u + y * v)) };
    });
    const least = Math.min(ON_RAY, smallest(crossings.map(({ miss }) => miss)) + 1e-9);
    // Where the ray meets the rim more than once, the outermost place counts.
    const [crossing] = crossings.filter(({ miss }) => miss < least).sort((a, b) => b.reach - a.reach);
    if (!crossing) throw new Unmeasurable('the rim does not go round the z axis. Centre the blank on it.');
    const { from, to, share } = crossing;
    return valueAt(from) + share * (valueAt(to) - valueAt(from));
  });
}

export const radiusOf = ({ positions }: Sheet, nodePair: number): number =>
  Math.hypot(at(positions, nodePair).position[0], at(positions, nodePair).position[1]);

/** mm. A level rim should look level, not like magnified noise. */
export const LEAST_RIM_SPAN = 2;

/** @param name of the measure, which the title repeats only if it says more */
export function rimPlot(title: string, name: string, label: string, series: Series[], bands: PlotBand[]): Plot {
  return {
    title: wordsOf(name).replace('-', ' ') === title.replace('-', ' ') ? title : `${title}: ${name}`,
    x: { label: 'Angle from the rolling direction [°]', range: [0, 360], step: 45 },
    y: { label, leastSpan: LEAST_RIM_SPAN },
    series,
    bands,
  };
}
