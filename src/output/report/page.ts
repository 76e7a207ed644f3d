/** What a report shows, as plain data. All texts are shown as they are, never read as markup. */
import type { Scene } from './scene.ts';

export type Tone = 'good' | 'caution' | 'bad' | 'neutral';

/** One answer, in plain words. */
export interface Finding {
  readonly topic: string;
  readonly tone: Tone;
  readonly answer: string;
  readonly detail?: string;
}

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
  /** With the unit in brackets. */
  readonly label: string;
  /** By default that of the data. What lies outside is cut off. */
  readonly range?: readonly [number, number];
  /** Between ticks. */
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

/** A value, drawn against the band that it should lie in. */
export interface Gauge {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export type Cell = string | { readonly text: string; readonly tone: Tone } | Gauge;

export interface TextTable {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** Its parts appear in this order. */
export interface Page {
  readonly title: string;
  readonly verdict?: { readonly tone: Tone; readonly text: string };
  readonly findings?: readonly Finding[];
  readonly warnings?: readonly string[];
  /** Several stand side by side, under one set of controls. */
  readonly scenes?: readonly Scene[];
  readonly plots?: readonly Plot[];
  readonly tables?: readonly TextTable[];
  /** The input that made it. */
  readonly listings?: readonly { readonly name: string; readonly text: string }[];
}

/** What every page carries beside its data. `bin/bundle.js` makes the script and the style. */
export interface PageAssets {
  readonly script: string;
  readonly style: string;
  readonly version: string;
}
