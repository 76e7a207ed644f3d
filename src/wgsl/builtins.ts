/** The built-in functions of the accepted subset, by the formulas of the WGSL specification. */
import type { Builder } from './builder.ts';
import { refuse } from './errors.ts';
import { exp2, log2 } from './exponentials.ts';
import type { Arithmetic, Node } from './ir.ts';
import { binary, dot, listOf } from './operators.ts';
import { isFloat, typeName } from './types.ts';
import {
  commonScalar,
  componentwise,
  concrete,
  itemsOf,
  partOf,
  scalarValue,
  type Value,
  withScalar,
} from './values.ts';

interface Builtin {
  readonly arity: number;
  call(builder: Builder, ...args: Value[]): Value;
}

type OnScalars = (builder: Builder, ...parts: Node[]) => Node;

function asFloat(builder: Builder, value: Value): Value {
  const { type } = partOf(value);
  if (type === 'abstract-int') return withScalar(builder, value, 'abstract-float');
  return isFloat(type) ? value : refuse(`expected a float, found ${typeName(value.type)}`);
}

const numeric = (arity: number, formula: OnScalars): Builtin => ({
  arity,
  call: (b, ...args) => componentwise(b, args, (...parts) => formula(b, ...parts)),
});

const floating = (arity: number, formula: OnScalars): Builtin => ({
  arity,
  call: (b, ...args) => numeric(arity, formula).call(b, ...args.map((arg) => asFloat(b, arg))),
});

const direct =
  (operation: Arithmetic): OnScalars =>
  (b, first, ...rest) =>
    b.apply(operation, first, ...rest);

const reduction = (operation: Arithmetic): Builtin => ({
  arity: 1,
  call: (b, mask) => scalarValue(withScalar(b, mask, 'bool').parts.reduce((p, q) => b.apply(operation, p, q))),
});

const clamp: OnScalars = (b, x, low, high) => b.apply('min', b.apply('max', x, low), high);
const times = (b: Builder, x: Node, factor: number): Node => b.apply('mul', x, b.constant(x.type, factor));
const isLess = (b: Builder, x: Node, y: Node): Node => b.convert(b.apply('lt', x, y), x.type);

function length(b: Builder, v: Value): Value {
  return scalarValue(v.type.kind === 'scalar' ? b.apply('abs', partOf(v)) : b.apply('sqrt', partOf(dot(b, v, v))));
}

function cross(b: Builder, u: Value, v: Value): Value {
  if (u.parts.length !== 3 || v.parts.length !== 3) refuse('cross takes two vectors of three components');
  const turned = (w: Value, by: number): Value => ({ ...w, parts: w.parts.map((_, i) => partOf(w, (i + by) % 3)) });
  return binary(b, '-', binary(b, '*', turned(u, 1), turned(v, 2)), binary(b, '*', turned(u, 2), turned(v, 1)));
}

function transpose(_: Builder, matrix: Value): Value {
  const columns = itemsOf(matrix);
  const row = (i: number): Value[] => columns.map((column) => scalarValue(partOf(column, i)));
  const rows = Array.from({ length: matrix.parts.length / columns.length }, (_, i) => listOf('vector', row(i)));
  return listOf('matrix', rows);
}

function determinant(b: Builder, matrix: Value): Value {
  const [u, v, w] = itemsOf(matrix);
  if (u && v && w && matrix.parts.length === 9) return dot(b, u, cross(b, v, w));
  if (matrix.parts.length !== 4) refuse('determinant is supported for 2x2 and 3x3 matrices');
  const term = (i: number, j: number): Node => b.apply('mul', partOf(matrix, i), partOf(matrix, j));
  return scalarValue(b.apply('sub', term(0, 3), term(1, 2)));
}

function select(b: Builder, otherwise: Value, chosen: Value, condition: Value): Value {
  const masks = withScalar(b, condition, 'bool').parts;
  const typed = withScalar(b, chosen, commonScalar([otherwise, chosen]));
  const values = [otherwise, masks.every((mask) => mask.operation === 'constant') ? typed : concrete(b, typed)];
  let component = 0;
  return componentwise(b, values, (no, yes) =>
    b.apply('select', partOf(condition, component++ % masks.length), yes, no),
  );
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    abs: numeric(1, (b, x) => (x.type === 'u32' ? x : b.apply('abs', x))),
    min: numeric(2, direct('min')),
    max: numeric(2, direct('max')),
    clamp: numeric(3, clamp),
    sign: numeric(1, (b, x) => {
      const zero = b.constant(x.type, 0);
      return b.apply('sub', isLess(b, zero, x), isLess(b, x, zero));
    }),
    saturate: floating(1, (b, x) => clamp(b, x, b.constant(x.type, 0), b.constant(x.type, 1))),
    floor: floating(1, direct('floor')),
    ceil: floating(1, direct('ceil')),
    trunc: floating(1, direct('trunc')),
    round: floating(1, direct('nearest')),
    fract: floating(1, (b, x) => b.apply('sub', x, b.apply('floor', x))),
    step: floating(2, (b, edge, x) => b.convert(b.apply('le', edge, x), x.type)),
    mix: floating(3, (b, x, y, share) => b.apply('add', x, b.apply('mul', b.apply('sub', y, x), share))),
    fma: floating(3, (b, x, y, z) => b.apply('add', b.apply('mul', x, y), z)),
    sqrt: floating(1, direct('sqrt')),
    inverseSqrt: floating(1, (b, x) => b.apply('div', b.constant(x.type, 1), b.apply('sqrt', x))),
    exp2: floating(1, exp2),
    log2: floating(1, log2),
    exp: floating(1, (b, x) => exp2(b, times(b, x, Math.LOG2E))),
    log: floating(1, (b, x) => times(b, log2(b, x), Math.LN2)),
    pow: floating(2, (b, x, y) => exp2(b, b.apply('mul', y, log2(b, x)))),
    all: reduction('and'),
    any: reduction('or'),
    select: { arity: 3, call: select },
    dot: { arity: 2, call: dot },
    cross: { arity: 2, call: cross },
    length: { arity: 1, call: (b, v) => length(b, asFloat(b, v)) },
    distance: { arity: 2, call: (b, u, v) => length(b, asFloat(b, binary(b, '-', u, v))) },
    normalize: { arity: 1, call: (b, v) => binary(b, '/', asFloat(b, v), length(b, asFloat(b, v))) },
    transpose: { arity: 1, call: transpose },
    determinant: { arity: 1, call: determinant },
  }),
);
