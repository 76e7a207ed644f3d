/** From a blank's `mesh` to checked quadrilaterals, with the file's sets. */
import type { MeshData } from '../../formats/mesh-data.ts';
import { meshWarnings, readMesh } from '../../formats/mesh-files.ts';
import { rounded } from '../../formats/text.ts';
import { Buckets } from '../../geometry/buckets.ts';
import { Groups } from '../../geometry/groups.ts';
import { at, itemsAt, largest, range } from '../../geometry/lists.ts';
import { apart, between, nearestOn, type Segment, spanOf } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import type { BlankMeshData } from '../../scenario/blank-schema.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { edgeKey, MIRRORED_AXES, type Quad } from '../../mesh/mesh.ts';
import { type Cell, edgesOf, freeEdges, type Patch, rowOrder, skewOf, splitCells } from '../../mesh/patch.ts';
import { type FlatCell, flatCells, membership, type Refuse } from './cells.ts';
import { checkSymmetry, placeText, SAME_POINT, snapped } from './outline.ts';

const MESH = ['blank', 'mesh'];

/** A part or set of a mesh file, as far as it lies in the modelled blank. */
export interface BlankSet {
  readonly name: string;
  readonly nodePairs: readonly number[];
  readonly elements: readonly number[];
}

/** It may have points that no quadrilateral uses. */
export interface FilePatch extends Patch {
  readonly sets: readonly BlankSet[];
  /** The thickness of each quadrilateral as the file gives it, or NaN. */
  readonly thicknesses: readonly number[];
}

const segmentOf = (points: readonly Vec2[], edge: Cell): Segment => [at(points, at(edge, 0)), at(points, at(edge, 1))];

function checkCells(points: readonly Vec2[], cells: readonly FlatCell[], refuse: Refuse): void {
  const owners = new Map<number, FlatCell>();
  const pieces = new Groups(points.length);
  for (const cell of cells) {
    if (!(skewOf(points, cell.nodes) < 89.9))
      refuse('file', `element ${cell.id} is not convex, or has no area. Mend it.`);
    for (const [from, to] of edgesOf(cell.nodes)) {
      const other = owners.get(from * points.length + to);
      if (other) refuse('file', `elements ${other.id} and ${cell.id} overlap. Remove one, or name the blank's part.`);
      owners.set(from * points.length + to, cell);
      pieces.join(from, to);
    }
  }
  const first = at(cells, 0);
  const loose = cells.find(({ nodes }) => pieces.of(at(nodes, 0)) !== pieces.of(at(first.nodes, 0)));
  if (loose)
    refuse('file', `elements ${first.id} and ${loose.id} are in separate pieces. Merge their nodes, or name one part.`);
}

/** Nodes that were never merged, and nodes in the middle of another element's edge, would open as cracks. */
function checkSeams(
  points: readonly Vec2[],
  rim: readonly Cell[],
  tolerance: number,
  { nodeIds }: MeshData,
  refuse: Refuse,
): void {
  const nodes = rim.map((edge) => ({ node: at(edge, 0), point: at(points, at(edge, 0)) }));
  const buckets = new Buckets(largest(rim.map((edge) => apart(...segmentOf(points, edge)))), nodes);
  for (const edge of rim) {
    const side = segmentOf(points, edge);
    const stray = buckets
      .within(between(...side, 0.5), apart(...side))
      .find(({ node, point }) => !edge.includes(node) && apart(point, nearestOn(side, point)) < tolerance);
    if (!stray) continue;
    const node = `node ${at(nodeIds, stray.node)} at ${placeText(stray.point)}`;
    refuse('file', `${node} lies on an element that it is not joined to. Merge the nodes, or widen the slit.`);
  }
}

function checkLevel(scenario: Scenario, { offset }: BlankMeshData, level: number): void {
  if (level === 0) return;
  const lies = `the mid-plane lies at z = ${rounded(level, 7)} mm, but a blank's is z = 0`;
  if (!Object.values(scenario.data.tools).some(({ position }) => position === 'as-given')) {
    if (offset[2]) scenario.warn([...MESH, 'offset'], `${lies}, and so it is moved there.`);
    return;
  }
  const remedy = `Add ${rounded(-level, 7)} to the z of its offset, and of the tools that share its coordinates.`;
  scenario.refuse([...MESH, 'offset'], `${lies}. ${remedy}`);
}

function keptCells(scenario: Scenario, points: readonly Vec2[], cells: readonly FlatCell[]): FlatCell[] {
  return cells.filter(({ nodes, id }) =>
    MIRRORED_AXES[scenario.data.blank.symmetry].every((axis) => {
      const sides = nodes.map((node) => Math.sign(at(points, node)[axis]));
      if (!sides.includes(1) || !sides.includes(-1)) return sides.includes(1);
      const remedy = 'Mesh the blank with edges on that plane, or use none.';
      return scenario.refuse(['blank', 'symmetry'], `element ${id} lies across ${'xy'[axis]} = 0. ${remedy}`);
    }),
  );
}

/** If there are triangles every cell is split, so that the edges still match. `cellOf` is for each quadrilateral. */
function quadsOf(
  points: readonly Vec2[],
  cells: readonly FlatCell[],
): ReturnType<typeof splitCells> & { cellOf: readonly FlatCell[] } {
  const corners = cells.map(({ nodes }) => nodes);
  if (corners.some(({ length }) => length === 3))
    return { ...splitCells(points, corners), cellOf: cells.flatMap((cell) => cell.nodes.map(() => cell)) };
  const quads = corners.map(([a = 0, b = 0, c = 0, d = 0]): Quad => [a, b, c, d]);
  return { points: [...points], quads, parents: points.map((_, node): Cell => [node]), cellOf: cells };
}

export function readBlank(scenario: Scenario, mesh: BlankMeshData): FilePatch {
  const path = [...MESH, 'file'];
  const { name, data } = scenario.read(path, mesh.file, (file) => ({
    name: file.name,
    data: readMesh(file, scenario.sources.bytes),
  }));
  const refuse: Refuse = (key, message) => scenario.refuse([...MESH, key], `${name}: ${message}`);
  for (const sentence of meshWarnings(name, data)) scenario.warn(path, sentence);
  const flat = flatCells(data, mesh, refuse);
  checkLevel(scenario, mesh, flat.level);
  if (flat.hasMidsideNodes) scenario.warn(path, `${name}: only the corners of its quadratic elements are used.`);
  const tolerance = 10 * SAME_POINT * spanOf(flat.cells.flatMap(({ nodes }) => itemsAt(flat.points, nodes)));
  const nodes = flat.points.map((point) => snapped(point, tolerance));
  checkCells(nodes, flat.cells, refuse);
  const wholeRim = freeEdges(flat.cells.map((cell) => cell.nodes));
  checkSeams(nodes, wholeRim, tolerance, data, refuse);
  checkSymmetry(
    scenario,
    wholeRim.map((edge) => segmentOf(nodes, edge)),
  );

  const cells = keptCells(scenario, nodes, flat.cells);
  const rim = freeEdges(cells.map((cell) => cell.nodes));
  const [rimNodes, rimKeys] = [new Set(rim.flat()), new Set(rim.map((edge) => edgeKey(...edge)))];
  const { points, quads, parents, cellOf } = quadsOf(nodes, cells);
  const used = new Set(quads.flat());
  const order = rowOrder({ points, quads }, apart(...segmentOf(points, at(quads, 0))));
  const sets = data.sets.map((set): BlankSet => ({
    name: set.name,
    // A file may have thousands of sets, and a scenario uses few.
    get nodePairs() {
      const members = new Set(
        Array.from(set.nodes, (node) => flat.below.get(node) ?? node).filter((node) => used.has(node)),
      );
      // A set along the rim does not grow across the corners.
      const isEdge = set.cells.length === 0 && [...members].every((node) => rimNodes.has(node));
      const isOnRim = ([a = 0, b = a, c]: Cell): boolean => a === b || (c === undefined && rimKeys.has(edgeKey(a, b)));
      const isMember = (from: Cell): boolean => from.every((node) => members.has(node)) && (!isEdge || isOnRim(from));
      return [...used].filter((point) => isMember(at(parents, point)));
    },
    get elements() {
      const isMember = membership(set);
      return range(order.length).filter((element) => isMember(at(cellOf, at(order, element))));
    },
  }));
  const thicknesses = order.map((quad) => at(cellOf, quad).thickness);
  return { points, quads: itemsAt(quads, order), sets, thicknesses };
}
