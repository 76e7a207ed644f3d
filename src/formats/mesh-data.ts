/** What every reader of meshes and surfaces returns. */
import type { AnyShape } from './cell-shapes.ts';

export interface SourceFile {
  /** The file's name as messages show it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A file by its path relative to the file `from`. Throws an `InputError` if it cannot be read. */
export type ReadFile = (path: string, from: string) => SourceFile;

/** No file has a tri7. A solid's first face is anticlockwise as seen from within, if the file keeps to its format. */
export type CellShape = Exclude<AnyShape, 'tri7'>;

/** Cells of one shape. */
export interface Cells {
  readonly shape: CellShape;
  /** The nodes of one cell after the other, counted from 0. */
  readonly nodes: Uint32Array;
  /** The cells' numbers in the file. */
  readonly ids: Uint32Array;
  /** The thickness of each cell, in the file's unit; NaN where the file gives none. */
  readonly thicknesses?: Float64Array;
}

/** A part, a group or a set. Cells are counted from 0, through all of `MeshData.cells`. */
export interface NamedSet {
  readonly name: string;
  readonly nodes: Uint32Array;
  readonly cells: Uint32Array;
}

export interface MeshData {
  /** x, y and z of one node after the other, in the file's unit. */
  readonly points: Float64Array;
  /** The nodes' numbers in the file. They start anew in each instance of an assembly. */
  readonly nodeIds: Uint32Array;
  readonly cells: readonly Cells[];
  readonly sets: readonly NamedSet[];
  /** A sentence for each thing of the mesh that was not understood or not used. */
  readonly ignored: readonly string[];
  /** Sentences about what has no bearing on the mesh, such as a deck's materials and loads. */
  readonly besides?: readonly string[];
}
