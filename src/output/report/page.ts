/** What a report shows, as plain data. All texts are shown as they are, never read as markup. */
import type { Plot } from '../../formats/plot.ts';
import type { Scene } from './scene.ts';

export type Tone = 'good' | 'caution' | 'bad' | 'neutral';

/** One answer, in plain words. */
export interface Finding {
  readonly topic: string;
  readonly tone: Tone;
  readonly answer: string;
  readonly detail?: string;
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
