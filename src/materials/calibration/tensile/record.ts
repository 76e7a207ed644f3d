/** What goes into the reading of a tensile test, and what comes out. */
import { InputError } from '../../../formats/input-error.ts';

export interface TensileOptions {
  /** A column is given by its header text, or by its number counted from 1. */
  strainColumn?: string;
  stressColumn?: string;
  forceColumn?: string;
  extensionColumn?: string;
  /** A unit given here replaces that of the header. */
  strainUnit?: string;
  stressUnit?: string;
  forceUnit?: string;
  extensionUnit?: string;
  /** What the stress and strain columns hold, where their headers do not say. */
  measure?: 'engineering' | 'true';
  decimal?: '.' | ',';
  /** mm; needed with an extension column. */
  gaugeLength?: number;
  /** mm²; needed with a force column. */
  area?: number;
}

export interface TensileRecord {
  /** Engineering strain as a plain number, from the file's own origin. */
  strain: number[];
  /** Engineering stress, MPa. */
  stress: number[];
  lines: number[];
  /** Which columns and units were taken, and what was skipped. */
  notes: string[];
  strainFromCrosshead: boolean;
}

export type Curve = Pick<TensileRecord, 'strain' | 'stress' | 'lines'>;

export function refuse(file: string, line: number, message: string): never {
  throw new InputError(`${file}:${line}: ${message}`);
}

/** Text from the file, short and printable enough for a message. */
export const quoted = (text: string): string =>
  `"${text.slice(0, 60).replace(/\p{C}/gu, '?')}${text.length > 60 ? '...' : ''}"`;

export function rowsWhere(curve: Curve, keep: (row: number) => boolean): Curve {
  const kept = (values: readonly number[]): number[] => values.filter((_, row) => keep(row));
  return { strain: kept(curve.strain), stress: kept(curve.stress), lines: kept(curve.lines) };
}
