/** Evaluates operations on constants, with the results that WGSL defines. */
import type { Arithmetic, Precision } from './ir.ts';
import { isFloat, type Scalar } from './types.ts';

const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);

/** The nearest number that `type` can hold; integers wrap around. */
export function representable(value: number, type: Scalar, precision: Precision): number {
  if (type === 'i32') return value | 0;
  if (type === 'u32') return value >>> 0;
  if (type === 'bool') return value & 1;
  return type === 'f32' && precision === 'f32' ? Math.fround(value) : value;
}

/** @param from the type of the first argument */
export function fold(operation: Arithmetic, from: Scalar, to: Scalar, [a = 0, b = 0, c = 0]: number[]): number {
  switch (operation) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return to === 'i32' || to === 'u32' ? Math.imul(a, b) : a * b;
    case 'div':
      return isFloat(to) ? a / b : Math.trunc(a / (b || 1));
    case 'rem':
      return a % (b || 1);
    case 'min':
    case 'max':
      return Math[operation](a, b);
    case 'neg':
      return -a;
    case 'abs':
    case 'sqrt':
    case 'floor':
    case 'ceil':
    case 'trunc':
      return Math[operation](a);
    case 'nearest':
      return Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a);
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'not':
      return ~a;
    case 'shl':
      return a << b;
    case 'shr':
      return to === 'u32' ? a >>> b : a >> b;
    case 'eq':
      return Number(a === b);
    case 'ne':
      return Number(a !== b);
    case 'lt':
      return Number(a < b);
    case 'le':
      return Number(a <= b);
    case 'select':
      return a ? b : c;
    case 'convert':
      if (!isFloat(from) || isFloat(to)) return a;
      return to === 'u32' ? clamp(Math.trunc(a), 0, 2 ** 32 - 1) : clamp(Math.trunc(a), -(2 ** 31), 2 ** 31 - 1);
    case 'exponent':
      return Math.floor(Math.log2(a));
    case 'powerOfTwo':
      return 2 ** a;
  }
}
