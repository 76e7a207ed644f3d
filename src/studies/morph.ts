/**
 * A smooth motion of all space, from the moves of some points. Each place follows the rigid motion that fits the points
 * near it best (moving least squares; Schaefer, McPhail and Warren 2006). Being rigid across the sheet, it keeps the gaps
 * between tools.
 */
import { at, groupedBy, sum } from '../geometry/lists.ts';
import { add, cross, dot, length, scale, subtract, type Vec3, ZERO } from '../geometry/vectors.ts';
import { MIRRORED_AXES, type Symmetry } from '../mesh/mesh.ts';

export type Morph = (point: Vec3) => Vec3;

export interface Handle {
  readonly place: Vec3;
  readonly move: Vec3;
  readonly weight: number;
}

export interface MorphShape {
  /** mm. At this distance a point has a sixteenth of the weight of one close by. */
  readonly reach: number;
  readonly symmetry: Symmetry;
  /** Whether it is the same for each y, and moves nothing along y. */
  readonly isStraight: boolean;
}

/** This share of the reach squared is added to the inertia, so that points on a line cannot turn space about it. */
const STEADYING = 1e-6;
/** The sine of the largest turn. */
const STEEPEST = 0.7;

const withoutY = ([x, , z]: Vec3): Vec3 => [x, 0, z];

/** One for each cell of half the reach, so that the cost does not grow with the mesh. */
function gathered(handles: readonly Handle[], reach: number): Handle[] {
  const cellOf = ({ place }: Handle): string => place.map((value) => Math.floor((2 * value) / reach)).join();
  const weighted = handles.filter(({ weight }) => weight > 0);
  return [...groupedBy(weighted, cellOf).values()].map((cell) => {
    const weight = sum(cell.map((each) => each.weight));
    const meanOf = (key: 'place' | 'move'): Vec3 =>
      cell.map((each) => scale(each[key], each.weight / weight)).reduce(add);
    return { place: meanOf('place'), move: meanOf('move'), weight };
  });
}

function withImages(handles: readonly Handle[], axes: readonly number[]): readonly Handle[] {
  return axes.reduce((all, axis) => {
    const image = ([x, y, z]: Vec3): Vec3 => (axis === 0 ? [-x, y, z] : [x, -y, z]);
    return [...all, ...all.map(({ place, move, weight }) => ({ place: image(place), move: image(move), weight }))];
  }, handles);
}

/** Cramer's rule, for a symmetric matrix. */
function solved([a, b, c]: readonly [Vec3, Vec3, Vec3], right: Vec3): Vec3 {
  return scale([dot(cross(b, c), right), dot(cross(c, a), right), dot(cross(a, b), right)], 1 / dot(a, cross(b, c)));
}

/** Rodrigues' formula. `spin` is the axis times the sine of the angle, which is what a linear fit gives. */
function turned(arm: Vec3, given: Vec3): Vec3 {
  const spin = scale(given, Math.min(1, STEEPEST / length(given)));
  const cosine = Math.sqrt(1 - dot(spin, spin));
  return add(add(arm, cross(spin, arm)), scale(cross(spin, cross(spin, arm)), 1 / (1 + cosine)));
}

/** The handles as seen from `point`: their weighted centre and mean move, and the turn about that centre. */
function fitAt(handles: readonly Handle[], point: Vec3, reach: number): { centre: Vec3; move: Vec3; spin: Vec3 } {
  let [total, cx, cy, cz, mx, my, mz] = [0, 0, 0, 0, 0, 0, 0];
  let [xx, yy, zz, xy, xz, yz, tx, ty, tz] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  // Written out in scalars, as this runs for each pair of a vertex and a handle.
  for (const { place, move, weight } of handles) {
    const x = place[0] - point[0];
    const y = place[1] - point[1];
    const z = place[2] - point[2];
    const fading = 1 + (x * x + y * y + z * z) / (reach * reach);
    const w = weight / (fading * fading * fading * fading);
    total += w;
    cx += w * x;
    cy += w * y;
    cz += w * z;
    mx += w * move[0];
    my += w * move[1];
    mz += w * move[2];
    xx += w * x * x;
    yy += w * y * y;
    zz += w * z * z;
    xy += w * x * y;
    xz += w * x * z;
    yz += w * y * z;
    tx += w * (y * move[2] - z * move[1]);
    ty += w * (z * move[0] - x * move[2]);
    tz += w * (x * move[1] - y * move[0]);
  }
  const [centre, move] = [scale([cx, cy, cz], 1 / total), scale([mx, my, mz], 1 / total)];
  const spread = (moment: number, i: number, k: number): number => moment / total - at(centre, i) * at(centre, k);
  const trace = spread(xx, 0, 0) + spread(yy, 1, 1) + spread(zz, 2, 2) + STEADYING * reach ** 2;
  const inertia: [Vec3, Vec3, Vec3] = [
    [trace - spread(xx, 0, 0), -spread(xy, 0, 1), -spread(xz, 0, 2)],
    [-spread(xy, 0, 1), trace - spread(yy, 1, 1), -spread(yz, 1, 2)],
    [-spread(xz, 0, 2), -spread(yz, 1, 2), trace - spread(zz, 2, 2)],
  ];
  return { centre, move, spin: solved(inertia, subtract(scale([tx, ty, tz], 1 / total), cross(centre, move))) };
}

export function fittedMorph(given: readonly Handle[], { reach, symmetry, isStraight }: MorphShape): Morph {
  const seen = isStraight ? withoutY : (vector: Vec3): Vec3 => vector;
  const own = given.map(({ place, move, weight }) => ({ place: seen(place), move: seen(move), weight }));
  const axes = MIRRORED_AXES[symmetry].filter((axis) => !isStraight || axis === 0);
  const handles = withImages(gathered(own, reach), axes);
  return (point) => {
    const { centre, move, spin } = fitAt(handles, seen(point), reach);
    return add(add(point, add(centre, move)), turned(subtract(ZERO, centre), spin));
  };
}
