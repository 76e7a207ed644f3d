/**
 * The layout of dense lower triangles. A panel is four rows, stored column by column as far as its diagonal tile, and
 * panels follow one another. So every kernel reads consecutive memory, and nothing has to be packed for it.
 */

/**
 * The rows and columns of a tile. Its 16 sums fill 8 of the 16 SIMD registers of x64. The kernels rely on this size.
 */
export const TILE = 4;

export const padded = (count: number): number => TILE * Math.ceil(count / TILE);

/** The entries of a triangle of so many rows, a multiple of `TILE`. It is also where the next panel starts. */
export const triangleEntries = (rows: number): number => (rows * (rows + TILE)) / 2;

/** Entry (row, column) lies at `rowStart(row) + TILE * column`. */
export const rowStart = (row: number): number => triangleEntries(row - (row % TILE)) + (row % TILE);
