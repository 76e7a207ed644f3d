/** Makes facets meet edge to edge: welds points, drops duplicates and slivers, and closes cracks and T-junctions. */
import { at } from '../../geometry/lists.ts';
import { diagonalOf, distance, length, type Vec3 } from '../../geometry/vectors.ts';
import {
  areaVector,
  edgesWhere,
  edgeVector,
  facetOf,
  type Facets,
  keepFacets,
  longestEdge,
  nextCorner,
  OPEN,
  SEAM,
  sortedEdges,
  twinsOf,
  withoutLoosePoints,
} from './facets.ts';
import { CRACK_PER_FACET, withoutJunctions } from './junctions.ts';

/** Points within this share of the diagonal are one: a little more than the last of the six digits of many files. */
const SAME_POINT = 1e-5;
/** A facet narrower than this share of the diagonal has no direction in single precision. */
const NO_WIDTH = 1e-6;
/** A crack narrower than this share of the widest is closed, however small the facets beside it. */
const NO_FEATURE = 0.1;

export function repaired(given: Facets): Facets {
  const size = diagonalOf(given.points);
  const tidied = (facets: Facets): Facets => withoutDuplicates(withoutSlivers(facets, NO_WIDTH * size));
  const welded = tidied(merged(given, new Float64Array(given.points.length).fill(SAME_POINT * size)));
  const closed = merged(welded, crackWidths(welded, SEAM * size));
  return withoutLoosePoints(withoutJunctions(closed === welded ? welded : tidied(closed), SEAM * size, tidied));
}

/** Replaces each point by an earlier one that lies within the reach of both. */
function merged(facets: Facets, reaches: Float64Array): Facets {
  const { points, corners } = facets;
  const cell = 8 * reaches.reduce((a, b) => Math.max(a, b), 0);
  if (cell === 0) return facets;
  const heads = new Int32Array(2 * points.length + 1).fill(-1);
  const earlier = new Int32Array(points.length);
  const cellOf = (value: number): number => Math.floor(value / cell + 0.5);
  const bucketOf = (i: number, j: number, k: number): number =>
    ((Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) >>> 0) % heads.length;
  const matchOf = (point: Vec3, reach: number): number => {
    const [x, y, z] = point;
    for (let i = cellOf(x - reach); i <= cellOf(x + reach); i++) {
      for (let j = cellOf(y - reach); j <= cellOf(y + reach); j++) {
        for (let k = cellOf(z - reach); k <= cellOf(z + reach); k++) {
          for (let other = heads[bucketOf(i, j, k)] ?? -1; other >= 0; other = earlier[other] ?? -1)
            if (distance(point, at(points, other)) <= Math.min(reach, reaches[other] ?? 0)) return other;
        }
      }
    }
    return -1;
  };
  const targets = points.map((point, index) => {
    const reach = reaches[index] ?? 0;
    if (reach === 0) return index;
    const match = matchOf(point, reach);
    if (match >= 0) return match;
    const bucket = bucketOf(cellOf(point[0]), cellOf(point[1]), cellOf(point[2]));
    earlier[index] = heads[bucket] ?? -1;
    heads[bucket] = index;
    return index;
  });
  if (targets.every((target, index) => target === index)) return facets;
  return { points, corners: corners.map((point) => targets[point] ?? 0) };
}

function withoutSlivers(facets: Facets, width: number): Facets {
  return keepFacets(
    facets,
    (facet) => length(areaVector(facets, facet)) > width * length(edgeVector(facets, longestEdge(facets, facet))),
  );
}

function withoutDuplicates(facets: Facets): Facets {
  const { edges, keyOf } = sortedEdges(facets);
  const isCopy = new Uint8Array(edges.length / 3);
  // For each point, the last edge that was seen with it as its facet's third corner.
  const opposite = new Float64Array(facets.points.length).fill(-1);
  for (const edge of edges) {
    const apex = facets.corners[nextCorner(nextCorner(edge))] ?? 0;
    if (opposite[apex] === keyOf(edge)) isCopy[facetOf(edge)] = 1;
    opposite[apex] = keyOf(edge);
  }
  return keepFacets(facets, (facet) => isCopy[facet] === 0);
}

/** How far each point may move to close a crack: not at all, unless it lies on an open edge. */
function crackWidths(facets: Facets, widest: number): Float64Array {
  const widths = new Float64Array(facets.points.length);
  const isOpen = new Uint8Array(widths.length);
  for (const edge of edgesWhere(twinsOf(facets), (twin) => twin === OPEN)) {
    for (const corner of [edge, nextCorner(edge)]) isOpen[at(facets.corners, corner)] = 1;
  }
  facets.corners.forEach((from, edge) => {
    const to = facets.corners[nextCorner(edge)] ?? 0;
    if (!isOpen[from] && !isOpen[to]) return;
    const most = Math.min(widest, Math.max(NO_FEATURE * widest, CRACK_PER_FACET * length(edgeVector(facets, edge))));
    for (const point of [from, to]) if (isOpen[point]) widths[point] = Math.min(at(widths, point) || most, most);
  });
  return widths;
}
