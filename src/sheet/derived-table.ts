/** A table whose numbers follow from something smaller, as the history of an unstressed blank follows from its mesh. */
import type { Floats } from '../compute/device.ts';
import type { Layout } from '../compute/layout.ts';
import { type FieldValue, Table } from '../compute/table.ts';

/**
 * Makes its numbers when they are read, and lets the garbage collector have them afterwards. To change it, use `set`,
 * after which it keeps them. Whoever wants to write to `data` itself must take a copy.
 */
export class DerivedTable extends Table {
  private kept: Table | undefined;

  constructor(layout: Layout, rows: number, fill: (zeros: Table) => void) {
    super(layout, rows, new Float64Array());
    let latest: WeakRef<Floats> | undefined;
    const make = (): Floats => {
      const table = Table.zeros(layout, rows, 'f64');
      fill(table);
      latest = new WeakRef(table.data);
      return table.data;
    };
    Object.defineProperty(this, 'data', { get: () => latest?.deref() ?? make() });
  }

  override set(row: number, path: string, value: FieldValue): void {
    this.kept ??= new Table(this.layout, this.rows, this.data);
    this.kept.set(row, path, value);
  }
}
