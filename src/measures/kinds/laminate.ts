/** A stack as a whole, and a hot sheet: slip between the plies, their temperatures, and how far they have bonded. */
import { z } from 'zod';
import { withUnit } from '../../formats/numbers.ts';
import { percent } from '../../formats/text.ts';
import { at, largest, range, smallest, sum } from '../../geometry/lists.ts';
import { apart } from '../../geometry/polygons.ts';
import { named, object } from '../../input/fields.ts';
import { eachOf } from '../../input/shape.ts';
import { lengthPair } from '../../input/shared-keys.ts';
import { layersOf, withinLayer } from '../../sheet/layers.ts';
import { nodeAreas } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { commonKeys, measureKind } from '../measure.ts';
import { checkProbes } from './fibres.ts';

/** The share of the thickness that each of the four Lobatto points stands for. */
const SHARES = [1, 5, 5, 1].map((share) => share / 12);
/** The degree of intimate contact from which a place counts as bonded. It reaches 1 in a finite time. */
export const BONDED = 0.999;

/** For each node pair. What the run does not have is absent. */
export interface LaminateState {
  /** °C, on the bottom face, on the top face, and the mean through the ply. */
  readonly temperatures?: Readonly<Record<'bottom' | 'top' | 'mean', readonly number[]>>;
  /** mm, on the ply beneath. NaN in the lowest. */
  readonly slip?: readonly number[];
  /** The degree of intimate contact with the ply beneath, or within a single sheet. NaN where there is none. */
  readonly bonding?: readonly number[];
}

export function laminateState(sheet: Sheet): LaminateState {
  const column = (name: string): number[] | undefined => {
    const values = sheet.carried?.[name];
    return values && Array.from(values);
  };
  const levels = range(4).map((k) => column(`heat.temperatures[${k}]`) ?? []);
  const mean = at(levels, 0).map((_, nodePair) => sum(SHARES.map((share, k) => share * at(at(levels, k), nodePair))));
  const firstUpper = sheet.layers?.[1]?.firstPoint ?? 0;
  const [areas, degrees] = [column('pairing.area'), column('heat.bonding')];
  // Without a law of bonding there are no asperities, and the degree is 1 before anything has pressed.
  const hasLaw = sheet.blocks.every(({ material }) => material.ply?.bonds);
  return {
    temperatures: mean.length > 0 ? { bottom: at(levels, 0), top: at(levels, 3), mean } : undefined,
    slip: column('pairing.slip')?.map((slip, nodePair) => (nodePair < firstUpper ? NaN : slip)),
    bonding: hasLaw ? degrees?.map((degree, nodePair) => (areas?.[nodePair] === 0 ? NaN : degree)) : undefined,
  };
}

/** Lists over plies and over interfaces run from the bottom up. A single sheet has one of each. */
export interface LaminateMeasure {
  readonly type: 'laminate';
  /** °C, for each ply, anywhere in it. */
  readonly coldest?: readonly number[];
  readonly hottest?: readonly number[];
  /** For each interface: mm, the least degree of intimate contact, and the share of the area that has bonded. */
  readonly largestSlip?: readonly number[];
  readonly leastBonding?: readonly number[];
  readonly bondedShare?: readonly number[];
  /** For each point of the blank that the measure names, at the nearest node of each ply. */
  readonly probes: Readonly<Record<string, Partial<Record<'temperature' | 'slip' | 'bonding', readonly number[]>>>>;
}

const known = (values: readonly number[]): number[] => values.filter((value) => !Number.isNaN(value));

export function measureLaminate(
  sheet: Sheet,
  points: Readonly<Record<string, readonly number[]>> = {},
): LaminateMeasure {
  const { temperatures, slip, bonding } = laminateState(sheet);
  const plies = layersOf(sheet);
  const interfaces = plies.slice(plies.length > 1 ? 1 : 0);
  const areas = nodeAreas(sheet, -1);
  const anywhere =
    temperatures && plies.map((ply) => Object.values(temperatures).flatMap((all) => withinLayer(ply, all)));
  const areaWhere = (ply: (typeof plies)[number], holds: (degree: number) => boolean): number =>
    sum(withinLayer(ply, areas).filter((_, i) => holds(bonding?.[ply.firstPoint + i] ?? NaN)));
  const probeAt = ([x = 0, y = 0]: readonly number[]): LaminateMeasure['probes'][string] => {
    const read = (values: readonly number[] | undefined, layers: typeof plies): number[] | undefined =>
      values &&
      layers.map(({ mesh, firstPoint }) => {
        const distances = mesh.points.map((point) => apart(point, [x, y]));
        return at(values, firstPoint + distances.indexOf(smallest(distances))) || 0;
      });
    return {
      temperature: read(temperatures?.mean, plies),
      slip: read(slip, interfaces),
      bonding: read(bonding, interfaces),
    };
  };
  return {
    type: 'laminate',
    coldest: anywhere?.map(smallest),
    hottest: anywhere?.map(largest),
    largestSlip: slip && interfaces.map((ply) => largest(withinLayer(ply, slip))),
    leastBonding: bonding && interfaces.map((ply) => smallest([1, ...known(withinLayer(ply, bonding))])),
    bondedShare: bonding && interfaces.map((ply) => areaWhere(ply, (d) => d >= BONDED) / areaWhere(ply, () => true)),
    probes: Object.fromEntries(Object.entries(points).map(([name, point]) => [name, probeAt(point)])),
  };
}

const degrees = (value: number): string => `${value.toFixed(1)} °C`;
const millimetres = (value: number): string => withUnit(value, 'mm', 3);
const plain = (value: number): string => value.toFixed(3);

/** The name of each figure, with its values from the bottom up. */
function laminateFigures(measure: LaminateMeasure): [name: string, values: string][] {
  const figures = [
    ['Coldest in each ply', measure.coldest, degrees],
    ['Hottest in each ply', measure.hottest, degrees],
    ['Largest slip in each interface', measure.largestSlip, millimetres],
    ['Least intimate contact in each interface', measure.leastBonding, plain],
    ['Bonded area of each interface', measure.bondedShare, percent],
  ] as const;
  return figures.flatMap(([name, values, textOf]) =>
    values ? [[name, values.map((each) => textOf(each)).join(', ')]] : [],
  );
}

export const laminate = measureKind({
  schema: object({ type: z.literal('laminate'), probes: named(lengthPair).default({}), ...commonKeys }),
  shape: ({ probes }) => ({
    probes: eachOf({ temperature: ['temperature'], slip: ['length'], bonding: ['number'] }, Object.keys(probes)),
    ...eachOf(['temperature'], ['coldest', 'hottest']),
    ...eachOf(['number'], ['leastBonding', 'bondedShare']),
    largestSlip: ['length'],
  }),
  needs: 'fibres',
  isOfWholeStack: true,
  check({ probes }, { scenario, blank, whole, refuse }) {
    checkProbes(probes, blank, refuse);
    if (!whole.layers && scenario.data.blank.temperature === undefined)
      refuse(['type'], 'needs a stack or a temperature. Add blank.plies or blank.temperature, or remove the measure.');
  },
  take: ({ probes }, { whole }) => ({ value: measureLaminate(whole, probes) }),
  text: (value, name) =>
    laminateFigures(value).map(([figure, values]) => `${name}: ${figure.toLowerCase()}: ${values}`),
  rows: laminateFigures,
});
