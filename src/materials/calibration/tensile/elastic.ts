/** The straight part of a tensile curve, and where the curve leaves it. */
import { at, itemsAt, largest, range } from '../../../geometry/lists.ts';
import type { Curve } from './record.ts';
import { indexOfLargest, lineThrough } from './series.ts';

export const PROOF_STRAIN = 0.002;
/** The range of Young's modulus among metals, in MPa. */
export const METAL_MODULI = { least: 30_000, most: 450_000 };

export interface ElasticLine {
  /** The slope is in MPa. */
  readonly slope: number;
  /** The strain at which the line meets zero stress: slack, or an offset of the sensor. */
  readonly origin: number;
  /** The rows that it was fitted to. */
  readonly first: number;
  readonly last: number;
}

/** The steepest of the lines over windows of stress, which passes over both the toe and the knee. */
function steepest({ strain, stress }: Curve, lows: readonly number[], width: number): ElasticLine | undefined {
  const top = indexOfLargest(stress);
  let best: ElasticLine | undefined;
  for (const low of lows) {
    const beyond = stress.findIndex((value) => value > low + width);
    const end = beyond < 0 ? top + 1 : beyond;
    // Counted back from the end, so that a preload that was taken off again stays out.
    let first = stress.findLastIndex((value, i) => i < end && value < low) + 1;
    if (end - first < 3) first = Math.max(0, first - 1);
    if (end - first < 2) continue;
    // Strain on stress: the strain is the noisier of the two, and noise in the abscissa would flatten the line.
    const { slope: compliance, intercept } = lineThrough(stress.slice(first, end), strain.slice(first, end));
    if (compliance > 0 && 1 / compliance > (best?.slope ?? 0))
      best = { slope: 1 / compliance, origin: intercept, first, last: end - 1 };
  }
  return best;
}

/** Where the curve meets the line shifted by 0.2 %, and the first row beyond that. */
export function proofPoint({ strain, stress }: Curve, line: ElasticLine): { stress: number; row: number } | undefined {
  const offsets = strain.map((value, i) => value - line.origin - at(stress, i) / line.slope - PROOF_STRAIN);
  const row = offsets.findIndex((offset, i) => i >= line.last && offset >= 0 && (offsets[i + 1] ?? 0) >= 0);
  if (row < 0) return undefined;
  if (row === 0) return { stress: at(stress, 0), row };
  const reach = PROOF_STRAIN / 4;
  const end = offsets.findIndex((offset, i) => i >= row && offset > 2 * reach);
  const near = range(end < 0 ? offsets.length : end).filter((i) => i > line.last && Math.abs(at(offsets, i)) < reach);
  const rows = near.length >= 5 ? near : [row - 1, row];
  const { intercept } = lineThrough(itemsAt(offsets, rows), itemsAt(stress, rows));
  return { stress: Number.isFinite(intercept) ? intercept : at(stress, row), row };
}

/** Undefined where the file has no elastic part: it starts at or near yield, or leaps there from zero. */
export function elasticLine(curve: Curve, isFromCrosshead: boolean): ElasticLine | undefined {
  const { stress } = curve;
  const peak = largest(stress);
  const steps = (from: number, count: number, level: number): number[] =>
    range(count).map((i) => (from + 0.05 * i) * level);
  // The windows should scale with the proof stress, which takes a rough line to find.
  const rough =
    steepest(curve, steps(0.05, 14, peak), 0.15 * peak) ?? steepest(curve, steps(0.05, 6, peak), 0.4 * peak);
  if (!rough) return undefined;
  const level = proofPoint(curve, rough)?.stress ?? peak;
  const start = at(stress, 0);
  const lows = steps(0.1, 9, level).filter((low) => low + 0.2 * level >= start);
  const line = steepest(curve, lows, 0.4 * level);
  const onTheWay = stress
    .slice(0, indexOfLargest(stress))
    .filter((value) => value > 0.05 * level && value < 0.85 * level);
  if (!line || onTheWay.length < 2) return undefined;
  // A soft slope that starts under much load is the hardening itself.
  const isHardening = start > (isFromCrosshead ? 0.5 : 0.25) * level && line.slope < METAL_MODULI.least;
  return isHardening ? undefined : line;
}
