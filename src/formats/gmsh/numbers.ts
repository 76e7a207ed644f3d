/** The numbers in a Gmsh file: text or bytes, whichever its header has announced. */
import type { Vec3 } from '../../geometry/vectors.ts';
import { LIMITS } from '../limits.ts';
import { checkLimit, type Place } from '../places.ts';
import { quoted, Words } from '../words.ts';

export class Numbers extends Words {
  binary?: { readonly view: DataView; readonly isLittleEndian: boolean; readonly sizeBytes: number };

  override place(offset = this.offset): string {
    return this.binary ? `${this.name}: byte ${offset}` : super.place(offset);
  }

  here(): Place {
    if (!this.binary) this.atEnd();
    return new Offset(this, this.offset);
  }

  private advance(bytes: number): number {
    if (this.offset + bytes > this.bytes.length) this.fail('the file is cut off. Copy or export it again.');
    return (this.offset += bytes) - bytes;
  }

  /** Bytes begin right after the line feed, and may look like blanks. */
  startData(): void {
    if (!this.binary) return;
    this.restOfLine();
    this.offset += this.bytes[this.offset] === '\r'.charCodeAt(0) ? 2 : 1;
  }

  skipPast(end: string): void {
    for (; ; this.offset++) {
      const next = this.bytes.indexOf(end.charCodeAt(0), this.offset);
      this.offset = next < 0 ? this.bytes.length : next;
      if (next < 0) this.unexpected(quoted(end));
      if (this.takes(end)) return;
    }
  }

  whole(): number {
    const value = this.number();
    return Number.isSafeInteger(value)
      ? value
      : this.fail(`${value} stands where a whole number should. Export it again.`);
  }

  int(): number {
    return this.binary ? this.binary.view.getInt32(this.advance(4), this.binary.isLittleEndian) : this.whole();
  }

  size(): number {
    if (this.binary?.sizeBytes !== 8) return this.int();
    return Number(this.binary.view.getBigUint64(this.advance(8), this.binary.isLittleEndian));
  }

  real(): number {
    return this.binary ? this.binary.view.getFloat64(this.advance(8), this.binary.isLittleEndian) : this.number();
  }

  point(): Vec3 {
    return [this.real(), this.real(), this.real()];
  }

  /** No room is set aside beforehand: a damaged count soon meets the end of the file. */
  list<T>(count: number, item: () => T): T[] {
    checkLimit(count, LIMITS.nodes, 'items in a list', new Offset(this, this.offset));
    const items = [];
    for (let i = 0; i < count; i++) items.push(item());
    return items;
  }
}

/** Lines are counted only when a message needs one. */
class Offset implements Place {
  constructor(
    private readonly numbers: Numbers,
    private readonly offset: number,
  ) {}

  get where(): string {
    return this.numbers.place(this.offset);
  }
}
