/** The facets of a mesh: its shells, and those faces of its solids that no other solid shares. */
import type { CellShape, MeshData } from '../../formats/mesh-data.ts';
import { range } from '../../geometry/lists.ts';
import { PackedList, VEC3 } from '../../geometry/packed-list.ts';
import { type Facets, withoutLoosePoints } from './facets.ts';

/** A face is its corners, then the nodes on its edges, then that in its middle. */
type Faces = readonly (readonly number[])[];

const TETRAHEDRON: Faces = [
  [0, 1, 3, 4, 8, 7],
  [1, 2, 3, 5, 9, 8],
  [2, 0, 3, 6, 7, 9],
  [0, 2, 1, 6, 5, 4],
];
const PRISM: Faces = [
  [0, 1, 2, 6, 7, 8],
  [3, 5, 4, 11, 10, 9],
  [0, 3, 4, 1, 12, 9, 13, 6],
  [1, 4, 5, 2, 13, 10, 14, 7],
  [2, 5, 3, 0, 14, 11, 12, 8],
];
const HEXAHEDRON: Faces = [
  [0, 3, 2, 1, 11, 10, 9, 8],
  [4, 5, 6, 7, 12, 13, 14, 15],
  [0, 1, 5, 4, 8, 17, 12, 16],
  [1, 2, 6, 5, 9, 18, 13, 17],
  [2, 3, 7, 6, 10, 19, 14, 18],
  [3, 0, 4, 7, 11, 16, 15, 19],
];
const linear = (faces: Faces): Faces => faces.map((face) => face.slice(0, face.length / 2));

const FACES: Readonly<Record<CellShape, Faces>> = {
  point: [],
  line: [],
  tri3: [range(3)],
  tri6: [range(6)],
  quad4: [range(4)],
  quad8: [range(8)],
  quad9: [range(9)],
  tet4: linear(TETRAHEDRON),
  tet10: TETRAHEDRON,
  prism6: linear(PRISM),
  prism15: PRISM,
  hex8: linear(HEXAHEDRON),
  hex20: HEXAHEDRON,
};

/** By the number of a face's nodes, the corners of its triangles. */
const SPLITS: Readonly<Record<number, readonly number[]>> = {
  3: [0, 1, 2],
  4: [0, 1, 2, 0, 2, 3],
  6: [0, 3, 5, 1, 4, 3, 2, 5, 4, 3, 4, 5],
  8: [0, 4, 7, 1, 5, 4, 2, 6, 5, 3, 7, 6, 4, 5, 6, 4, 6, 7],
  9: [0, 4, 7, 1, 5, 4, 2, 6, 5, 3, 7, 6, 4, 5, 8, 5, 6, 8, 6, 7, 8, 7, 4, 8],
};

export interface Skin {
  readonly facets: Facets;
  /** Those that the cells have, in the file's unit; 0 for a cell without. */
  readonly thicknesses: readonly number[];
}

/** @param isChosen of a cell, by its number through the whole mesh and by its nodes */
export function skinOf(mesh: MeshData, isChosen?: (cell: number, nodes: Uint32Array) => boolean): Skin {
  const corners: number[] = [];
  const addFace = (face: readonly number[]): void => SPLITS[face.length]?.forEach((k) => corners.push(face[k] ?? 0));
  const outer = new Map<string, readonly number[]>();
  const thicknesses = new Set<number>();
  let cell = 0;
  for (const { shape, nodes, ids, thicknesses: own } of mesh.cells) {
    const [faces, size] = [FACES[shape], nodes.length / ids.length];
    for (let i = 0; i < ids.length; i++, cell++) {
      if (faces.length === 0 || isChosen?.(cell, nodes.subarray(size * i, size * (i + 1))) === false) continue;
      thicknesses.add(own?.[i] || 0);
      for (const positions of faces) {
        const face = positions.map((k) => nodes[size * i + k] ?? 0);
        if (faces.length === 1) {
          addFace(face);
          continue;
        }
        const key = face.toSorted((a, b) => a - b).join();
        if (!outer.delete(key)) outer.set(key, face);
      }
    }
  }
  outer.forEach(addFace);
  const points = [...new PackedList(VEC3, mesh.points)];
  return { facets: withoutLoosePoints({ points, corners: Int32Array.from(corners) }), thicknesses: [...thicknesses] };
}
