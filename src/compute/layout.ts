/**
 * How tables of WGSL structs lie in a buffer. The struct in the shader is the only definition: the host's offsets
 * and the shader's accessors both follow from it.
 *
 * Rows are stored in tiles, and within a tile each component has an array of its own. So neighbouring invocations
 * touch neighbouring addresses, as GPUs and SIMD lanes want, and all of a row stays within a few kilobytes.
 */
import { reflectType } from '../wgsl/compile.ts';
import type { Linkage, Shader, ShaderLibrary } from '../wgsl/link.ts';
import type { Scalar, Type } from '../wgsl/types.ts';
import { WORKGROUP } from './device.ts';

/**
 * What becomes of a record's values as steps are taken.
 * - `history`: a later step needs them, so a checkpoint holds them.
 * - `tally`: they sum up one interval. The host reads them after it, and the next interval starts them anew.
 * - `derived`: they follow from the mesh and the stage, or each step makes them before it uses them.
 */
type Life = 'history' | 'tally' | 'derived';

export interface RecordDeclaration {
  /** A WGSL type by its full path. */
  readonly type: string;
  /** How many of it a row has, if they are numbered. */
  readonly count?: number;
  readonly life: Life;
  /** Whether the host reads it after each interval, although it is no tally. */
  readonly isWatched?: boolean;
  /** The members that go on with the sheet, to its measures and to the next stage. */
  readonly carried?: readonly string[];
}

/** A type alone, or with its count, declares a `derived` record. */
export type Records = Readonly<Record<string, RecordDeclaration | string | readonly [type: string, count: number]>>;

function inFull(record: Records[string]): RecordDeclaration {
  if (typeof record === 'string') return { type: record, life: 'derived' };
  return 'life' in record ? record : { type: record[0], count: record[1], life: 'derived' };
}

export interface TableDeclaration {
  readonly records: Records;
  /** For rows that are looked up one at a time: each row's components lie side by side. */
  readonly untiled?: boolean;
}

/** One number of a record, with the WGSL that reaches it: `.points[2].stress.xx`. */
interface Component {
  readonly access: string;
  readonly scalar: Scalar;
}

export interface RecordLayout extends RecordDeclaration {
  readonly name: string;
  readonly firstColumn: number;
  readonly components: readonly Component[];
}

function componentsOf(type: Type, access = ''): Component[] {
  if (type.kind === 'scalar') return [{ access, scalar: type.scalar }];
  if (type.kind === 'struct') return type.members.flatMap(({ name, type }) => componentsOf(type, `${access}.${name}`));
  return Array.from({ length: type.length }, (_, i) => componentsOf(type.item, `${access}[${i}]`)).flat();
}

const REFLECTED = new WeakMap<Shader, readonly Component[]>();

export class Layout {
  readonly tile: number;
  /** The name of each number in a row: `state.points[2].stress.xx`. */
  readonly columns: readonly string[];
  readonly records: RecordLayout[] = [];
  private readonly narrowed = new Map<string, Layout>();
  private readonly fields = new Map<string, readonly number[]>();

  constructor(
    private readonly shaders: ShaderLibrary,
    private readonly declaration: TableDeclaration,
    private readonly linkage: Linkage = {},
  ) {
    this.tile = declaration.untiled ? 1 : WORKGROUP;
    const columns: string[] = [];
    for (const [name, record] of Object.entries(declaration.records)) {
      const { type, count } = inFull(record);
      const shader = shaders.link('layout::root', {
        ...linkage,
        generated: { 'layout::root': `alias Root = ${type};` },
      });
      const components = REFLECTED.get(shader) ?? componentsOf(reflectType(shader, 'Root'));
      REFLECTED.set(shader, components);
      this.records.push({ ...inFull(record), name, firstColumn: columns.length, components });
      const prefixes = count === undefined ? [name] : Array.from({ length: count }, (_, k) => `${name}[${k}]`);
      columns.push(...prefixes.flatMap((prefix) => components.map(({ access }) => prefix + access)));
    }
    this.columns = columns;
  }

  /** The layout of a table that has only these of the records. */
  only(names: readonly string[]): Layout {
    const { shaders, declaration, linkage } = this;
    const records = Object.fromEntries(Object.entries(declaration.records).filter(([name]) => names.includes(name)));
    const layout = this.narrowed.get(names.join()) ?? new Layout(shaders, { ...declaration, records }, linkage);
    this.narrowed.set(names.join(), layout);
    return layout;
  }

  /** The length of a buffer that has room for every invocation of a pass over `rows`. */
  lengthFor(rows: number): number {
    return Math.max(1, Math.ceil(rows / this.tile)) * this.tile * this.columns.length;
  }

  indexOf(row: number, column: number): number {
    const lane = row % this.tile;
    return (row - lane) * this.columns.length + column * this.tile + lane;
  }

  /** The columns of a field at any depth, such as `state.points[2]`. */
  field(path: string): readonly number[] {
    const within = (name: string): boolean => name.startsWith(path) && !/\w/.test(name.charAt(path.length));
    const found = this.fields.get(path) ?? this.columns.flatMap((name, column) => (within(name) ? [column] : []));
    if (found.length === 0) throw new Error(`no field ${path} among ${this.columns.join(', ')}`);
    this.fields.set(path, found);
    return found;
  }

  /**
   * The module that a shader imports to reach the table. For a record `motion` it has `motion(row)`, and
   * `set_motion(row, value)` if the table is writable; a repeated record takes its number after the row.
   * Whole numbers are stored as floats, which hold them exactly up to 2^24.
   * @param parts of a table that is split among buffers with consecutive bindings: how many, and the rows of each
   */
  accessors(binding: number, writable: boolean, parts = { count: 1, rows: 0 }): string {
    const { tile } = this;
    const buffers = Array.from({ length: parts.count }, (_, part) => `data${part}`);
    const functions = this.records.map(({ name, type, count, firstColumn, components }) => {
      const where = count === undefined ? 'row: u32' : 'row: u32, k: u32';
      const repeat = count === undefined ? '' : ` + k * ${components.length * tile}u`;
      const row = parts.count > 1 ? `row % ${parts.rows}u` : 'row';
      const first = `let first = ${row} / ${tile}u * ${this.columns.length * tile}u + row % ${tile}u${repeat};`;
      const each = (statement: (field: string, item: string, scalar: Scalar) => string): string => {
        const arms = buffers.map((data, part) => {
          const statements = components.map(({ access, scalar }, i) =>
            statement(`value${access}`, `${data}[first + ${(firstColumn + i) * tile}u]`, scalar),
          );
          const test = part < parts.count - 1 ? `if ${(part + 1) * parts.rows}u > row` : '';
          return `${test} { ${statements.join('\n')} }`;
        });
        return arms.join(' else ');
      };
      const loads = each((field, item, scalar) => `${field} = ${scalar === 'f32' ? item : `${scalar}(i32(${item}))`};`);
      const stores = each((field, item, scalar) => `${item} = ${scalar === 'f32' ? field : `f32(i32(${field}))`};`);
      return `fn ${name}(${where}) -> ${type} { ${first} var value: ${type}; ${loads} return value; }
        ${writable ? `fn set_${name}(${where}, value: ${type}) { ${first} ${stores} }` : ''}`;
    });
    const access = writable ? 'read_write' : 'read';
    const declarations = buffers.map(
      (data, i) => `@group(0) @binding(${binding + i}) var<storage, ${access}> ${data}: array<f32>;`,
    );
    return [...declarations, ...functions].join('\n');
  }
}
