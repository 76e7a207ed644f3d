/** The one entry to the readers of meshes and surfaces. */
import { readAbaqus } from './abaqus/mesh.ts';
import { readDyna } from './dyna/mesh.ts';
import { readGmsh } from './gmsh/mesh.ts';
import type { MeshData, ReadFile, SourceFile } from './mesh-data.ts';
import { readNastran } from './nastran/mesh.ts';
import { refuse } from './places.ts';
import { isBinaryStl, isTextStl, readStl } from './stl.ts';
import { decodeText, isGuessed } from './text.ts';
import { narrowed, quoted } from './words.ts';

interface MeshFormat {
  readonly name: string;
  readonly endings: RegExp;
  /** What no other format's first lines hold. It counts for more than the file's name. */
  readonly signature?: RegExp;
  /** What decides if the name does not. */
  readonly hint?: RegExp;
  readonly read: (file: SourceFile, read: ReadFile) => MeshData;
}

const STL: MeshFormat = { name: 'STL', endings: /\.stl[ab]?$/i, read: readStl };
const FORMATS: readonly MeshFormat[] = [
  STL,
  { name: 'Gmsh', endings: /\.msh[24]?$/i, signature: /^\$MeshFormat/im, read: readGmsh },
  {
    name: 'LS-DYNA',
    endings: /(?:\.k|\.key|\.dyn|\.dyna|dynain)$/i,
    signature: /^\*KEYWORD/im,
    hint: /^\*(?:ELEMENT|SET|MAT|CONTROL)_|^\*NODE *[\r\n]+(?:\$|[^,\r\n]*[\r\n])/im,
    read: readDyna,
  },
  { name: 'Abaqus', endings: /\.inp$/i, hint: /^\*(?:HEADING|NODE|ELEMENT|PART|INCLUDE)\b/im, read: readAbaqus },
  {
    name: 'Nastran',
    endings: /\.(?:bdf|nas|nastran|fem|blk)$/i,
    hint: /^(?:BEGIN +BULK|CEND|GRID[ ,*\t])/im,
    read: readNastran,
  },
];

export function meshFormatOf({ name, bytes }: SourceFile): MeshFormat | undefined {
  if (isBinaryStl(bytes)) return STL;
  const head = decodeText(narrowed(bytes.subarray(0, 2 ** 16)));
  return (
    FORMATS.find(({ signature }) => signature?.test(head)) ??
    FORMATS.find(({ endings }) => endings.test(name)) ??
    FORMATS.find(({ hint }) => hint?.test(head)) ??
    (isTextStl(bytes) && /facet\s+normal/i.test(head) ? STL : undefined)
  );
}

/** Refuses what no reader could make anything of, with the true reason. */
export function checkPlain({ name, bytes }: SourceFile): void {
  if (bytes.length === 0) refuse({ where: name }, 'is empty. Copy or export it again.');
  const start = String.fromCharCode(...bytes.subarray(0, 40));
  if (['\x1f\x8b\x08', 'PK\x03\x04'].some((mark) => start.startsWith(mark)))
    refuse({ where: name }, 'is compressed. Unpack it first.');
  if (start.startsWith('version https://git-lfs'))
    refuse({ where: name }, 'only points to a file in Git LFS. Fetch that with "git lfs pull".');
}

/** @param read fetches the files that this one includes */
export function readMesh(file: SourceFile, read: ReadFile): MeshData {
  checkPlain(file);
  const format =
    meshFormatOf(file) ??
    refuse(
      { where: file.name },
      'is in no known mesh format. Export it as STL, or for Gmsh, Abaqus, LS-DYNA or Nastran.',
    );
  const mesh = format.read(file, read);
  const foreign = mesh.sets.find(({ name }) => /[^ -~]/.test(name));
  if (!foreign || file.bytes.includes(0) || !isGuessed(file.bytes)) return mesh;
  const doubt = `${file.name}: Is not Unicode. If a name like ${quoted(foreign.name)} looks wrong, save it as UTF-8.`;
  return { ...mesh, ignored: [doubt, ...mesh.ignored] };
}

export const ONLY_MESH = 'only its mesh, sets and thicknesses are read here. "presswork inspect" lists the rest.';

/** What a scenario that takes its mesh from the file is warned of. */
export function meshWarnings(name: string, { ignored, besides = [] }: MeshData): string[] {
  const rest = `${name}: ${ONLY_MESH}`;
  return [
    ...ignored.map((each) => (each.includes(name) ? each : `${name}: ${each}`)),
    ...(besides.length > 0 ? [rest] : []),
  ];
}
