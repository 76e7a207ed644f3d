/** Cuts the sheet along a projected curve. The mesh stays all quadrilateral, and its new edge follows the curve. */
import { Groups } from '../../geometry/groups.ts';
import { at, largest, range, smallest } from '../../geometry/lists.ts';
import { apart } from '../../geometry/polygons.ts';
import { distance, mean } from '../../geometry/vectors.ts';
import { type BlankMesh, edgeKey, mapCorners, MIRRORED_AXES, OFF_PLANE, type Quad } from '../../mesh/mesh.ts';
import type { Sheet } from '../sheet.ts';
import { blankWidth, cornersOf } from './criteria.ts';
import type { Curve } from './curve.ts';
import { type Cell, Draft, endsOf } from './draft.ts';
import { onSurface } from './nodes.ts';
import { divide, type Division, type Keep, type Piece } from './pieces.ts';
import { middleOf, split } from './refine.ts';
import { bordersOf, snap } from './snap.ts';

/** A cut may miss its curve by this share of the narrowest element that it meets, before any are split for it. */
const TOLERANCE = 1 / 20;
/** Elements are split until so many fit across the curve, but at most so often. */
const ELEMENTS_ACROSS = 5;
const MOST_SPLITS_FOR_SIZE = 6;
/** A cut that misses its curve or leaves a sliver is tried again so often, each time with elements half as large. */
const RETRIES = 2;
/** Radians. A corner that comes nearer than this to being closed or flat makes a sliver: 12°. */
const SLIVER_ANGLE = 0.21;

export type Trimmed =
  | { readonly problem: 'misses' | 'removes all' | 'cannot be followed' }
  /** In mm: by how much the edge misses the curve, and by how much it may. */
  | {
      readonly problem?: never;
      readonly sheet: Sheet;
      readonly deviation: number;
      readonly tolerance: number;
      readonly hasSlivers: boolean;
    };

/** The cells whose projection into the curve's plane may reach the curve. */
function cellsNear(draft: Draft, curve: Curve, cells: readonly Cell[]): Cell[] {
  return cells.filter((cell) => {
    const positions = cornersOf(draft, cell).map(({ place }) => place.position);
    const centre = curve.project(mean(positions));
    const reach = largest(positions.map((position) => apart(centre, curve.project(position))));
    return Math.abs(curve.distanceTo(centre)) <= 1.05 * reach;
  });
}

/** Splits these cells, and returns those that are near the curve afterwards. */
function splitNear(draft: Draft, curve: Curve, near: readonly Cell[], wanted: readonly Cell[]): Cell[] {
  const fresh = split(draft, wanted) ?? [];
  const left = new Set(draft.cells);
  return [...near.filter((cell) => left.has(cell)), ...cellsNear(draft, curve, fresh)];
}

/** A node that hangs, or that others hang on, cannot be moved. So the curve's elements all get one size. */
function withoutHanging(draft: Draft, curve: Curve, cells: readonly Cell[]): readonly Cell[] {
  for (let near = cells; ;) {
    const corners = new Set(near.flatMap(({ quad }) => quad));
    const larger = [...draft.hanging()].filter(([node, { ends }]) => [node, ...ends].some((each) => corners.has(each)));
    if (larger.length === 0) return near;
    near = splitNear(
      draft,
      curve,
      near,
      larger.map(([, { cell }]) => cell),
    );
  }
}

export function trim(sheet: Sheet, curve: Curve, keep: Keep): Trimmed {
  const draft = new Draft(sheet);
  let near: readonly Cell[] = cellsNear(draft, curve, draft.cells);
  const tolerance =
    TOLERANCE * smallest([curve.size / ELEMENTS_ACROSS, ...near.map((cell) => blankWidth(cornersOf(draft, cell)))]);
  const isLarge = (cell: Cell): boolean => {
    const [a, b, c, d] = mapCorners(cell.quad, (node) => draft.node(node).place.position);
    return Math.max(distance(a, c), distance(b, d)) > (Math.SQRT2 * curve.size) / ELEMENTS_ACROSS;
  };
  for (let i = 0; i < MOST_SPLITS_FOR_SIZE; i++) near = splitNear(draft, curve, near, near.filter(isLarge));

  for (let attempt = 0; ; attempt++) {
    near = withoutHanging(draft, curve, near);
    const division = divide(draft, curve, keep, snap(draft, curve, near, tolerance));
    const { kept, cutEdges, deviation, sharpest } = division;
    if (attempt < RETRIES && (deviation > tolerance || sharpest < SLIVER_ANGLE)) {
      near = splitNear(draft, curve, near, near);
      continue;
    }
    if (sharpest <= 0) return { problem: 'cannot be followed' };
    if (cutEdges.size === 0) return { problem: kept.length === 0 ? 'removes all' : 'misses' };
    apply(draft, division, keep);
    return { sheet: draft.finish().sheet, deviation, tolerance, hasSlivers: sharpest < SLIVER_ANGLE };
  }
}

function apply(draft: Draft, division: Division, keep: Keep): void {
  const { onCurve, cutEdges } = division;
  const ends = new Set([...cutEdges.values()].flat());
  draft.isRimCut ||= touchesRim(draft, division);
  for (const [index, node] of onCurve) draft.nodes[index] = { ...node, isOnCut: node.isOnCut || ends.has(index) };
  const pieces = keep === 'both' ? parted(draft, division) : division.kept;
  // What the cut has changed is no longer part of a split that could be undone.
  let root = largest(draft.cells.map((cell) => cell.root));
  draft.cells = pieces.flatMap(({ cell, corners }) => {
    if (!cell.quad.some((node) => onCurve.has(node))) return cell;
    const quads = corners.length === 4 ? [mapCorners([0, 1, 2, 3], (k) => at(corners, k))] : thirds(draft, corners);
    return quads.map((quad) => ({ ...cell, quad, root: ++root, path: 1, scale: quads.length === 1 ? cell.scale : 0 }));
  });
}

/** Whether the cut removes or crosses any edge that the blank had. */
function touchesRim(draft: Draft, { kept, onCurve }: Division): boolean {
  const left = new Set(kept.flatMap(({ corners }) => corners));
  const planes = MIRRORED_AXES[draft.sheet.mesh.symmetry];
  const isOfBlank = (a: number, b: number): boolean =>
    !(draft.node(a).isOnCut && draft.node(b).isOnCut) &&
    !planes.some((axis) => draft.node(a).flat[axis] === 0 && draft.node(b).flat[axis] === 0);
  return [...bordersOf(draft, () => 0)].some(
    ([node, neighbours]) =>
      (onCurve.has(node) || !left.has(node)) && neighbours.some((other) => isOfBlank(node, other)),
  );
}

/** A triangle as three quadrilaterals. The middles of its edges hang on the neighbours that stay whole. */
function thirds(draft: Draft, corners: readonly number[]): Quad[] {
  const middles = range(3).map((side) => middleOf(draft, ...endsOf(corners, side)));
  const centre = draft.add(onSurface(draft.node(at(middles, 0)), draft.node(at(corners, 2)), 1 / 3));
  return range(3).map((k) => [at(corners, k), at(middles, k), centre, at(middles, (k + 2) % 3)]);
}

/** Gives each lip of a slit nodes of its own. Pieces keep sharing a node if an uncut edge joins them there. */
function parted(draft: Draft, { kept, cutEdges }: Division): Piece[] {
  const around = new Map([...cutEdges.values()].flat().map((node): [number, Piece[]] => [node, []]));
  for (const piece of kept) for (const node of piece.corners) around.get(node)?.push(piece);
  const copies = new Map<Piece, Map<number, number>>();
  const freed: [node: number, axis: number][] = [];
  for (const [node, pieces] of around) {
    const joints = ({ corners }: Piece): number[] =>
      [1, corners.length - 1]
        .map((step) => at(corners, (corners.indexOf(node) + step) % corners.length))
        .filter((other) => !cutEdges.has(edgeKey(node, other)));
    const fan = new Set(pieces.slice(0, 1));
    for (const member of fan) {
      for (const piece of pieces) if (joints(piece).some((other) => joints(member).includes(other))) fan.add(piece);
    }
    const copy = draft.add(draft.node(node));
    for (const piece of pieces.filter((each) => !fan.has(each)))
      copies.set(piece, new Map([...(copies.get(piece) ?? []), [node, copy]]));
    for (const axis of MIRRORED_AXES[draft.sheet.mesh.symmetry]) {
      const isOnPlane = (each: number): boolean => draft.node(each).flat[axis] === 0;
      if (isOnPlane(node) && !pieces.flatMap(joints).some(isOnPlane)) freed.push([node, axis]);
    }
  }
  for (const [node, axis] of freed) {
    const { flat } = draft.node(node);
    draft.nodes[node] = { ...draft.node(node), flat: axis === 0 ? [OFF_PLANE, flat[1]] : [flat[0], OFF_PLANE] };
  }
  return kept.map((piece) => ({
    ...piece,
    corners: piece.corners.map((node) => copies.get(piece)?.get(node) ?? node),
  }));
}

/** How many parts that do not hold together a mesh has. */
export function countParts({ points, cells: quads }: BlankMesh): number {
  const parts = new Groups(points.length);
  for (const quad of quads) for (const point of quad) parts.join(point, quad[0]);
  return range(points.length).filter((point) => parts.of(point) === point).length;
}
