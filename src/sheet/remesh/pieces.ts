/** What a curve leaves of the elements, once nodes have been moved onto it, and how good that is. */
import { at, largest, leastOf, range, smallest } from '../../geometry/lists.ts';
import { cross, distance, dot, length, mean, normalize, subtract, type Vec2 } from '../../geometry/vectors.ts';
import { edgeKey, MIRRORED_AXES } from '../../mesh/mesh.ts';
import { type Curve, footOn } from './curve.ts';
import { type Cell, type Draft, endsOf } from './draft.ts';
import type { Node } from './nodes.ts';
import type { Snapped } from './snap.ts';

/** `both` slits the sheet. */
export type Keep = 'inside' | 'outside' | 'both';

/** Radians. A quadrilateral with a wider corner is halved there: 150°. */
const WIDEST_CORNER = 2.62;

/** An element, or a triangle that is half of it. */
export interface Piece {
  readonly cell: Cell;
  readonly corners: readonly number[];
  /** The side of the curve that the piece lies on, as the sign of `Curve.distanceTo`. */
  readonly side: number;
}

export interface Division {
  readonly kept: readonly Piece[];
  readonly onCurve: ReadonlyMap<number, Node>;
  /** The new edges of the part, by `edgeKey`. */
  readonly cutEdges: ReadonlyMap<number, readonly [number, number]>;
  /** mm, in the curve's plane: the most by which the new edges miss the curve. */
  readonly deviation: number;
  /** Radians: how near any corner at the cut comes to being closed or flat. Not positive if the mesh is unusable. */
  readonly sharpest: number;
}

/** The angle at each corner, from 0 to 2π. */
function anglesOf(nodes: readonly Node[]): number[] {
  return nodes.map(({ place }, k) => {
    const towards = (step: number): Node => at(nodes, (k + step) % nodes.length);
    const ahead = subtract(towards(1).place.position, place.position);
    const behind = subtract(towards(nodes.length - 1).place.position, place.position);
    const sine = dot(cross(ahead, behind), normalize(place.director));
    if (length(ahead) * length(behind) === 0) return 0;
    return (Math.atan2(sine, dot(ahead, behind)) + 2 * Math.PI) % (2 * Math.PI);
  });
}

const halvesOf = (quad: readonly number[], corner: number): number[][] =>
  [0, 2].map((start) => range(3).map((k) => at(quad, (corner + start + k) % 4)));

/** An acute corner can pass between two nodes, and leave the part with a blunt tip. One node of that is drawn out. */
function sharpenTips({ onCurve, corners, borders }: Snapped, onCut: readonly number[]): void {
  for (const corner of onCut.length > 0 ? corners : []) {
    const nearest = leastOf(onCut, (node) =>
      distance((onCurve.get(node) ?? corner).place.position, corner.place.position),
    );
    if (!borders.has(nearest)) onCurve.set(nearest, corner);
  }
}

export function divide(draft: Draft, curve: Curve, keep: Keep, snapped: Snapped): Division {
  const { onCurve, corners, isComplete } = snapped;
  const nodeAt = (node: number): Node => onCurve.get(node) ?? draft.node(node);
  const seen = (nodes: readonly number[]): Vec2 =>
    curve.project(mean(nodes.map((node) => nodeAt(node).place.position)));
  const signAt = (node: number): number => (onCurve.has(node) ? 0 : Math.sign(curve.distanceTo(seen([node]))));
  const hanging = draft.hanging();
  const tied = new Set([...hanging.values()].map(({ cell }) => cell));

  const piecesOf = (cell: Cell): Piece[] => {
    const { quad } = cell;
    if (!quad.some((node) => onCurve.has(node)))
      return [{ cell, corners: quad, side: keep === 'both' ? 0 : signAt(quad[0]) }];
    const signs = quad.map(signAt);
    const angles = anglesOf(quad.map(nodeAt));
    const isFree = !tied.has(cell) && !quad.some((node) => hanging.has(node));
    const crossed = [0, 1].find((k) => !signs[k] && !signs[k + 2] && at(signs, k + 1) * at(signs, (k + 3) % 4) < 0);
    const corner = crossed ?? (isFree && largest(angles) > WIDEST_CORNER ? angles.indexOf(largest(angles)) : undefined);
    return (corner === undefined ? [quad] : halvesOf(quad, corner)).map((own) => {
      const side = own.map((node) => at(signs, quad.indexOf(node))).find(Boolean);
      return { cell, corners: own, side: side ?? Math.sign(curve.distanceTo(seen(own))) };
    });
  };
  const pieces = draft.cells.flatMap(piecesOf);
  const kept = pieces.filter(({ side }) => keep === 'both' || side === (keep === 'inside' ? 1 : -1));
  const touches = (piece: Piece): boolean => piece.corners.some((node) => onCurve.has(node));

  const sides = new Map<number, { readonly ends: [number, number]; readonly found: number[] }>();
  for (const { corners: own, side } of pieces.filter(touches)) {
    for (const ends of own.map((_, k) => endsOf(own, k)).filter((pair) => pair.every((node) => onCurve.has(node))))
      sides.set(edgeKey(...ends), { ends, found: [...(sides.get(edgeKey(...ends))?.found ?? []), side] });
  }
  // A slit along a plane of symmetry has the mirror image on its other side.
  const isOnPlane = (ends: readonly number[]): boolean =>
    MIRRORED_AXES[draft.sheet.mesh.symmetry].some((axis) => ends.every((node) => nodeAt(node).flat[axis] === 0));
  const cutEdges = new Map(
    [...sides]
      .filter(
        ([, { ends, found }]) => (found.includes(1) && found.includes(-1)) || (keep === 'both' && isOnPlane(ends)),
      )
      .map(([key, { ends }]) => [key, ends] as const),
  );

  const edges = [...cutEdges.values()];
  sharpenTips(snapped, [...new Set(edges.flat())]);
  const missOf = ({ place }: Node): number =>
    Math.sqrt(smallest(edges.map(([a, b]) => footOn(seen([a]), seen([b]), curve.project(place.position)).squared)));
  const samples = edges.flatMap(([a, b]) => [[a], [b], [a, b], [a, a, a, b], [a, b, b, b]]);
  const deviation = largest([
    0,
    ...samples.map((nodes) => Math.abs(curve.distanceTo(seen(nodes)))),
    ...(edges.length > 0 ? corners.map(missOf) : []),
  ]);
  const angles = kept.filter(touches).flatMap((piece) => anglesOf(piece.corners.map(nodeAt)));
  const sharpest = isComplete ? smallest(angles.map((angle) => Math.min(angle, Math.PI - angle))) : 0;
  return { kept, onCurve, cutEdges, deviation, sharpest };
}
