/** Tears and wrinkles that the sheet really shows, found along the strips of elements that run through the mesh. */
import { at, range, sum } from '../../geometry/lists.ts';
import { PackedList, VEC3 } from '../../geometry/packed-list.ts';
import { add, cross, dot, length, normalize, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { type BlankMesh, centreTangents, isOnPlane, type Quad } from '../../mesh/mesh.ts';
import { Sides } from '../../mesh/sides.ts';
import { tangentsOf, thicknesses } from '../../sheet/shape.ts';
import { blankThicknesses, type Sheet } from '../../sheet/sheet.ts';
import { turningPoints } from '../geometry/turning-points.ts';

/** A neck has this share of the thickness on both sides of it, within two elements. A punch's nose alone thins less. */
const NECK_RATIO = 0.65;
/** Whatever its neighbours do, a stretched element with less of its thickness than this has torn. */
const TORN_THICKNESS = 0.2;
/** Radians. A wrinkle's two flanks differ in slope by at least this: 10°. */
const WRINKLE_ANGLE = 0.175;
/** A wave's slope turns back this often before it counts as wrinkles, and not as the part's own shape. */
const WRINKLE_TURNS = 3;
/** A strip that is stretched by more than this along its length cannot wrinkle that way. */
const TAUT_STRAIN = 0.005;

/**
 * Elements that follow each other through opposite edges. Each is 2 × element + axis: 0 if it runs along ξ, 1 along η.
 */
export type Strip = Int32Array;

/** For each side of each element, as 4 × element + side, the one that it meets, or -1. Of two, the first. */
function sidesBeyond({ points, cells, hanging = [] }: BlankMesh): Int32Array {
  const sides = new Sides(cells.data, 4, points.length);
  const beyond = sides.opposites();
  for (const [point, one, other] of hanging) {
    const [from, to] = sides.between(one, other) >= 0 ? [one, other] : [other, one];
    const whole = sides.between(from, to);
    const [firstHalf, secondHalf] = [sides.between(to, point), sides.between(point, from)];
    // A side that has been trimmed off has the number -1, which a typed array ignores.
    beyond[whole] = firstHalf;
    beyond[firstHalf] = beyond[secondHalf] = whole;
  }
  return beyond;
}

const STRIPS = new WeakMap<BlankMesh, Strip[]>();

/**
 * A strip that ends on a plane of symmetry goes on a little into its mirror image. Where the size changes, the strips
 * of the smaller elements all run on through the larger one.
 */
export function stripsOf(mesh: BlankMesh): Strip[] {
  const strips = STRIPS.get(mesh) ?? findStrips(mesh);
  STRIPS.set(mesh, strips);
  return strips;
}

function findStrips(mesh: BlankMesh): Strip[] {
  const { points, cells: quads, symmetry } = mesh;
  const beyond = sidesBeyond(mesh);
  // Sides 1 and 3 lie across ξ, and sides 0 and 2 across η.
  const axisOf = (side: number): number => (side + 1) % 2;
  /** For each element and axis, the latest strip that has run through it. */
  const latest = new Int32Array(2 * quads.length).fill(-1);
  const onwards = (strip: number, start: number, startSide: number): { members: number[]; isMirrored: boolean } => {
    const members = [];
    for (let [element, side] = [start, startSide]; ;) {
      const next = at(beyond, 4 * element + side);
      if (next < 0 || latest[2 * (next >> 2) + axisOf(next)] === strip) {
        const ends = [side, (side + 1) % 4].map((corner) => at(points, at(at(quads, element), corner)));
        return { members, isMirrored: isOnPlane(ends, symmetry) };
      }
      [element, side] = [next >> 2, (next + 2) % 4];
      latest[2 * element + axisOf(side)] = strip;
      members.push(2 * element + axisOf(side));
    }
  };
  return range(2 * quads.length).flatMap((index) => {
    if (at(latest, index) >= 0) return [];
    latest[index] = index;
    const [element, axis] = [index >> 1, index % 2];
    const [ahead, behind] = [onwards(index, element, 1 - axis), onwards(index, element, 3 - axis)];
    const strip = [...behind.members.toReversed(), index, ...ahead.members];
    return [
      Int32Array.from([
        ...(behind.isMirrored ? strip.slice(0, 3).reverse() : []),
        ...strip,
        ...(ahead.isMirrored ? strip.slice(-3).reverse() : []),
      ]),
    ];
  });
}

/** Whether the mean stress pulls. An element that tools squeeze thin has not necked. */
function isPulled({ blocks }: Sheet, element: number): boolean {
  const block = blocks.findLast(({ first }) => first <= element);
  if (!block) return false;
  return sum(range(block.points).flatMap((g) => block.state.get(element - block.first, `points[${g}].stress[0]`))) > 0;
}

/** The thinnest element in which the sheet has necked through. From there on, results depend on the mesh. */
export function findTear(sheet: Sheet, strips: readonly Strip[]): number | undefined {
  // As a share of the blank's, so that the thin part of a tailored blank is no neck.
  const inBlank = blankThicknesses(sheet);
  const thickness = thicknesses(sheet).map((own, element) => own / at(inBlank, element));
  const torn: number[] = [];
  thickness.forEach((own, element) => own < TORN_THICKNESS && torn.push(element));
  for (const strip of strips) {
    const along = (i: number): number => (i < 0 || i >= strip.length ? 0 : at(thickness, at(strip, i) >> 1));
    strip.forEach((member, i) => {
      const beside = Math.min(Math.max(along(i - 1), along(i - 2)), Math.max(along(i + 1), along(i + 2)), 1);
      if (along(i) < NECK_RATIO * beside) torn.push(member >> 1);
    });
  }
  return torn.sort((a, b) => at(thickness, a) - at(thickness, b)).find((element) => isPulled(sheet, element));
}

/** An element on the steepest wrinkle, if there are any. */
export function findWrinkles(sheet: Sheet, strips: readonly Strip[]): number | undefined {
  const { mesh } = sheet;
  const ofElements = (vectorOf: (quad: Quad) => Vec3): PackedList<Vec3> =>
    PackedList.filled(VEC3, mesh.cells.length, (element) => vectorOf(at(mesh.cells, element)));
  const normals = ofElements((quad) => normalize(cross(...tangentsOf(sheet, quad))));
  const centres = ofElements((quad) => quad.map((nodePair) => at(sheet.positions, nodePair).position).reduce(add));
  let steepest: { element: number; swing: number } | undefined;
  const inspect = (run: Strip): void => {
    let slope = 0;
    const slopes = Array.from(run, (member, i) => {
      const [element, before] = [member >> 1, at(run, Math.max(0, i - 1)) >> 1];
      if (before === element) return slope;
      const chord = normalize(subtract(at(centres, element), at(centres, before)));
      return (slope += dot(subtract(at(normals, element), at(normals, before)), chord));
    });
    const turns = turningPoints(slopes, WRINKLE_ANGLE);
    if (turns.length < WRINKLE_TURNS) return;
    turns.slice(1).forEach((turn, k) => {
      const swing = Math.abs(at(slopes, turn) - at(slopes, at(turns, k)));
      if (swing > (steepest?.swing ?? 0)) steepest = { element: at(run, (turn + at(turns, k)) >> 1) >> 1, swing };
    });
  };
  for (const strip of strips) {
    let first = 0;
    strip.forEach((member, i) => {
      const [quad, axis] = [at(mesh.cells, member >> 1), member % 2];
      const flat = centreTangents(mesh, quad);
      const stretch = length(at(tangentsOf(sheet, quad), axis)) / Math.hypot(...(axis === 0 ? flat.a1 : flat.a2));
      if (stretch < 1 + TAUT_STRAIN) return;
      if (i > first) inspect(strip.subarray(first, i));
      first = i + 1;
    });
    inspect(strip.subarray(first));
  }
  return steepest?.element;
}
