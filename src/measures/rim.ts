/** Measures around the rim: the height of a drawn cup and its ears, the flange's radius, and the draw-in. */
import { at, largest, range, smallest, sum } from '../geometry/lists.ts';
import type { Vec2, Vec3 } from '../geometry/vectors.ts';
import { MIRRORED_AXES } from '../mesh/mesh.ts';
import { rimsOf } from '../mesh/rims.ts';
import { nodeOf } from '../sheet/shape.ts';
import type { NodePair, Sheet } from '../sheet/sheet.ts';
import { turningPoints } from './turning-points.ts';
import { Unmeasurable } from './unmeasurable.ts';

/** Degrees from the rolling direction. */
const ANGLES = range(145).map((i) => 2.5 * i);
/** mm. A lesser peak is no ear. */
const LEAST_PROMINENCE = 0.15;
/** Radians. A ray that passes a point of the rim this closely meets it. */
const ON_RAY = 1e-3;

/** Heights run from the outer face at the centre of the base to the rim's mid-thickness, in mm. */
export interface Earing {
  readonly type: 'earing';
  /** Degrees from the rolling direction, 0 to 360. */
  readonly angles: number[];
  /** Of the rim's point that lay at each angle in the blank. This says where the blank has too much material. */
  readonly heights: number[];
  /** At each angle around the finished cup, as a gauge measures it. The rim drifts sideways by a few degrees. */
  readonly heightsOnCup: number[];
  readonly ears: number;
  /** From the lowest trough to the highest peak, over the lowest trough. */
  readonly percent: number;
}

/** The distance of the rim from the blank's axis, seen from above, at each angle around the part. */
export interface FlangeRadius {
  readonly type: 'flange-radius';
  readonly angles: number[];
  readonly radii: number[];
  readonly mean: number;
}

/** How much nearer to the axis the rim's point has come that lay at each angle in the blank. */
export interface DrawIn {
  readonly type: 'draw-in';
  readonly angles: number[];
  readonly drawIn: number[];
  /** At 0, 45 and 90 degrees; but `diagonal` is at the corner if the blank has one. */
  readonly x: number;
  readonly diagonal: number;
  readonly y: number;
}

/** The direction at this angle, mirrored into the modelled part. */
export function rayAt({ mesh }: Sheet, degrees: number): Vec2 {
  const [x, y] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const mirrored = MIRRORED_AXES[mesh.symmetry];
  return [mirrored.includes(0) ? Math.abs(x) : x, mirrored.includes(1) ? Math.abs(y) : y];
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

/** `valueAt` each node pair of the rim, interpolated to each angle. `placeOf` gives the node pair's place from the axis. */
function aroundRim(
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

const radiusOf = ({ positions }: Sheet, nodePair: number): number =>
  Math.hypot(at(positions, nodePair).position[0], at(positions, nodePair).position[1]);

export function measureFlangeRadius(sheet: Sheet): FlangeRadius {
  const radii = aroundRim(
    sheet,
    (nodePair) => at(sheet.positions, nodePair).position,
    (nodePair) => radiusOf(sheet, nodePair),
  );
  return { type: 'flange-radius', angles: [...ANGLES], radii, mean: sum(radii.slice(1)) / (radii.length - 1) };
}

export function measureDrawIn(sheet: Sheet): DrawIn {
  const flat = (nodePair: number): Vec2 => at(sheet.mesh.points, nodePair);
  const drawInOf = (nodePair: number): number => Math.hypot(...flat(nodePair)) - radiusOf(sheet, nodePair);
  const drawIn = aroundRim(sheet, flat, drawInOf);
  const { points } = sheet.mesh;
  const [right, back] = [largest(points.map(([x]) => x)), largest(points.map(([, y]) => y))];
  const corner = points.findIndex(([x, y]) => x === right && y === back);
  const along = (angle: number): number => at(drawIn, ANGLES.indexOf(angle));
  const diagonal = corner < 0 ? along(45) : drawInOf(corner);
  return { type: 'draw-in', angles: [...ANGLES], drawIn, x: along(0), diagonal, y: along(90) };
}
