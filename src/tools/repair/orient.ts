/** Turns facets so that all look out of the tool. What the file says of this is not trusted. */
import { at, itemsAt } from '../../geometry/lists.ts';
import { diagonalOf, dot, length, mix, normalize, subtract } from '../../geometry/vectors.ts';
import { BoxTree } from '../search/box-tree.ts';
import {
  areaVector,
  edgesWhere,
  edgeVector,
  facetOf,
  type Facets,
  nextCorner,
  pointAt,
  pointsOf,
  SEAM,
  twinsOf,
} from './facets.ts';

/** A patch is a wall if it covers less than this share of its area, seen along z. */
const WALL_COVER = 0.1;
/** A patch encloses a body if its faces up and down cancel to less than this share. */
const BODY_IMBALANCE = 0.3;
/** The cosine below which a facet lies folded back over its neighbour. A fold would turn all beyond it inside out. */
const FOLDED = -0.98;
/** In seams. A loose wall takes its side from a patch whose edge is this near. */
const WALL_REACH = 20;

/** Facets that hang together. The sums are those of twice the area, with the facets turned alike. */
interface Patch {
  area: number;
  cover: number;
  upwards: number;
  /** The first moments in z of the cover, and of the cover with its sign. */
  height: number;
  volume: number;
  /** 1 if it is right as it is, -1 if it is inside out, 0 while that is not known. */
  sign: number;
}

export interface Oriented {
  readonly facets: Facets;
  /** A facet of a wall whose side had to be taken from the file. */
  readonly doubtful?: number;
}

/** @param towards 1 if the sheet lies above the tool, -1 if below */
export function oriented(facets: Facets, towards: number): Oriented {
  const twins = twinsOf(facets);
  const { turns, patchOf, patches } = patchesOf(facets, twins);
  for (const patch of patches) {
    const { area, cover, upwards, height, volume } = patch;
    if (Math.abs(upwards) > BODY_IMBALANCE * cover)
      patch.sign = cover > WALL_COVER * area ? Math.sign(towards * upwards) : 0;
    else if (cover > 1e-3 * area) patch.sign = Math.sign(volume - (upwards * height) / cover);
  }
  const patchAt = (edge: number): Patch => at(patches, at(patchOf, facetOf(edge)));
  if (patches.some(({ sign }) => sign === 0)) {
    const borders = edgesWhere(twins, (twin) => twin < 0);
    followNeighbours(facets, borders, patchAt, (edge) => at(turns, facetOf(edge)));
  }
  // A drafted wall that stands alone still shows its side from above.
  for (const patch of patches)
    if (patch.sign === 0 && patch.cover > 1e-3 * patch.area) patch.sign = Math.sign(towards * patch.upwards);

  const corners = facets.corners.slice();
  turns.forEach((turn, facet) => {
    if (turn * (patchAt(3 * facet).sign || 1) < 0) corners.subarray(3 * facet + 1, 3 * facet + 3).reverse();
  });
  const doubtful = patchOf.findIndex((patch) => patches[patch]?.sign === 0);
  return { facets: { points: facets.points, corners }, doubtful: doubtful < 0 ? undefined : doubtful };
}

/** `turns` is -1 for the facets that run against the first of their patch. */
function patchesOf(facets: Facets, twins: Int32Array): { turns: Int8Array; patchOf: Int32Array; patches: Patch[] } {
  const { corners } = facets;
  const turns = new Int8Array(corners.length / 3);
  const patchOf = new Int32Array(turns.length);
  const patches: Patch[] = [];
  for (let first = 0; first < turns.length; first++) {
    if (turns[first] !== 0) continue;
    const patch = { area: 0, cover: 0, upwards: 0, height: 0, volume: 0, sign: 0 };
    const reached = [first];
    turns[first] = 1;
    for (const facet of reached) {
      const [turn, area, [a, b, c]] = [turns[facet] ?? 0, areaVector(facets, facet), pointsOf(facets, facet)];
      const z = (a[2] + b[2] + c[2]) / 3;
      patchOf[facet] = patches.length;
      patch.area += length(area);
      patch.cover += Math.abs(area[2]);
      patch.upwards += turn * area[2];
      patch.height += Math.abs(area[2]) * z;
      patch.volume += turn * area[2] * z;
      for (let edge = 3 * facet; edge < 3 * facet + 3; edge++) {
        const twin = twins[edge] ?? -1;
        if (twin < 0 || turns[facetOf(twin)] !== 0) continue;
        const alike = corners[twin] === corners[edge] ? -1 : 1;
        const other = areaVector(facets, facetOf(twin));
        if (alike * dot(area, other) < FOLDED * length(area) * length(other)) continue;
        turns[facetOf(twin)] = alike * turn;
        reached.push(facetOf(twin));
      }
    }
    patches.push(patch);
  }
  return { turns, patchOf, patches };
}

/** Along a seam, the edges of two patches that look the same way run against each other. */
function followNeighbours(
  facets: Facets,
  borders: readonly number[],
  patchAt: (edge: number) => Patch,
  turnAt: (edge: number) => number,
): void {
  const reach = WALL_REACH * SEAM * diagonalOf(facets.points);
  const tree = new BoxTree(borders.length, (i) =>
    [at(borders, i), nextCorner(at(borders, i))].map((end) => pointAt(facets, end)),
  );
  const voteOf = (edge: number): number => {
    const middle = mix(pointAt(facets, edge), pointAt(facets, nextCorner(edge)), 0.5);
    const along = edgeVector(facets, edge);
    let [least, vote] = [reach, 0];
    for (const other of itemsAt(borders, tree.near(middle, reach))) {
      if (patchAt(other).sign === 0) continue;
      const [start, span] = [pointAt(facets, other), edgeVector(facets, other)];
      const share = Math.min(Math.max(dot(subtract(middle, start), span) / dot(span, span), 0), 1);
      const distance = length(subtract(middle, mix(start, pointAt(facets, nextCorner(other)), share)));
      const alike = dot(along, normalize(span)) * turnAt(edge) * turnAt(other) * patchAt(other).sign;
      if (distance < least) [least, vote] = [distance, -alike / (distance + reach / 100)];
    }
    return vote;
  };
  for (let isChanging = true; isChanging;) {
    const votes = new Map<Patch, number>();
    for (const edge of borders)
      if (patchAt(edge).sign === 0) votes.set(patchAt(edge), (votes.get(patchAt(edge)) ?? 0) + voteOf(edge));
    for (const [patch, vote] of votes) patch.sign = Math.sign(vote);
    isChanging = [...votes.values()].some(Boolean);
  }
}
