/** Figures and tables as a terminal shows them. */
import { largest, smallest } from '../geometry/lists.ts';
import { rounded } from './text.ts';

export function aligned(rows: readonly (readonly string[])[]): string[] {
  const width = (column: number): number => largest(rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join('  ')
      .trimEnd(),
  );
}

export const forceText = (newtons: number): string =>
  newtons < 1000 ? `${rounded(newtons)} N` : `${(newtons / 1000).toFixed(1)} kN`;

export const lengthText = (millimetres: number): string => `${millimetres.toFixed(2)} mm`;

export const angleText = (degrees: number): string => `${Number(degrees.toFixed(2)).toFixed(2)}°`;

export const spanText = (millimetres: readonly number[], digits = 2): string =>
  `${smallest(millimetres).toFixed(digits)} to ${largest(millimetres).toFixed(digits)} mm`;
