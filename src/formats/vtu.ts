/** VTK's XML formats: an unstructured grid of hexahedra (.vtu), and a series of them in time (.pvd). */
import { type AnyShape, CELL_SHAPES } from './cell-shapes.ts';
import { zlibSync } from 'fflate';
import { base64, type Chunk } from './chunks.ts';

export interface Field {
  /** It is written without escaping, so it must never be a user's text. */
  readonly name: string;
  readonly components: number;
  readonly values: ArrayLike<number>;
}

export interface HexahedralGrid {
  /** x, y, z of each node. */
  readonly nodes: ArrayLike<number>;
  /** Eight nodes for each cell: the bottom face counterclockwise from above, then the top face. */
  readonly cells: ArrayLike<number>;
  readonly nodeFields: readonly Field[];
  readonly cellFields: readonly Field[];
}

/** One zlib block behind its header: the number of blocks, their size, the last one's size, its compressed size. */
function* dataArray(type: string, name: string, components: number, data: ArrayBufferView): Generator<Chunk> {
  const compressed = zlibSync(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), { level: 1 });
  const header = Uint32Array.of(1, data.byteLength, data.byteLength, compressed.length);
  const width = components > 1 ? ` NumberOfComponents="${components}"` : '';
  yield `<DataArray type="${type}" Name="${name}"${width} format="binary">`;
  yield base64(new Uint8Array(header.buffer));
  yield base64(compressed);
  yield '</DataArray>';
}

function* fieldArrays(tag: string, fields: readonly Field[]): Generator<Chunk> {
  yield `<${tag}>\n`;
  for (const [i, { name, components, values }] of fields.entries()) {
    if (i > 0) yield '\n';
    yield* dataArray('Float32', name, components, values instanceof Float32Array ? values : new Float32Array(values));
  }
  yield `\n</${tag}>\n`;
}

/** @param shapes of the cells, unless all are hexahedra */
export function* writeVtu(
  { nodes, cells, nodeFields, cellFields }: HexahedralGrid,
  shapes?: readonly AnyShape[],
): Generator<Chunk> {
  const count = shapes?.length ?? cells.length / 8;
  const shapeOf = (cell: number): AnyShape => shapes?.[cell] ?? 'hex8';
  let end = 0;
  const offsets = new Int32Array(count).map((_, cell) => (end += CELL_SHAPES[shapeOf(cell)].nodes));
  const types = new Uint8Array(count).map((_, cell) => CELL_SHAPES[shapeOf(cell)].vtk);
  yield `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">
<UnstructuredGrid>
<Piece NumberOfPoints="${nodes.length / 3}" NumberOfCells="${count}">
<Points>`;
  yield* dataArray('Float64', 'Points', 3, nodes instanceof Float64Array ? nodes : new Float64Array(nodes));
  yield '</Points>\n<Cells>\n';
  yield* dataArray('Int32', 'connectivity', 1, cells instanceof Int32Array ? cells : new Int32Array(cells));
  yield '\n';
  yield* dataArray('Int32', 'offsets', 1, offsets);
  yield '\n';
  yield* dataArray('UInt8', 'types', 1, types);
  yield '\n</Cells>\n';
  yield* fieldArrays('PointData', nodeFields);
  yield* fieldArrays('CellData', cellFields);
  yield '</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}

export function writePvd(frames: readonly { readonly time: number; readonly file: string }[]): string {
  return `<?xml version="1.0"?>
<VTKFile type="Collection" version="1.0">
<Collection>
${frames.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file="${file}"/>`).join('\n')}
</Collection>
</VTKFile>
`;
}
