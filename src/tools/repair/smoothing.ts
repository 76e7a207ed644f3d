/** From oriented facets to a surface: finds the sharp edges, and the normals of the smooth surface between them. */
import { Groups } from '../../geometry/groups.ts';
import { at, range } from '../../geometry/lists.ts';
import { cross, diagonalOf, dot, length, normalize, scale, type Vec3 } from '../../geometry/vectors.ts';
import { areaVector, edgeVector, facetOf, type Facets, longestEdge, nextCorner, twinsOf } from './facets.ts';
import type { Surface, Triangle } from '../surface.ts';

/** Facets that meet within half a degree belong to one face. */
const COPLANAR = Math.cos((0.5 * Math.PI) / 180);
/** A facet narrower than this share of the diagonal is a defect, not a feature, if it is out of line with others. */
const SLIVER = 1e-4;

/** @param sharpAngle in radians */
export function smoothed(facets: Facets, sharpAngle: number): Surface {
  const sharp = Math.cos(sharpAngle);
  const twins = twinsOf(facets).map((twin, edge) => (facets.corners[twin] === facets.corners[edge] ? -1 : twin));
  const { normals, areas } = facetNormals(facets, twins, sharp);
  const cosines = new Float32Array(twins.length).map((_, edge) => {
    const [own, other] = [
      normals[facetOf(edge)],
      (twins[edge] ?? -1) < 0 ? undefined : normals[facetOf(twins[edge] ?? 0)],
    ];
    return own && other ? dot(own, other) : -1;
  });
  const faces = new Groups(areas.length);
  twins.forEach(
    (twin, edge) => twin > edge && (cosines[edge] ?? 0) > COPLANAR && faces.join(facetOf(edge), facetOf(twin)),
  );
  const isKink = kinksOf(facets, twins, normals, faces, (edge) => (cosines[edge] ?? 0) >= sharp);

  // The corners round a point that no sharp edge parts share a normal.
  const fans = new Groups(twins.length);
  twins.forEach((twin, edge) => (cosines[edge] ?? 0) >= sharp && !isKink(edge) && fans.join(edge, nextCorner(twin)));
  const shared = fanNormals(facets, fans, normals, sizesOf(facets, twins, faces, areas));
  const triangles = normals.map((own, facet): Triangle => {
    const normalAt = (k: number): Vec3 => {
      const normal = shared(3 * facet + k);
      // The tip of a cone, or the end of a sharp edge.
      return dot(normal, own) >= Math.min(sharp, COPLANAR) ? normal : own;
    };
    const vertexAt = (k: number): number => facets.corners[3 * facet + k] ?? 0;
    return { vertices: [vertexAt(0), vertexAt(1), vertexAt(2)], normals: [normalAt(0), normalAt(1), normalAt(2)] };
  });
  return { vertices: facets.points, triangles, isIrregular: true };
}

/**
 * A sliver that is out of line takes the normal of the neighbour along its longest edge, and counts for nothing itself.
 */
function facetNormals(facets: Facets, twins: Int32Array, sharp: number): { normals: Vec3[]; areas: Float64Array } {
  const areas = new Float64Array(twins.length / 3);
  const normals = range(areas.length).map((facet) => {
    const area = areaVector(facets, facet);
    areas[facet] = length(area);
    return normalize(area);
  });
  const width = SLIVER * diagonalOf(facets.points);
  const borrow = (facet: number): void => {
    const cosineAt = (k: number): number => {
      const [own, twin] = [normals[facet], twins[3 * facet + k] ?? -1];
      const other = twin < 0 ? undefined : normals[facetOf(twin)];
      return own && other ? dot(own, other) : NaN;
    };
    const cosines = [cosineAt(0), cosineAt(1), cosineAt(2)];
    if (!cosines.some((cosine) => cosine < sharp)) return;
    const edge = longestEdge(facets, facet);
    const isSliver = at(areas, facet) < width * length(edgeVector(facets, edge));
    if (!isSliver || at(twins, edge) < 0) return;
    const neighbour = facetOf(at(twins, edge));
    if (at(areas, neighbour) < at(areas, facet)) return;
    normals[facet] = at(normals, neighbour);
    areas[facet] = at(areas, facet) * 1e-3;
  };
  for (let facet = 0; facet < areas.length; facet++) borrow(facet);
  return { normals, areas };
}

/** A facet's own area, or the square of its face's width if that is more: a long strip of a fillet is not large. */
function sizesOf(facets: Facets, twins: Int32Array, faces: Groups, areas: Float64Array): Float64Array {
  const [totals, perimeters] = [new Float64Array(areas.length), new Float64Array(areas.length)];
  areas.forEach((area, facet) => (totals[faces.of(facet)] = (totals[faces.of(facet)] ?? 0) + area));
  twins.forEach((twin, edge) => {
    const face = faces.of(facetOf(edge));
    if (twin < 0 || faces.of(facetOf(twin)) !== face)
      perimeters[face] = (perimeters[face] ?? 0) + length(edgeVector(facets, edge));
  });
  return areas.map((area, facet) => {
    const [total = 0, perimeter = 0] = [totals[faces.of(facet)], perimeters[faces.of(facet)]];
    // The areas are doubled. A face that curves gently all the way round has no perimeter.
    return Math.max(area, Math.min(total, 2 * (total / perimeter) ** 2));
  });
}

/** A shallow edge is still sharp if neither of its faces bends on in the same sense, as those of a fillet would. */
function kinksOf(
  facets: Facets,
  twins: Int32Array,
  normals: readonly Vec3[],
  faces: Groups,
  isShallow: (edge: number) => boolean,
): (edge: number) => boolean {
  const [NONE, SEVERAL] = [-1, -2];
  /** For each face, its neighbour across concave edges, and that across convex ones. */
  const neighbours = new Int32Array(2 * normals.length).fill(NONE);
  const slots = twins.map((twin, edge) => {
    if (!isShallow(edge)) return NONE;
    const [face, other] = [faces.of(facetOf(edge)), faces.of(facetOf(twin))];
    if (face === other) return NONE;
    const turn = dot(cross(at(normals, facetOf(edge)), at(normals, facetOf(twin))), edgeVector(facets, edge));
    const slot = 2 * face + (turn > 0 ? 1 : 0);
    neighbours[slot] = neighbours[slot] === NONE || neighbours[slot] === other ? other : SEVERAL;
    return slot;
  });
  const isWide = new Uint8Array(normals.length);
  for (let facet = 0; facet < normals.length; facet++) if (faces.of(facet) !== facet) isWide[faces.of(facet)] = 1;
  const endsThere = (edge: number): boolean => {
    const slot = slots[edge] ?? NONE;
    return slot !== NONE && neighbours[slot] !== SEVERAL && isWide[slot >> 1] === 1;
  };
  return (edge) => endsThere(edge) && endsThere(twins[edge] ?? 0);
}

/**
 * The mean of the facets' normals, weighted by their angles (Thürmer and Wüthrich 1998), in which faces fade out that
 * are less than half as large as the largest. So a flange or a wall stays straight up to its fillet.
 */
function fanNormals(
  facets: Facets,
  fans: Groups,
  normals: readonly Vec3[],
  areas: Float64Array,
): (corner: number) => Vec3 {
  const numbers = new Int32Array(facets.corners.length);
  let count = 0;
  for (let corner = 0; corner < numbers.length; corner++)
    numbers[corner] = fans.of(corner) === corner ? count++ : (numbers[fans.of(corner)] ?? 0);
  const greatest = new Float64Array(count);
  numbers.forEach((fan, corner) => (greatest[fan] = Math.max(greatest[fan] ?? 0, areas[facetOf(corner)] ?? 0)));
  const sums = range(count).map((): [number, number, number] => [0, 0, 0]);
  numbers.forEach((fan, corner) => {
    const [leaving, arriving] = [edgeVector(facets, corner), edgeVector(facets, nextCorner(nextCorner(corner)))];
    const angle = Math.atan2(length(cross(leaving, arriving)), -dot(leaving, arriving));
    const share = Math.min(1, (2 * (areas[facetOf(corner)] ?? 0)) / (greatest[fan] ?? 0)) ** 2;
    const [sum, part] = [at(sums, fan), scale(at(normals, facetOf(corner)), angle * share * share)];
    sum[0] += part[0];
    sum[1] += part[1];
    sum[2] += part[2];
  });
  const means = sums.map(normalize);
  return (corner) => at(means, numbers[corner] ?? 0);
}
