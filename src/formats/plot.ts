/** A plot as plain data. Measures describe theirs in this form, and pages draw it. */

export interface Series {
  readonly name: string;
  readonly x: readonly number[];
  /** A value that is not finite breaks the line. */
  readonly y: readonly number[];
  /** `line` by default. `dots` is for clouds of any size, `markers` for a few points on a line. */
  readonly style?: 'line' | 'dashed' | 'dots' | 'markers';
  /** By default the next of a palette that the colour-blind can tell apart. */
  readonly colour?: string;
}

/** Known values of y: a bar at `x`, or without that a strip across the plot. */
export interface PlotBand {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  readonly x?: number;
}

export interface Axis {
  /** The quantity, with its unit in brackets. */
  readonly label: string;
  /** By default that of the data. What lies outside is cut off. */
  readonly range?: readonly [number, number];
  /** The distance between ticks. */
  readonly step?: number;
  /** So that a level curve looks level, not like magnified noise. */
  readonly leastSpan?: number;
}

export interface Plot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly bands?: readonly PlotBand[];
  /** Whether a unit is as long on both axes, as a shape needs. */
  readonly isToScale?: boolean;
  readonly note?: string;
}
