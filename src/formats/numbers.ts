/** Numbers and names as a page shows them. */
import { rounded } from './text.ts';

export function numberText(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return 'none';
  const short = rounded(value, digits);
  const isExtreme = short !== 0 && (Math.abs(short) < 1e-4 || Math.abs(short) >= 1e7);
  return (isExtreme ? short.toExponential() : String(short)).replace(/^-/, '−');
}

export const withUnit = (value: number, unit: string, digits?: number): string =>
  `${numberText(value, digits)}${unit === '' || unit.startsWith('°') ? '' : '\u00a0'}${unit}`;

/** 1, 2 or 5 times a power of ten, so that about `count` steps cover the span. */
export function roundStep(span: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * ([1, 2, 5].find((factor) => span / count <= 1.42 * factor * power) ?? 10);
}

/** The multiples of `step` from `low` to `high`. */
export function ticksOf(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.floor(high / step + 1e-6) - first + 1;
  return Array.from({ length }, (_, i) => rounded((first + i) * step, 12));
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `flangeTilt` becomes "Flange tilt". */
export const wordsOf = (name: string): string => capitalised(name.replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ').toLowerCase());
