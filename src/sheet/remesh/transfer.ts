/** Carries the elements' history to another mesh. It goes by the state's layout, and knows no element or material. */
import type { Layout } from '../../compute/layout.ts';
import { Table } from '../../compute/table.ts';
import { at, itemsAt, sum } from '../../geometry/lists.ts';
import { centreTangents, mapCorners, type BlankMesh } from '../../mesh/mesh.ts';
import { type Block, LARGEST_BLOCK, type Sheet, STATE_RECORDS } from '../sheet.ts';

/** Where an element of the new mesh gets its history from. */
export interface Heir {
  readonly block: number;
  /** Rows of that block. It takes their mean by mass. */
  readonly sources: readonly number[];
  /** Its size over theirs, if its ξ and η run as theirs did. Otherwise 0. */
  readonly scale: number;
}

/**
 * For each column of the state, the power of the element's size that it goes with. A material's state belongs to the
 * material, in a frame that no mesh changes. Of an element's own, what tells of a change across it shrinks with it.
 */
function sizePowers({ element }: Block, layout: Layout): Map<number, number> {
  const columns = Object.keys(STATE_RECORDS).flatMap((record) => layout.field(record));
  const powers = new Map(columns.map((column) => [column, 0]));
  for (const [name, { sizePower = 0 }] of Object.entries(element.state)) {
    for (const column of layout.field(`hourglass.${name}`)) powers.set(column, sizePower);
  }
  return powers;
}

/** @param heirs those of this block, which are the quadrilaterals of `mesh` from `first` on */
function transferredState(
  block: Block,
  before: BlankMesh,
  mesh: BlankMesh,
  first: number,
  heirs: readonly Heir[],
): Table {
  const { layout, data: source } = block.state;
  const state = Table.zeros(layout, heirs.length, source instanceof Float32Array ? 'f32' : 'f64');
  const { data } = state;
  const powers = sizePowers(block, layout);
  const offsets = Int32Array.from(powers.keys(), (column) => column * layout.tile);
  const scaled = [...powers].filter(([, power]) => power !== 0);
  const masses = block.state.column('reference.mass');
  const members = ['a1', 'a2', 'mass', ...(layout.columns.includes('reference.taper[0]') ? ['taper'] : [])];
  const geometry = members.flatMap((member) => layout.field(`reference.${member}`));

  heirs.forEach(({ sources, scale }, row) => {
    const to = layout.indexOf(row, 0);
    const mass = sum(itemsAt(masses, sources));
    for (const each of sources) {
      const [from, weight] = [layout.indexOf(each, 0), at(masses, each) / mass];
      for (let i = 0; i < offsets.length; i++) {
        const offset = offsets[i] ?? 0;
        data[to + offset] = (data[to + offset] ?? 0) + weight * (source[from + offset] ?? NaN);
      }
    }
    for (const [column, power] of scale === 1 ? [] : scaled) {
      const index = layout.indexOf(row, column);
      data[index] = at(data, index) * scale ** power;
    }
    const { a1, a2, area } = centreTangents(mesh, at(mesh.cells, first + row));
    const share = area / sum(sources.map((each) => centreTangents(before, at(before.cells, block.first + each)).area));
    const [p, q, r, s] = mapCorners(at(mesh.cells, first + row), (point) => at(mesh.points, point));
    const values = [...a1, ...a2, share * mass, (p[0] + r[0] - q[0] - s[0]) / 4, (p[1] + r[1] - q[1] - s[1]) / 4];
    geometry.forEach((column, i) => (data[layout.indexOf(row, column)] = at(values, i)));
  });
  return state;
}

/** @param heirs one for each quadrilateral of `mesh`, in the order of their blocks */
export function transferredBlocks(sheet: Sheet, mesh: BlankMesh, heirs: readonly Heir[]): Block[] {
  const blocks: Block[] = [];
  let first = 0;
  sheet.blocks.forEach((block, index) => {
    const own = heirs.filter((heir) => heir.block === index);
    for (let done = 0; done < own.length; done += LARGEST_BLOCK) {
      const state = transferredState(block, sheet.mesh, mesh, first, own.slice(done, done + LARGEST_BLOCK));
      blocks.push({ ...block, first, state });
      first += state.rows;
    }
  });
  return blocks;
}

/**
 * How unlike some rows of a block are: the largest spread of a number of the material's state, as a share of the
 * largest value that its field has in the block.
 */
export function roughnessIn({ state, material, points }: Block): (rows: readonly number[]) => number {
  const { layout, data } = state;
  const fields = Object.keys(material.state).map((name) => {
    const columns = Array.from({ length: points }, (_, g) => layout.field(`points[${g}].${name}`)).flat();
    const offsets = Int32Array.from(columns, (column) => column * layout.tile);
    let largest = 0;
    for (let row = 0; row < state.rows; row++) {
      const start = layout.indexOf(row, 0);
      for (const offset of offsets) largest = Math.max(largest, Math.abs(data[start + offset] ?? 0));
    }
    return { offsets, largest };
  });
  return (rows) => {
    const starts = rows.map((row) => layout.indexOf(row, 0));
    let roughness = 0;
    for (const { offsets, largest } of fields.filter((field) => field.largest > 0)) {
      for (const offset of offsets) {
        let [low, high] = [Infinity, -Infinity];
        for (const start of starts) {
          low = Math.min(low, data[start + offset] ?? 0);
          high = Math.max(high, data[start + offset] ?? 0);
        }
        roughness = Math.max(roughness, (high - low) / largest);
      }
    }
    return roughness;
  };
}
