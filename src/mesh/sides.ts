/** Which sides of a mesh's cells meet. Side k of a cell runs from its corner k to the next, counterclockwise. */
import type { Numbers } from '../geometry/packed-list.ts';

/** The sides of cells that each have `width` corners. A side is numbered as its first corner is in `corners`. */
export class Sides {
  /** The sides that leave a point form a linked list, which takes a tenth of the memory of a `Map`. */
  private readonly latestFrom: Int32Array;
  private readonly earlier: Int32Array;

  constructor(
    private readonly corners: Numbers,
    private readonly width: number,
    pointCount: number,
  ) {
    this.latestFrom = new Int32Array(pointCount).fill(-1);
    this.earlier = new Int32Array(corners.length);
    corners.forEach((from, side) => {
      this.earlier[side] = this.latestFrom[from] ?? -1;
      this.latestFrom[from] = side;
    });
  }

  /** The side that runs between these points in this direction, or -1. */
  between(from: number, to: number): number {
    let side = this.latestFrom[from] ?? -1;
    while (side >= 0 && this.endOf(side) !== to) side = this.earlier[side] ?? -1;
    return side;
  }

  /** For each side, the side of another cell that runs the other way, or -1. */
  opposites(): Int32Array {
    return this.earlier.map((_, side) => this.between(this.endOf(side), this.corners[side] ?? NaN));
  }

  /** The ends of each side that no other cell shares, in the order of the cells. */
  free(): [number, number][] {
    const edges: [number, number][] = [];
    this.corners.forEach((from, side) => {
      if (this.between(this.endOf(side), from) < 0) edges.push([from, this.endOf(side)]);
    });
    return edges;
  }

  private endOf(side: number): number {
    return this.corners[(side + 1) % this.width === 0 ? side + 1 - this.width : side + 1] ?? NaN;
  }
}
