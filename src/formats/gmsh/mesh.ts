/** Gmsh's MSH files of versions 2.2 and 4.1, in text and binary. Each physical group is a set. */
import { CELL_SHAPES } from '../cell-shapes.ts';
import { at, range } from '../../geometry/lists.ts';
import { Numbers } from './numbers.ts';
import { LIMITS } from '../limits.ts';
import type { CellShape, MeshData, SourceFile } from '../mesh-data.ts';
import { type Cell, checkId, MeshDraft } from '../mesh-draft.ts';
import { checkLimit, type Place, refuse } from '../places.ts';
import { narrowed, quoted } from '../words.ts';

interface ElementType {
  readonly shape: CellShape;
  readonly dimension: number;
  /** Where each of our nodes stands in Gmsh's list. */
  readonly order: readonly number[];
}

const type = (shape: CellShape, dimension: number, order = range(CELL_SHAPES[shape].nodes)): ElementType => ({
  shape,
  dimension,
  order,
});
const HEX20 = [...range(8), 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15];
const PRISM15 = [...range(6), 6, 9, 7, 12, 14, 13, 8, 10, 11];
const TYPES: Readonly<Record<number, ElementType>> = {
  1: type('line', 1),
  2: type('tri3', 2),
  3: type('quad4', 2),
  4: type('tet4', 3),
  5: type('hex8', 3),
  6: type('prism6', 3),
  8: type('line', 1, range(3)),
  9: type('tri6', 2),
  10: type('quad9', 2),
  11: type('tet10', 3, [...range(8), 9, 8]),
  12: type('hex20', 3, [...HEX20, ...range(27).slice(20)]),
  13: type('prism15', 3, [...PRISM15, 15, 16, 17]),
  15: type('point', 0),
  16: type('quad8', 2),
  17: type('hex20', 3, HEX20),
  18: type('prism15', 3, PRISM15),
};
const ENTITIES = ['point', 'curve', 'surface', 'volume'];
const groupName = (dimension: number, tag: number): string => `${ENTITIES[dimension]} ${Math.abs(tag)}`;

interface Reading {
  readonly data: Numbers;
  readonly draft: MeshDraft;
  /** The keys of these three maps are names like `surface 2`. */
  readonly titles: Map<string, string>;
  readonly groupsOfEntity: Map<string, string[]>;
  readonly members: Map<string, Cell[]>;
}

function readHeader(data: Numbers): 2 | 4 {
  data.expect('$MeshFormat');
  const [version, isBinary, sizeBytes] = [data.number(), data.whole() === 1, data.whole()];
  if (version !== 4.1 && Math.floor(version) !== 2)
    data.fail(`version ${version} of the format is not read. Save the mesh as version 4.1 or 2.2.`);
  if (isBinary) {
    const view = new DataView(data.bytes.buffer, data.bytes.byteOffset, data.bytes.length);
    data.binary = { view, isLittleEndian: true, sizeBytes };
    data.startData();
    const one = data.int();
    if (one === 2 ** 24) data.binary = { ...data.binary, isLittleEndian: false };
    else if (one !== 1) data.fail('the binary header is damaged. Copy the file again, as it is.');
    if (sizeBytes !== 8 && (sizeBytes !== 4 || version < 4))
      data.fail(`numbers of ${sizeBytes} bytes are not read. Save the mesh as text.`);
  }
  data.expect('$EndMeshFormat');
  return version < 4 ? 2 : 4;
}

function readNames({ data, titles }: Reading): void {
  data.list(data.whole(), () =>
    titles.set(groupName(data.whole(), data.whole()), data.restOfLine().replace(/^"|"$/g, '')),
  );
}

function typeOf(data: Numbers, number: number): ElementType {
  return (
    TYPES[number] ??
    data.fail(`elements of type ${number} are not supported. Mesh with order 1 or 2, and without pyramids.`)
  );
}

function addCell({ draft }: Reading, { shape, order }: ElementType, id: number, nodes: number[], place: Place): Cell {
  if (order.length > CELL_SHAPES[shape].nodes && shape !== 'line')
    draft.notes.add(place, `An element of ${order.length} nodes is taken without those on its faces and inside`);
  const ordered = order.map((k) => checkId(at(nodes, k), 'a node', place));
  return draft.addCell(shape, id, ordered, place);
}

function join({ members, draft }: Reading, group: string, cell: Cell): void {
  draft.spend(1, cell.place);
  if (!members.get(group)?.push(cell)) members.set(group, [cell]);
}

function readNodes2({ data, draft }: Reading, isParametric = false): void {
  const count = data.whole();
  data.startData();
  data.list(count, () => {
    const place = data.here();
    draft.addNode(checkId(data.int(), 'a node', place), data.point(), place);
    if (!isParametric) return;
    // The entity's dimension and tag, and the node's coordinates on it, unless it is a volume.
    const [dimension] = [data.int(), data.int()];
    data.list(dimension % 3, () => data.real());
  });
}

function readElements2(reading: Reading): void {
  const { data } = reading;
  const count = data.whole();
  data.startData();
  let block = { kind: 0, left: 0, tags: 0 };
  let last: { key: string; group: number; cell: Cell } | undefined;
  data.list(count, () => {
    if (data.binary && block.left-- <= 0) block = { kind: data.int(), left: data.int() - 1, tags: data.int() };
    const [place, id] = [data.here(), data.int()];
    const kind = typeOf(data, data.binary ? block.kind : data.int());
    const [group = 0] = data.list(data.binary ? block.tags : data.int(), () => data.int());
    const nodes = kind.order.map(() => data.int());
    // An element is written once for each of its groups, each time under a new number.
    const key = kind.shape + nodes.toSorted().join();
    if (last?.key !== key || last.group === group)
      last = { key, group, cell: addCell(reading, kind, id, nodes, place) };
    if (group !== 0) join(reading, groupName(kind.dimension, group), last.cell);
  });
}

function readEntities({ data, groupsOfEntity }: Reading, arePartitioned = false): void {
  const tags = (): number[] => data.list(data.size(), () => data.int());
  data.startData();
  if (arePartitioned) {
    data.size();
    data.list(data.size(), () => [data.int(), data.int()]);
  }
  ENTITIES.map(() => data.size()).forEach((count, dimension) =>
    data.list(count, () => {
      const entity = groupName(dimension, data.int());
      const [parentDimension] = arePartitioned ? [data.int(), data.int(), tags()] : [dimension];
      data.list(dimension === 0 ? 1 : 2, () => data.point());
      const groups = tags().map((tag) => groupName(dimension, tag));
      // A border between partitions bears the groups of what it cuts through.
      if (parentDimension === dimension) groupsOfEntity.set(entity, groups);
      if (dimension > 0) tags();
    }),
  );
}

/** @param block reads one, and gives the number of its items */
function readBlocks(data: Numbers, things: string, block: () => number): void {
  data.startData();
  const place = data.here();
  const [blocks = 0, announced = 0] = data.list(4, () => data.size());
  checkLimit(announced, LIMITS.cells, things, place);
  const found = data.list(blocks, block).reduce((a, b) => a + b, 0);
  if (found !== announced) refuse(place, `${announced} ${things} are announced, and ${found} follow. Export it again.`);
}

function readNodes4({ data, draft }: Reading): void {
  readBlocks(data, 'nodes', () => {
    const [dimension, , isParametric] = [data.int(), data.int(), data.int() === 1];
    const ids = data.list(data.size(), () => data.size());
    for (const id of ids) {
      const place = data.here();
      draft.addNode(checkId(id, 'a node', place), data.point(), place);
      if (isParametric) data.list(dimension, () => data.real());
    }
    return ids.length;
  });
}

function readElements4(reading: Reading): void {
  const { data } = reading;
  readBlocks(data, 'elements', () => {
    const groups = reading.groupsOfEntity.get(groupName(data.int(), data.int())) ?? [];
    const kind = typeOf(data, data.int());
    return data.list(data.size(), () => {
      const [place, id, nodes] = [data.here(), data.size(), kind.order.map(() => data.size())];
      const cell = addCell(reading, kind, id, nodes, place);
      for (const group of groups) join(reading, group, cell);
    }).length;
  });
}

const SECTIONS: Readonly<Record<2 | 4, Record<string, (reading: Reading) => void>>> = {
  2: {
    $physicalnames: readNames,
    $nodes: readNodes2,
    $parametricnodes: (reading) => readNodes2(reading, true),
    $elements: readElements2,
  },
  4: {
    $physicalnames: readNames,
    $entities: readEntities,
    $partitionedentities: (reading) => readEntities(reading, true),
    $nodes: readNodes4,
    $elements: readElements4,
  },
};

export function readGmsh({ name, bytes }: SourceFile): MeshData {
  const [data, draft] = [new Numbers(name, narrowed(bytes)), new MeshDraft()];
  const reading: Reading = { data, draft, titles: new Map(), groupsOfEntity: new Map(), members: new Map() };
  while (data.takes('$Comments')) data.skipPast('$EndComments');
  const sections = SECTIONS[readHeader(data)];
  while (!data.atEnd()) {
    const [place, section] = [data.here(), data.word()];
    if (!section.startsWith('$')) refuse(place, `${quoted(section)} stands outside any section. Export it again.`);
    const [read, end] = [sections[section.toLowerCase()], `$End${section.slice(1)}`];
    if (read) {
      read(reading);
      data.expect(end);
    } else {
      draft.besides.add(place, `${section} is not used`);
      data.skipPast(end);
    }
  }
  for (const [group, cells] of reading.members)
    draft.addToSet(reading.titles.get(group) || group, { where: name }, { cells });
  return draft.finish(name);
}
