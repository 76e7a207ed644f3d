/** A hierarchy of bounding boxes, for the host's queries and for the contact search. */
import type { Vec3 } from '../../geometry/vectors.ts';

/**
 * A complete binary tree in heap order: the root is node 1, the children of node i are 2 i and 2 i + 1, and the leaves
 * are the nodes from `count` on, with one item each. So it needs no links, and can be searched without a stack.
 */
export class BoxTree {
  /** The least and the greatest corner of each node. */
  readonly boxes: Float64Array;
  /** The item of each leaf. */
  readonly items: Int32Array;

  /** @param items those of a tree of the same things elsewhere, which saves the sorting */
  constructor(
    readonly count: number,
    pointsOf: (item: number) => readonly Vec3[],
    items?: Int32Array,
  ) {
    const own = new Float64Array(6 * count);
    for (let item = 0; item < count; item++) {
      const points = pointsOf(item);
      for (let axis = 0; axis < 3; axis++) {
        let [least, most] = [Infinity, -Infinity];
        for (const point of points) {
          least = Math.min(least, point[axis] ?? 0);
          most = Math.max(most, point[axis] ?? 0);
        }
        own[6 * item + axis] = least;
        own[6 * item + 3 + axis] = most;
      }
    }
    this.items = items ?? sortedIntoLeaves(own, count);
    const boxes = (this.boxes = new Float64Array(12 * count));
    for (let node = 2 * count - 1; node > 0; node--) {
      for (let k = 0; k < 6; k++) {
        const [left, right] = [boxes[12 * node + k] ?? 0, boxes[12 * node + 6 + k] ?? 0];
        if (node >= count) boxes[6 * node + k] = own[6 * (this.items[node - count] ?? 0) + k] ?? 0;
        else boxes[6 * node + k] = k < 3 ? Math.min(left, right) : Math.max(left, right);
      }
    }
  }

  /** The items whose boxes meet this one. */
  within(min: Vec3, max: Vec3): number[] {
    const { boxes, count, items } = this;
    const found: number[] = [];
    const pending = count > 0 ? [1] : [];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const i = 6 * node;
      const meets =
        (boxes[i] ?? 0) <= max[0] &&
        (boxes[i + 3] ?? 0) >= min[0] &&
        (boxes[i + 1] ?? 0) <= max[1] &&
        (boxes[i + 4] ?? 0) >= min[1] &&
        (boxes[i + 2] ?? 0) <= max[2] &&
        (boxes[i + 5] ?? 0) >= min[2];
      if (meets && node >= count) found.push(items[node - count] ?? 0);
      else if (meets) pending.push(2 * node, 2 * node + 1);
    }
    return found;
  }

  near([x, y, z]: Vec3, reach: number): number[] {
    return this.within([x - reach, y - reach, z - reach], [x + reach, y + reach, z + reach]);
  }
}

/** Each node parts its items along the axis in which their middles spread most. */
function sortedIntoLeaves(boxes: Float64Array, count: number): Int32Array {
  const middles = [0, 1, 2].map((axis) =>
    new Float64Array(count).map((_, item) => (boxes[6 * item + axis] ?? 0) + (boxes[6 * item + 3 + axis] ?? 0)),
  );
  const sizes = new Int32Array(2 * count).fill(1);
  for (let node = count - 1; node > 0; node--) sizes[node] = (sizes[2 * node] ?? 0) + (sizes[2 * node + 1] ?? 0);
  const order = new Int32Array(count).map((_, item) => item);
  const leaves = new Int32Array(count);
  const part = (node: number, first: number): void => {
    if (node >= count) {
      leaves[node - count] = order[first] ?? 0;
      return;
    }
    const [split, end] = [first + (sizes[2 * node] ?? 0), first + (sizes[node] ?? 0)];
    let [widest, keys] = [-1, middles[0]];
    for (const along of middles) {
      let [least, most] = [Infinity, -Infinity];
      for (let i = first; i < end; i++) {
        const middle = along[order[i] ?? 0] ?? 0;
        if (middle < least) least = middle;
        if (middle > most) most = middle;
      }
      if (most - least > widest) [widest, keys] = [most - least, along];
    }
    if (keys) select(order, keys, first, end - 1, split);
    part(2 * node, first);
    part(2 * node + 1, split);
  };
  if (count > 0) part(1, 0);
  return leaves;
}

/** Hoare's selection: afterwards no item before `split` has a greater key than any from there on. */
function select(order: Int32Array, keys: Float64Array, first: number, last: number, split: number): void {
  while (first < last) {
    const pivot = keys[order[split] ?? 0] ?? 0;
    let [i, j] = [first, last];
    while (i <= j) {
      while ((keys[order[i] ?? 0] ?? 0) < pivot) i++;
      while ((keys[order[j] ?? 0] ?? 0) > pivot) j--;
      if (i > j) break;
      const item = order[i] ?? 0;
      order[i++] = order[j] ?? 0;
      order[j--] = item;
    }
    if (j < split) first = i;
    if (split < i) last = j;
  }
}
