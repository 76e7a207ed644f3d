/** Stored sheets and checkpoints name their tables and columns as format 1 did, whatever the shaders call them. */

/** How a name starts in the shaders, and how it starts in a file. */
const PREFIXES: readonly (readonly [present: string, stored: string])[] = [
  ['nodePairs', 'fibres'],
  ['pairing.nodePairs', 'pairing.fibres'],
];

function translated(name: string, from: 0 | 1, to: 0 | 1): string {
  const match = PREFIXES.find((pair) => name.startsWith(pair[from]) && !/^\w/.test(name.slice(pair[from].length)));
  return match ? match[to] + name.slice(match[from].length) : name;
}

export const storedName = (present: string): string => translated(present, 0, 1);
export const presentName = (stored: string): string => translated(stored, 1, 0);
