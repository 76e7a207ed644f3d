/** The course of a test: the order of its rows, reversals, unloading, necking and fracture. */
import { rounded } from '../../../formats/text.ts';
import { at, largest, range, smallest } from '../../../geometry/lists.ts';
import { type Curve, refuse, rowsWhere } from './record.ts';
import { indexOfLargest, lineThrough, mean, smoothed } from './series.ts';

/** Less than this share of the greatest stress counts as no load. */
const LOADED = 0.1;
/** What lies within this share of the greatest stress is the top of the curve. */
const FLAT_TOP = 0.002;
/** Fewer rows in compression than this are the recoil at fracture, or a glitch. */
const FEWEST_COMPRESSED_ROWS = 4;

export function checkOrder(file: string, { strain, stress, lines }: Curve): void {
  const top = indexOfLargest(stress);
  const peak = at(stress, top);
  const loaded = stress.findIndex((value) => value > LOADED * peak);
  const tolerance = Math.max(0.005, 0.05 * (largest(strain) - smallest(strain)));
  const leaps = range(strain.length).filter(
    (i) => i > loaded && at(strain, i - 1) - at(strain, i) > tolerance && at(stress, i) > -LOADED * peak,
  );
  const remedy = 'Keep one test in a file, with its rows in the order of time.';
  const [leap] = leaps;
  if (leap !== undefined) {
    // One leap after the maximum is an extensometer taken off, unless a second test starts there.
    const reloads = largest(stress.slice(leap)) - at(stress, leap) > 0.5 * peak;
    const cause = `the strain leaps back from ${rounded(at(strain, leap - 1))} to ${rounded(at(strain, leap))}`;
    if (leap <= top || reloads || leaps.length > strain.length / 20)
      refuse(file, at(lines, leap), `${cause}, so the rows are out of order. ${remedy}`);
  }
  if (at(strain, top) < at(strain, 0) - 0.005 && smallest(stress.slice(0, top)) > -LOADED * peak) {
    const cause = 'the strain falls while the load rises, so the rows are out of order or the sign is wrong';
    refuse(file, at(lines, top), `${cause}. ${remedy}`);
  }
}

/** A lone value far from both its neighbours would pass for the strength, or spoil an average. */
export function checkSpikes(file: string, { strain, stress, lines }: Curve): void {
  const peak = largest(stress);
  const last = stress.findLastIndex((value) => value > 0.5 * peak);
  for (let i = 1; i < Math.min(last + 1, stress.length - 1); i++) {
    const [rise, fall] = [at(stress, i) - at(stress, i - 1), at(stress, i) - at(stress, i + 1)];
    const isLone = rise * fall > 0 && Math.min(Math.abs(rise), Math.abs(fall)) > 0.25 * peak;
    const turns = (at(strain, i) - at(strain, i - 1)) * (at(strain, i + 1) - at(strain, i)) < 0;
    if (!isLone || turns) continue;
    const cause = `a stress of ${rounded(at(stress, i))} MPa stands alone, far from the rows beside it`;
    refuse(file, at(lines, i), `${cause}. Correct the value or remove the row.`);
  }
}

/** The rows at which the strain turns between tension and compression; none in a plain tensile test. */
export function reversalsOf(file: string, { strain, stress, lines }: Curve): number[] {
  const threshold = LOADED * largest(stress);
  const phases: { sign: number; start: number }[] = [];
  stress.forEach((value, i) => {
    const sign = value > threshold ? 1 : value < -threshold ? -1 : 0;
    if (sign === 0 || sign === phases.at(-1)?.sign) return;
    const ahead = stress.slice(i, i + FEWEST_COMPRESSED_ROWS);
    if (sign > 0 || ahead.filter((next) => next < -threshold).length === FEWEST_COMPRESSED_ROWS)
      phases.push({ sign, start: i });
  });
  if (phases[0]?.sign === -1)
    refuse(file, at(lines, phases[0].start), 'the test starts in compression. Give one that starts in tension.');
  const turns = phases.slice(0, -1).map(({ sign, start }, i) => {
    return start + indexOfLargest(strain.slice(start, at(phases, i + 1).start).map((value) => sign * value));
  });
  // A load cell that reads below zero after fracture is no reversal: the strain does not come back.
  const [first] = turns;
  return first !== undefined && at(strain, first) - smallest(strain.slice(first)) > 0.002 ? turns : [];
}

/** Without the rows in which the specimen is unloaded and loaded again, and the line at which each loop starts. */
export function withoutLoops(curve: Curve): { curve: Curve; loops: number[] } {
  const { strain, stress, lines } = curve;
  const peak = largest(stress);
  const kept = strain.map(() => true);
  const loops: number[] = [];
  let [farthest, isUnloaded] = [stress.findIndex((value) => value > LOADED * peak), false];
  for (let i = farthest + 1; i < strain.length; i++) {
    if (at(strain, i) <= at(strain, farthest)) {
      isUnloaded ||= at(stress, farthest) - at(stress, i) > LOADED * peak;
      continue;
    }
    if (isUnloaded) {
      kept.fill(false, farthest + 1, i);
      loops.push(at(lines, farthest));
    }
    [farthest, isUnloaded] = [i, false];
  }
  return { curve: rowsWhere(curve, (i) => at(kept, i)), loops };
}

export interface Maximum {
  readonly row: number;
  /** The stress, averaged over the rows around. */
  readonly stress: number;
  /** The greatest stress as it was measured, without averaging. */
  readonly greatest: number;
}

/** The maximum of the force from row `from` on. Its top is so flat that noise would decide, so the middle counts. */
export function maximumForce({ strain, stress }: Curve, from: number): Maximum {
  const rest = stress.slice(from);
  const top = indexOfLargest(rest);
  const broken = rest.findIndex((value, i) => i > top && value < 0.5 * at(rest, top));
  const whole = broken < 0 ? rest : rest.slice(0, broken);
  const smooth = smoothed(whole, Math.floor(whole.length / 50));
  // An upper yield point may lie above the tensile strength, so the search starts at the foot of the longest climb.
  let [lowest, foot, climb] = [0, 0, 0.03 * at(rest, top)];
  smooth.forEach((value, i) => {
    if (value < at(smooth, lowest)) lowest = i;
    if (value - at(smooth, lowest) > climb) [foot, climb] = [lowest, value - at(smooth, lowest)];
  });
  const highest = foot + indexOfLargest(smooth.slice(foot));
  const isOnTop = (value: number, i: number): boolean => i >= foot && value >= (1 - FLAT_TOP) * at(smooth, highest);
  const [first, last] = [smooth.findIndex(isOnTop), smooth.findLastIndex(isOnTop)];
  let row = highest;
  if (first >= 0 && last < smooth.length - 1) {
    const middle = (at(strain, from + first) + at(strain, from + last)) / 2;
    row = first + indexOfLargest(strain.slice(from + first, from + last + 1).map((value) => -Math.abs(value - middle)));
  }
  const level = at(smooth, row);
  const greatest = largest(whole.slice(foot).filter((value) => value <= 1.05 * level));
  return { row: from + row, stress: level, greatest: Math.max(greatest, level) };
}

/** Whether the curve is still steep at its greatest stress and goes no further. A true curve is, up to necking. */
export function endsRising({ strain, stress }: Curve): boolean {
  const top = indexOfLargest(stress);
  const [peak, reach] = [at(stress, top), at(strain, top) - at(strain, 0)];
  const goesOn = strain.some((value, i) => value > at(strain, top) + 0.1 * reach && at(stress, i) > 0.5 * peak);
  if (goesOn || top === 0) return false;
  const before = strain.findLastIndex((value, i) => i < top && value < at(strain, top) - 0.15 * reach);
  const from = Math.min(before + 1, top - 1);
  const last = stress.slice(from, top + 1);
  return lineThrough(strain.slice(from, top + 1), last).slope > 0.5 * mean(last);
}
