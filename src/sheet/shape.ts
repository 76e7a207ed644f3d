/** Thickness, area and volume of the deformed sheet, from its nodes alone. */
import { at, range, sum } from '../geometry/lists.ts';
import { add, cross, dot, length, mean, mix, scale, subtract, type Vec3 } from '../geometry/vectors.ts';
import { mapCorners, type Quad } from '../mesh/mesh.ts';
import type { NodePair, Sheet } from './sheet.ts';

type Face = readonly [Vec3, Vec3, Vec3, Vec3];

/** -1 is the bottom face and 1 the top face. */
export function nodeOf({ position, director }: NodePair, zeta: number): Vec3 {
  return add(position, scale(director, zeta));
}

function faceOf({ positions }: Sheet, quad: Quad, zeta: number): Face {
  return mapCorners(quad, (nodePair) => nodeOf(at(positions, nodePair), zeta));
}

/** The vector along a face's normal whose length is the face's area. */
function areaVector([a, b, c, d]: Face): Vec3 {
  return scale(cross(subtract(c, a), subtract(d, b)), 0.5);
}

export function centreOf(sheet: Sheet, element: number): Vec3 {
  return mean(faceOf(sheet, at(sheet.mesh.cells, element), 0));
}

/** The derivatives of the mid-surface by ξ and η at an element's centre. */
export function tangentsOf({ positions }: Sheet, quad: Quad): readonly [Vec3, Vec3] {
  const [a, b, c, d] = mapCorners(quad, (nodePair) => at(positions, nodePair).position);
  const [rising, falling] = [subtract(c, a), subtract(b, d)];
  return [scale(add(rising, falling), 0.25), scale(subtract(rising, falling), 0.25)];
}

/** mm. The thickness at each node pair, as the mean over the elements around it. */
export function nodeThicknesses(sheet: Sheet): number[] {
  const thickness = thicknesses(sheet);
  const [totals, counts] = [new Float64Array(sheet.positions.length), new Uint32Array(sheet.positions.length)];
  sheet.mesh.cells.data.forEach((nodePair, corner) => {
    totals[nodePair] = at(totals, nodePair) + at(thickness, corner >> 2);
    counts[nodePair] = at(counts, nodePair) + 1;
  });
  return Array.from(totals, (total, nodePair) => total / at(counts, nodePair));
}

/** mm. The thickness of each element, at its centre and along the normal. */
export function thicknesses(sheet: Sheet): number[] {
  // Component by component, since every interval asks for it, and small arrays would take most of the time.
  const { positions } = sheet;
  return sheet.mesh.cells.map((quad) => {
    const [a, b, c, d] = [
      at(positions, quad[0]),
      at(positions, quad[1]),
      at(positions, quad[2]),
      at(positions, quad[3]),
    ];
    const [p, q, r, s] = [a.position, b.position, c.position, d.position];
    const [ux, uy, uz, vx, vy, vz] = [r[0] - p[0], r[1] - p[1], r[2] - p[2], s[0] - q[0], s[1] - q[1], s[2] - q[2]];
    const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const along = ({ director }: NodePair): number => director[0] * x + director[1] * y + director[2] * z;
    return (along(a) + along(b) + along(c) + along(d)) / (2 * Math.sqrt(x * x + y * y + z * z));
  });
}

/** The area of a face that belongs to each node pair's node. */
export function nodeAreas(sheet: Sheet, zeta: number): number[] {
  const areas = Array<number>(sheet.positions.length).fill(0);
  for (const quad of sheet.mesh.cells) {
    const share = length(areaVector(faceOf(sheet, quad, zeta))) / 4;
    for (const nodePair of quad) areas[nodePair] = at(areas, nodePair) + share;
  }
  return areas;
}

/** Exact for trilinear cells: the flux of x/3 through a bilinear face is its centre times its area vector. */
export function volumeOf(sheet: Sheet): number {
  const volumes = sheet.mesh.cells.map((quad) => {
    const [bottom, top] = [faceOf(sheet, quad, -1), faceOf(sheet, quad, 1)];
    const sides = range(4).map((k): Face => [at(bottom, k), at(bottom, (k + 1) % 4), at(top, (k + 1) % 4), at(top, k)]);
    const centre = mix(mean(bottom), mean(top), 0.5);
    const flux = (face: Face): number => dot(subtract(mean(face), centre), areaVector(face)) / 3;
    return flux(top) - flux(bottom) + sum(sides.map(flux));
  });
  return sum(volumes);
}
