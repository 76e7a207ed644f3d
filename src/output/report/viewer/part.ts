/** A part as faces to draw: the top, bottom and rim of a sheet, or a bare surface. No two share a vertex. */
import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { at, range } from '../../../geometry/lists.ts';
import { type Packed, unpack } from '../packing.ts';
import type { Field, Frame } from '../scene.ts';
import { MISSING } from './part-material.ts';

/** For each corner, its distance from the four edges. */
const QUAD_EDGES = [0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1, 0, 0, 1, 1, 0];
const TRIANGLE_EDGES = [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1];

interface Faces {
  /** The element that each face belongs to. */
  readonly elements: number[];
  /** Each vertex has its point, and 1, -1 or 0 for the top, the bottom or a bare surface. */
  readonly points: number[];
  readonly sides: number[];
}

function facesOf(quads: Float32Array, pointCount: number, isSheet: boolean, shown: readonly number[]): Faces {
  const faces: Faces = { elements: [], points: [], sides: [] };
  const add = (element: number, points: readonly number[], sides: readonly number[]): void => {
    faces.elements.push(element);
    faces.points.push(...points);
    faces.sides.push(...sides);
  };
  const next = (corner: number): number => at(quads, corner % 4 === 3 ? corner - 3 : corner + 1);
  const leaving = Array.from({ length: isSheet ? pointCount : 0 }, (): number[] => []);
  if (isSheet) quads.forEach((point, corner) => at(leaving, point).push(next(corner)));
  for (const element of shown) {
    const corners = [0, 1, 2, 3].map((k) => at(quads, 4 * element + k));
    add(element, corners, isSheet ? [1, 1, 1, 1] : [0, 0, 0, 0]);
    if (!isSheet) continue;
    add(element, corners.toReversed(), [-1, -1, -1, -1]);
    corners.forEach((from, k) => {
      const to = next(4 * element + k);
      if (!at(leaving, to).includes(from)) add(element, [from, to, to, from], [-1, -1, 1, 1]);
    });
  }
  return faces;
}

/** The two triangles of each of these quadrilaterals. */
export function trianglesOf(count: number, cornerAt: (corner: number) => number): BufferAttribute {
  const order = [0, 1, 2, 0, 2, 3];
  const corners = new Uint32Array(6 * count).map((_, i) => cornerAt(4 * Math.floor(i / 6) + at(order, i % 6)));
  return new BufferAttribute(corners, 1);
}

export class Part {
  readonly geometry = new BufferGeometry();
  readonly points: Float32Array;
  readonly quads: Float32Array;
  private readonly directors: Float32Array | undefined;
  private readonly shown: readonly number[];
  private readonly faces: Faces;
  private painted: Field<Float32Array> | undefined;

  /**
   * @param earlier lends its faces if it has the same mesh
   * @param ply the only one to show, from 1; 0 for all
   */
  constructor(
    readonly frame: Frame<Packed>,
    earlier?: Part,
    readonly ply = 0,
  ) {
    const same = earlier?.frame.quads.data === frame.quads.data && earlier.ply === ply ? earlier : undefined;
    this.points = unpack(frame.points);
    this.directors = frame.directors && unpack(frame.directors);
    this.quads = same?.quads ?? unpack(frame.quads);
    const plies = ply > 0 ? (frame.plies ?? []) : [];
    this.shown = range(this.quads.length / 4).slice(plies[ply - 1], plies[ply]);
    this.faces = same?.faces ?? facesOf(this.quads, this.points.length / 3, this.directors !== undefined, this.shown);
    this.geometry.setIndex(same?.geometry.index ?? trianglesOf(this.faces.elements.length, (corner) => corner));
    this.geometry.setAttribute('fromEdges', same?.geometry.getAttribute('fromEdges') ?? this.edgeDistances());
    this.geometry.setAttribute('value', new BufferAttribute(new Float32Array(this.faces.points.length), 1));
    this.shape();
  }

  /** @param isSmooth whether an element's value is averaged with its neighbours' at each corner */
  paint(packed: Field<Packed> | undefined, isSmooth: boolean): void {
    const attribute = this.geometry.getAttribute('value');
    attribute.needsUpdate = true;
    this.painted = packed && { ...packed, values: unpack(packed.values), top: packed.top && unpack(packed.top) };
    if (!this.painted) return void attribute.array.fill(MISSING);
    const { on, values, top, classes } = this.painted;
    const isAveraged = on === 'elements' && isSmooth && !classes;
    const bottom = isAveraged ? this.averaged(values) : values;
    const upper = top && isAveraged ? this.averaged(top) : (top ?? bottom);
    const { elements, points, sides } = this.faces;
    points.forEach((point, vertex) => {
      const index = on === 'points' || isAveraged ? point : at(elements, vertex >> 2);
      const value = (at(sides, vertex) > 0 ? upper : bottom)[index] ?? NaN;
      attribute.array[vertex] = Number.isNaN(value) ? MISSING : value;
    });
  }

  /** What a face stands for. The value is the element's own, never a smoothed one. */
  read(face: number): { element: number; value?: number; side?: 'top' | 'bottom' } {
    const element = at(this.faces.elements, face);
    if (!this.painted) return { element };
    const { on, values, top } = this.painted;
    const isTop = at(this.faces.sides, 4 * face) > 0;
    const list = isTop && top ? top : values;
    const corners = [...new Set(this.quads.subarray(4 * element, 4 * element + 4))];
    const mean = (): number => corners.reduce((sum, point) => sum + at(list, point) / corners.length, 0);
    return { element, value: on === 'elements' ? at(list, element) : mean(), side: top && (isTop ? 'top' : 'bottom') };
  }

  centreOf(element: number, side = 0): Vector3 {
    const [centre, corner] = [new Vector3(), new Vector3()];
    for (const point of this.quads.subarray(4 * element, 4 * element + 4)) {
      centre.addScaledVector(corner.fromArray(this.points, 3 * point), 0.25);
      if (this.directors) centre.addScaledVector(corner.fromArray(this.directors, 3 * point), side / 4);
    }
    return centre;
  }

  /** The ends of a line on both faces of each element, nearly as long as the element is wide. */
  directionLines(vectors: Float32Array): number[] {
    const ends: number[] = [];
    // Of a whole stack, the lines of the plies beneath would show through the top one.
    const first = this.ply === 0 ? (this.frame.plies?.at(-1) ?? 0) : 0;
    for (const element of this.shown.slice(first)) {
      const corner = (k: number): Vector3 => new Vector3().fromArray(this.points, 3 * at(this.quads, 4 * element + k));
      const normal = corner(2)
        .sub(corner(0))
        .cross(corner(3).sub(corner(1)));
      const size = Math.sqrt(normal.length() / 2);
      const half = new Vector3().fromArray(vectors, 3 * element).setLength(0.42 * size);
      for (const side of [-1, 1]) {
        // Lifted a little, or the line would dip into a warped element.
        const centre = this.centreOf(element, side).add(normal.clone().setLength(0.05 * size * side));
        ends.push(...centre.clone().sub(half), ...centre.add(half));
      }
    }
    return ends;
  }

  private averaged(values: Float32Array): Float32Array {
    const [sums, counts] = [new Float32Array(this.points.length / 3), new Float32Array(this.points.length / 3)];
    this.quads.forEach((point, corner) => {
      const value = at(values, corner >> 2);
      if (Number.isNaN(value)) return;
      sums[point] = at(sums, point) + value;
      counts[point] = at(counts, point) + 1;
    });
    return sums.map((sum, point) => sum / at(counts, point));
  }

  private edgeDistances(): BufferAttribute {
    const { points } = this.faces;
    const distances = new Uint8Array(4 * points.length);
    for (let first = 0; first < points.length; first += 4)
      distances.set(points[first + 2] === points[first + 3] ? TRIANGLE_EDGES : QUAD_EDGES, 4 * first);
    return new BufferAttribute(distances, 4);
  }

  /** The directors serve as normals: they are smooth, across planes of symmetry too. Other faces are flat. */
  private shape(): void {
    const { points, sides } = this.faces;
    const [positions, normals] = [new Float32Array(3 * points.length), new Float32Array(3 * points.length)];
    const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
    points.forEach((point, vertex) => {
      a.fromArray(this.points, 3 * point);
      if (this.directors) a.add(b.fromArray(this.directors, 3 * point).multiplyScalar(at(sides, vertex)));
      a.toArray(positions, 3 * vertex);
      b.normalize().toArray(normals, 3 * vertex);
    });
    for (let first = 0; first < points.length; first += 4) {
      if (this.directors && sides[first] === sides[first + 3]) continue;
      a.fromArray(positions, 3 * first + 6).sub(c.fromArray(positions, 3 * first));
      b.fromArray(positions, 3 * first + 9).sub(c.fromArray(positions, 3 * first + 3));
      a.cross(b).normalize();
      for (let k = 0; k < 4; k++) a.toArray(normals, 3 * (first + k));
    }
    this.geometry.setAttribute('position', new BufferAttribute(positions, 3));
    this.geometry.setAttribute('normal', new BufferAttribute(normals, 3));
  }
}
