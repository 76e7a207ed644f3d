/** Finds the place on a ply that a point lies over, by walking from element to element. */
import { at } from '../geometry/lists.ts';
import { add, cross, dot, scale, subtract, type Vec2, type Vec3 } from '../geometry/vectors.ts';
import { type BlankMesh, rimEdges } from './mesh.ts';
import { Sides } from './sides.ts';

const LONGEST_WALK = 200;
const NEWTON_STEPS = 2;
/** A point stays in its element up to this ξ or η. Without the margin, rounding could send it to and fro. */
const ON_EDGE = 1.001;
/** The largest ξ or η that is tried. Further out, a quadrilateral's map may fold. */
const FARTHEST = 2;

/** What lies beyond an edge that has no element there. */
const [RIM, CUT] = [-1, -2];

export interface Place {
  readonly element: number;
  /** ξ and η. Beyond ±1 where the point lies off the ply. */
  readonly at: Vec2;
}

/** The shape functions at a place, for the corners in their order. */
export const cornerWeights = ([xi, eta]: Vec2): number[] => [
  ((1 - xi) * (1 - eta)) / 4,
  ((1 + xi) * (1 - eta)) / 4,
  ((1 + xi) * (1 + eta)) / 4,
  ((1 - xi) * (1 + eta)) / 4,
];

/** How far out a place lies towards each edge, which is at 1. Edge k starts at corner k. */
const towardsEdges = ([xi, eta]: Vec2): number[] => [-eta, xi, eta, -xi];

export const clamped = ([xi, eta]: Vec2, most: number): Vec2 => [
  Math.max(-most, Math.min(most, xi)),
  Math.max(-most, Math.min(most, eta)),
];

/** A face of a sheet: its nodes, and the directions in which points are projected onto it. */
export interface Face {
  readonly nodes: readonly Vec3[];
  readonly directors: readonly Vec3[];
}

export class Walker {
  /** What lies beyond each edge, by 4 × element + edge: another element, the rim, or a plane of symmetry. */
  private readonly beyond: Int32Array;
  private readonly rimPoints: Set<number>;

  constructor(private readonly mesh: BlankMesh) {
    const [sides, rim] = [new Sides(mesh.cells.data, 4, mesh.points.length), rimEdges(mesh)];
    this.beyond = sides.opposites().map((side) => (side < 0 ? CUT : side >> 2));
    for (const [from, to] of rim) this.beyond[sides.between(from, to)] = RIM;
    this.rimPoints = new Set(rim.flat());
  }

  /** Ends in the element that the point lies over, or in the one at the rim that it lies beyond. */
  walk(face: Face, start: number, point: Vec3): Place {
    let [element, before] = [start, -1];
    for (let steps = 0; ; steps++) {
      const place = this.project(face, element, point);
      const reaches = towardsEdges(place);
      let [next, most] = [-1, ON_EDGE];
      for (let k = 0; k < 4; k++) {
        const neighbour = at(this.beyond, 4 * element + k);
        if (neighbour >= 0 && neighbour !== before && at(reaches, k) > most) [next, most] = [neighbour, at(reaches, k)];
      }
      if (next < 0 || steps === LONGEST_WALK) return { element, at: place };
      [element, before] = [next, element];
    }
  }

  isNearRim({ element }: Place): boolean {
    return at(this.mesh.cells, element).some((point) => this.rimPoints.has(point));
  }

  /** The share that lies on the ply, of a patch about this place that is half as wide as the element. */
  coverAt({ element, at: place }: Place): number {
    // A walk that has ended outside an inner edge has lost its way in a fold.
    const shareAt = (reach: number, k: number): number =>
      this.beyond[4 * element + k] === RIM ? Math.max(0, Math.min(1, 1.5 - reach)) : Number(reach < FARTHEST);
    return towardsEdges(place).reduce((share, reach, k) => share * shareAt(reach, k), 1);
  }

  private project({ nodes, directors }: Face, element: number, point: Vec3): Vec2 {
    const quad = at(this.mesh.cells, element);
    const blend = (vectors: readonly Vec3[], weights: readonly number[]): Vec3 => {
      let [x, y, z] = [0, 0, 0];
      for (let k = 0; k < 4; k++) {
        const [vector, weight] = [at(vectors, at(quad, k)), at(weights, k)];
        x += weight * vector[0];
        y += weight * vector[1];
        z += weight * vector[2];
      }
      return [x, y, z];
    };
    const [a1, a2, taper] = [blend(nodes, BY_XI), blend(nodes, BY_ETA), blend(nodes, BY_BOTH)];
    let place: Vec2 = [0, 0];
    for (let i = 0; i < NEWTON_STEPS; i++) {
      const [xi, eta] = clamped(place, 1);
      const weights = cornerWeights([xi, eta]);
      const [alongXi, alongEta] = [add(a1, scale(taper, eta)), add(a2, scale(taper, xi))];
      const across = blend(directors, weights);
      const [offset, ofXi, ofEta] = [
        subtract(point, blend(nodes, weights)),
        cross(alongEta, across),
        cross(across, alongXi),
      ];
      const volume = dot(alongXi, ofXi);
      place = [xi + dot(offset, ofXi) / volume, eta + dot(offset, ofEta) / volume];
    }
    return place;
  }
}

const BY_XI = [-0.25, 0.25, 0.25, -0.25];
const BY_ETA = [-0.25, -0.25, 0.25, 0.25];
const BY_BOTH = [0.25, -0.25, 0.25, -0.25];
