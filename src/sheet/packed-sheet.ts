/** A whole sheet as a description and lists of numbers, and back, to the last bit. Any stored format can hold these. */
import { z } from 'zod';
import { Table } from '../compute/table.ts';
import { type Lists, numbersOf } from '../formats/archive.ts';
import { InputError } from '../formats/input-error.ts';
import { at, range } from '../geometry/lists.ts';
import { PackedList, type Packing, VEC2 } from '../geometry/packed-list.ts';
import { toVec3 } from '../geometry/vectors.ts';
import { type BlankMesh, type Descent, type Hanging, QUAD } from '../mesh/mesh.ts';
import { type Block, NODE_PAIR, type Sheet, STATE_RECORDS } from './sheet.ts';
import { presentName, storedName } from './stored-names.ts';

/** mm. Another machine may round a blank's points differently. */
const SAME_POINT = 1e-6;
const CARRIED = 'carried.';

const descriptionSchema = z.object({
  symmetry: z.string(),
  thickness: z.number(),
  /** The count of points in the blank's first mesh. */
  firstPoints: z.number(),
  isRimCut: z.boolean().optional(),
  blocks: z.array(
    z.object({ region: z.string().optional(), rows: z.number(), columns: z.array(z.string()), material: z.string() }),
  ),
});

export interface PackedSheet {
  readonly description: unknown;
  readonly lists: Lists;
}

function stateColumns({ state: { layout } }: Block): string[] {
  return Object.keys(STATE_RECORDS).flatMap((record) => layout.field(record).map((i) => at(layout.columns, i)));
}

/** A material's values as text, to six digits, since a fit need not give the same last ones everywhere. */
function materialText({ material: { parameters, curve, density } }: Block): string {
  return JSON.stringify([parameters, curve?.at(-1), density], (_, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(6)) : value,
  );
}

const modelIn = (blank: Sheet, region: string | undefined): Block | undefined =>
  blank.blocks.find((block) => block.region?.name === region);

/** @param blank the flat sheet that this one has come from */
export function packSheet(sheet: Sheet, blank: Sheet): PackedSheet {
  const { points, cells: quads, symmetry, hanging = [], descent } = sheet.mesh;
  const description: z.output<typeof descriptionSchema> = {
    symmetry,
    thickness: sheet.thickness,
    firstPoints: blank.mesh.points.length,
    isRimCut: descent?.isRimCut,
    blocks: sheet.blocks.map((block) => ({
      region: block.region?.name,
      rows: block.state.rows,
      columns: stateColumns(block).map(storedName),
      material: materialText(modelIn(blank, block.region?.name) ?? block),
    })),
  };
  const states = sheet.blocks.flatMap((block, i) =>
    block.state.columnsInTurn(stateColumns(block)).map((column, k) => [`${i}.${k}`, column] as const),
  );
  const lists: Lists = {
    points: points.data,
    quads: quads.data,
    places: sheet.positions.data,
    velocities: sheet.velocities.data,
    ...(sheet.nodePairThicknesses && { fibreThicknesses: sheet.nodePairThicknesses }),
    ...(descent && {
      hanging: hanging.flat(),
      roots: descent.roots,
      paths: descent.paths,
      cutPoints: descent.cutPoints,
      ancestors: descent.ancestors.flat(),
      ancestorCounts: descent.ancestors.map((own) => own.length),
    }),
    ...Object.fromEntries(states),
    ...Object.fromEntries(
      Object.entries(sheet.carried ?? {}).map(([name, values]) => [CARRIED + storedName(name), values]),
    ),
  };
  return { description, lists };
}

/**
 * @param blank gives the elements and materials, which are code and are not stored
 * @returns with the sheet, whether a material's parameters differ from those that it was formed with
 * @throws InputError if the sheet has not come from such a blank
 */
export function unpackSheet(
  { description, lists }: PackedSheet,
  blank: Sheet,
): { sheet: Sheet; isMaterialNew: boolean } {
  const { symmetry, thickness, firstPoints, isRimCut, blocks: stored } = descriptionSchema.parse(description);
  const refuse = (what: string): never => {
    throw new InputError(`that sheet has another ${what}. Give the blank and the material that it was formed with.`);
  };
  const list = (name: string): number[] => Array.from(numbersOf(lists[name]));
  const groups = <T>(name: string, size: number, make: (values: number[]) => T): T[] => {
    const values = list(name);
    return range(values.length / size).map((i) => make(values.slice(size * i, size * (i + 1))));
  };
  const packed = <Item>(name: string, packing: Packing<Item>): PackedList<Item> => {
    const values = numbersOf(lists[name]);
    const data = packing.allocate(values.length);
    data.set(values);
    return new PackedList(packing, data);
  };

  const mesh: BlankMesh = {
    points: packed('points', VEC2),
    cells: packed('quads', QUAD),
    symmetry: blank.mesh.symmetry,
    ...(isRimCut !== undefined && {
      hanging: groups('hanging', 3, (values): Hanging => toVec3(values)),
      descent: descentOf(list, isRimCut),
    }),
  };
  if (symmetry !== blank.mesh.symmetry) refuse(`symmetry (${symmetry})`);
  if (thickness !== blank.thickness) refuse(`thickness (${thickness} mm)`);
  if (firstPoints !== blank.mesh.points.length || !descendsFrom(mesh, blank.mesh)) refuse('outline or element size');

  let [first, isMaterialNew] = [0, false];
  const blocks = stored.map(({ region, rows, columns, material }, i): Block => {
    const model = modelIn(blank, region) ?? refuse('set of regions');
    const { layout } = model.state;
    if (columns.map(presentName).toSorted().join() !== stateColumns(model).toSorted().join())
      refuse('element, count of thickness points or kind of material');
    isMaterialNew ||= material !== materialText(model);
    const state = Table.zeros(layout, rows, 'f64');
    columns.forEach((name, k) => {
      const column = layout.columns.indexOf(presentName(name));
      const values = numbersOf(lists[`${i}.${k}`]);
      for (let row = 0; row < values.length; row++) state.data[layout.indexOf(row, column)] = at(values, row);
    });
    first += rows;
    return { ...model, first: first - rows, state };
  });
  const thicknesses = lists.fibreThicknesses && { nodePairThicknesses: list('fibreThicknesses') };
  const sheet = {
    ...blank,
    ...thicknesses,
    mesh,
    positions: packed('places', NODE_PAIR),
    velocities: packed('velocities', NODE_PAIR),
    blocks,
  };
  const carried = Object.keys(lists)
    .filter((name) => name.startsWith(CARRIED))
    .map((name) => [presentName(name.slice(CARRIED.length)), Float64Array.from(list(name))] as const);
  return { sheet: carried.length > 0 ? { ...sheet, carried: Object.fromEntries(carried) } : sheet, isMaterialNew };
}

function descentOf(list: (name: string) => number[], isRimCut: boolean): Descent {
  const all = list('ancestors');
  let end = 0;
  const ancestors = list('ancestorCounts').map((count) => all.slice(end, (end += count)));
  return { ancestors, roots: list('roots'), paths: list('paths'), cutPoints: list('cutPoints'), isRimCut };
}

/** Whether the points that the first mesh has left in this one lie where they did. */
function descendsFrom({ points, descent }: BlankMesh, first: BlankMesh): boolean {
  return points.every(([x, y], point) => {
    const ancestors = descent?.ancestors[point] ?? [point];
    const [u, v] = first.points.get(at(ancestors, 0)) ?? [NaN, NaN];
    return ancestors.length > 1 || Math.hypot(x - u, y - v) < SAME_POINT;
  });
}
