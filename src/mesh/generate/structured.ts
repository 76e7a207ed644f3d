/** Structured meshes of circles and rectangles, centred on the origin. */
import { at, range } from '../../geometry/lists.ts';
import { PackedList, VEC2 } from '../../geometry/packed-list.ts';
import { between } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { type BlankMesh, COPIES, mapCorners, MIRRORED_AXES, mirrorImage, QUAD, type Symmetry } from '../mesh.ts';

export type Outline =
  | { readonly type: 'circle'; readonly diameter: number }
  /** `length` runs along x. */
  | { readonly type: 'rectangle'; readonly length: number; readonly width: number };

export interface Meshing {
  readonly outline: Outline;
  /** mm. The element size along x and along y. A circle takes the first. */
  readonly elementSize: Vec2;
  readonly symmetry: Symmetry;
}

/**
 * A circle is a core of squares inside rings. The core reaches this share of the radius along the axes, and this much
 * along the diagonal, which makes its corner nearly 120°, as wide as the two rings' corners that meet it.
 */
const CORE_ON_AXIS = 0.44;
const CORE_ON_DIAGONAL = 0.52;
/** With this many core elements for each element size in the radius, the mean element has the size asked for. */
const CORE_DIVISIONS = 0.48;

const divisions = (length: number, size: number): number => Math.max(1, Math.round(length / size));

function circleDivisions(diameter: number, size: number): { core: number; rings: number } {
  const radius = diameter / 2;
  return { core: divisions(CORE_DIVISIONS * radius, size), rings: divisions((1.03 - CORE_ON_AXIS) * radius, size) };
}

/** Along each axis: where the modelled part starts, how long it is, and into how many elements it is divided. */
function rectangleSides(length: number, width: number, { elementSize, symmetry }: Meshing): [number, number, number][] {
  return ([0, 1] as const).map((axis) => {
    const whole = axis === 0 ? length : width;
    const [start, extent] = MIRRORED_AXES[symmetry].includes(axis) ? [0, whole / 2] : [-whole / 2, whole];
    return [start, extent, divisions(extent, elementSize[axis])];
  });
}

/** Counts the elements without making the mesh, which might not fit into memory. */
export function countElements(meshing: Meshing): number {
  const { outline } = meshing;
  if (outline.type === 'rectangle') {
    return rectangleSides(outline.length, outline.width, meshing).reduce((count, side) => count * side[2], 1);
  }
  const { core, rings } = circleDivisions(outline.diameter, meshing.elementSize[0]);
  return (core * (core + 2 * rings) * 4) / COPIES[meshing.symmetry];
}

export function meshBlank(meshing: Meshing): BlankMesh {
  const { outline, symmetry } = meshing;
  if (outline.type === 'rectangle') {
    const sides = rectangleSides(outline.length, outline.width, meshing);
    const [[x0, length, columns], [y0, width, rows]] = [at(sides, 0), at(sides, 1)];
    const mesh = emptyMesh((columns + 1) * (rows + 1), columns * rows, symmetry);
    fillGrid(mesh, columns, rows, (u, v) => [x0 + u * length, y0 + v * width]);
    return mesh;
  }
  // The half and the whole are mirror images of the quarter, so all three give the same answer.
  const quarter = quarterCircle(outline.diameter, meshing.elementSize[0]);
  const half = symmetry === 'quarter' ? quarter : mirrored(quarter, 0);
  return { ...(symmetry === 'none' ? mirrored(half, 1) : half), symmetry };
}

function emptyMesh(points: number, quads: number, symmetry: Symmetry): BlankMesh {
  return { points: PackedList.zeros(VEC2, points), cells: PackedList.zeros(QUAD, quads), symmetry };
}

/** Fills the first points and quadrilaterals of a mesh, row by row. */
function fillGrid(
  { points, cells }: BlankMesh,
  columns: number,
  rows: number,
  place: (u: number, v: number) => Vec2,
): void {
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const first = j * (columns + 1) + i;
      points.set(first, place(i / columns, j / rows));
      if (i < columns && j < rows)
        cells.set(j * columns + i, [first, first + 1, first + columns + 2, first + columns + 1]);
    }
  }
}

function quarterCircle(diameter: number, size: number): BlankMesh {
  const radius = diameter / 2;
  const { core, rings } = circleDivisions(diameter, size);
  const [side, corner] = [CORE_ON_AXIS * radius, CORE_ON_DIAGONAL * radius * Math.SQRT1_2];
  const spokes = range(2 * core + 1);
  let [point, quad] = [(core + 1) ** 2, core ** 2];
  const mesh = emptyMesh(point + rings * spokes.length, quad + rings * 2 * core, 'quarter');
  fillGrid(mesh, core, core, (u, v) => [u * (side + v * (corner - side)), v * (side + u * (corner - side))]);

  const { points, cells } = mesh;
  const coreEdge = spokes.map((k) => (k <= core ? k * (core + 1) + core : core * (core + 1) + 2 * core - k));
  // Both coordinates come from the sine, so that points on the axes lie exactly on them.
  const along = (k: number): number => radius * Math.sin((k * Math.PI) / (4 * core));
  let inner = coreEdge;
  for (let ring = 1; ring <= rings; ring++) {
    const outer = coreEdge.map((start, k) => {
      points.set(point, between(at(points, start), [along(2 * core - k), along(k)], ring / rings));
      return point++;
    });
    for (const k of range(2 * core))
      cells.set(quad++, [at(inner, k), at(outer, k), at(outer, k + 1), at(inner, k + 1)]);
    inner = outer;
  }
  return mesh;
}

/** The mesh and its image behind it. The two share the points on the mirror's plane. */
function mirrored({ points, cells, symmetry }: BlankMesh, axis: 0 | 1): BlankMesh {
  let count = points.length;
  const images = points.map((point, own) => (point[axis] === 0 ? own : count++));
  const both = emptyMesh(count, 2 * cells.length, symmetry);
  points.forEach((point, own) => {
    both.points.set(at(images, own), mirrorImage(point, axis));
    both.points.set(own, point);
  });
  cells.forEach(([a, b, c, d], own) => {
    both.cells.set(own, [a, b, c, d]);
    both.cells.set(
      cells.length + own,
      mapCorners([a, d, c, b], (point) => at(images, point)),
    );
  });
  return both;
}
