/** The tools' surfaces on the device, in the tables of the contact search. */
import type { TableDeclaration } from '../../compute/layout.ts';
import type { FieldValue, Table } from '../../compute/table.ts';
import { at, largest, sum } from '../../geometry/lists.ts';
import { cross, diagonalOf, normalize, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { facetsOf, nextCorner, OPEN, SEAM, twinsOf } from '../../tools/repair/facets.ts';
import { treeOf } from '../../tools/search/heights.ts';
import { linkTriangles, searchGrid } from '../../tools/search/tables.ts';
import { bulgeOf, cornersOf, type Surface } from '../../tools/surface.ts';
import type { Tool } from '../../tools/tool.ts';

export const CONTACT = 'package::physics::tool_contact::records';

/** Of a tool's diagonal: how far the search looks if the tool does not say. */
const USUAL_REACH = 0.01;

export interface SurfaceTables {
  readonly tables: Readonly<Record<'triangles' | 'cells' | 'facets' | 'branches', Table>>;
  /** For each tool, the members of its `ToolSetup` that lead into them. */
  readonly setups: readonly FieldValue[];
}

type MakeTable = (records: TableDeclaration['records'], rows: number) => Table;

/** @param leastReach of the search on irregular surfaces */
export function surfaceTables(table: MakeTable, tools: readonly Tool[], leastReach: number): SurfaceTables {
  const regular = tools.filter(({ surface }) => !surface.isIrregular);
  const irregular = tools.filter(({ surface }) => surface.isIrregular);
  const grids = regular.map(({ surface, searchReach }) => searchGrid(surface, searchReach));
  // Row 0 stands for no triangle.
  const rowsFor = (some: readonly Tool[]): number => 1 + sum(some.map(({ surface }) => surface.triangles.length));
  const tables = {
    triangles: table({ triangle: `${CONTACT}::Triangle` }, rowsFor(regular)),
    cells: table({ triangle: 'u32' }, sum(grids.map((grid) => grid.triangles.length))),
    facets: table({ facet: `${CONTACT}::Facet` }, rowsFor(irregular)),
    branches: table({ branch: `${CONTACT}::Branch` }, rowsFor(irregular)),
  };
  const setups = tools.map((tool): FieldValue => {
    if (tool.surface.isIrregular)
      return { tree: writeTree(tables, rowsFor(irregular.slice(0, irregular.indexOf(tool))), tool, leastReach) };
    const index = regular.indexOf(tool);
    const firstTriangle = rowsFor(regular.slice(0, index));
    const firstRow = sum(grids.slice(0, index).map((grid) => grid.triangles.length));
    const rowOf = (triangle: number): number => (triangle < 0 ? 0 : firstTriangle + triangle);
    linkTriangles(tool.surface).forEach((each, i) =>
      tables.triangles.set(rowOf(i), 'triangle', { ...each, neighbours: each.neighbours.map(rowOf) }),
    );
    const { triangles: starts, ...box } = at(grids, index);
    tables.cells.data.set(starts.map(rowOf), firstRow);
    return { grid: { ...box, firstRow } };
  });
  return { tables, setups };
}

/** Writes vectors into a field of a table whose rows lie one after the other. `Table.set` is too slow for so many. */
function writerOf({ layout, data }: Table, path: string): (row: number, vectors: readonly Vec3[]) => void {
  const column = at(layout.field(path), 0);
  return (row, vectors) => {
    let index = layout.indexOf(row, column);
    for (const vector of vectors) for (const value of vector) data[index++] = value;
  };
}

function writeTree(
  { facets, branches }: SurfaceTables['tables'],
  firstRow: number,
  tool: Tool,
  leastReach: number,
): FieldValue {
  const { surface, offset } = tool.surface.basis ?? { surface: tool.surface, offset: 0 };
  const { count, boxes, items } = treeOf(surface);
  branches.data.set(boxes, branches.layout.indexOf(firstRow, 0));
  const write = {
    corners: writerOf(facets, 'facet.corners'),
    planeNormal: writerOf(facets, 'facet.planeNormal'),
    normals: writerOf(facets, 'facet.normals'),
  };
  items.forEach((item, leaf) => {
    const triangle = at(surface.triangles, item);
    const [a, b, c] = cornersOf(surface, triangle);
    write.corners(firstRow + leaf, [a, b, c]);
    write.planeNormal(firstRow + leaf, [normalize(cross(subtract(b, a), subtract(c, a)))]);
    write.normals(firstRow + leaf, triangle.normals);
  });
  // Only a tool that lies behind its basis could wrap round a border by mistake.
  if (offset < 0) writeBorders(facets, firstRow, surface, items);
  const size = diagonalOf(surface.vertices);
  const bulge = largest(surface.triangles.map((triangle) => bulgeOf(surface, triangle)));
  const reach = Math.max(tool.searchReach ?? USUAL_REACH * size, leastReach) + bulge + Math.abs(offset);
  return { facets: count, firstRow, offset, reach, seam: SEAM * size };
}

function writeBorders(facets: Table, firstRow: number, surface: Surface, items: Int32Array): void {
  const bare = facetsOf(surface);
  const twins = twinsOf(bare);
  const isOnBorder = new Uint8Array(surface.vertices.length);
  twins.forEach((twin, edge) => {
    if (twin === OPEN) isOnBorder[at(bare.corners, edge)] = isOnBorder[at(bare.corners, nextCorner(edge))] = 1;
  });
  const [writeCorners, writeEdges] = [writerOf(facets, 'facet.borderCorners'), writerOf(facets, 'facet.borderEdges')];
  items.forEach((item, leaf) => {
    const corner = (k: number): number => isOnBorder[bare.corners[3 * item + k] ?? 0] ?? 0;
    const edge = (k: number): number => (twins[3 * item + k] === OPEN ? 1 : 0);
    writeCorners(firstRow + leaf, [[corner(0), corner(1), corner(2)]]);
    writeEdges(firstRow + leaf, [[edge(1), edge(2), edge(0)]]);
  });
}
