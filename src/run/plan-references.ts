/** Turns a scenario's references into bands around numbers that the summary is going to have. */
import { at } from '../geometry/lists.ts';
import type { KeyPath } from '../input/document.ts';
import { suggestion } from '../input/fields.ts';
import type { Shape } from '../input/shape.ts';
import type { ReferenceData } from '../scenario/reference-schema.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { type Dimension, readQuantity } from '../input/units.ts';
import type { Band } from './references.ts';

type Refuse = (path: KeyPath, message: string) => never;

function dimensionOf(path: string, summary: Shape, refuse: Refuse): Dimension {
  const keys = path.split('.');
  let shape = summary;
  for (const [depth, key] of keys.entries()) {
    const parent = depth === 0 ? 'the summary' : keys.slice(0, depth).join('.');
    if (typeof shape === 'string') refuse(['of'], `${parent} is a number and has no "${key}". End the path there.`);
    if (Array.isArray(shape)) {
      if (!/^(0|[1-9]\d*)$/.test(key)) refuse(['of'], `${parent} is a list. Name an item by its number, from 0.`);
      shape = shape[0];
    } else {
      const known = Object.keys(shape);
      if (!known.includes(key)) refuse(['of'], `${parent} has no "${key}" to compare. ${suggestion(key, known)}`);
      shape = at(Object.values(shape), known.indexOf(key));
    }
  }
  if (typeof shape === 'string') return shape;
  const choices = Array.isArray(shape) ? "an item's number, from 0" : `one of ${Object.keys(shape).join(', ')}`;
  return refuse(['of'], `${path} is not a single number. Add a dot and ${choices}.`);
}

function limitsOf(
  data: ReferenceData,
  read: (key: string, input: number | string) => number,
  refuse: Refuse,
): number[] {
  const { low, high, value, tolerance } = data;
  if (low !== undefined && high !== undefined && (value ?? tolerance) === undefined)
    return [read('low', low), read('high', high)];
  if (value === undefined || tolerance === undefined || (low ?? high) !== undefined)
    refuse([], 'needs one band. Give either low and high, or value and tolerance.');
  const middle = read('value', value);
  const share = String(tolerance).trim().endsWith('%') ? readQuantity(tolerance, 'number') : undefined;
  const reach = typeof share === 'number' ? share * Math.abs(middle) : read('tolerance', tolerance);
  if (reach < 0) refuse(['tolerance'], `must be at least 0, but is ${tolerance}. Correct the value.`);
  return [middle - reach, middle + reach];
}

export function bandsOf(scenario: Pick<Scenario, 'refuse'>, given: readonly ReferenceData[], summary: Shape): Band[] {
  return given.map((data, index) => {
    const refuse: Refuse = (path, message) => scenario.refuse(['reference', index, ...path], message);
    const { name, of, source, paper } = data;
    const dimension = dimensionOf(of, summary, refuse);
    const read = (key: string, input: number | string): number => {
      const value = readQuantity(input, dimension);
      return typeof value === 'number' ? value : refuse(key.split('.'), value.problem);
    };
    const limits = limitsOf(data, read, refuse);
    const [low, high] = [at(limits, 0), at(limits, 1)];
    if (low > high) refuse(['low'], 'is above high. Swap them.');
    return {
      name,
      of,
      low,
      high,
      source,
      ...(paper && { paper: { ...paper, value: read('paper.value', paper.value) } }),
    };
  });
}
