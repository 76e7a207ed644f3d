/** The most that a mesh file may hold. Each is far above what a forming model needs, and within Node's memory. */
export const LIMITS = {
  /** The size of a file, or of a deck with all that it includes. */
  bytes: 500e6,
  /** The triangles of an STL file. */
  triangles: 10e6,
  /** The lines of a deck with all that it includes. */
  lines: 6e6,
  nodes: 3e6,
  cells: 3e6,
  /** The members of all sets together. */
  members: 60e6,
  sets: 100_000,
  includes: 2000,
  /** The depth of files within files, brackets within brackets, and coordinate systems upon others. */
  nesting: 32,
  /** The largest number of a node or an element. */
  id: 2 ** 32 - 1,
} as const;
