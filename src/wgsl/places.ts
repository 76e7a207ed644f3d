/** Things that can be read in part or assigned to: variables, their members and items, and items of buffers. */
import type { Builder } from './builder.ts';
import { refuse } from './errors.ts';
import type { Flow } from './flow.ts';
import { isConstant, type Node } from './ir.ts';
import type { StorageBuffer } from './storage.ts';
import { scalarType, sizeOf, type Type, typeName } from './types.ts';
import type { Value } from './values.ts';

interface Slot {
  read(): Node;
  write(value: Node, lanes: Node): void;
}

export interface Place {
  readonly type: Type;
  readonly slots: readonly Slot[];
}

export function read({ type, slots }: Place): Value {
  return { type, parts: slots.map((slot) => slot.read()) };
}

export function immutable({ type, parts }: Value): Place {
  const write = (): never => refuse('only a var can be assigned to');
  return { type, slots: parts.map((part) => ({ read: () => part, write })) };
}

export function variable(flow: Flow, { type, parts }: Value): Place {
  const slots = parts.map((part): Slot => {
    const cell = flow.cell(part);
    return { read: () => cell.value, write: (value, lanes) => flow.assign(cell, value, lanes) };
  });
  return { type, slots };
}

export function bufferItem(buffer: StorageBuffer, index: Node): Place {
  const slot: Slot = { read: () => buffer.load(index), write: (value, lanes) => buffer.store(index, value, lanes) };
  return { type: scalarType(buffer.scalar), slots: [slot] };
}

/** A struct's member, or a vector's swizzle. */
export function member({ type, slots }: Place, name: string): Place {
  const missing = (): never => refuse(`${typeName(type)} has no member ${name}`);
  if (type.kind === 'vector') {
    const picked = Array.from(name, (letter) => slots['xyzwrgba'.indexOf(letter) % 4] ?? missing());
    return { type: picked.length > 1 ? { ...type, length: picked.length } : type.item, slots: picked };
  }
  let first = 0;
  for (const candidate of type.kind === 'struct' ? type.members : []) {
    const size = sizeOf(candidate.type);
    if (candidate.name === name) return { type: candidate.type, slots: slots.slice(first, first + size) };
    first += size;
  }
  return missing();
}

/** An item of a vector, matrix or array. An index that is not constant costs a selection for each item. */
export function item(builder: Builder, { type, slots }: Place, index: Node): Place {
  if (type.kind === 'scalar' || type.kind === 'struct') return refuse(`${typeName(type)} cannot be indexed`);
  const size = sizeOf(type.item);
  if (isConstant(index)) {
    if (index.value < 0 || index.value >= type.length) refuse(`index ${index.value} is outside ${typeName(type)}`);
    return { type: type.item, slots: slots.slice(index.value * size, (index.value + 1) * size) };
  }
  const isAt = (position: number): Node => builder.apply('eq', index, builder.constant(index.type, position));
  const chosen = (_: unknown, component: number): Slot => {
    const options = slots.filter((_, k) => k % size === component);
    return {
      read: () =>
        options.map((slot) => slot.read()).reduce((other, own, i) => builder.apply('select', isAt(i), own, other)),
      write: (value, lanes) => options.forEach((slot, i) => slot.write(value, builder.apply('and', lanes, isAt(i)))),
    };
  };
  return { type: type.item, slots: Array.from({ length: size }, chosen) };
}
