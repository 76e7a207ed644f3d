/**
 * Which element of the ply beneath each node pair of a stack lies on. The forces are in
 * `shaders/physics/sheet_contact/`.
 */
import { Buckets } from '../../geometry/buckets.ts';
import { at, largest, range, smallest, sum } from '../../geometry/lists.ts';
import type { List } from '../../geometry/packed-list.ts';
import { apart, centroid } from '../../geometry/polygons.ts';
import { add, cross, length, mean, mix, scale, subtract, type Vec2, type Vec3, ZERO } from '../../geometry/vectors.ts';
import { layerNumbers, layersOf } from '../../sheet/layers.ts';
import type { BlankMesh } from '../../mesh/mesh.ts';
import { nodeOf } from '../../sheet/shape.ts';
import type { NodePair, Sheet } from '../../sheet/sheet.ts';
import { clamped, cornerWeights, type Face, type Place, Walker } from '../../mesh/walk.ts';

/** As `struct Pairing`, without the links. */
export interface Pairing extends Place {
  readonly area: number;
  readonly tracked: number;
  /** mm, in the blank of the next ply down. */
  readonly slip: number;
}

const UNPAIRED: Pairing = { element: 0, at: [0, 0], area: 0, tracked: 0, slip: 0 };

/**
 * For each node pair, an element that lies near it in the blank: in the next ply down (-1) or up (1), if there is one.
 */
export function firstGuesses(sheet: Sheet, side = -1): number[] {
  const layers = layersOf(sheet);
  return layers.flatMap(({ mesh: { points } }, i) => {
    const next = layers[i + side];
    if (!next) return points.map(() => 0);
    const cells = next.mesh.cells.map((quad) => quad.map((point) => at(next.mesh.points, point)));
    const size = largest(cells.map((cell) => apart(at(cell, 0), at(cell, 2))));
    const centres = cells.map((cell, k) => ({ point: centroid(cell), element: next.firstQuad + k }));
    const buckets = new Buckets(size, centres);
    return points.map((point) => {
      const near = buckets.within(point, 2 * size);
      const distances = near.map((centre) => apart(centre.point, point));
      return near[distances.indexOf(smallest(distances))]?.element ?? next.firstQuad;
    });
  });
}

export class Pairer {
  private readonly mesh: BlankMesh;
  private readonly walker: Walker;
  private readonly layers: number[];
  private readonly elementsAt: number[][];

  constructor(sheet: Sheet) {
    this.mesh = sheet.mesh;
    this.walker = new Walker(sheet.mesh);
    this.layers = layerNumbers(sheet);
    this.elementsAt = sheet.mesh.points.map(() => []);
    sheet.mesh.cells.forEach((quad, element) =>
      quad.forEach((nodePair) => at(this.elementsAt, nodePair).push(element)),
    );
  }

  /** @param tracked for each node pair, as in its last pairing */
  pair(positions: List<NodePair>, tracked: ArrayLike<number>): Pairing[] {
    const { cells: quads, points } = this.mesh;
    const face = {
      nodes: positions.map((place) => nodeOf(place, 1)),
      directors: positions.map(({ director }) => director),
    };
    const bottoms = positions.map((place) => nodeOf(place, -1));
    const areas = quads.map(([a, b, c, d]) => {
      const diagonals = [subtract(at(bottoms, c), at(bottoms, a)), subtract(at(bottoms, d), at(bottoms, b))] as const;
      return length(cross(...diagonals)) / 2;
    });
    return bottoms.map((node, nodePair) => {
      if (this.layers[nodePair] === 0) return UNPAIRED;
      const next = this.walker.walk(face, at(tracked, nodePair), node);
      const inBlank = this.blend(next.element, next.at, (corner) => [...at(points, corner), 0]);
      const own = { tracked: next.element, slip: apart([inBlank[0], inBlank[1]], at(points, nodePair)) };
      // Where the next ply has slid away, the node meets the one below that.
      for (let place = next, lower = at(this.layers, nodePair) - 1; ; lower--) {
        const area = this.coveredArea(face, place, nodePair, bottoms, areas);
        if (area > 0) return { ...place, ...own, area };
        if (lower === 0) return { ...UNPAIRED, ...own };
        place = this.walker.walk(face, at(tracked, at(quads, place.element)[0]), node);
      }
    });
  }

  /** The greatest speed at which a node slides, in widths of the element beneath it a second. */
  fastestSlip(pairings: readonly Pairing[], positions: List<NodePair>, velocities: List<NodePair>): number {
    const rates = pairings.map(({ element, at: place, area }, nodePair) => {
      if (area === 0) return 0;
      const beneath = this.blend(element, clamped(place, 1), (corner) => at(velocities, corner).position);
      const [a, b, , d] = at(this.mesh.cells, element);
      const widths = [b, d].map((corner) =>
        length(subtract(at(positions, corner).position, at(positions, a).position)),
      );
      return length(subtract(at(velocities, nodePair).position, beneath)) / smallest(widths);
    });
    return largest(rates);
  }

  private blend(element: number, place: Vec2, valueAt: (nodePair: number) => Vec3): Vec3 {
    const [quad, weights] = [at(this.mesh.cells, element), cornerWeights(place)];
    return range(4).reduce((total, k) => add(total, scale(valueAt(at(quad, k)), at(weights, k))), ZERO);
  }

  /** A node has a quarter of each element around it. Near the rim of the ply beneath, each is looked at by itself. */
  private coveredArea(face: Face, place: Place, nodePair: number, nodes: readonly Vec3[], areas: number[]): number {
    const { walker, mesh } = this;
    const coverOf = (element: number): number => {
      if (!walker.isNearRim(place)) return walker.coverAt(place);
      const centre = mean(at(mesh.cells, element).map((corner) => at(nodes, corner)));
      return walker.coverAt(walker.walk(face, place.element, mix(at(nodes, nodePair), centre, 0.5)));
    };
    return sum(at(this.elementsAt, nodePair).map((element) => (coverOf(element) * at(areas, element)) / 4));
  }
}
