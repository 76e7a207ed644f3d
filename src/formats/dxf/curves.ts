/** The curves of a DXF file as points, after Autodesk's DXF Reference. A closed one ends on its first point. */
import { at, largest, range, smallest } from '../../geometry/lists.ts';
import { arcBetween, arcPoints, around, spanOf } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import type { DxfRecord } from './records.ts';
import { MOST_OUTLINE_POINTS } from '../outline-data.ts';

const TURN = 2 * Math.PI;
const HIGHEST_DEGREE = 25;
/** A spline gets at least this many points, and this many between two knots. */
const SPLINE_POINTS = { all: 1440, span: 16 };
/** Bits of group 70, of a polyline and of its vertices. */
const POLYLINE = { closed: 1, spatial: 8, mesh: 16 | 64 };
const SPLINE_FRAME_VERTEX = 16;

const pointOf = (record: DxfRecord, code: number): Vec2 => [record.number(code), record.number(code + 10)];

/** 1 if the entity is seen from above, and -1 if from below. */
function facingOf(record: DxfRecord): number {
  const [x, y, z] = [record.number(210, 0), record.number(220, 0), record.number(230, 1)];
  if (Math.hypot(x, y) >= 1e-6 * Math.abs(z)) record.refuse('does not lie in the xy plane. Export the flat outline.');
  return Math.sign(z);
}

/** From an entity's own coordinates. By the arbitrary axis algorithm, x is reversed in one that faces down. */
export function toWorld(record: DxfRecord, points: readonly Vec2[]): Vec2[] {
  const facing = facingOf(record);
  return points.map(([x, y]) => [facing * x, y]);
}

function level(record: DxfRecord, heights: readonly number[], points: Vec2[]): Vec2[] {
  if (points.length > 0 && largest(heights) - smallest(heights) > 1e-4 * spanOf(points))
    record.refuse('is not level in z. Export the flat outline, in the xy plane.');
  return points;
}

/** Counterclockwise from one angle to the other; a whole turn if they are the same. */
function sweepOf(start: number, end: number): number {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  return sweep < 1e-5 ? TURN : sweep;
}

function arc(record: DxfRecord, start: number, end: number): Vec2[] {
  const radius = record.number(40);
  if (radius <= 0) record.refuse('has no positive radius. Remove it.');
  return toWorld(record, arcPoints(pointOf(record, 10), radius, start, sweepOf(start, end)));
}

function ellipse(record: DxfRecord): Vec2[] {
  const [[x, y], [u, v]] = [pointOf(record, 10), pointOf(record, 11)];
  const [ratio, start] = [record.number(40) * facingOf(record), record.number(41, 0)];
  return arcPoints([0, 0], 1, start, sweepOf(start, record.number(42, TURN))).map(([cos, sin]) => [
    x + cos * u - sin * ratio * v,
    y + cos * v + sin * ratio * u,
  ]);
}

interface Vertex {
  readonly point: Vec2;
  /** The tangent of a quarter of the angle of the arc that follows. */
  bulge: number;
}

function throughVertices(record: DxfRecord, vertices: readonly Vertex[]): Vec2[] {
  if (vertices.length === 0) return [];
  const sides = vertices.length - (record.number(70, 0) & POLYLINE.closed ? 0 : 1);
  let count = 0;
  const points = vertices.slice(0, sides).flatMap(({ point, bulge }, i) => {
    const side = arcBetween(point, around(vertices, i + 1).point, 4 * Math.atan(bulge));
    if ((count += side.length) > MOST_OUTLINE_POINTS) record.refuse('has too many arcs. Simplify it.');
    return side;
  });
  return [...points, around(vertices, sides).point];
}

function pointsOf(record: DxfRecord, countCode: number): Vec2[] {
  const [xs, ys] = [record.numbers(10), record.numbers(20)];
  // Some programs write a count of zero.
  const count = record.number(countCode, 0) || xs.length;
  if (xs.length !== count || ys.length !== count)
    record.refuse(`should have ${count} points, but has ${xs.length} x and ${ys.length} y. Export the file again.`);
  return xs.map((x, i) => [x, at(ys, i)]);
}

function lightPolyline(record: DxfRecord): Vec2[] {
  const vertices = pointsOf(record, 90).map((point): Vertex => ({ point, bulge: 0 }));
  let index = -1;
  for (const group of record.groups) {
    if (group.code === 10) index++;
    if (group.code === 42 && index >= 0) at(vertices, index).bulge = record.valueOf(group);
  }
  return toWorld(record, throughVertices(record, vertices));
}

function polyline(record: DxfRecord, following: readonly DxfRecord[]): Vec2[] | undefined {
  const flags = record.number(70, 0);
  if (flags & POLYLINE.mesh) return undefined;
  const onCurve = following.filter((vertex) => !(vertex.number(70, 0) & SPLINE_FRAME_VERTEX));
  const vertices = onCurve.map((vertex) => ({ point: pointOf(vertex, 10), bulge: vertex.number(42, 0) }));
  const points = throughVertices(record, vertices);
  const heights = onCurve.map((vertex) => vertex.number(30, 0));
  return flags & POLYLINE.spatial ? level(record, heights, points) : toWorld(record, points);
}

/** A rational B-spline, by de Boor's algorithm. */
function spline(record: DxfRecord): Vec2[] {
  const [controls, knots, weights] = [pointsOf(record, 73), record.numbers(40), record.numbers(41)];
  const degree = record.number(71);
  if (controls.length === 0) record.refuse('has no control points. Export it with them, or as a polyline.');
  const isSound =
    range(HIGHEST_DEGREE).includes(degree - 1) &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, i) => knot >= (knots[i - 1] ?? knot)) &&
    [0, controls.length].includes(weights.length) &&
    weights.every((weight) => weight > 0);
  const spans = range(controls.length).filter((k) => isSound && k >= degree && at(knots, k + 1) > at(knots, k));
  if (spans.length === 0) record.refuse('has a degree, knots and weights that do not fit. Export it as a polyline.');
  const steps = degree === 1 ? 1 : Math.max(SPLINE_POINTS.span, Math.ceil(SPLINE_POINTS.all / spans.length));
  if (steps * spans.length > MOST_OUTLINE_POINTS) record.refuse('has too many knots. Simplify it.');
  const pointAt = (span: number, share: number): Vec2 => {
    const t = at(knots, span) + share * (at(knots, span + 1) - at(knots, span));
    let row = range(degree + 1).map((j) => {
      const index = span - degree + j;
      return [...at(controls, index), 1].map((value) => value * (weights[index] ?? 1));
    });
    while (row.length > 1) {
      row = row.slice(1).map((next, j, { length }) => {
        const [low, high] = [at(knots, span + 1 + j - length), at(knots, span + 1 + j)];
        return at(row, j).map((value, k) => value + ((t - low) / (high - low)) * (at(next, k) - value));
      });
    }
    const [x = 0, y = 0, weight = 1] = at(row, 0);
    return [x / weight, y / weight];
  };
  const points = spans.flatMap((span) => range(steps).map((i) => pointAt(span, i / steps)));
  return level(record, record.numbers(30), [...points, pointAt(around(spans, -1), 1)]);
}

/** Nothing for an entity that is no curve. `vertices` are those that follow an old-style polyline. */
export function curveOf(record: DxfRecord, vertices: readonly DxfRecord[]): Vec2[] | undefined {
  switch (record.type) {
    case 'LINE':
      return level(record, [record.number(30, 0), record.number(31, 0)], [pointOf(record, 10), pointOf(record, 11)]);
    case 'CIRCLE':
      return arc(record, 0, TURN);
    case 'ARC':
      return arc(record, (record.number(50) * TURN) / 360, (record.number(51) * TURN) / 360);
    case 'ELLIPSE':
      return ellipse(record);
    case 'LWPOLYLINE':
      return lightPolyline(record);
    case 'POLYLINE':
      return polyline(record, vertices);
    case 'SPLINE':
      return spline(record);
    default:
      return undefined;
  }
}
