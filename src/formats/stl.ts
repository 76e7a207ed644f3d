/** STL, in text and binary. Corners with exactly equal coordinates become one node; nothing else is repaired. */
import { bytesOf } from './chunks.ts';
import { at } from '../geometry/lists.ts';
import { cross, length, scale, subtract, type Vec3 } from '../geometry/vectors.ts';
import { InputError } from './input-error.ts';
import { LIMITS } from './limits.ts';
import type { MeshData, NamedSet, SourceFile } from './mesh-data.ts';
import { checkLimit } from './places.ts';
import { decodeText, grouped } from './text.ts';
import { narrowed, Words } from './words.ts';

/** Sizes in a binary file, in bytes. The count of triangles follows the title. */
const [TITLE, HEADER, FACET, NORMAL] = [80, 84, 50, 12];
const TOO_MANY = `more than ${grouped(LIMITS.triangles)} triangles, which is the limit. Export a coarser surface.`;

interface Facets {
  /** Nine coordinates for each triangle. */
  readonly corners: Float64Array;
  /** Each with the first of its triangles, and the first that follows them. */
  readonly solids: readonly { name: string; start: number; end: number }[];
  readonly ignored: readonly string[];
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isBinaryStl = (bytes: Uint8Array): boolean =>
  bytes.length >= HEADER && bytes.length === HEADER + FACET * viewOf(bytes).getUint32(TITLE, true);

/** Many binary files begin with "solid" too, but their count of triangles holds a zero byte. */
export function isTextStl(bytes: Uint8Array): boolean {
  const head = decodeText(bytes.subarray(0, 400));
  return /^(?:\s|ï»¿)*solid/i.test(head) && !head.slice(0, HEADER).includes('\0');
}

function binaryFacets({ name, bytes }: SourceFile): Facets {
  if (bytes.length < HEADER)
    throw new InputError(`${name}:1: does not begin with "solid", and is too short for a binary STL. Export it again.`);
  const view = viewOf(bytes);
  const [count, held] = [view.getUint32(TITLE, true), Math.floor((bytes.length - HEADER) / FACET)];
  if (!bytes.subarray(0, 400).includes(0))
    throw new InputError(`${name}:1: is text, but does not begin with "solid" as an STL does. Export it again.`);
  if (count !== held)
    throw new InputError(
      `${name}: byte ${TITLE}: the header announces ${grouped(count)} triangles, and the file holds ` +
        `${grouped(held)}. It is ${count > held ? 'cut off' : 'damaged'}: copy or export it again.`,
    );
  if (count > LIMITS.triangles) throw new InputError(`${name}: holds ${TOO_MANY}`);
  const corners = new Float64Array(9 * count);
  for (let facet = 0; facet < count; facet++)
    for (let k = 0; k < 9; k++) {
      const offset = HEADER + FACET * facet + NORMAL + 4 * k;
      const value = view.getFloat32(offset, true);
      if (!Number.isFinite(value))
        throw new InputError(
          `${name}: byte ${offset}: triangle ${facet + 1} has a corner at ${value}. Export it again.`,
        );
      corners[9 * facet + k] = value;
    }
  const spare = bytes.length - HEADER - FACET * count;
  return {
    corners,
    solids: [],
    ignored: spare ? [`${name}: ${spare} bytes after the last triangle are not used.`] : [],
  };
}

function textFacets({ name, bytes }: SourceFile): Facets {
  const words = new Words(name, narrowed(bytes));
  const shortestFacet = 70;
  const corners = new Float64Array(9 * Math.min(LIMITS.triangles, Math.ceil(words.bytes.length / shortestFacet)));
  const solids = [];
  let count = 0;
  while (!words.atEnd()) {
    words.expect('solid');
    const [title, start] = [words.restOfLine(), count];
    for (; words.takes('facet'); count++) {
      if (count === LIMITS.triangles) words.fail(`the file holds ${TOO_MANY}`);
      words.expect('normal');
      // The order of the corners gives the normal. For a sliver, programs write "nan" or "-1.#IND" here.
      for (let k = 0; k < 3; k++) words.skip();
      words.expect('outer');
      words.expect('loop');
      for (let k = 0; k < 9; k++) {
        if (k % 3 === 0) words.expect('vertex');
        corners[9 * count + k] = words.number();
      }
      words.expect('endloop');
      words.expect('endfacet');
    }
    if (words.takes('end')) words.expect('solid');
    else if (!words.takes('endsolid')) words.unexpected('"facet" or "endsolid"');
    words.restOfLine();
    if (title) solids.push({ name: title, start, end: count });
  }
  checkLimit(new Set(solids.map((solid) => solid.name)).size, LIMITS.sets, 'named solids', { where: name });
  return { corners: corners.subarray(0, 9 * count), solids, ignored: [] };
}

/** By a hash table with open addressing: a `Map` of strings takes ten times as long. */
function mergeEqual(corners: Float64Array): { points: Float64Array; nodes: Uint32Array } {
  const nodes = new Uint32Array(corners.length / 3);
  const points = new Float64Array(corners.length);
  const bits = new Int32Array(points.buffer);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * nodes.length + 2))).fill(-1);
  let count = 0;
  for (let corner = 0; corner < nodes.length; corner++) {
    const next = 3 * count;
    // Adding zero turns -0 into 0.
    for (let k = 0; k < 3; k++) points[next + k] = (corners[3 * corner + k] ?? NaN) + 0;
    let hash = 0;
    for (let k = 0; k < 6; k++) {
      hash = Math.imul(hash ^ (bits[2 * next + k] ?? 0), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === -1) slots[slot] = count++;
      const node = slots[slot] ?? 0;
      nodes[corner] = node;
      const i = 3 * node;
      if (points[i] === points[next] && points[i + 1] === points[next + 1] && points[i + 2] === points[next + 2]) break;
    }
  }
  return { points: points.slice(0, 3 * count), nodes };
}

const counted = (count: number, first: number): Uint32Array => new Uint32Array(count).map((_, i) => first + i);

function setsOf(solids: Facets['solids'], nodes: Uint32Array): NamedSet[] {
  const members = new Map<string, number[]>();
  for (const { name, start, end } of solids) {
    const cells = members.get(name) ?? [];
    for (let cell = start; cell < end; cell++) cells.push(cell);
    members.set(name, cells);
  }
  const lastSet = new Int32Array(nodes.length).fill(-1);
  return [...members].map(([name, cells], set) => {
    const own = [];
    for (const cell of cells)
      for (let k = 0; k < 3; k++) {
        const node = nodes[3 * cell + k] ?? 0;
        if (lastSet[node] !== set) own.push(node);
        lastSet[node] = set;
      }
    return { name, nodes: Uint32Array.from(own).sort(), cells: Uint32Array.from(cells) };
  });
}

/** Each named solid of a text file is a set. */
export function readStl(file: SourceFile): MeshData {
  const isText = !isBinaryStl(file.bytes) && isTextStl(file.bytes);
  const { corners, solids, ignored } = isText ? textFacets(file) : binaryFacets(file);
  if (corners.length === 0) throw new InputError(`${file.name}: holds no triangles. Export the surface again.`);
  const { points, nodes } = mergeEqual(corners);
  return {
    points,
    nodeIds: counted(points.length / 3, 1),
    cells: [{ shape: 'tri3', nodes, ids: counted(nodes.length / 3, 1) }],
    sets: setsOf(solids, nodes),
    ignored,
  };
}

/**
 * A binary STL.
 * @param points x, y and z of one node after the other
 * @param triangles three nodes for each, counted from 0, anticlockwise as seen from outside
 */
export function writeStl(points: ArrayLike<number>, triangles: ArrayLike<number>, title = ''): Uint8Array {
  return bytesOf(
    stlChunks(
      (point) => [at(points, 3 * point), at(points, 3 * point + 1), at(points, 3 * point + 2)],
      [triangles],
      title,
    ),
  );
}

const FACETS_IN_CHUNK = 1024;

/** The same file in pieces. Each of `lists` has three points for each of its triangles. */
export function* stlChunks(
  pointAt: (point: number) => Vec3,
  lists: readonly ArrayLike<number>[],
  title: string,
): Generator<Uint8Array> {
  const header = new Uint8Array(HEADER);
  // A title that began with "solid" would make some programs take the file for text.
  new TextEncoder().encodeInto(`Presswork ${title}`.padEnd(TITLE), header.subarray(0, TITLE));
  viewOf(header).setUint32(
    TITLE,
    lists.reduce((count, { length }) => count + length / 3, 0),
    true,
  );
  yield header;
  for (const triangles of lists) {
    for (let first = 0; 3 * first < triangles.length; first += FACETS_IN_CHUNK) {
      const bytes = new Uint8Array(FACET * Math.min(FACETS_IN_CHUNK, triangles.length / 3 - first));
      const view = viewOf(bytes);
      for (let facet = 0; FACET * facet < bytes.length; facet++) {
        const corner = (k: number): Vec3 => pointAt(at(triangles, 3 * (first + facet) + k));
        const [a, b, c] = [corner(0), corner(1), corner(2)];
        const normal = cross(subtract(b, a), subtract(c, a));
        [...scale(normal, 1 / (length(normal) || 1)), ...a, ...b, ...c].forEach((value, k) =>
          view.setFloat32(FACET * facet + 4 * k, value, true),
        );
      }
      yield bytes;
    }
  }
}
