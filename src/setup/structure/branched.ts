/**
 * Generated shapes that branch: a wall with a stiffener, and the cruciform column. Each is a cross-section of solids,
 * swept.
 */
import { at, range } from '../../geometry/lists.ts';
import { add, scale, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import type { FileCell, Meshed } from './imported.ts';
import type { ShapeData } from '../../scenario/structure-schema.ts';
import { patchOf } from './shapes.ts';
import { stacked } from './stacking.ts';
import type { NamedPart } from '../../mesh/surface.ts';

type Stiffened = Extract<ShapeData, { type: 'plate' | 'cylinder' }>;

/** A row of elements in the cross-section. Turning from `along` to `across` is counterclockwise. */
interface Strip {
  readonly set: string;
  /** A corner of its bottom face. */
  readonly from: Vec2;
  readonly along: Vec2;
  readonly across: Vec2;
  readonly count: number;
}

interface Sweep {
  readonly strips: readonly Strip[];
  readonly count: number;
  /** @param share of the way along the sweep */
  place(inSection: Vec2, share: number): Vec3;
  readonly sets: Readonly<Record<string, (inSection: Vec2, share: number) => boolean>>;
}

/** The nodes of a hexahedron in the order of VTK, in halves along the strip, the sweep and the thickness. */
const NODES = '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021'.split(' ');

function swept(sweep: Sweep, isQuadratic: boolean): Meshed {
  const points: Vec3[] = [];
  const known = new Map<string, number>();
  const members = new Map(Object.keys(sweep.sets).map((name): [string, number[]] => [name, []]));
  const unit = Math.min(...sweep.strips.map(({ across }) => Math.hypot(...across)));
  const nodeAt = (inSection: Vec2, share: number): number => {
    const place = sweep.place(inSection, share);
    const key = place.map((value) => Math.floor((1e4 * value) / unit + 0.37)).join();
    const node = known.get(key) ?? points.push(place) - 1;
    for (const [name, isIn] of Object.entries(sweep.sets)) if (isIn(inSection, share)) members.get(name)?.push(node);
    known.set(key, node);
    return node;
  };
  const cells: (FileCell & { readonly set: string })[] = [];
  for (const { set, from, along, across, count } of sweep.strips) {
    for (const [i, j] of range(count).flatMap((a) => range(sweep.count).map((b) => [a, b] as const))) {
      const nodes = NODES.slice(0, isQuadratic ? 20 : 8).map((digits) => {
        const [a = 0, b = 0, c = 0] = Array.from(digits, (digit) => Number(digit) / 2);
        const coordinate = (k: 0 | 1): number => from[k] + ((i + a) / count) * along[k] + c * across[k];
        return nodeAt([coordinate(0), coordinate(1)], (j + b) / sweep.count);
      });
      cells.push({ shape: isQuadratic ? 'hex20' : 'hex8', nodes, id: cells.length + 1, set });
    }
  }
  const sets = new Map<string, NamedPart>([...members].map(([name, nodes]) => [name, { points: nodes }]));
  for (const name of new Set(cells.map(({ set }) => set))) {
    const own = cells.filter(({ set }) => set === name);
    sets.set(name, { points: own.flatMap(({ nodes }) => nodes), ids: new Set(own.map(({ id }) => id)) });
  }
  return stacked(points, cells, sets);
}

/** A rib at mid-length, on the bottom face, which is the inside of a cylinder. The section is in x and the height. */
export function stiffened(
  shape: Stiffened,
  { web, flange }: NonNullable<Stiffened['stiffener']>,
  thickness: number,
  [alongX = 1, around = 1]: readonly number[],
  isQuadratic: boolean,
): Meshed {
  const [middle, patch] = [shape.length / 2, patchOf(shape)];
  const countOf = (span: number): number => Math.max(1, Math.round((alongX * span) / shape.length));
  const parted = (set: string, width: number, bottom: number, height: number): Strip[] => {
    const side = (width - web.thickness) / 2;
    return [side, web.thickness, side].map((span, k) => ({
      set,
      along: [span, 0],
      across: [0, height],
      count: k === 1 ? 1 : countOf(span),
      from: [middle + at([-width, -web.thickness, web.thickness], k) / 2, bottom],
    }));
  };
  const foot = -thickness / 2 - web.height;
  const strips: Strip[] = [
    ...parted('skin', shape.length, -thickness / 2, thickness),
    {
      set: 'web',
      from: [middle + web.thickness / 2, foot],
      along: [0, web.height],
      across: [-web.thickness, 0],
      count: Math.max(2, countOf(web.height)),
    },
    ...(flange ? parted('flange', flange.width, foot - flange.thickness, flange.thickness) : []),
  ];
  const place = ([x, height]: Vec2, share: number): Vec3 => {
    const { point, normal } = patch(x / shape.length, share);
    return add(point, scale(normal, height));
  };
  const isAt = (end: number) => (inSection: Vec2) => Math.abs(inSection[0] - end) < 1e-9 * shape.length;
  const cuts: Sweep['sets'] = { front: (_, share) => share === 0, back: (_, share) => share === 1 };
  const sets = { left: isAt(0), right: isAt(shape.length), ...(shape.angle < 360 && cuts) };
  return swept({ strips, count: around, place, sets }, isQuadratic);
}

/** Along x, with its flanges along ±y and ±z. The section is in z and y. */
export function cruciform(
  { length, flangeWidth }: Extract<ShapeData, { type: 'cruciform' }>,
  thickness: number,
  [alongX = 1, count = 1]: readonly number[],
  isQuadratic: boolean,
): Meshed {
  const [half, span] = [thickness / 2, flangeWidth - thickness / 2];
  const level = { set: 'flanges', across: [0, thickness], along: [span, 0], count } as const;
  const upright = { set: 'flanges', across: [-thickness, 0], along: [0, span], count } as const;
  const strips: Strip[] = [
    { ...level, set: 'axis', from: [-half, -half], along: [thickness, 0], count: 1 },
    ...[half, -flangeWidth].map((start): Strip => ({ ...level, from: [start, -half] })),
    ...[half, -flangeWidth].map((start): Strip => ({ ...upright, from: [half, start] })),
  ];
  const sets: Sweep['sets'] = { left: (_, share) => share === 0, right: (_, share) => share === 1 };
  return swept({ strips, count: alongX, place: ([z, y], share) => [share * length, y, z], sets }, isQuadratic);
}
