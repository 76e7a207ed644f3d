import { at, range } from '../geometry/lists.ts';

/** A square matrix of dense blocks: one for each node, and one for each ordered pair of nodes that share a clique. */
export class BlockMatrix {
  readonly size: number;
  readonly blockSize: number;
  /** For each node, the column nodes of its blocks, ascending. The node itself is among them. */
  readonly neighbours: readonly (readonly number[])[];
  /** Both triangles, node by node in the order of `neighbours`. Each block is row-major. */
  readonly values: Float64Array;
  private readonly firstBlock: Int32Array;

  /** @param cliques for each element, its nodes */
  constructor(nodes: number, blockSize: number, cliques: readonly (readonly number[])[]) {
    if (!Number.isInteger(nodes) || nodes < 0 || !Number.isInteger(blockSize) || blockSize < 1) {
      throw new RangeError(`a matrix cannot have ${nodes} nodes of ${blockSize} unknowns`);
    }
    const coupled = range(nodes).map((node) => new Set([node]));
    for (const clique of cliques) for (const row of clique) for (const column of clique) at(coupled, row).add(column);
    this.size = nodes * blockSize;
    this.blockSize = blockSize;
    this.neighbours = coupled.map((columns) => [...columns].sort((a, b) => a - b));
    this.firstBlock = new Int32Array(nodes + 1);
    coupled.forEach((columns, node) => (this.firstBlock[node + 1] = at(this.firstBlock, node) + columns.size));
    this.values = new Float64Array(at(this.firstBlock, nodes) * blockSize * blockSize);
  }

  /** The index in `values` of a block's first entry. */
  offsetOf(rowNode: number, columnNode: number): number {
    const place = this.neighbours[rowNode]?.indexOf(columnNode) ?? -1;
    if (place < 0) throw new RangeError(`the matrix has no block for nodes ${rowNode} and ${columnNode}`);
    return ((this.firstBlock[rowNode] ?? 0) + place) * this.blockSize * this.blockSize;
  }

  multiply(x: Float64Array): Float64Array {
    const { size, blockSize, neighbours, values } = this;
    if (x.length !== size) throw new RangeError(`a vector of ${x.length} does not fit a matrix of ${size}`);
    const product = new Float64Array(size);
    let entry = 0;
    let firstRow = 0;
    for (const columnNodes of neighbours) {
      for (const columnNode of columnNodes) {
        const firstColumn = columnNode * blockSize;
        for (let row = firstRow; row < firstRow + blockSize; row++) {
          let total = product[row] ?? 0;
          for (let j = 0; j < blockSize; j++) total += (values[entry++] ?? 0) * (x[firstColumn + j] ?? 0);
          product[row] = total;
        }
      }
      firstRow += blockSize;
    }
    return product;
  }

  /** Makes row and column of this unknown those of the identity. */
  hold(unknown: number): void {
    const { size, blockSize, values } = this;
    if (!Number.isInteger(unknown) || unknown < 0 || unknown >= size) {
      throw new RangeError(`unknown ${unknown} is outside a matrix of ${size}`);
    }
    const node = Math.floor(unknown / blockSize);
    const component = unknown % blockSize;
    for (const other of at(this.neighbours, node)) {
      const row = this.offsetOf(node, other) + component * blockSize;
      const column = this.offsetOf(other, node) + component;
      for (let i = 0; i < blockSize; i++) values[row + i] = values[column + i * blockSize] = 0;
    }
    values[this.offsetOf(node, node) + component * (blockSize + 1)] = 1;
  }
}
