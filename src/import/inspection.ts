/** What a mesh, a tool, an outline or a test file holds. */
import { columnsOf } from '../materials/calibration/tensile/headers.ts';
import { decimalMarkOf, numbersOf } from '../materials/calibration/tensile/numbers.ts';
import { isUnit } from '../materials/calibration/tensile/units.ts';
import { type DelimitedTable, readDelimited } from '../formats/delimited.ts';
import { InputError, orInputError } from '../formats/input-error.ts';
import type { CellShape, MeshData, ReadFile, SourceFile } from '../formats/mesh-data.ts';
import { checkPlain, meshFormatOf, readMesh } from '../formats/mesh-files.ts';
import { isOutlineFile, readOutline } from '../formats/outline-files.ts';
import { refuse } from '../formats/places.ts';
import { isStep, readStep } from '../formats/step.ts';
import { surfaceFacts } from '../formats/surface-facts.ts';
import { decodeText, isGuessed, rounded } from '../formats/text.ts';
import { at, largest, range, smallest, sum } from '../geometry/lists.ts';
import { boxOf, enclosedArea, findCrossing, signedArea, spanOf } from '../geometry/polygons.ts';

/** Lengths are in the file's own unit. Each key is there where it applies. */
export interface Inspection {
  readonly file: string;
  readonly kind: 'mesh' | 'surface' | 'outline' | 'test';
  readonly format: string;
  /** mm in the file's unit, where the file names one. */
  readonly unit?: number;
  readonly nodes?: number;
  /** Shells and solids. `shapes` counts points and lines too. */
  readonly elements?: number;
  readonly shapes?: Partial<Record<CellShape, number>>;
  readonly triangles?: number;
  readonly bounds?: { readonly min: readonly number[]; readonly max: readonly number[] };
  /** The area of a surface or of the shells, or that within an outline without its holes. */
  readonly area?: number;
  readonly openEdges?: number;
  readonly branchingEdges?: number;
  readonly facesWithoutArea?: number;
  readonly thickness?: { readonly min: number; readonly max: number };
  readonly loops?: readonly { readonly line: number; readonly area: number }[];
  readonly layers?: readonly string[];
  readonly rows?: number;
  readonly columns?: readonly {
    readonly name: string;
    readonly unit: string;
    readonly quantity?: string;
    readonly min: number;
    readonly max: number;
  }[];
  readonly sets: readonly { readonly name: string; readonly nodes: number; readonly elements: number }[];
  /** A sentence for each thing that was not understood or not used. */
  readonly ignored: readonly string[];
}

function ofMesh(file: string, format: string, mesh: MeshData): Inspection {
  const { points, cells, nodeIds, sets, ignored, besides = [] } = mesh;
  const extreme = (pick: (a: number, b: number) => number): number[] =>
    range(3).map((axis) =>
      points.reduce((far, value, i) => (i % 3 === axis ? pick(far, value) : far), at(points, axis)),
    );
  const count = sum(cells.filter(({ shape }) => shape !== 'point' && shape !== 'line').map(({ ids }) => ids.length));
  const thicknesses = cells.flatMap((each) => [...new Set(each.thicknesses)].filter(Number.isFinite));
  const isSurface = format === 'STL' || format === 'STEP';
  const shapes = Object.fromEntries(cells.map(({ shape, ids }) => [shape, ids.length]));
  return {
    file,
    kind: isSurface ? 'surface' : 'mesh',
    format,
    ...(format === 'STEP' && { unit: 1 }),
    nodes: nodeIds.length,
    ...(isSurface ? { triangles: count } : { elements: count, shapes }),
    bounds: { min: extreme(Math.min), max: extreme(Math.max) },
    // The faces of a STEP file are meshed one by one, so their edges say nothing about the file.
    ...(format === 'STEP' ? { area: surfaceFacts(mesh)?.area } : surfaceFacts(mesh)),
    ...(thicknesses.length > 0 && { thickness: { min: smallest(thicknesses), max: largest(thicknesses) } }),
    sets: sets.map(({ name, nodes, cells: own }) => ({ name, nodes: nodes.length, elements: own.length })),
    ignored: [...ignored, ...besides],
  };
}

function ofOutline(file: SourceFile, format: string): Inspection {
  const { loops, unit, layers, ignored } = readOutline(file);
  const polygons = loops.map(({ points }) => points);
  const crossing = findCrossing(polygons, 1e-9 * spanOf(polygons.flat()));
  const meetings = (crossing ? [crossing] : []).map(({ sides, point }) => {
    const [line, other] = sides.map(({ loop, index }) => at(at(loops, loop).lines, index));
    const place = point.map((value) => rounded(value, 6)).join(', ');
    return `${file.name}:${line}: The outline meets that of line ${other} at (${place}). It makes no blank as it is.`;
  });
  return {
    file: file.name,
    kind: 'outline',
    format,
    unit,
    bounds: boxOf(polygons.flat()),
    area: enclosedArea(polygons),
    loops: loops.map(({ points, lines }) => ({ line: at(lines, 0), area: Math.abs(signedArea(points)) })),
    layers,
    sets: [],
    ignored: [...meetings, ...ignored],
  };
}

function ofTest({ name: file, bytes }: SourceFile, table: DelimitedTable): Inspection {
  const ignored = isGuessed(bytes) ? [`${file}: Is not Unicode, and is read as Windows-1252.`] : [];
  const all = columnsOf(table);
  // Only percent signs depend on the quantity, and any column may bear them here.
  const asNumbers = all.map((column) => ({ ...column, quantity: 'strain' as const }));
  const mark = decimalMarkOf(file, table.rows, asNumbers);
  const columns = asNumbers.flatMap((column, i) => {
    const filled = table.rows.filter(({ cells }) => cells[column.index]);
    const values = orInputError(() => numbersOf(file, filled, column, mark));
    if (values instanceof InputError) ignored.push(values.message);
    if (values instanceof InputError || values.length === 0) return [];
    const { name, unit, quantity } = at(all, i);
    return [{ name, unit, quantity, min: smallest(values), max: largest(values) }];
  });
  for (const rows of [table.above, table.below])
    if (rows[0]) ignored.push(`${file}:${rows[0].line}: Lines outside the table are not used (${rows.length}).`);
  return { file, kind: 'test', format: 'CSV', rows: table.rows.length, columns, sets: [], ignored };
}

export async function inspectFile(file: SourceFile, read: ReadFile): Promise<Inspection> {
  const { name, bytes } = file;
  checkPlain(file);
  if (isStep(name)) return ofMesh(name, 'STEP', await readStep(file));
  if (/\.dxf$/i.test(name)) return ofOutline(file, 'DXF');
  const format = meshFormatOf(file);
  if (format) return ofMesh(name, format.name, readMesh(file, read));
  if (!isOutlineFile(name) && !/\.(?:dat|asc|tra)$/i.test(name))
    refuse({ where: name }, 'is in no known format. Give STL, STEP, Gmsh, Abaqus, LS-DYNA, Nastran, DXF or CSV.');
  const table = readDelimited(name, decodeText(bytes), isUnit);
  const isLoaded = columnsOf(table).some(({ quantity }) => quantity === 'stress' || quantity === 'force');
  const isPlan = table.names.every((each) => each === '') || table.names.some((each) => /\b[xy]\b|^[xy]_/i.test(each));
  return isOutlineFile(name) && isPlan && !isLoaded ? ofOutline(file, 'CSV') : ofTest(file, table);
}
