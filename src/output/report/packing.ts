/** Lists of numbers as short texts: rounded to a grid, as differences, byte plane by byte plane, deflated. */
import { deflateSync, inflateSync } from 'fflate';
import { base64 } from '../../formats/chunks.ts';

export interface Packed {
  /** The extremes of the finite values, before rounding. Both are 0 if there are none. */
  readonly min: number;
  readonly max: number;
  /** The grid's spacing is a power of two, so that whole numbers and zero stay exact. */
  readonly step: number;
  /** Each value is stored as its difference from the one this far before it. */
  readonly stride: number;
  readonly length: number;
  readonly data: string;
}

/** Bytes. Shorter lists are stored as they are: their pages are small anyway, and their runs short. */
const LEAST_DEFLATED = 8192;

/** The code 0 stands for a value that is not finite. */
const originOf = (min: number, step: number): number => Math.floor(min / step) - 1;

/** @param bits no value moves by more than the span of the list over 2 to this power. Without it, values are whole. */
export function pack(values: ArrayLike<number>, stride: number, bits?: number): Packed {
  const { length } = values;
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < length; i++) {
    const value = values[i] ?? NaN;
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (min > max) [min, max] = [0, 0];
  const span = Math.max(max - min, 1e-6 * Math.abs(max), 1e-30);
  const step = bits === undefined ? 1 : 2 ** (Math.ceil(Math.log2(span)) - bits);
  const origin = originOf(min, step);
  const codes = new Int32Array(length);
  const planes = Math.ceil((Math.log2((max - min) / step + 3) + 1) / 8);
  const bytes = new Uint8Array(planes * length);
  for (let i = 0; i < length; i++) {
    const value = values[i] ?? NaN;
    const code = Number.isFinite(value) ? Math.round(value / step) - origin : 0;
    const difference = code - (i < stride ? 0 : (codes[i - stride] ?? 0));
    codes[i] = code;
    // The sign goes to the lowest bit, which leaves the high planes of small differences empty.
    const folded = (difference << 1) ^ (difference >> 31);
    for (let plane = 0; plane < planes; plane++) bytes[plane * length + i] = folded >>> (8 * plane);
  }
  const level = bytes.length < LEAST_DEFLATED ? 0 : 1;
  const data = new TextDecoder().decode(base64(deflateSync(bytes, { level, mem: 2 })));
  return { min, max, step, stride, length, data };
}

export function unpack({ min, step, stride, length, data }: Packed): Float32Array {
  const text = atob(data);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const bytes = inflateSync(deflated);
  const origin = originOf(min, step);
  const codes = new Int32Array(length);
  const values = new Float32Array(length);
  for (let i = 0; i < length; i++) {
    let folded = 0;
    for (let from = i, shift = 0; from < bytes.length; from += length, shift += 8)
      folded |= (bytes[from] ?? 0) << shift;
    const code = ((folded >>> 1) ^ -(folded & 1)) + (i < stride ? 0 : (codes[i - stride] ?? 0));
    codes[i] = code;
    values[i] = code === 0 ? NaN : (code + origin) * step;
  }
  return values;
}
