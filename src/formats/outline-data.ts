/** What every reader of outlines returns. */
import type { Loop } from '../geometry/polygons.ts';

export interface OutlineLoop {
  /** The loop's points in the file's unit. Curves have been divided into short sides. */
  readonly points: Loop;
  /** For each point, the line of the file that gave the side which starts there. */
  readonly lines: readonly number[];
}

export interface OutlineData {
  readonly loops: readonly OutlineLoop[];
  /** mm in the file's unit, if the file names one. */
  readonly unit?: number;
  /** The names of the layers that hold curves. */
  readonly layers: readonly string[];
  /** A sentence for each thing in the file that was not used. */
  readonly ignored: readonly string[];
}

/** The most points of an outline, once its curves are divided into sides. A circle takes 720. */
export const MOST_OUTLINE_POINTS = 500_000;
export const LARGEST_COORDINATE = 1e12;
