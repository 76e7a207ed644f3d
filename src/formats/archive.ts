/**
 * Presswork's binary files: a description in JSON and named lists of numbers, each in the narrowest type that is exact.
 * In order: "PRESSWRK", the header's length, the header, the lists, and a checksum of all before it. Little-endian.
 */
import { z } from 'zod';
import { byteChunks, jsonChunks } from './chunks.ts';
import { InputError } from './input-error.ts';
import type { SourceFile } from './mesh-data.ts';

const MAGIC = 'PRESSWRK';
const WORD = 4;
const TYPES = { u8: Uint8Array, u16: Uint16Array, f32: Float32Array, f64: Float64Array } as const;

/** A list that would have to be copied out of a table is given as a function, and lasts until the next is asked for. */
export type ListSource = ArrayLike<number> | (() => ArrayLike<number>);
export type Lists = Readonly<Record<string, ListSource>>;

export const numbersOf = (source: ListSource = []): ArrayLike<number> =>
  typeof source === 'function' ? source() : source;

export interface Archive {
  /** What kind of file it is, as in "stored sheet", and the version of that kind. */
  readonly kind: string;
  readonly format: number;
  readonly description: unknown;
  readonly lists: Lists;
}

const headerSchema = z.object({
  kind: z.string(),
  format: z.number(),
  description: z.unknown(),
  lists: z.array(z.tuple([z.string(), z.enum(['u8', 'u16', 'f32', 'f64']), z.number().int().nonnegative()])),
});

/** FNV-1a. `before` is the checksum of the bytes that precede these. */
export function checksumOf(bytes: Uint8Array, before = 0x811c9dc5): number {
  let hash = before;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ (bytes[i] ?? 0), 0x01000193);
  return hash >>> 0;
}

function narrowestType(values: ArrayLike<number>): keyof typeof TYPES {
  let bits = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] ?? NaN;
    if (!Object.is(Math.fround(value), value)) return 'f64';
    bits |= Object.is(value & 0xffff, value) ? value : 0x10000;
  }
  return bits <= 0xff ? 'u8' : bits <= 0xffff ? 'u16' : 'f32';
}

function wordOf(value: number): Uint8Array {
  const bytes = new Uint8Array(WORD);
  new DataView(bytes.buffer).setUint32(0, value, true);
  return bytes;
}

/** Numbers. A list is converted and written in pieces of this length. */
const PIECE = 8192;

function* bodyOf({ lists, ...about }: Archive): Generator<Uint8Array> {
  const contents = Object.entries(lists).map(([name, source]) => {
    const values = numbersOf(source);
    return [name, narrowestType(values), values.length] as const;
  });
  // The header may hold a report's frames, so it is made twice rather than kept: once just for its length.
  const header = (): Iterable<Uint8Array> => byteChunks(jsonChunks({ ...about, lists: contents }));
  let headerLength = 0;
  for (const chunk of header()) headerLength += chunk.length;
  yield* byteChunks([MAGIC, wordOf(headerLength)]);
  yield* header();
  for (const [name, type, count] of contents) {
    const values = numbersOf(lists[name]);
    for (let first = 0; first < count; first += PIECE) {
      const piece = new TYPES[type](Math.min(PIECE, count - first));
      for (let i = 0; i < piece.length; i++) piece[i] = values[first + i] ?? NaN;
      yield new Uint8Array(piece.buffer);
    }
  }
}

/** The lists are read while the pieces are taken, and must not change until then. */
export function* writeArchive(archive: Archive): Generator<Uint8Array> {
  let checksum = checksumOf(new Uint8Array());
  for (const chunk of bodyOf(archive)) {
    checksum = checksumOf(chunk, checksum);
    yield chunk;
  }
  yield wordOf(checksum);
}

/** @param newest the highest format of this kind that can be read */
export function readArchive({ name, bytes }: SourceFile, kind: string, newest: number): Archive {
  const refuse = (message: string): never => {
    throw new InputError(`${name}: ${message}`);
  };
  const start = MAGIC.length + WORD;
  if (bytes.length < start + WORD || new TextDecoder().decode(bytes.subarray(0, MAGIC.length)) !== MAGIC)
    refuse(`is no ${kind}. Name one that a run has written.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(bytes.length - WORD, true) !== checksumOf(bytes.subarray(0, -WORD)))
    refuse('is damaged or cut short. Copy it again, as binary, or repeat the run that wrote it.');
  let end = start + view.getUint32(MAGIC.length, true);
  const header = headerSchema.parse(JSON.parse(new TextDecoder().decode(bytes.subarray(start, end))));
  if (header.kind !== kind) refuse(`is a ${header.kind}, not a ${kind}. Name one that a run has written.`);
  if (header.format > newest)
    refuse(`has format ${header.format}, and this release reads up to ${newest}. Install a newer Presswork.`);
  const lists = header.lists.map(([list, type, count]) => {
    const own = new Uint8Array(bytes.subarray(end, (end += count * TYPES[type].BYTES_PER_ELEMENT)));
    return [list, new TYPES[type](own.buffer)] as const;
  });
  return { ...header, lists: Object.fromEntries(lists) };
}
