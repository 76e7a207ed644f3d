/** The fibres of a composite in the formed sheet. */
import { z } from 'zod';
import { angleText } from '../../formats/terminal.ts';
import { percent, placeText } from '../../formats/text.ts';
import { at, itemsAt, largest, range, smallest } from '../../geometry/lists.ts';
import { apart, centroid, leftness, rotated, sidesOf } from '../../geometry/polygons.ts';
import { add, dot, length, normalize, scale, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import type { Refuse } from '../../input/document.ts';
import { named, object } from '../../input/fields.ts';
import { eachOf } from '../../input/shape.ts';
import { lengthPair } from '../../input/shared-keys.ts';
import { centreTangents, type Quad } from '../../mesh/mesh.ts';
import { centreOf, tangentsOf, thicknesses } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { ON_LINE } from '../geometry/section.ts';
import { commonKeys, measureKind } from '../measure.ts';

/** At an element's centre. A tape's second direction is the line that lay across its fibres in the blank. */
export interface FibreState {
  readonly directions: readonly [Vec3, Vec3];
  /** Degrees by which the right angle between the two has closed. Negative where it has opened. */
  readonly shearAngle: number;
  /** The change in length over the length, of the family in which that is largest. */
  readonly fibreStrain: number;
  /** MPa. The true stress across the thickness, elastic and viscous, positive where it presses. */
  readonly compactionPressure: number;
}

/** The figures of one element. */
interface Probe {
  readonly shearAngle: number;
  readonly thickness: number;
  readonly compactionPressure: number;
}

export interface Fibres {
  readonly type: 'fibres';
  /** Degrees, whichever way it shears; and where that is, in the part. */
  readonly largestShear: number;
  readonly position: Vec3;
  readonly largestStrain: number;
  readonly smallestStrain: number;
  readonly largestPressure: number;
  /** For each point of the blank that the measure names, the element whose centre was nearest. */
  readonly probes: Readonly<Record<string, Probe>>;
}

export function fibreStates(sheet: Sheet): FibreState[] {
  const { mesh } = sheet;
  const thickness = thicknesses(sheet);
  return sheet.blocks.flatMap(({ first, state, material: { ply } }) => {
    const stresses = state.column('hourglass.membraneStress[0][2]');
    const strains = range(2).map((family) => state.column(`hourglass.centre.constant[0][${family}]`));
    return range(state.rows).map((row): FibreState => {
      const quad = at(mesh.cells, first + row);
      const { a1, a2, area } = centreTangents(mesh, quad);
      const [alongXi, alongEta] = tangentsOf(sheet, quad);
      const imageOf = ([x, y]: Vec2): Vec3 =>
        scale(add(scale(alongXi, x * a2[1] - y * a2[0]), scale(alongEta, y * a1[0] - x * a1[1])), 4 / area);
      const angle = ply?.fibreAngle ?? 0;
      const [warp, weft] = [imageOf(rotated([1, 0], angle)), imageOf(rotated([1, 0], angle + 90))];
      const sine = dot(normalize(warp), normalize(weft));
      const strainOf = (family: number): number => Math.sqrt(1 + 2 * at(at(strains, family), row)) - 1;
      const [own, other] = [strainOf(0), ply?.isWoven ? strainOf(1) : 0];
      const areaRatio = length(warp) * length(weft) * Math.sqrt(1 - sine * sine);
      return {
        directions: [normalize(warp), normalize(weft)],
        shearAngle: (Math.asin(sine) * 180) / Math.PI,
        fibreStrain: Math.abs(own) >= Math.abs(other) ? own : other,
        compactionPressure: (-at(stresses, row) * at(thickness, first + row)) / sheet.thickness / areaRatio,
      };
    });
  });
}

function measureFibres(sheet: Sheet, points: Readonly<Record<string, readonly number[]>>): Fibres {
  const [states, thickness] = [fibreStates(sheet), thicknesses(sheet)];
  const shears = states.map(({ shearAngle }) => Math.abs(shearAngle));
  const strains = states.map(({ fibreStrain }) => fibreStrain);
  const centres = sheet.mesh.cells.map((quad) => centroid(itemsAt(sheet.mesh.points, quad)));
  const probeAt = ([x = 0, y = 0]: readonly number[]): Probe => {
    const distances = centres.map((centre) => apart(centre, [x, y]));
    const element = distances.indexOf(smallest(distances));
    const { compactionPressure } = at(states, element);
    return { shearAngle: at(shears, element), thickness: at(thickness, element), compactionPressure };
  };
  return {
    type: 'fibres',
    largestShear: largest(shears),
    position: centreOf(sheet, shears.indexOf(largest(shears))),
    largestStrain: largest(strains),
    smallestStrain: smallest(strains),
    largestPressure: largest(states.map(({ compactionPressure }) => compactionPressure)),
    probes: Object.fromEntries(Object.entries(points).map(([name, point]) => [name, probeAt(point)])),
  };
}

/** Probes are points of the blank, by name.  */
export function checkProbes(
  probes: Readonly<Record<string, readonly number[]>>,
  { mesh }: Sheet,
  refuse: Refuse,
): void {
  for (const [name, [x = 0, y = 0]] of Object.entries(probes)) {
    const holds = (quad: Quad): boolean =>
      sidesOf(itemsAt(mesh.points, quad)).every(([p, q]) => leftness(p, q, [x, y]) > -ON_LINE);
    if (!mesh.cells.some(holds))
      refuse(['probes', name], 'lies outside the modelled part of the blank. Move it inside.');
  }
}

export const fibres = measureKind({
  schema: object({ type: z.literal('fibres'), probes: named(lengthPair).default({}), ...commonKeys }),
  shape: ({ probes }) => ({
    probes: eachOf({ shearAngle: 'angle', thickness: 'length', compactionPressure: 'stress' }, Object.keys(probes)),
    largestShear: 'angle',
    largestPressure: 'stress',
    largestStrain: 'number',
    smallestStrain: 'number',
  }),
  needs: 'fibres',
  check: ({ probes }, { blank, refuse }) => checkProbes(probes, blank, refuse),
  take: ({ probes }, { sheet }) => ({ value: measureFibres(sheet, probes) }),
  text: ({ largestShear, position, largestStrain, probes }, name) => [
    `${name}: shear up to ${angleText(largestShear)} at ${placeText(position)}, fibre strain up to ${percent(largestStrain)}`,
    ...Object.entries(probes).map(
      ([probe, { shearAngle, thickness }]) =>
        `  ${probe}: shear ${angleText(shearAngle)}, ${thickness.toFixed(3)} mm thick`,
    ),
  ],
});
