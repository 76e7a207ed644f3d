/** A structure from a mesh file: shells as its mid-surface, or solids that are stacked through its thickness. */
import { SHELL_SHAPES, STACKED_SHAPES } from '../../formats/cell-shapes.ts';
import type { CellShape, MeshData } from '../../formats/mesh-data.ts';
import { at, range } from '../../geometry/lists.ts';
import {
  add,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  toVec3,
  type Vec3,
  ZERO,
} from '../../geometry/vectors.ts';
import { suggestion } from '../../input/fields.ts';
import { withoutLoosePoints } from '../../mesh/fitting.ts';
import type { SolidMesh } from '../../mesh/solid.ts';
import { stacked } from './stacking.ts';
import {
  cornersOf,
  type NamedPart,
  type Surface,
  type SurfaceCell,
  surfaceMesh,
  type SurfaceShape,
} from '../../mesh/surface.ts';

export interface FileCell {
  readonly shape: CellShape;
  readonly nodes: readonly number[];
  readonly id: number;
  readonly thickness?: number;
}

export interface Meshed {
  readonly surface: Surface;
  /** If the file gives the solids. */
  readonly solid?: SolidMesh;
}

export interface Importing {
  /** mm */
  readonly unit: number;
  readonly part: string | undefined;
  refuse(message: string): never;
  warn(message: string): void;
}

/** At each point, the mean of the normals at the corners of the cells around it. */
function normalsOf(points: readonly Vec3[], cells: readonly SurfaceCell[]): Vec3[] {
  const sums = points.map(() => ZERO);
  for (const { shape, nodes } of cells) {
    const corners = cornersOf(shape);
    const place = (k: number): Vec3 => at(points, at(nodes, k));
    const toward = (k: number, other: number, edge: number): Vec3 => {
      const chord = subtract(place(other), place(k));
      return nodes.length === corners ? chord : subtract(scale(subtract(place(corners + edge), place(k)), 4), chord);
    };
    const normals = range(corners).map((k) => {
      const [ahead, behind] = [(k + 1) % corners, (k + corners - 1) % corners];
      const [a, b] = [toward(k, ahead, k), toward(k, behind, behind)];
      // Max (1999): these weights are exact for points on a sphere.
      return scale(cross(a, b), 1 / (dot(a, a) * dot(b, b)));
    });
    nodes.forEach((node, k) => {
      const onEdge = k < 2 * corners ? [at(normals, k % corners), at(normals, (k + 1) % corners)] : normals;
      sums[node] = add(at(sums, node), k < corners ? at(normals, k) : onEdge.reduce(add));
    });
  }
  return sums.map((total) => (length(total) > 0 ? normalize(total) : ZERO));
}

function cellsOf(mesh: MeshData, unit: number): FileCell[] {
  return mesh.cells.flatMap(({ shape, nodes, ids, thicknesses }) => {
    const size = nodes.length / ids.length;
    return Array.from(ids, (id, i): FileCell => {
      const thickness = unit * (thicknesses?.[i] ?? NaN);
      return { shape, id, nodes: [...nodes.subarray(size * i, size * (i + 1))], ...(thickness > 0 && { thickness }) };
    });
  });
}

export function imported(mesh: MeshData, importing: Importing): Meshed {
  const { unit, part } = importing;
  const points = range(mesh.nodeIds.length).map((i) =>
    scale(toVec3([...mesh.points.subarray(3 * i, 3 * i + 3)]), unit),
  );
  const all = cellsOf(mesh, unit);
  const names = mesh.sets.filter(({ cells }) => cells.length > 0).map(({ name }) => name);
  const named = mesh.sets.find(({ name, cells }) => cells.length > 0 && name.toLowerCase() === part?.toLowerCase());
  if (part !== undefined && !named) importing.refuse(`has no part "${part}". ${suggestion(part, names)}`);
  const chosen = named ? Array.from(named.cells, (cell) => at(all, cell)) : all;
  const tetrahedron = chosen.find(({ shape }) => shape.startsWith('tet'));
  if (tetrahedron)
    importing.refuse(`element ${tetrahedron.id} is a tetrahedron. Mesh the part with shells, hexahedra or prisms.`);
  const [shells = [], solids = []] = [SHELL_SHAPES, STACKED_SHAPES].map((kinds) =>
    chosen.filter(({ shape }) => kinds.includes(shape)),
  );
  if (shells.length + solids.length === 0) importing.refuse('has no shells, hexahedra or prisms. Mesh its surfaces.');
  const sets = new Map<string, NamedPart>(
    mesh.sets.map(({ name, nodes, cells }) => {
      const own = Array.from(cells, (cell) => at(all, cell));
      const ids = own
        .filter(({ shape }) => (solids.length > 0 ? STACKED_SHAPES : SHELL_SHAPES).includes(shape))
        .map(({ id }) => id);
      return [name, { points: [...nodes], ...(ids.length > 0 && { ids: new Set(ids) }) }];
    }),
  );
  if (solids.length === 0) {
    const cells = shells.map((cell) => ({ ...cell, shape: cell.shape as SurfaceShape }));
    return { surface: withoutLoosePoints(surfaceMesh(points, normalsOf(points, cells), cells, sets)) };
  }
  const solidNodes = new Set(solids.flatMap(({ nodes }) => nodes));
  const apart = shells.find(({ nodes }) => nodes.some((node) => !solidNodes.has(node)));
  if (apart) importing.refuse(`has solids, and also shells such as element ${apart.id}. Name one part with "part".`);
  if (shells.length > 0) importing.warn('its shells lie on the solids. They serve as sets, and add no stiffness.');
  return stacked(points, solids, sets, (message) => importing.refuse(message));
}
