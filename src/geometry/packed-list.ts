/** Long lists of small items, such as points or cells, kept in one typed array. */
import type { Vec2, Vec3 } from './vectors.ts';

export type Numbers = Float64Array | Uint32Array;

/** How one item lies in a typed array. */
export interface Packing<Item> {
  /** The count of numbers in an item. */
  readonly width: number;
  readonly allocate: (length: number) => Numbers;
  read(data: Numbers, start: number): Item;
  write(data: Numbers, start: number, item: Item): void;
}

type Visitor<Item, Result> = (item: Item, index: number) => Result;

/** An array or a `PackedList`: what a function takes if it only reads. `at` gives an item of either. */
export interface List<Item> extends Iterable<Item> {
  readonly length: number;
  forEach(visit: Visitor<Item, void>): void;
  map<Result>(change: Visitor<Item, Result>): Result[];
  flatMap<Result>(change: Visitor<Item, readonly Result[]>): Result[];
  filter(holds: Visitor<Item, boolean>): Item[];
  reduce<Total>(step: (total: Total, item: Item, index: number) => Total, start: Total): Total;
  findIndex(holds: Visitor<Item, boolean>): number;
  some(holds: Visitor<Item, boolean>): boolean;
  every(holds: Visitor<Item, boolean>): boolean;
}

/**
 * Reads as an array does, but makes each item only when it is asked for. A point then takes 24 bytes instead of the
 * 70 of a JavaScript array. Loops that must be fast can read `data` directly.
 */
export class PackedList<Item> implements List<Item> {
  readonly length: number;

  constructor(
    readonly packing: Packing<Item>,
    readonly data: Numbers,
  ) {
    this.length = data.length / packing.width;
  }

  static of<Item>(packing: Packing<Item>, items: List<Item>): PackedList<Item> {
    if (items instanceof PackedList) return items as PackedList<Item>;
    const packed = PackedList.zeros(packing, items.length);
    items.forEach((item, i) => packing.write(packed.data, i * packing.width, item));
    return packed;
  }

  static filled<Item>(packing: Packing<Item>, length: number, itemAt: (index: number) => Item): PackedList<Item> {
    const data = packing.allocate(length * packing.width);
    for (let i = 0; i < length; i++) packing.write(data, i * packing.width, itemAt(i));
    return new PackedList(packing, data);
  }

  /** A list whose items are all zero. */
  static zeros<Item>(packing: Packing<Item>, length: number): PackedList<Item> {
    return new PackedList(packing, packing.allocate(length * packing.width));
  }

  /** Undefined unless the index is a whole number within the list. */
  get(index: number): Item | undefined {
    return index >>> 0 === index && index < this.length ? this.item(index) : undefined;
  }

  /** For a list that is still being made. Finished lists are shared, and must not change. */
  set(index: number, item: Item): void {
    this.packing.write(this.data, index * this.packing.width, item);
  }

  *[Symbol.iterator](): Generator<Item> {
    for (let i = 0; i < this.length; i++) yield this.item(i);
  }

  forEach(visit: Visitor<Item, void>): void {
    for (let i = 0; i < this.length; i++) visit(this.item(i), i);
  }

  map<Result>(change: Visitor<Item, Result>): Result[] {
    const results: Result[] = [];
    for (let i = 0; i < this.length; i++) results.push(change(this.item(i), i));
    return results;
  }

  /** As `map`, into another packed list of the same kind. */
  mapPacked(change: Visitor<Item, Item>): PackedList<Item> {
    return PackedList.filled(this.packing, this.length, (i) => change(this.item(i), i));
  }

  flatMap<Result>(change: Visitor<Item, readonly Result[]>): Result[] {
    const results: Result[] = [];
    for (let i = 0; i < this.length; i++) for (const result of change(this.item(i), i)) results.push(result);
    return results;
  }

  filter(holds: Visitor<Item, boolean>): Item[] {
    return this.flatMap((item, i) => (holds(item, i) ? [item] : []));
  }

  reduce<Total>(step: (total: Total, item: Item, index: number) => Total, start: Total): Total {
    let total = start;
    for (let i = 0; i < this.length; i++) total = step(total, this.item(i), i);
    return total;
  }

  findIndex(holds: Visitor<Item, boolean>): number {
    for (let i = 0; i < this.length; i++) if (holds(this.item(i), i)) return i;
    return -1;
  }

  some(holds: Visitor<Item, boolean>): boolean {
    return this.findIndex(holds) >= 0;
  }

  every(holds: Visitor<Item, boolean>): boolean {
    return !this.some((item, i) => !holds(item, i));
  }

  /** Shares its numbers with this list. */
  slice(from: number, to = this.length): PackedList<Item> {
    const { packing, data } = this;
    return new PackedList(packing, data.subarray(from * packing.width, to * packing.width));
  }

  private item(index: number): Item {
    return this.packing.read(this.data, index * this.packing.width);
  }
}

const float64 = (length: number): Numbers => new Float64Array(length);

export const VEC2: Packing<Vec2> = {
  width: 2,
  allocate: float64,
  read: (data, i) => [data[i] ?? NaN, data[i + 1] ?? NaN],
  write(data, i, [x, y]) {
    data[i] = x;
    data[i + 1] = y;
  },
};

export const VEC3: Packing<Vec3> = {
  width: 3,
  allocate: float64,
  read: (data, i) => [data[i] ?? NaN, data[i + 1] ?? NaN, data[i + 2] ?? NaN],
  write(data, i, [x, y, z]) {
    data[i] = x;
    data[i + 1] = y;
    data[i + 2] = z;
  },
};
