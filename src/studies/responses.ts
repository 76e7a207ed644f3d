/** The numbers by which cases are compared. */
import { largest, smallest } from '../geometry/lists.ts';
import type { Shape } from '../input/shape.ts';
import type { Dimension } from '../input/units.ts';
import { UNITS } from './amounts.ts';

export interface Response {
  /** Its path in the summary. A curve's extremes add `min`, `max` and `range` to the curve's path. */
  readonly name: string;
  readonly unit: string;
  readonly value: number | undefined;
}

/** Curves that are summed up by their extremes, and spectra that are given item by item. Other lists are left out. */
const CURVES = ['heights', 'radii', 'drawIn', 'thickness', 'counts', 'curvatures'];
const SPECTRA = ['factors', 'frequencies'];
const SPECTRUM_ITEMS = 10;
const LEFT_OUT = ['steps', 'elements'];

const partOf = (value: unknown, key: string): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;

/** All that a summary of this shape can have, whether this one has them or not. */
export function responsesOf(shape: Shape, value?: unknown, path: readonly string[] = []): Response[] {
  const key = path.at(-1) ?? '';
  const response = (dimension: Dimension, number: unknown, ...more: string[]): Response => ({
    name: [...path, ...more].join('.'),
    unit: key === 'frequencies' ? 'Hz' : (UNITS[dimension] ?? ''),
    value: typeof number === 'number' && Number.isFinite(number) ? number : undefined,
  });
  if (typeof shape === 'string') return [response(shape, value)];
  if (!Array.isArray(shape)) {
    return Object.entries(shape).flatMap(([name, part]) =>
      path.length > 1 && LEFT_OUT.includes(name) ? [] : responsesOf(part, partOf(value, name), [...path, name]),
    );
  }
  const numbers = Array.isArray(value) ? value.filter((item) => typeof item === 'number') : [];
  if (SPECTRA.includes(key))
    return Array.from({ length: SPECTRUM_ITEMS }, (_, i) => response(shape[0], numbers[i], String(i)));
  if (!CURVES.includes(key)) return [];
  const [min, max] = [smallest(numbers), largest(numbers)];
  return Object.entries({ range: max - min, min, max }).map(([name, number]) => response(shape[0], number, name));
}
