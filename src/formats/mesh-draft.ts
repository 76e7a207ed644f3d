/** A mesh as a reader gathers it: by the file's own numbers, in any order. */
import { CELL_SHAPES } from './cell-shapes.ts';
import { groupedBy, itemsAt } from '../geometry/lists.ts';
import type { Vec3 } from '../geometry/vectors.ts';
import { LIMITS } from './limits.ts';
import type { Cells, CellShape, MeshData, NamedSet } from './mesh-data.ts';
import { checkLimit, type Place, refuse, Notes } from './places.ts';
import { quoted } from './words.ts';

export interface Cell {
  readonly shape: CellShape;
  readonly id: number;
  /** Those beyond the shape's count, like the middle of a line, go only into the cell's sets. */
  readonly nodes: readonly number[];
  readonly place: Place;
  thickness: number;
}

interface DraftSet {
  readonly name: string;
  readonly place: Place;
  nodes?: Set<number>;
  cells?: Set<Cell>;
}

/** A brick's corners as bottom and top, for each of its three directions. */
const BRICK_VIEWS = [
  [0, 1, 2, 3, 4, 5, 6, 7],
  [0, 4, 5, 1, 3, 7, 6, 2],
  [0, 3, 7, 4, 1, 2, 6, 5],
];

/** Decks write a triangle as a quadrilateral that repeats a node, and prisms and tetrahedra as such bricks. */
function collapsed(shape: CellShape, nodes: readonly number[]): [CellShape, readonly number[]] {
  if (shape !== 'quad4' && shape !== 'hex8') return [shape, nodes];
  const distinct = nodes.filter((node, i) => nodes.indexOf(node) === i);
  const repeat = (face: readonly number[]): number => face.findIndex((node, i) => node === face[(i + 1) % 4]);
  if (shape === 'quad4') return distinct.length === 3 && repeat(nodes) >= 0 ? ['tri3', distinct] : [shape, nodes];
  if (distinct.length === 4 && new Set(nodes.slice(4)).size === 1) return ['tet4', distinct];
  for (const view of distinct.length === 6 ? BRICK_VIEWS : []) {
    const seen = itemsAt(nodes, view);
    const edge = repeat(seen.slice(0, 4));
    if (edge >= 0 && edge === repeat(seen.slice(4))) return ['prism6', seen.filter((_, i) => i % 4 !== edge)];
  }
  return [shape, nodes];
}

export function checkId(id: number, thing: string, place: Place): number {
  if (!Number.isInteger(id) || id < 0 || id > LIMITS.id)
    refuse(place, `${id} cannot be the number of ${thing}. Number them from 1 to ${LIMITS.id}.`);
  return id;
}

/** Keeps the nodes of instances apart. In `MeshData`, only the file's own number is left of it. */
export const instanceKey = (instance: number, id: number): number => instance * (LIMITS.id + 1) + id;

export class MeshDraft {
  readonly points = new Map<number, Vec3>();
  readonly cells: Cell[] = [];
  readonly notes = new Notes();
  readonly besides = new Notes();
  private readonly sets = new Map<string, DraftSet>();
  private members = 0;

  addNode(id: number, point: Vec3, place: Place): void {
    if (this.points.get(id)?.some((value, k) => value !== point[k]))
      refuse(place, `node ${id} is defined twice, at different places. Renumber one.`);
    if (!point.every(Number.isFinite)) refuse(place, `node ${id} has no finite coordinates. Export the mesh again.`);
    checkLimit(this.points.set(id, point).size, LIMITS.nodes, 'nodes', place);
  }

  addCell(written: CellShape, id: number, given: readonly number[], place: Place, thickness = NaN): Cell {
    const [shape, nodes] = collapsed(written, given);
    const cell = { shape, id: checkId(id, 'an element', place), nodes, place, thickness };
    checkLimit(this.cells.push(cell), LIMITS.cells, 'elements', place);
    return cell;
  }

  /** Counts the work of making sets, so that a short file cannot ask for a long time. */
  spend(members: number, place: Place): void {
    checkLimit((this.members += members), LIMITS.members, 'steps to make the sets', place);
  }

  /** Those of the numbers first, first + step, ... up to last that are in use. */
  usedInRange(used: ReadonlyMap<number, unknown>, [first, last, step]: Vec3, place: Place): number[] {
    if (step < 1 || last < first) refuse(place, `${first} to ${last} by ${step} is no range. Let it run upwards.`);
    const count = Math.floor((last - first) / step) + 1;
    this.spend(Math.min(count, used.size), place);
    return count > used.size
      ? [...used.keys()].filter((id) => id >= first && id <= last && (id - first) % step === 0)
      : Array.from({ length: count }, (_, i) => first + i * step).filter((id) => used.has(id));
  }

  /** Letter case does not tell names apart. Until a set is given nodes, it has those of its cells. */
  addToSet(name: string, place: Place, { nodes, cells }: { nodes?: Iterable<number>; cells?: Iterable<Cell> }): void {
    const set = this.sets.get(name.toLowerCase()) ?? { name, place };
    checkLimit(this.sets.set(name.toLowerCase(), set).size, LIMITS.sets, 'sets', place);
    const grown = <T>(members: Set<T>, more: Iterable<T>): Set<T> => {
      let count = 0;
      for (const member of more) {
        members.add(member);
        count++;
      }
      this.spend(count, place);
      return members;
    };
    if (nodes) set.nodes = grown(set.nodes ?? new Set(), nodes);
    if (cells) set.cells = grown(set.cells ?? new Set(), cells);
  }

  finish(file: string): MeshData {
    if (this.cells.length === 0)
      refuse(
        { where: file },
        `holds ${this.points.size || 'no'} nodes and no elements. ` +
          'If another file includes it, name that one. If it is cut off, copy it again.',
      );
    const points = new Float64Array(3 * this.points.size);
    const nodeIndex = new Map<number, number>();
    for (const [id, point] of this.points) {
      points.set(point, 3 * nodeIndex.size);
      nodeIndex.set(id, nodeIndex.size);
    }
    const byShape = groupedBy(this.cells, ({ shape }) => shape);
    const cellIndex = new Map<Cell, number>();
    for (const cells of byShape.values()) for (const cell of cells) cellIndex.set(cell, cellIndex.size);
    const cells = [...byShape].map(([shape, list]) => packed(shape, list, nodeIndex));
    const sets = [...this.sets.values()].map((set) => this.indexed(set, nodeIndex, cellIndex));
    return {
      points,
      nodeIds: Uint32Array.from(this.points.keys()),
      cells,
      sets,
      ignored: this.notes.sentences(),
      besides: this.besides.sentences(),
    };
  }

  private indexed(set: DraftSet, nodeIndex: Map<number, number>, cellIndex: Map<Cell, number>): NamedSet {
    const { name, place, cells = new Set<Cell>() } = set;
    const ids = set.nodes ?? new Set<number>();
    if (!set.nodes) for (const cell of cells) for (const node of cell.nodes) ids.add(node);
    const nodes = [...ids].map((id) => nodeIndex.get(id)).filter((node) => node !== undefined);
    if (nodes.length < ids.size)
      this.notes.add(place, `Set ${quoted(name)} names ${ids.size - nodes.length} nodes that are not defined`);
    const members = Uint32Array.from([...cells].map((cell) => cellIndex.get(cell) ?? 0));
    return { name, nodes: Uint32Array.from(nodes).sort(), cells: members.sort() };
  }
}

function packed(shape: CellShape, cells: readonly Cell[], nodeIndex: ReadonlyMap<number, number>): Cells {
  const count = CELL_SHAPES[shape].nodes;
  const nodes = new Uint32Array(count * cells.length);
  cells.forEach((cell, i) =>
    cell.nodes.forEach((node, k) => {
      const index =
        nodeIndex.get(node) ??
        refuse(
          cell.place,
          `element ${cell.id} uses node ${node % instanceKey(1, 0)}, which is not defined. ` +
            'Check whether the file is cut off or lacks an include.',
        );
      if (k < count) nodes[count * i + k] = index;
    }),
  );
  const thicknesses = Float64Array.from(cells.map(({ thickness }) => thickness));
  const ids = Uint32Array.from(cells.map(({ id }) => id));
  return { shape, nodes, ids, ...(thicknesses.some(Number.isFinite) && { thicknesses }) };
}

/** Puts a cell under its number, which must be new. */
export function register(cells: Map<number, Cell>, cell: Cell): Cell {
  const other = cells.get(cell.id);
  if (other) refuse(cell.place, `element ${cell.id} is defined at ${other.place.where} too. Renumber one.`);
  cells.set(cell.id, cell);
  return cell;
}
