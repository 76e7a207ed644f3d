/** T-junctions: points of one patch that lie on an edge of the next. */
import { at, range } from '../../geometry/lists.ts';
import { cross, dot, length, mean, mix, normalize, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { BoxTree } from '../search/box-tree.ts';
import {
  areaVector,
  edgesWhere,
  edgeVector,
  facetOf,
  type Facets,
  keepFacets,
  nextCorner,
  OPEN,
  pointAt,
  pointsOf,
  twinsOf,
} from './facets.ts';

/** A crack is at most this share as wide as the facets beside it, or small features would be closed up. */
export const CRACK_PER_FACET = 0.25;
/** A point within this share of the widest crack from an edge was put on it, not on the curve that it stands for. */
const ON_EDGE = 0.1;
/** The cosine of the most by which a facet may turn when such a point is taken out: 2°. */
const UNTURNED = 0.9994;
const MOST_ROUNDS = 4;

interface Junction {
  readonly point: number;
  readonly edge: number;
  readonly share: number;
  readonly distance: number;
}

/** @param tidied drops the facets that are left without an area */
export function withoutJunctions(given: Facets, widest: number, tidied: (facets: Facets) => Facets): Facets {
  let facets = given;
  for (let round = 0; ; round++) {
    const junctions = junctionsOf(facets, widest);
    if (junctions.length === 0) return facets;
    const idle = round < MOST_ROUNDS ? junctions.filter(({ distance }) => distance < ON_EDGE * widest) : [];
    const simpler = withoutIdlePoints(facets, idle);
    if (!simpler) return tidied(splitAt(facets, junctions));
    facets = tidied(simpler);
  }
}

const endsOf = ({ corners }: Facets, edge: number): number[] => [at(corners, edge), at(corners, nextCorner(edge))];

function junctionsOf(facets: Facets, widest: number): Junction[] {
  const open = edgesWhere(twinsOf(facets), (twin) => twin === OPEN);
  const tree = new BoxTree(open.length, (i) => endsOf(facets, at(open, i)).map((end) => at(facets.points, end)));
  return [...new Set(open.flatMap((edge) => endsOf(facets, edge)))].flatMap((point) =>
    tree
      .near(at(facets.points, point), widest)
      .flatMap((i) => junctionOn(facets, at(open, i), point, widest) ?? [])
      .sort((a, b) => a.distance - b.distance)
      .slice(0, 1),
  );
}

function junctionOn(facets: Facets, edge: number, point: number, widest: number): Junction | undefined {
  if (endsOf(facets, edge).includes(point)) return undefined;
  const [place, start, along] = [at(facets.points, point), pointAt(facets, edge), edgeVector(facets, edge)];
  const share = dot(subtract(place, start), along) / dot(along, along);
  const away = subtract(place, mix(start, pointAt(facets, nextCorner(edge)), share));
  const distance = length(away);
  // Near an end the point is rather the next one round a corner; further in, it is the other side of a narrow strip.
  if (distance >= Math.min(widest, CRACK_PER_FACET * Math.min(share, 1 - share) * length(along))) return undefined;
  const area = areaVector(facets, facetOf(edge));
  const overlap = dot(away, normalize(cross(area, along)));
  return overlap < (CRACK_PER_FACET * length(area)) / length(along) ? { point, edge, share, distance } : undefined;
}

/**
 * A point that only divides a flat facet says nothing of the tool, and would dent the smooth surface. It slides to an
 * end of its edge. Returns nothing if none can.
 */
function withoutIdlePoints({ points, corners: given }: Facets, junctions: readonly Junction[]): Facets | undefined {
  const facets = { points, corners: given.slice() };
  const cornersAt = new Map(junctions.map(({ point }): [number, number[]] => [point, []]));
  given.forEach((point, corner) => cornersAt.get(point)?.push(corner));
  const settled = new Set<number>();
  for (const { point, edge } of junctions) {
    const own = cornersAt.get(point) ?? [];
    const othersOf = (corner: number): number[] => endsOf(facets, nextCorner(corner));
    const normalWith = (corner: number, place: Vec3): Vec3 =>
      normalize(cross(subtract(pointAt(facets, nextCorner(corner)), place), edgeVector(facets, nextCorner(corner))));
    const canSlideTo = (end: number): boolean =>
      own.some((corner) => othersOf(corner).includes(end)) &&
      own.every(
        (corner) =>
          othersOf(corner).includes(end) ||
          new Set(othersOf(corner)).size < 2 ||
          dot(normalWith(corner, at(points, point)), normalWith(corner, at(points, end))) > UNTURNED,
      );
    const end = settled.has(point) ? undefined : endsOf(facets, edge).find(canSlideTo);
    if (end === undefined) continue;
    for (const corner of own) facets.corners[corner] = end;
    settled.add(end);
  }
  return settled.size > 0 ? facets : undefined;
}

function splitAt(facets: Facets, junctions: readonly Junction[]): Facets {
  const onEdges = new Map<number, number[]>();
  for (const { edge, point } of junctions.toSorted((a, b) => a.share - b.share))
    onEdges.set(edge, [...(onEdges.get(edge) ?? []), point]);
  const points = [...facets.points];
  const split = new Set([...onEdges.keys()].map(facetOf));
  const pieces = [...split].flatMap((facet) => {
    const edges = range(3).map((k) => 3 * facet + k);
    const ring = edges.flatMap((edge) => [at(facets.corners, edge), ...(onEdges.get(edge) ?? [])]);
    const [first = 0, ...more] = edges.filter((edge) => onEdges.has(edge));
    // A fan from the opposite corner will do if only one edge is split. Otherwise it starts from the middle.
    const hub =
      more.length > 0
        ? points.push(mean(pointsOf(facets, facet))) - 1
        : at(facets.corners, nextCorner(nextCorner(first)));
    return ring.flatMap((from, i) => [hub, from, at(ring, (i + 1) % ring.length)]);
  });
  const kept = keepFacets(facets, (facet) => !split.has(facet)).corners;
  const corners = new Int32Array(kept.length + pieces.length);
  corners.set(kept);
  corners.set(pieces, kept.length);
  return { points, corners };
}
