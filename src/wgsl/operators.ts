/** WGSL's operators, matrix products included. */
import type { BinaryOperator } from 'wesl/core';
import type { Builder } from './builder.ts';
import { refuse } from './errors.ts';
import type { Arithmetic, Node } from './ir.ts';
import { isFloat, isInteger, type ListType, typeName } from './types.ts';
import { commonScalar, componentwise, concrete, itemsOf, partOf, scalarValue, type Value } from './values.ts';

type Operator = BinaryOperator['value'];

const OPERATIONS: Readonly<Record<Operator, Arithmetic>> = {
  ...{ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '%': 'rem' },
  ...{ '&': 'and', '&&': 'and', '|': 'or', '||': 'or', '^': 'xor', '<<': 'shl', '>>': 'shr' },
  ...{ '==': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'lt', '>=': 'le' },
};
const BITWISE: readonly Arithmetic[] = ['and', 'or', 'xor'];

export function unary(builder: Builder, operator: '-' | '!' | '~', value: Value): Value {
  const { type } = partOf(value);
  const allowed = { '-': type !== 'bool' && type !== 'u32', '!': type === 'bool', '~': isInteger(type) };
  if (!allowed[operator]) refuse(`${operator} does not apply to ${typeName(value.type)}`);
  return componentwise(builder, [value], (part) => builder.apply(operator === '-' ? 'neg' : 'not', part));
}

export function binary(builder: Builder, operator: Operator, left: Value, right: Value): Value {
  const operation = OPERATIONS[operator];
  if (operation === 'shl' || operation === 'shr') return shift(builder, operation, left, right);
  const scalar = commonScalar([left, right]);
  const isBitwise = BITWISE.includes(operation);
  if (scalar === 'bool' ? !isBitwise && operation !== 'eq' && operation !== 'ne' : isBitwise && isFloat(scalar)) {
    refuse(`${operator} does not apply to ${typeName(left.type)}`);
  }
  const kinds = [left.type.kind, right.type.kind];
  if (operator === '*' && kinds.includes('matrix') && !kinds.includes('scalar')) return product(builder, left, right);
  if (operator === '/' && isFloat(scalar) && kinds[0] === 'vector' && kinds[1] === 'scalar') {
    // One division in place of several. The result stays inside the 2.5 ULP that WGSL allows a quotient.
    const one = scalarValue(builder.constant(scalar, 1));
    return binary(builder, '*', left, binary(builder, '/', one, right));
  }
  const apply = (a: Node, b: Node): Node =>
    operation === 'rem' && isFloat(scalar)
      ? builder.apply('sub', a, builder.apply('mul', b, builder.apply('trunc', builder.apply('div', a, b))))
      : builder.apply(operation, a, b);
  return componentwise(builder, operator.startsWith('>') ? [right, left] : [left, right], apply);
}

export function dot(builder: Builder, left: Value, right: Value): Value {
  return itemsOf(binary(builder, '*', left, right)).reduce((sum, term) => binary(builder, '+', sum, term));
}

function shift(builder: Builder, operation: 'shl' | 'shr', left: Value, right: Value): Value {
  const value = partOf(right).operation === 'constant' ? left : concrete(builder, left);
  if (![value, right].every((operand) => isInteger(partOf(operand).type))) refuse('only integers can be shifted');
  const parts = value.parts.map((part, i) => builder.apply(operation, part, builder.convert(partOf(right, i), 'u32')));
  return { type: value.type, parts };
}

function product(builder: Builder, left: Value, right: Value): Value {
  if (right.type.kind === 'matrix') {
    const multiply = left.type.kind === 'matrix' ? product : dot;
    const columns = itemsOf(right).map((column) => multiply(builder, left, column));
    return listOf(left.type.kind === 'matrix' ? 'matrix' : 'vector', columns);
  }
  const columns = itemsOf(left);
  if (columns.length !== right.parts.length) refuse(`${typeName(left.type)} * ${typeName(right.type)} does not fit`);
  return columns
    .map((column, i) => binary(builder, '*', column, scalarValue(partOf(right, i))))
    .reduce((sum, term) => binary(builder, '+', sum, term));
}

export function listOf(kind: ListType['kind'], items: readonly Value[]): Value {
  const item = items[0]?.type ?? refuse('an empty list has no type');
  return { type: { kind, item, length: items.length }, parts: items.flatMap((value) => value.parts) };
}
