/** What `summary.json` holds. Scripts rely on it: fields may be added, but never changed or removed. */
import type { YieldFit } from '../materials/calibration/yield-fit.ts';
import type { Quality } from '../solvers/explicit/quality.ts';
import type { Measure } from '../measures/catalogue.ts';
import type { Reference } from './references.ts';

export interface Failure {
  readonly message: string;
  /** Counted from 0, as in `--set`. */
  readonly stage: number;
  /** s, since the start of the run. */
  readonly time: number;
  /** The cell in the VTU files, and where it was last seen whole. Absent if the device failed, not the sheet. */
  readonly element?: number;
  readonly position?: readonly [number, number, number];
}

/** Where and when something was first seen. */
export interface Defect {
  readonly stage: number;
  readonly time: number;
  /** Of each tool. */
  readonly travel: Readonly<Record<string, number>>;
  readonly pressure: number;
  readonly element: number;
  readonly position: readonly [number, number, number];
}

/** In mm, N, MPa and s. Forces are those of the whole part. */
export interface Summary {
  readonly format: 1;
  readonly title: string;
  /** Of the run. `suspect`: it finished, but a quality figure is out of bounds, and `warnings` says what to change. */
  readonly status: 'ok' | 'suspect' | 'failed' | 'interrupted';
  /** Of the part. */
  readonly verdict: 'safe' | 'marginal' | 'split' | 'wrinkled' | 'unknown';
  /** What the verdict rests on. A tear ends the run. */
  readonly defects: {
    readonly tear?: Defect;
    readonly limitCrossed?: Defect;
    readonly wrinkles?: Defect;
    /** Of a composite: where it passes through itself. */
    readonly fold?: Defect;
    /** Of a stack: where one ply passes through another. */
    readonly crossing?: Defect;
  };
  /** If the scenario has its yield criterion fitted: that as a scenario would give it, and what it misses. */
  readonly fit?: { readonly yield: Readonly<Record<string, unknown>>; readonly misfit: YieldFit['misfit'] };
  readonly failure?: Failure;
  readonly run: {
    readonly backend: 'cpu' | 'gpu';
    readonly device: string;
    readonly threads: number;
    readonly precision: 'f32' | 'f64';
    /** As modelled. */
    readonly elements: number;
    readonly steps: number;
    readonly elementSteps: number;
    readonly solveSeconds: number;
    /** Beside `solveSeconds`. Absent without refinement. */
    readonly remeshSeconds?: number;
    readonly wallSeconds: number;
  };
  readonly quality: Quality;
  readonly thickness: { readonly min: number; readonly max: number };
  readonly tools: Readonly<Record<string, { readonly peakForce: number; readonly travel: number }>>;
  /** Under the names that the scenario gives them. Absent if its stage did not finish, but `forming-limit` after a tear. */
  readonly measures: Readonly<Record<string, Measure>>;
  readonly references: readonly Reference[];
  readonly warnings: readonly string[];
  /** What the run wrote beside this summary. */
  readonly files: readonly string[];
}
