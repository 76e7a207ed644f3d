/** Node pairs as remeshing handles them, and new ones on the curved surface between others. */
import { between } from '../../geometry/polygons.ts';
import { add, dot, length, mix, normalize, scale, subtract, type Vec2 } from '../../geometry/vectors.ts';
import type { NodePair } from '../sheet.ts';

/** All that a sheet keeps for a node pair. */
export interface Node {
  readonly flat: Vec2;
  readonly place: NodePair;
  readonly velocity: NodePair;
  /** mm. The thickness that the blank had here. */
  readonly thickness: number;
  readonly ancestors: readonly number[];
  readonly isOnCut: boolean;
}

export const mixNodePairs = (a: NodePair, b: NodePair, share: number): NodePair => ({
  position: mix(a.position, b.position, share),
  director: mix(a.director, b.director, share),
});

export function onChord(a: Node, b: Node, share: number): Node {
  return {
    flat: between(a.flat, b.flat, share),
    place: mixNodePairs(a.place, b.place, share),
    velocity: mixNodePairs(a.velocity, b.velocity, share),
    thickness: a.thickness + share * (b.thickness - a.thickness),
    ancestors: [...a.ancestors, ...b.ancestors.filter((ancestor) => !a.ancestors.includes(ancestor))],
    isOnCut: false,
  };
}

/**
 * On the parabola whose normals turn as the two directors do. A circle is missed by the fourth power of the angle.
 * The director keeps its length, which on the chord it would not.
 */
export function placeBetween(a: NodePair, b: NodePair, share: number): NodePair {
  const { position, director } = mixNodePairs(a, b, share);
  const turn = subtract(normalize(b.director), normalize(a.director));
  const rise = 0.5 * share * (1 - share) * dot(turn, subtract(b.position, a.position));
  const normal = normalize(director);
  const halfThickness = (1 - share) * length(a.director) + share * length(b.director);
  return { position: add(position, scale(normal, rise)), director: scale(normal, halfThickness) };
}

export function onSurface(a: Node, b: Node, share: number): Node {
  return { ...onChord(a, b, share), place: placeBetween(a.place, b.place, share) };
}
