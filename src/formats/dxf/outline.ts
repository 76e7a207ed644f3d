/** Outlines in text DXF files: the curves of the model space, joined end to end into loops. */
import { Buckets } from '../../geometry/buckets.ts';
import { at, range } from '../../geometry/lists.ts';
import { apart, around, between, type Loop, perimeter, rotated, spanOf } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { curveOf, toWorld } from './curves.ts';
import { type DxfRecord, dxfSections } from './records.ts';
import { InputError } from '../input-error.ts';
import { LARGEST_COORDINATE, MOST_OUTLINE_POINTS, type OutlineData, type OutlineLoop } from '../outline-data.ts';
import { grouped, rounded } from '../text.ts';

/** The length of a drawing's unit in mm, by the value of $INSUNITS. */
const UNITS: Readonly<Record<number, number>> = {
  1: 25.4,
  2: 304.8,
  4: 1,
  5: 10,
  6: 1000,
  8: 25.4e-6,
  9: 0.0254,
  10: 914.4,
  13: 1e-3,
  14: 100,
};
/** Ends meet if they lie within this share of the drawing's size. */
const MEETING = 2e-5;
const DEEPEST_BLOCK = 16;
/** Records that only open, close or belong to others, and draw nothing by themselves. */
const FRAMES = new Set(['SECTION', 'BLOCK', 'ENDBLK', 'VERTEX', 'SEQEND']);

interface Curve {
  readonly record: DxfRecord;
  readonly points: readonly Vec2[];
}

/** Gathers the curves of the entities, and of the blocks that they insert. */
class Drawing {
  readonly curves: Curve[] = [];
  readonly layers = new Set<string>();
  /** How many there are of each kind of thing that is not used. */
  readonly unused = new Map<string, number>();
  private readonly blocks = new Map<string, DxfRecord[]>();
  private effort = 0;

  constructor(
    definitions: readonly DxfRecord[],
    private readonly layer: string | undefined,
  ) {
    let block: DxfRecord[] = [];
    for (const record of definitions) {
      if (record.type === 'BLOCK') this.blocks.set(record.text(2)?.toUpperCase() ?? '', (block = []));
      block.push(record);
    }
  }

  add(records: readonly DxfRecord[], place = (points: Vec2[]) => points, outerLayer = '0', depth = 0): void {
    records.forEach((record, i) => {
      this.spend(record, 1);
      if (FRAMES.has(record.type)) return;
      // In a block, what lies on layer 0 takes the layer of the insertion.
      const layer = (record.text(8) ?? '0') === '0' ? outerLayer : (record.text(8) ?? '');
      if (record.number(67, 0) === 1) return this.skip('in paper space');
      if (record.type === 'INSERT') return this.insert(record, place, layer, depth);
      if (this.layer !== undefined && layer.toUpperCase() !== this.layer.toUpperCase()) {
        this.layers.add(layer);
        return;
      }
      let end = i + 1;
      while (records[end]?.type === 'VERTEX') end++;
      const points = curveOf(record, records.slice(i + 1, end));
      if (!points) return this.skip(`of type ${record.type.slice(0, 40)}`);
      this.spend(record, points.length);
      this.layers.add(layer);
      const placed = place(points);
      if (!placed.every((point) => Math.hypot(...point) < LARGEST_COORDINATE))
        record.refuse('reaches beyond 1e12. Check its size and scale.');
      if (placed.length > 1) this.curves.push({ record, points: placed });
    });
  }

  skip(kind: string): void {
    this.unused.set(kind, (this.unused.get(kind) ?? 0) + 1);
  }

  private spend(record: DxfRecord, effort: number): void {
    if ((this.effort += effort) > MOST_OUTLINE_POINTS)
      record.refuse(`takes the drawing beyond ${grouped(MOST_OUTLINE_POINTS)} points. Export only the outline.`);
  }

  private insert(record: DxfRecord, place: (points: Vec2[]) => Vec2[], layer: string, depth: number): void {
    const name = record.text(2) ?? '';
    const block = this.blocks.get(name.toUpperCase());
    if (!block) return record.refuse(`names the block "${name.slice(0, 40)}", which the file lacks. Explode it.`);
    if (depth === DEEPEST_BLOCK) record.refuse(`nests blocks more than ${DEEPEST_BLOCK} deep. Explode them.`);
    const [x, y, angle] = [record.number(10, 0), record.number(20, 0), record.number(50, 0)];
    const [baseX, baseY] = [at(block, 0).number(10, 0), at(block, 0).number(20, 0)];
    const [scaleX, scaleY] = [record.number(41, 1), record.number(42, 1)];
    const [columns, rows] = [Math.max(1, record.number(70, 1)), Math.max(1, record.number(71, 1))];
    this.spend(record, columns * rows);
    for (const copy of range(columns * rows)) {
      const [du, dv] = [(copy % columns) * record.number(44, 0), Math.floor(copy / columns) * record.number(45, 0)];
      const inserted = ([u, v]: Vec2): Vec2 => {
        const turned = rotated([scaleX * (u - baseX) + du, scaleY * (v - baseY) + dv], angle);
        return [x + turned[0], y + turned[1]];
      };
      this.add(block, (points) => place(toWorld(record, points.map(inserted))), layer, depth + 1);
    }
  }
}

function loopsOf(drawing: Drawing): OutlineLoop[] {
  const tolerance = MEETING * spanOf(drawing.curves.flatMap(({ points }) => points)) || 1;
  const ends = new Buckets<{ point: Vec2; curve: Curve; points: Loop }>(tolerance);
  const isClosed = (points: Loop): boolean => apart(at(points, 0), around(points, -1)) < tolerance;
  const left = new Set<Curve>();
  for (const curve of drawing.curves) {
    const { points } = curve;
    const isSame = (other: Loop): boolean =>
      other.length === points.length && other.every((point, i) => apart(point, at(points, i)) < tolerance / 100);
    if (perimeter(points) < tolerance / 100) drawing.skip('without length');
    else if (ends.within(at(points, 0), tolerance).some((end) => isSame(end.points))) drawing.skip('drawn twice');
    else {
      for (const each of [points, points.toReversed()]) ends.add({ point: at(each, 0), curve, points: each });
      left.add(curve);
    }
  }

  const loops: OutlineLoop[] = [];
  for (const first of left) {
    left.delete(first);
    const [points, lines] = [[...first.points], first.points.map(() => first.record.line)];
    for (let last = first; ;) {
      const end = around(points, -1);
      const isLoop = points.length > 2 && isClosed(points) && spanOf(points) > 2 * tolerance;
      if (isLoop) break;
      const [next] = ends
        .within(end, tolerance)
        .filter(({ curve, points: own }) => left.has(curve) && !(isClosed(own) && spanOf(own) > 2 * tolerance))
        .sort((a, b) => apart(a.point, end) - apart(b.point, end));
      if (!next) {
        const where = `(${end.map((value) => rounded(value, 7)).join(', ')})`;
        const layers = [...drawing.layers].slice(0, 10).join(', ');
        const remedy = drawing.layers.size > 1 ? `name the outline's layer (${layers})` : 'remove the curve';
        return last.record.refuse(`ends at ${where}, where no curve goes on. Close the gap, or ${remedy}.`);
      }
      left.delete((last = next.curve));
      points.splice(-1, 1, between(end, next.point, 0.5));
      lines.pop();
      for (const point of next.points.slice(1)) points.push(point);
      while (lines.length < points.length) lines.push(last.record.line);
    }
    loops.push({ points: points.slice(0, -1), lines: lines.slice(0, -1) });
  }
  return loops;
}

function unitOf(header: DxfRecord | undefined): number | undefined {
  const index = header?.groups.findIndex(({ value }) => value.toUpperCase() === '$INSUNITS') ?? -1;
  const group = index < 0 ? undefined : header?.groups[index + 1];
  if (!header || !group || header.valueOf(group) === 0) return undefined;
  const unit = UNITS[header.valueOf(group)];
  return unit ?? header.refuse(`has $INSUNITS ${group.value}, which is no unit of a blank. Set mm.`, group.line);
}

/** @param layer only its curves are read */
export function readDxf(file: string, text: string, layer?: string): OutlineData {
  const sections = dxfSections(file, text);
  const drawing = new Drawing(sections.get('BLOCKS') ?? [], layer);
  drawing.add(sections.get('ENTITIES') ?? []);
  const layers = [...drawing.layers];
  const loops = drawing.curves.length > 0 ? loopsOf(drawing) : [];
  if (loops.length === 0) {
    const problem =
      layer === undefined || layers.length === 0
        ? 'holds no lines, arcs, polylines or splines. Export the outline as such curves.'
        : `has no curves on the layer "${layer}". Name one of: ${layers.slice(0, 20).join(', ')}.`;
    throw new InputError(`${file}:${sections.get('ENTITIES')?.[0]?.line ?? 1}: ${problem}`);
  }
  const ignored = [...drawing.unused].map(([kind, count]) =>
    count === 1 ? `1 entity ${kind} is not used.` : `${count} entities ${kind} are not used.`,
  );
  return { loops, unit: unitOf(sections.get('HEADER')?.[0]), layers, ignored };
}

/** Loops in mm, as the closed polylines of release 12, which every CAD and cutting program reads. */
export function writeDxf(loops: readonly Loop[]): string {
  const place = ([x, y]: Vec2): (string | number)[] => [10, x.toFixed(9), 20, y.toFixed(9), 30, '0.0'];
  const groups = [
    ...[0, 'SECTION', 2, 'HEADER', 9, '$ACADVER', 1, 'AC1009', 9, '$INSUNITS', 70, 4, 0, 'ENDSEC'],
    ...[0, 'SECTION', 2, 'ENTITIES'],
    ...loops.flatMap((loop) => [
      ...[0, 'POLYLINE', 8, '0', 66, 1, ...place([0, 0]), 70, 1],
      ...loop.flatMap((point) => [0, 'VERTEX', 8, '0', ...place(point)]),
      ...[0, 'SEQEND', 8, '0'],
    ]),
    ...[0, 'ENDSEC', 0, 'EOF'],
  ];
  return `${groups.join('\n')}\n`;
}
