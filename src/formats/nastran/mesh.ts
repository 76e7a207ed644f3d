/** The mesh in a Nastran file. Each property is a set, and so is each SET3. */
import { CELL_SHAPES } from '../cell-shapes.ts';
import { at, range, sum } from '../../geometry/lists.ts';
import { cross, subtract, type Vec3 } from '../../geometry/vectors.ts';
import { DeckFiles, type Line } from '../deck-lines.ts';
import { cylindrical, direction, frame, type Mapping, spherical, UNMOVED } from '../frames.ts';
import { LIMITS } from '../limits.ts';
import type { CellShape, MeshData, ReadFile, SourceFile } from '../mesh-data.ts';
import { type Cell, checkId, MeshDraft, register } from '../mesh-draft.ts';
import { type BulkCard, readBulk } from './cards.ts';
import { checkLimit, refuse, OFFSET_NOTE } from '../places.ts';

interface ElementCard {
  /** From the fewest nodes to the most. The fullest one whose nodes are all given is taken. */
  readonly shapes: readonly CellShape[];
  /** Indices of a shell's fields: its offset, the first of its corners' thicknesses, and whether these are relative. */
  readonly shell?: readonly [number, number, number];
}

const [TRIANGLE, QUAD]: [ElementCard, ElementCard] = [
  { shapes: ['tri3'], shell: [6, 10, 9] },
  { shapes: ['quad4'], shell: [7, 10, 9] },
];
const LINE: ElementCard = { shapes: ['line'] };
const ELEMENTS = new Map<string, ElementCard>(
  Object.entries({
    CTRIA3: TRIANGLE,
    CTRIAR: TRIANGLE,
    CQUAD4: QUAD,
    CQUADR: QUAD,
    CBAR: LINE,
    CBEAM: LINE,
    CROD: LINE,
    CTUBE: LINE,
    CTRIA6: { shapes: ['tri3', 'tri6'], shell: [9, 10, 13] },
    CQUAD8: { shapes: ['quad4', 'quad8'], shell: [15, 10, 16] },
    CQUAD: { shapes: ['quad4', 'quad8', 'quad9'] },
    CSHEAR: { shapes: ['quad4'] },
    CTETRA: { shapes: ['tet4', 'tet10'] },
    CPENTA: { shapes: ['prism6', 'prism15'] },
    CHEXA: { shapes: ['hex8', 'hex20'] },
  } satisfies Record<string, ElementCard>),
);
/** Elements that are not read. They are refused, since leaving one out would leave a hole in the mesh. */
const OTHER_ELEMENTS = /^(?:CPYRA|CQUAD|CTRIA|CTRAX|CHEX|CPENT|CTETR|CPLST|EGRID|GRIDG|CGEN)/;
/** Nastran lists the upright edges before those of the top face. */
const ORDERS: Partial<Record<CellShape, number[]>> = {
  prism15: [...range(9), 12, 13, 14, 9, 10, 11],
  hex20: [...range(12), 16, 17, 18, 19, 12, 13, 14, 15],
};
/** As HyperMesh, Femap and ANSA write a property's number and name. */
const NAME_COMMENTS = [
  /^\$HMNAME PROP\s+(\d+)\s*"([^"]+)"/i,
  /^\$ Femap (?:with NX Nastran )?Property (\d+) : (.+)/i,
  /^\$ANSA_NAME_COMMENT;(\d+);P(?:SHELL|SOLID|COMP);([^;]+)/i,
];

const pointAt = (card: BulkCard, first: number): Vec3 => [card.real(first), card.real(first + 1), card.real(first + 2)];

/** Systems are defined in other systems, or by nodes, in any order. */
function addNodes(cards: readonly BulkCard[], draft: MeshDraft): void {
  const grids = cards.filter(({ name }) => name === 'GRID');
  const gridsById = new Map(grids.map((card) => [card.integer(0), card]));
  const usualSystem = cards.find(({ name }) => name === 'GRDSET')?.integer(1, 0) ?? 0;
  const definitions = new Map<number, [BulkCard, number]>();
  for (const card of cards.filter(({ name }) => /^CORD[12][RCS]$/.test(name)))
    for (const first of card.name.startsWith('CORD1') && card.text(4) ? [0, 4] : [0]) {
      const [other] = definitions.get(card.integer(first)) ?? [card];
      if (other.name !== card.name || other.fields.join() !== card.fields.join())
        refuse(
          card.line,
          `coordinate system ${card.integer(first)} is defined at ${other.line.where} too. Renumber one.`,
        );
      definitions.set(card.integer(first), [card, first]);
    }
  const systems = new Map<number, Mapping>([[0, UNMOVED]]);
  const position = (grid: BulkCard, depth: number): Vec3 =>
    system(grid.integer(1, usualSystem), grid.line, depth)(pointAt(grid, 2));

  function system(id: number, user: Line, depth: number): Mapping {
    const known = systems.get(id);
    if (known) return known;
    checkLimit(depth, LIMITS.nesting, 'coordinate systems upon each other, or in a circle,', user);
    const [card, first] =
      definitions.get(id) ?? refuse(user, `coordinate system ${id} is not defined. Add its CORD1 or CORD2 card.`);
    const defining = (k: number): Vec3 => {
      if (card.name.startsWith('CORD2'))
        return system(card.integer(1, 0), card.line, depth + 1)(pointAt(card, 2 + 3 * k));
      const node = card.integer(first + 1 + k);
      return position(gridsById.get(node) ?? refuse(card.line, `node ${node} is not defined. Add it.`), depth + 1);
    };
    const origin = defining(0);
    const z = direction(subtract(defining(1), origin), card.line);
    const y = direction(cross(z, subtract(defining(2), origin)), card.line);
    const placed = frame(origin, cross(y, z), z);
    const local = card.name.endsWith('C') ? cylindrical : card.name.endsWith('S') ? spherical : UNMOVED;
    const mapping: Mapping = (point) => placed(local(point));
    systems.set(id, mapping);
    return mapping;
  }

  for (const grid of grids) {
    draft.addNode(checkId(grid.integer(0), 'a node', grid.line), position(grid, 0), grid.line);
    if (grid.integer(6, 0) !== 0) draft.besides.add(grid.line, 'The constraint on a GRID card is not used');
  }
}

/** A ply without a thickness has that of the one before. */
function laminateThickness(card: BulkCard): number {
  const plies: number[] = [];
  for (let first = 8; first < card.fields.length; first += 4)
    if (range(4).some((k) => card.text(first + k))) plies.push(card.real(first + 1, plies.at(-1) ?? NaN));
  return (card.text(7) === 'SYM' ? 2 : 1) * (sum(plies) || NaN);
}

function addElement(card: BulkCard, { shapes, shell }: ElementCard, usual: number, draft: MeshDraft): Cell {
  const corners = CELL_SHAPES[at(shapes, 0)].nodes;
  const given = range(CELL_SHAPES[at(shapes, shapes.length - 1)].nodes).map((k) =>
    checkId(card.integer(2 + k, k < corners ? undefined : 0), 'a node', card.line),
  );
  const shape = shapes.findLast((each) => !given.slice(0, CELL_SHAPES[each].nodes).includes(0)) ?? at(shapes, 0);
  if (given.slice(CELL_SHAPES[shape].nodes).some((node) => node !== 0))
    draft.notes.add(card.line, `A ${card.name} with nodes on only some edges is taken by its corners`);
  let thickness = usual;
  if (shell) {
    const [offset, first, flag] = shell;
    if (card.text(offset) && Number(card.text(offset)) !== 0) draft.notes.add(card.line, OFFSET_NOTE);
    const unit = card.integer(flag, 0) === 1 ? usual : 1;
    const own = range(corners).map((k) => unit * card.real(first + k));
    if (own.some((value) => value > 0)) thickness = sum(own.map((value) => value || usual)) / corners;
  }
  const nodes = (ORDERS[shape] ?? range(CELL_SHAPES[shape].nodes)).map((k) => at(given, k));
  return draft.addCell(shape, card.integer(0), nodes, card.line, thickness);
}

function listed(card: BulkCard, used: ReadonlyMap<number, unknown>, draft: MeshDraft): number[] {
  const filled = range(card.fields.length).filter((i) => i >= 2 && card.text(i));
  return filled.flatMap((field, i) => {
    if (card.text(field) !== 'THRU') return [card.integer(field)];
    const [first, last] = [card.integer(filled[i - 1] ?? -1), card.integer(filled[i + 1] ?? card.fields.length)];
    return draft.usedInRange(used, [first, last, 1], card.line);
  });
}

export function readNastran(file: SourceFile, read: ReadFile): MeshData {
  const draft = new MeshDraft();
  const { cards, comments } = readBulk(new DeckFiles(file, read), draft);
  addNodes(cards, draft);
  const thicknesses = new Map<number, number>();
  for (const card of cards)
    if (card.name === 'PSHELL' || card.name === 'PSHEAR') thicknesses.set(card.integer(0), card.real(2, NaN));
    else if (card.name === 'PCOMP') thicknesses.set(card.integer(0), laminateThickness(card));
  const elements = new Map<number, Cell>();
  const properties = new Map<number, Cell[]>();
  for (const card of cards) {
    const kind = ELEMENTS.get(card.name);
    if (kind) {
      const property = card.integer(1, card.integer(0));
      const cell = register(elements, addElement(card, kind, thicknesses.get(property) ?? NaN, draft));
      if (!properties.get(property)?.push(cell)) properties.set(property, [cell]);
    } else if (OTHER_ELEMENTS.test(card.name))
      refuse(card.line, `${card.name} is not supported. Mesh with CTRIA3, CQUAD4, CTETRA, CPENTA or CHEXA.`);
    else if (!/^(?:GRID|GRDSET|CORD[12][RCS]|PSHELL|PSHEAR|PCOMP|SET3)$/.test(card.name))
      draft.besides.add(card.line, `${card.name} is not used`);
  }
  for (const [id, cells] of properties) draft.addToSet(`property ${id}`, at(cells, 0).place, { cells });
  for (const comment of comments) {
    const [, id, title] = NAME_COMMENTS.map((pattern) => pattern.exec(comment.text)).find(Boolean) ?? [];
    const cells = properties.get(Number(id));
    if (cells && title?.trim()) draft.addToSet(title.trim(), comment, { cells });
  }
  for (const card of cards.filter(({ name }) => name === 'SET3')) {
    const [name, kind] = [`set ${card.integer(0)}`, card.text(1)];
    const cellsOf = (used: ReadonlyMap<number, Cell | Cell[]>): Cell[] =>
      [...new Set(listed(card, used, draft))].flatMap((id) => used.get(id) ?? []);
    if (kind === 'GRID') draft.addToSet(name, card.line, { nodes: listed(card, draft.points, draft) });
    else if (kind === 'ELEM') draft.addToSet(name, card.line, { cells: cellsOf(elements) });
    else if (kind === 'PROP') draft.addToSet(name, card.line, { cells: cellsOf(properties) });
    else draft.notes.add(card.line, `SET3 of ${kind} is not used`);
  }
  return draft.finish(file.name);
}
