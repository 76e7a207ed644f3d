/** Typed values, and WGSL's rules for building and converting them. */
import type { Builder } from './builder.ts';
import { refuse } from './errors.ts';
import type { Node } from './ir.ts';
import { mapScalars, type Scalar, scalarsOf, scalarType, sizeOf, type Type, typeName } from './types.ts';

export interface Value {
  readonly type: Type;
  readonly parts: readonly Node[];
}

export const scalarValue = (node: Node): Value => ({ type: scalarType(node.type), parts: [node] });

export function partOf({ parts }: Value, index = 0): Node {
  return parts[index] ?? refuse('a value has too few components');
}

/** The components of a vector, the columns of a matrix or the items of an array. */
export function itemsOf({ type, parts }: Value): Value[] {
  if (type.kind === 'scalar' || type.kind === 'struct') return refuse(`${typeName(type)} has no components`);
  const size = sizeOf(type.item);
  return Array.from({ length: type.length }, (_, i) => ({
    type: type.item,
    parts: parts.slice(i * size, (i + 1) * size),
  }));
}

function promotes(from: Scalar, to: Scalar): boolean {
  return from === to || (from === 'abstract-int' && to !== 'bool') || (from === 'abstract-float' && to === 'f32');
}

/** The scalar type that all of `values` convert to by themselves. */
export function commonScalar(values: readonly Value[]): Scalar {
  const scalars = values.map((value) => partOf(value).type);
  const common = scalars.find((to) => scalars.every((from) => promotes(from, to)));
  return common ?? refuse(`${values.map((value) => typeName(value.type)).join(' and ')} do not match`);
}

/** The automatic conversion: abstract numbers become concrete, and nothing else changes. */
export function coerce(builder: Builder, value: Value, type: Type): Value {
  const [target = 'bool'] = scalarsOf(type);
  const promoted = mapScalars(value.type, (scalar) => (promotes(scalar, target) ? target : scalar));
  if (typeName(promoted) !== typeName(type)) refuse(`expected ${typeName(type)}, found ${typeName(value.type)}`);
  const isAbstract = partOf(value).type.startsWith('abstract');
  return isAbstract ? { type, parts: value.parts.map((part) => builder.convert(part, target)) } : value;
}

export function withScalar(builder: Builder, value: Value, scalar: Scalar): Value {
  const type = mapScalars(value.type, () => scalar);
  return coerce(builder, value, type);
}

/** What `let` and `var` make of an abstract value. */
export function concrete(builder: Builder, value: Value): Value {
  const { type } = partOf(value);
  if (type === 'abstract-int') return withScalar(builder, value, 'i32');
  return type === 'abstract-float' ? withScalar(builder, value, 'f32') : value;
}

/** A constructor call: `vec3f(v, 1)`, `f32(i)`, `Pair(a, b)`; without arguments, the zero value. */
export function construct(builder: Builder, type: Type, args: readonly Value[]): Value {
  const scalars = scalarsOf(type);
  const [first] = args;
  if (!first) return { type, parts: scalars.map((scalar) => builder.constant(scalar, 0)) };
  if (type.kind === 'struct' || type.kind === 'array') {
    const types = type.kind === 'struct' ? type.members.map((m) => m.type) : Array<Type>(type.length).fill(type.item);
    if (types.length !== args.length) refuse(`${typeName(type)} takes ${types.length} values, not ${args.length}`);
    return { type, parts: args.flatMap((arg, i) => coerce(builder, arg, types[i] ?? type).parts) };
  }
  const [scalar = 'f32'] = scalars;
  if (args.length === 1 && first.type.kind === type.kind && first.parts.length === scalars.length) {
    return { type, parts: first.parts.map((part) => builder.convert(part, scalar)) };
  }
  const parts = args.flatMap((arg) => withScalar(builder, arg, scalar).parts);
  if (type.kind === 'vector' && parts.length === 1) return { type, parts: scalars.flatMap(() => parts) };
  if (parts.length !== scalars.length)
    refuse(`${typeName(type)} has ${scalars.length} components, not ${parts.length}`);
  return { type, parts };
}

/** Applies `operation` component by component. A scalar among vectors stands for each component. */
export function componentwise(
  builder: Builder,
  values: readonly Value[],
  operation: (...parts: Node[]) => Node,
): Value {
  const scalar = commonScalar(values);
  const shape = values.find((value) => value.type.kind !== 'scalar')?.type ?? scalarType(scalar);
  if (shape.kind === 'struct' || shape.kind === 'array') refuse(`${typeName(shape)} is not a number, vector or matrix`);
  const type = mapScalars(shape, () => scalar);
  const operands = values.map((value) =>
    coerce(builder, value, value.type.kind === 'scalar' ? scalarType(scalar) : type),
  );
  const parts = scalarsOf(type).map((_, i) => operation(...operands.map((o) => partOf(o, i % o.parts.length))));
  return { type: mapScalars(type, () => parts[0]?.type ?? scalar), parts };
}
