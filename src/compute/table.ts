/** Tables of records on the host and on the device, and passes over them. */
import type { Linkage, ShaderLibrary } from '../wgsl/link.ts';
import { type Buffer, type Device, type Floats, floats, type Pass, type Precision, WORKGROUP } from './device.ts';
import type { Layout } from './layout.ts';

/** A field's value as nested as its WGSL type: numbers, lists for vectors and arrays, objects for structs. */
export type FieldValue = number | readonly FieldValue[] | { readonly [member: string]: FieldValue };

/** A table on the host. Fields go by their path in the WGSL structs. */
export class Table {
  constructor(
    readonly layout: Layout,
    readonly rows: number,
    readonly data: Floats,
  ) {}

  static zeros(layout: Layout, rows: number, precision: Precision): Table {
    return new Table(layout, rows, floats(precision, layout.lengthFor(rows)));
  }

  /** All numbers of a field. */
  get(row: number, path: string): number[] {
    return this.layout.field(path).map((column) => this.data[this.layout.indexOf(row, column)] ?? NaN);
  }

  number(row: number, path: string): number {
    return this.data[this.layout.indexOf(row, this.layout.field(path)[0] ?? NaN)] ?? NaN;
  }

  set(row: number, path: string, value: FieldValue): void {
    if (typeof value !== 'number' && !isList(value)) {
      for (const [member, inner] of Object.entries(value)) this.set(row, `${path}.${member}`, inner);
      return;
    }
    const values = typeof value === 'number' ? [value] : value;
    const columns = this.layout.field(path);
    if (values.length === columns.length && values.every((item) => typeof item === 'number')) {
      columns.forEach((column, i) => (this.data[this.layout.indexOf(row, column)] = values[i] ?? NaN));
    } else {
      values.forEach((item, i) => this.set(row, `${path}[${i}]`, item));
    }
  }

  /** Sets each number of a field in each row. */
  fill(path: string, valueAt: (row: number, k: number) => number, rows = this.rows): void {
    const { layout, data } = this;
    layout.field(path).forEach((column, k) => {
      for (let row = 0; row < rows; row++) data[layout.indexOf(row, column)] = valueAt(row, k);
    });
  }

  /** A scalar field of every row. */
  column(path: string, values = new Float64Array(this.rows)): Float64Array {
    const [column = NaN] = this.layout.field(path);
    const { data, layout } = this;
    const { tile } = layout;
    for (let first = 0; first < this.rows; first += tile) {
      const shift = layout.indexOf(first, column) - first;
      for (let row = first, end = Math.min(first + tile, this.rows); row < end; row++)
        values[row] = data[shift + row] ?? NaN;
    }
    return values;
  }

  /** For each path, a function that gives its column. They share one array, so a column lasts until the next is taken. */
  columnsInTurn(paths: readonly string[]): (() => Float64Array)[] {
    const values = new Float64Array(this.rows);
    return paths.map((path) => () => this.column(path, values));
  }

  /** All numbers of a field, row after row. */
  values(path: string): Float64Array {
    const { data, layout, rows } = this;
    const columns = layout.field(path);
    const values = new Float64Array(rows * columns.length);
    for (let row = 0, i = 0; row < rows; row++) {
      for (const column of columns) values[i++] = data[layout.indexOf(row, column)] ?? NaN;
    }
    return values;
  }

  sum(path: string): number {
    let sum = 0;
    for (const value of this.column(path)) sum += value;
    return sum;
  }

  max(path: string): number {
    let most = -Infinity;
    for (const value of this.column(path)) most = Math.max(most, value);
    return most;
  }

  /** Takes over these records from a table that has them too. */
  copyRecords(source: Table, records: readonly string[]): void {
    const { data } = source;
    for (const record of records) {
      const from = source.layout.field(record);
      this.layout.field(record).forEach((column, i) => {
        for (let row = 0; row < this.rows; row++) {
          this.data[this.layout.indexOf(row, column)] = data[source.layout.indexOf(row, from[i] ?? NaN)] ?? NaN;
        }
      });
    }
  }

  /** Fills the unused rows of the last tile with the last row, so that invocations on them compute something sane. */
  pad(): void {
    const { layout, data, rows } = this;
    for (let row = rows; row % layout.tile !== 0; row++) {
      layout.columns.forEach(
        (_, column) => (data[layout.indexOf(row, column)] = data[layout.indexOf(rows - 1, column)] ?? 0),
      );
    }
  }
}

function isList(value: FieldValue): value is readonly FieldValue[] {
  return Array.isArray(value);
}

/** A table on the device, made from one in the device's precision. */
export class DeviceTable {
  readonly layout: Layout;
  readonly rows: number;
  /** One, unless the table is too large for it. Each but the last then holds `rowsInPart`. */
  readonly parts: readonly Buffer[];
  readonly rowsInPart: number;
  readonly precision: Precision;

  constructor(device: Device, { layout, rows, data }: Table) {
    this.layout = layout;
    this.rows = rows;
    this.precision = device.precision;
    const tiles = Math.floor(device.largestBufferBytes / (layout.lengthFor(1) * data.BYTES_PER_ELEMENT));
    this.rowsInPart = tiles * layout.tile;
    const count = Math.ceil(data.length / layout.lengthFor(this.rowsInPart));
    this.parts = Array.from({ length: count }, (_, part) => device.buffer(this.partOf(data, part)));
  }

  /**
   * @param records those that are wanted; by default all
   * @param spare a table to write over, in place of a new one, if it has been read with the same records
   */
  async read(records?: readonly string[], spare?: Table): Promise<Table> {
    const { layout: whole, rows, rowsInPart } = this;
    const layout = records ? whole.only(records) : whole;
    const table = spare?.layout === layout && spare.rows === rows ? spare : Table.zeros(layout, rows, this.precision);
    // Within a tile, all numbers of a record lie side by side.
    const runs = layout.records.map(({ name, firstColumn }) => ({ from: whole.field(name), to: firstColumn }));
    const copy = (data: Floats, firstRow: number): void => {
      if (layout === whole) return table.data.set(data, whole.indexOf(firstRow, 0));
      for (let row = 0; row < rowsInPart && firstRow + row < rows; row += whole.tile) {
        for (const { from, to } of runs) {
          const start = whole.indexOf(row, from[0] ?? NaN);
          table.data.set(data.subarray(start, start + from.length * whole.tile), layout.indexOf(firstRow + row, to));
        }
      }
    };
    await Promise.all(this.parts.map((part, i) => part.view((data) => copy(data, i * rowsInPart))));
    return table;
  }

  write({ data }: Pick<Table, 'data'>): void {
    this.parts.forEach((part, i) => part.write(this.partOf(data, i)));
  }

  private partOf(whole: Floats, part: number): Floats {
    const length = this.layout.lengthFor(this.rowsInPart);
    return whole.subarray(part * length, (part + 1) * length);
  }
}

/** Puts the tables of all these groups on the device, in their order and under their names. */
export function uploaded(
  device: Device,
  ...groups: readonly (Readonly<Record<string, Table>> | undefined)[]
): Record<string, DeviceTable> {
  const tables = groups.flatMap((group = {}) => Object.entries(group));
  return Object.fromEntries(tables.map(([name, table]) => [name, new DeviceTable(device, table)]));
}

export interface KernelUse extends Linkage {
  /** The shader imports each of these tables as `tables::name`. */
  readonly reads?: Readonly<Record<string, DeviceTable>>;
  readonly writes: Readonly<Record<string, DeviceTable>>;
  readonly invocations: number;
  readonly every?: number;
}

/** Links the kernel in the file `root` to its tables. */
export function tablePass(shaders: ShaderLibrary, root: string, use: KernelUse): Pass {
  const tables = Object.entries({ ...use.reads, ...use.writes }).map(([name, table]) => ({
    name,
    table,
    writable: name in use.writes,
  }));
  const bindings: Pass['bindings'][number][] = [];
  const modules = tables.map(({ name, table: { layout, parts, rowsInPart }, writable }) => {
    const text = layout.accessors(bindings.length, writable, { count: parts.length, rows: rowsInPart });
    bindings.push(...parts.map((buffer) => ({ buffer, writable })));
    return [`tables::${name}`, text] as const;
  });
  const shader = shaders.link(root, {
    chosen: use.chosen,
    conditions: use.conditions,
    constants: { WORKGROUP: `${WORKGROUP}u`, ...use.constants },
    generated: { ...use.generated, ...Object.fromEntries(modules) },
  });
  return { shader, bindings, invocations: use.invocations, every: use.every };
}
