/** Nodes, elements and sets that share one numbering in an Abaqus file: those of an instance, or those outside any. */
import { CELL_SHAPES } from '../cell-shapes.ts';
import { at, range, sum } from '../../geometry/lists.ts';
import { add, cross, length, mix, subtract, toVec3, type Vec3 } from '../../geometry/vectors.ts';
import { fieldsOf, type Keyword } from './keywords.ts';
import { integerIn, type Line, realIn } from '../deck-lines.ts';
import { cylindrical, direction, frame, type Mapping, spherical, UNMOVED } from '../frames.ts';
import { LIMITS } from '../limits.ts';
import type { CellShape } from '../mesh-data.ts';
import { type Cell, checkId, instanceKey, type MeshDraft, register } from '../mesh-draft.ts';
import { checkLimit, refuse, OFFSET_NOTE } from '../places.ts';
import { quoted } from '../words.ts';

const SOLIDS: Partial<Record<string, CellShape>> = {
  4: 'tet4',
  10: 'tet10',
  6: 'prism6',
  15: 'prism15',
  8: 'hex8',
  20: 'hex20',
};
const SURFACES: Partial<Record<string, CellShape>> = { 3: 'tri3', 6: 'tri6', 4: 'quad4', 8: 'quad8', 9: 'quad9' };
const WITHOUT_AREA = /^(?:MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|GAP|CONN|JOINT|DCOUP|ITS|D$)/;

function shapeOf(type: string): CellShape | undefined {
  if (/^(?:B[23]\d|T[23]D[23]|R2D2|RB[23]D2|RAX2|[SM]AX[12]|PIPE[23]\d|FRAME)/.test(type)) return 'line';
  const [, solid = ''] = /^(?:[DAF]?C3D|F3D|SC|CSS|COH3D)(\d+)[^V]*$/.exec(type) ?? [];
  const [, surface = ''] = /^(?:D?S|STRI|R3D|(?:SF)?M3D|CP[SE]G?|CG?AX|DC2D|DCAX)(\d)(?:5?$|[A-Z])/.exec(type) ?? [];
  return SOLIDS[solid] ?? SURFACES[surface];
}

/** A beam of second order has its middle node second. Abaqus lets a node for the orientation follow. */
function lineNodes(type: string, nodes: readonly number[]): number[] {
  return (/^(?:B\d2|T\dD3|[SM]AX2|PIPE\d2)/.test(type) ? [0, 2, 1] : [0, 1]).map((k) => nodes[k] ?? NaN);
}

export interface SpaceSet<T> {
  readonly name: string;
  readonly line: Line;
  readonly members: Set<T>;
}

export const realsOf = (line: Line): number[] => fieldsOf(line).map((field) => (field ? realIn(line, field) : 0));
export const integersOf = (line: Line): number[] => fieldsOf(line).map((field) => (field ? integerIn(line, field) : 0));

export class Space {
  /** Each node's key in the draft, by the number that the file gives it. */
  readonly nodes = new Map<number, number>();
  readonly elements = new Map<number, Cell>();
  /** Sets go by their names in lower case. */
  readonly nodeSets = new Map<string, SpaceSet<number>>();
  readonly elementSets = new Map<string, SpaceSet<Cell>>();
  /** The thickness that `*NODAL THICKNESS` gives a node, by the node's key. */
  readonly nodalThicknesses = new Map<number, number>();
  private system = UNMOVED;

  constructor(
    private readonly draft: MeshDraft,
    private readonly index: number,
    private readonly placement: Mapping = UNMOVED,
  ) {}

  key(id: number, line: Line): number {
    return instanceKey(this.index, checkId(id, 'a node', line));
  }

  /** The set that an option of the keyword names. It is made if it is new. */
  setFor<T>(sets: Map<string, SpaceSet<T>>, { options, line }: Keyword, option: string): Set<T> | undefined {
    const name = options.get(option);
    if (!name) return undefined;
    const set = sets.get(name.toLowerCase()) ?? { name, line, members: new Set() };
    sets.set(name.toLowerCase(), set);
    return set.members;
  }

  private put(id: number, point: Vec3, line: Line, set?: Set<number>): void {
    const key = this.key(id, line);
    if (this.draft.points.get(key)?.some((value, k) => value !== point[k])) {
      this.draft.notes.add(line, 'A node is defined again, and its later place is taken');
      this.draft.points.delete(key);
    }
    this.draft.addNode(key, point, line);
    this.nodes.set(id, key);
    set?.add(key);
  }

  private pointOf(id: number, line: Line): Vec3 {
    return (
      this.draft.points.get(this.key(id, line)) ?? refuse(line, `node ${id} is not defined yet. Define it before.`)
    );
  }

  /** The origin, then a point on the x axis and one in the x-y plane. Without the last, z keeps its direction. */
  setSystem({ data, line }: Keyword): void {
    const [first = [], second] = data.map(realsOf);
    const origin = toVec3(first);
    if (first.length <= 3) {
      this.system = (point) => add(origin, point);
      return;
    }
    const along = subtract(toVec3(first.slice(3)), origin);
    const x = direction(second ? along : [along[0], along[1], 0], line);
    this.system = frame(origin, x, second ? direction(cross(x, subtract(toVec3(second), origin)), line) : [0, 0, 1]);
  }

  addNodes(keyword: Keyword): void {
    const set = this.setFor(this.nodeSets, keyword, 'NSET');
    const kind = keyword.options.get('SYSTEM')?.toUpperCase() ?? 'R';
    if (!/^[RCS]$/.test(kind)) refuse(keyword.line, `SYSTEM=${kind} is not known. Write R, C or S.`);
    // The second angle of a sphere is counted from the equator.
    const local: Mapping =
      kind === 'C' ? cylindrical : kind === 'S' ? ([r, a, b]) => spherical([r, 90 - b, a]) : UNMOVED;
    for (const line of keyword.data) {
      const [id = NaN, ...values] = realsOf(line);
      const normal = length(toVec3(values.slice(3)));
      if (values.length === 0 || values.length > 6 || (normal > 0 && Math.abs(normal - 1) > 0.01))
        refuse(line, "this is not a node's number, coordinates and normal. Check the commas and decimal points.");
      this.put(id, this.placement(this.system(local(toVec3(values)))), line, set);
    }
  }

  /** Makes the nodes between two others. Each gap is the one before it divided by `bias`. */
  private fillLine(first: number, last: number, count: number, step: number, bias: number, line: Line): number[] {
    if (!Number.isInteger(count) || count < 1)
      refuse(line, 'the increment does not lead to the last node. Correct it.');
    checkLimit(count, LIMITS.nodes, 'nodes', line);
    this.draft.spend(10 * count, line);
    const [from, to] = [this.pointOf(first, line), this.pointOf(last, line)];
    const share = (i: number): number => (bias === 1 ? i / count : (1 - bias ** -i) / (1 - bias ** -count));
    const inner = range(count - 1).map((i) => first + (i + 1) * step);
    inner.forEach((id, i) => this.put(id, mix(from, to, share(i + 1)), line));
    return [first, ...inner, last].map((id) => this.key(id, line));
  }

  generateNodes(keyword: Keyword): void {
    const set = this.setFor(this.nodeSets, keyword, 'NSET');
    if (/^[CP]/i.test(keyword.options.get('LINE') ?? ''))
      refuse(keyword.line, 'nodes generated along a curve are not supported. Write them out.');
    for (const line of keyword.data) {
      const [first = 0, last = 0, given] = realsOf(line);
      const step = given || 1;
      for (const key of this.fillLine(first, last, (last - first) / step, step, 1, line)) set?.add(key);
    }
  }

  fillNodes(keyword: Keyword): void {
    const { options } = keyword;
    if (options.has('SINGULAR') || options.has('TWOSTEP'))
      refuse(keyword.line, 'SINGULAR and TWO STEP are not supported. Write the nodes out.');
    const bias = realIn(keyword.line, options.get('BIAS') ?? '1');
    for (const line of keyword.data) {
      const [from = '', to = '', count = '', step] = fieldsOf(line);
      const [firsts = [], lasts = []] = [from, to].map((name) => {
        const set = this.nodeSets.get(name.toLowerCase()) ?? refuse(line, `${quoted(name)} is no node set. Define it.`);
        return [...set.members].map((key) => key - this.key(0, line)).sort((a, b) => a - b);
      });
      const [intervals, increment] = [integerIn(line, count), integerIn(line, step || '1')];
      if (firsts.length !== lasts.length || firsts.some((id, i) => id + intervals * increment !== lasts[i]))
        refuse(line, "the increments do not lead from the first set's nodes to the second's. Correct them.");
      const keys = firsts.flatMap((id, i) => this.fillLine(id, at(lasts, i), intervals, increment, bias, line));
      const set = this.setFor(this.nodeSets, keyword, 'NSET');
      for (const key of keys) set?.add(key);
    }
  }

  addElements(keyword: Keyword): void {
    const set = this.setFor(this.elementSets, keyword, 'ELSET');
    const type = keyword.options.get('TYPE')?.toUpperCase() ?? '';
    if (WITHOUT_AREA.test(type)) return this.draft.notes.add(keyword.line, `Elements of type ${type} are not used`);
    const shape =
      shapeOf(type) ??
      refuse(keyword.line, `elements of type ${quoted(type)} are not supported. Mesh with plain shells or solids.`);
    if (/^D?CG?AX/.test(type)) this.draft.notes.add(keyword.line, 'Axisymmetric elements are taken as flat ones');
    const count = CELL_SHAPES[shape].nodes;
    for (let i = 0; i < keyword.data.length;) {
      const line = at(keyword.data, i++);
      const [id = 0, ...given] = integersOf(line);
      while (given.length < count && keyword.data[i]) given.push(...integersOf(at(keyword.data, i++)));
      if (given.length < count || (given.length > count && shape !== 'line'))
        refuse(line, `element ${id} has ${given.length} nodes, and ${type} takes ${count}. Check if it is cut off.`);
      const nodes = (shape === 'line' ? lineNodes(type, given) : given).map((node) => this.key(node, line));
      const cell = register(this.elements, this.draft.addCell(shape, id, nodes, line));
      set?.add(cell);
    }
  }

  /** From one element: a row, then rows, then layers, each with a count and the steps in node and element numbers. */
  generateElements(keyword: Keyword): void {
    const set = this.setFor(this.elementSets, keyword, 'ELSET');
    for (const line of keyword.data) {
      const [id = 0, ...given] = integersOf(line);
      const cells = [this.elements.get(id) ?? refuse(line, `element ${id} is not defined yet. Define it before.`)];
      for (const first of [0, 3, 6]) {
        const [count = 1, nodeStep = 1, idStep = 1] = range(3).map((k) => given[first + k] || 1);
        checkLimit(count * cells.length, LIMITS.cells, 'elements', line);
        for (const cell of cells.slice())
          for (let i = 1; i < count; i++) {
            const nodes = cell.nodes.map((key) => this.key(key - this.key(0, line) + i * nodeStep, line));
            cells.push(register(this.elements, this.draft.addCell(cell.shape, cell.id + i * idStep, nodes, line)));
          }
      }
      for (const cell of cells) set?.add(cell);
    }
  }

  setThickness({ name, options, data, line }: Keyword): void {
    if (Number(options.get('OFFSET') ?? 0) !== 0) this.draft.notes.add(line, OFFSET_NOTE);
    const isStiffness = name === 'SHELLGENERALSECTION' && !options.has('MATERIAL') && !options.has('COMPOSITE');
    if (isStiffness || options.has('SHELLTHICKNESS'))
      return this.draft.notes.add(line, 'The thickness of this section is not read');
    const layers = (options.has('COMPOSITE') ? data : data.slice(0, 1)).map((layer) =>
      realIn(layer, fieldsOf(layer)[0] || '0'),
    );
    const thickness = sum(layers) * (options.has('SYMMETRIC') ? 2 : 1);
    const set = this.elementSets.get(options.get('ELSET')?.toLowerCase() ?? '');
    if (!set) return this.draft.notes.add(line, 'A section for an unknown element set is not used');
    this.draft.spend(set.members.size, line);
    const byNodes = ({ nodes }: Cell): number =>
      sum(nodes.map((node) => this.nodalThicknesses.get(node) ?? NaN)) / nodes.length;
    for (const cell of set.members)
      if (/^(?:tri|quad)/.test(cell.shape))
        cell.thickness = options.has('NODALTHICKNESS') ? byNodes(cell) : thickness || NaN;
  }
}
