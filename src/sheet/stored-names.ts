/** Stored sheets and checkpoints name their tables and columns as format 1 did, whatever the shaders call them. */

/** How a name starts in the shaders, and how it starts in a file. */
const PREFIXES: readonly (readonly [present: string, stored: string])[] = [
  ['nodePairs', 'fibres'],
  ['pairing.nodePairs', 'pairing.fibres'],
  ['midNodeOffset', 'bulge'],
  ['midNodeForce', 'bulge'],
];

/** Earlier checkpoints have tables of their own for records that are now in those of the node pairs and the corners. */
const FORMER_TABLES: Readonly<Record<string, readonly string[]>> = {
  nodePairs: ['restraints', 'heat'],
  corners: ['warmth'],
};

function translated(name: string, from: 0 | 1, to: 0 | 1): string {
  const match = PREFIXES.find((pair) => name.startsWith(pair[from]) && !/^\w/.test(name.slice(pair[from].length)));
  return match ? match[to] + name.slice(match[from].length) : name;
}

export const storedName = (present: string): string => translated(present, 0, 1);

/** For the columns of a sheet. Of two names that are stored alike, a sheet has only the first. */
export const presentName = (stored: string): string => translated(stored, 1, 0);

/** All that a checkpoint holds for the table of this present name, by the stored names of the columns. */
export function storedColumns<Column>(
  tables: Readonly<Record<string, Readonly<Record<string, Column>>>>,
  present: string,
): Record<string, Column> {
  const names = [storedName(present), ...(FORMER_TABLES[present] ?? [])];
  return Object.fromEntries(names.flatMap((name) => Object.entries(tables[name] ?? {})));
}
