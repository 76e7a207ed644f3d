import { range } from '../../src/geometry/lists.ts';
import { BlockMatrix } from '../../src/sparse/block-matrix.ts';

export interface Mesh {
  places: [number, number][];
  cliques: number[][];
}

/** So many nodes across and along */
export function grid(across: number, along: number): Mesh {
  const corners = range(across * (along - 1)).filter((node) => node % across < across - 1);
  return {
    places: range(across * along).map((node) => [node % across, Math.floor(node / across)]),
    cliques: corners.map((node) => [node, node + 1, node + across + 1, node + across]),
  };
}

export function ring(across: number, around: number): Mesh {
  const turn = (2 * Math.PI) / around;
  return {
    places: grid(across, around).places.map(([i, j]) => [(5 + i) * Math.cos(turn * j), (5 + i) * Math.sin(turn * j)]),
    cliques: grid(across, around + 1).cliques.map((clique) => clique.map((node) => node % (across * around))),
  };
}

/** Two meshes that share no node */
export function pieces(a: Mesh, b: Mesh, shift: number): Mesh {
  return {
    places: [...a.places, ...b.places.map(([x, y]): [number, number] => [x + shift, y])],
    cliques: [...a.cliques, ...b.cliques.map((clique) => clique.map((node) => node + a.places.length))],
  };
}

/** Park and Miller's generator, between -1 and 1 */
export function randomNumbers(seed: number): () => number {
  let state = seed;
  return () => (2 * (state = (state * 48271) % 2147483647)) / 2147483647 - 1;
}

export function entryOf(matrix: BlockMatrix, row: number, column: number): number {
  const size = matrix.blockSize;
  return matrix.offsetOf(Math.floor(row / size), Math.floor(column / size)) + (row % size) * size + (column % size);
}

/** The diagonal dominates, so by Gershgorin's theorem the eigenvalues have the signs of the diagonal. */
export function dominantMatrix(
  mesh: Mesh,
  blockSize: number,
  random: () => number,
  skew: number,
  sign: (row: number) => number = () => 1,
): BlockMatrix {
  const matrix = new BlockMatrix(mesh.places.length, blockSize, mesh.cliques);
  for (const row of range(matrix.size)) {
    const nodes = matrix.neighbours[Math.floor(row / blockSize)];
    matrix.values[entryOf(matrix, row, row)] = sign(row) * nodes.length * blockSize * (1 + skew);
    for (const node of nodes) {
      for (let column = node * blockSize; column < Math.min(row, (node + 1) * blockSize); column++) {
        const [even, odd] = [random(), skew * random()];
        matrix.values[entryOf(matrix, row, column)] = even + odd;
        matrix.values[entryOf(matrix, column, row)] = even - odd;
      }
    }
  }
  return matrix;
}

/** Unit springs between all nodes of each clique, one unknown to a node, and nothing held */
export function springs({ places, cliques }: Mesh): BlockMatrix {
  const matrix = new BlockMatrix(places.length, 1, cliques);
  for (const clique of cliques) {
    for (const a of clique)
      for (const b of clique) matrix.values[matrix.offsetOf(a, b)] += a === b ? clique.length - 1 : -1;
  }
  return matrix;
}
