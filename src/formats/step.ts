/**
 * STEP files, as triangles. OpenCASCADE reads and meshes them; it is large and optional, so it is loaded when needed.
 */
import { InputError } from './input-error.ts';
import type { MeshData, NamedSet, SourceFile } from './mesh-data.ts';
import { decodeText } from './text.ts';

/** Triangles lie within 0.05 mm of the faces, and turn by at most 15°. Smoothing takes out most of what is left. */
const MESHING = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'absolute_value',
  linearDeflection: 0.05,
  angularDeflection: (15 * Math.PI) / 180,
};
/** The reader has 2 GB of memory, and needs some ten times the size of the file. */
const MOST_BYTES = 200e6;
const LIBRARY = 'occt-import-js';

interface Body {
  readonly name: string;
  readonly attributes: { readonly position: { readonly array: readonly number[] } };
  readonly index: { readonly array: readonly number[] };
  readonly brep_faces: readonly { readonly first: number; readonly last: number }[];
}

interface Reader {
  ReadStepFile(bytes: Uint8Array, meshing: typeof MESHING): { readonly success: boolean; readonly meshes?: Body[] };
}

interface Library {
  default: (options: { print: (line: string) => void; printErr: (line: string) => void }) => Promise<Reader>;
}

export const isStep = (name: string): boolean => /\.(step|stp)$/i.test(name);

/** In mm, whatever the file's unit. Each body is a set, by its name and as `body 1`, `body 2`, and so on. */
export async function readStep(file: SourceFile, load = (): Promise<unknown> => import(LIBRARY)): Promise<MeshData> {
  const refuse = (message: string): never => {
    throw new InputError(`${file.name}: ${message}`);
  };
  const bytes = checkedBytes(file, refuse);
  const library = (await load().catch(() =>
    refuse(`STEP needs the optional package ${LIBRARY}. Run "npm install ${LIBRARY}", or export the tool as STL.`),
  )) as Library;
  const log: string[] = [];
  const keep = (line: string): void => void log.push(line);
  const reader = await library.default({ print: keep, printErr: keep });
  let bodies: readonly Body[] = [];
  try {
    bodies = reader.ReadStepFile(bytes, MESHING).meshes ?? [];
  } catch {
    refuse('OpenCASCADE failed on it. Export it again, or as STL.');
  }
  // The reader goes on after a bad entity, and would leave out the faces that depend on it.
  const [, reason] = /ERR[^:]*: *([^*]+)/.exec(log.join(' ')) ?? [];
  if (reason) refuse(`is damaged (OpenCASCADE: ${reason.trim().slice(0, 200)}). Export it again.`);
  if (bodies.every(({ index }) => index.array.length === 0))
    refuse('holds no faces that can be read. Export the solids or surfaces, not only curves.');
  const lost = bodies.flatMap(({ brep_faces: faces }) => faces).filter(({ first, last }) => last < first).length;
  return {
    ...joined(bodies),
    ignored: lost > 0 ? [`${file.name}: ${lost} of its faces could not be meshed, and are missing.`] : [],
  };
}

function checkedBytes({ bytes }: SourceFile, refuse: (message: string) => never): Uint8Array {
  if (bytes.length === 0) refuse('is empty. Copy or export it again.');
  if (bytes.length > MOST_BYTES) refuse(`is larger than ${MOST_BYTES / 1e6} MB. Export only the tool's working faces.`);
  const text = decodeText(bytes);
  if (!/ISO-10303-21\s*;/i.test(text.slice(0, 4096))) refuse('does not begin with "ISO-10303-21;". Export it as STEP.');
  if (!/END-ISO-10303-21/i.test(text.slice(-65536)))
    refuse(`ends in line ${text.split('\n').length} without "END-ISO-10303-21;", so it is cut short. Copy it again.`);
  return new TextEncoder().encode(text);
}

function joined(bodies: readonly Body[]): Omit<MeshData, 'ignored'> {
  const numbers = (from: number, count: number): Uint32Array => new Uint32Array(count).map((_, i) => from + i);
  const members = new Map<string, { nodes: number[]; cells: number[] }>();
  let [nodeCount, cellCount] = [0, 0];
  const corners = bodies.flatMap(({ name, attributes, index }, i) => {
    const [first, nodes, cells] = [nodeCount, attributes.position.array.length / 3, index.array.length / 3];
    for (const key of [name, `body ${i + 1}`].filter(Boolean)) {
      const known = members.get(key) ?? { nodes: [], cells: [] };
      members.set(key, {
        nodes: [...known.nodes, ...numbers(nodeCount, nodes)],
        cells: [...known.cells, ...numbers(cellCount, cells)],
      });
    }
    nodeCount += nodes;
    cellCount += cells;
    return index.array.map((node) => first + node);
  });
  return {
    points: Float64Array.from(bodies.flatMap(({ attributes }) => attributes.position.array)),
    nodeIds: numbers(1, nodeCount),
    cells: [{ shape: 'tri3', nodes: Uint32Array.from(corners), ids: numbers(1, cellCount) }],
    sets: [...members].map(([name, { nodes, cells }]): NamedSet => ({
      name,
      nodes: Uint32Array.from(nodes),
      cells: Uint32Array.from(cells),
    })),
  };
}
