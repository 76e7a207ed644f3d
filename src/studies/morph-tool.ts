/** Moves a tool's surface with space. Facets are split where they would cut across the bends that this adds. */
import { at, itemsAt } from '../geometry/lists.ts';
import { add, cross, distance, mix, normalize, subtract, type Vec3 } from '../geometry/vectors.ts';
import { edgeKey } from '../mesh/mesh.ts';
import { between, cornersOf, type Surface, type Triple } from '../tools/surface.ts';
import type { Morph, MorphShape } from './morph.ts';

/** The sine of a slope that counts as upright. */
const UPRIGHT = 0.002;
/** mm. Vertices this close in plan stand above each other. */
const COLUMN = 1e-3;
/** An edge shorter than this share of the morph's reach cannot miss a bend. */
const SHORTEST_SPLIT = 0.4;
/** Each round halves the edges that are due. */
const MOST_ROUNDS = 8;

/** A corner of a facet, with the normal that the surface has there on that facet's side. */
interface End {
  readonly vertex: number;
  readonly normal: Vec3;
}

/** The key of the edge between the first two corners. */
const keyOf = ([p, q]: readonly [End, End, ...End[]]): number => edgeKey(p.vertex, q.vertex);

export interface MovedFacets {
  readonly before: readonly Vec3[];
  readonly after: readonly Vec3[];
  readonly facets: readonly Triple<number>[];
}

/** The sine of a facet's slope against the direction of the press. */
function draftOf([a, b, c]: readonly Vec3[]): number {
  return a && b && c ? normalize(cross(subtract(b, a), subtract(c, a)))[2] : NaN;
}

/** How far along z each vertex of an upright wall is from the wall's end at the sheet. It moves as that end does. */
function dropsOf(surface: Surface, towards: number): number[] {
  const walls = surface.triangles.filter((triangle) => Math.abs(draftOf(cornersOf(surface, triangle))) < UPRIGHT);
  const onWall = new Set(walls.flatMap(({ vertices }) => vertices));
  const columnOf = ([x, y]: Vec3): string => `${Math.round(x / COLUMN)} ${Math.round(y / COLUMN)}`;
  const ends = new Map<string, number>();
  for (const point of [...onWall].map((vertex) => at(surface.vertices, vertex)))
    ends.set(columnOf(point), Math.max(ends.get(columnOf(point)) ?? -Infinity, towards * point[2]));
  return surface.vertices.map((point, i) =>
    onWall.has(i) ? towards * (ends.get(columnOf(point)) ?? 0) - point[2] : 0,
  );
}

/**
 * @param towards the z of the direction from the tool to the sheet
 * @param tolerance mm by which an edge may miss the bend
 */
export function morphTool(
  surface: Surface,
  towards: number,
  morph: Morph,
  { reach, isStraight }: MorphShape,
  tolerance: number,
): MovedFacets {
  const [before, drops] = [[...surface.vertices], dropsOf(surface, towards)];
  const leaderOf = (vertex: number): Vec3 => add(at(before, vertex), [0, 0, at(drops, vertex)]);
  const moveAt = (point: Vec3): Vec3 => subtract(morph(point), point);
  const moves = before.map((_, vertex) => moveAt(leaderOf(vertex)));
  const spanOf = (a: number, b: number): number => {
    const [x, y, z] = subtract(leaderOf(a), leaderOf(b));
    return Math.hypot(x, isStraight ? 0 : y, z);
  };
  const isBent = (a: number, b: number): boolean => {
    const shares = spanOf(a, b) < SHORTEST_SPLIT * reach ? [] : spanOf(a, b) < 2 * reach ? [0.5] : [0.5, 0.2, 0.8];
    return shares.some((share) => {
      const straight = mix(at(moves, a), at(moves, b), share);
      return distance(moveAt(mix(leaderOf(a), leaderOf(b), share)), straight) > tolerance;
    });
  };

  // An edge is judged once, so both of its facets split it alike.
  const [due, middles] = [new Map<number, boolean>(), new Map<number, number>()];
  const middleOf = ([p, q]: Triple<End>): End => {
    const { point, normal } = between({ ...p, point: at(before, p.vertex) }, { ...q, point: at(before, q.vertex) });
    const vertex = middles.get(keyOf([p, q])) ?? before.length;
    if (vertex === before.length) {
      middles.set(keyOf([p, q]), vertex);
      before.push(point);
      drops.push((at(drops, p.vertex) + at(drops, q.vertex)) / 2);
      moves.push(moveAt(leaderOf(vertex)));
    }
    return { vertex, normal };
  };
  /** Each way to name the facet's corners, with the longest edge first. */
  const turnsOf = ([p, q, r]: Triple<End>): Triple<End>[] =>
    (
      [
        [p, q, r],
        [q, r, p],
        [r, p, q],
      ] as const
    ).toSorted((one, other) => spanOf(other[0].vertex, other[1].vertex) - spanOf(one[0].vertex, one[1].vertex));
  const isDue = (turn: Triple<End>): boolean => due.get(keyOf(turn)) === true;
  const split = (facet: Triple<End>): Triple<End>[] => {
    const turn = turnsOf(facet).find(isDue);
    if (!turn) return [facet];
    const [[from, to, apex], middle] = [turn, middleOf(turn)];
    return [...split([from, middle, apex]), ...split([middle, to, apex])];
  };

  let pieces = surface.triangles.map(({ vertices, normals }): Triple<End> => {
    const endAt = (k: number): End => ({ vertex: at(vertices, k), normal: at(normals, k) });
    return [endAt(0), endAt(1), endAt(2)];
  });
  for (let round = 0, count = 0; round < MOST_ROUNDS && pieces.length > count; round++) {
    const turns = pieces.map(turnsOf);
    for (const turn of turns.flat())
      if (!due.has(keyOf(turn))) due.set(keyOf(turn), isBent(turn[0].vertex, turn[1].vertex));
    // A facet's longest edge goes with any other, or slivers would form (Rivara 1984).
    for (let isOpen = true; isOpen;) {
      const open = turns.filter((own) => own.some(isDue) && !isDue(at(own, 0)));
      for (const own of open) due.set(keyOf(at(own, 0)), true);
      isOpen = open.length > 0;
    }
    [count, pieces] = [pieces.length, pieces.flatMap(split)];
  }
  const facets = pieces.map(([p, q, r]): Triple<number> => [p.vertex, q.vertex, r.vertex]);
  return { before, after: before.map((point, vertex) => add(point, at(moves, vertex))), facets };
}

/**
 * A place where a facet has become steeper than `draft` allows, and than it was.
 * @param draft in degrees
 * @param isAll whether facets count that were upright or faced away, as the sides and the back of a tool do
 */
export function undercutOf(
  { before, after, facets }: MovedFacets,
  towards: number,
  draft: number,
  isAll: boolean,
): Vec3 | undefined {
  const steep = facets.find((facet) => {
    const [was, is] = [before, after].map((points) => towards * draftOf(itemsAt(points, facet)));
    const least = Math.min(was ?? 0, Math.sin((draft * Math.PI) / 180));
    return (isAll || (was ?? 0) > UPRIGHT) && (is ?? 0) < (least > UPRIGHT ? least / 1.01 : least - UPRIGHT);
  });
  return steep && at(before, steep[0]);
}
