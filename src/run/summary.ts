/** What `summary.json` holds. Scripts rely on it: fields may be added, but never changed or removed. */
import type { YieldFit } from '../materials/calibration/yield-fit.ts';
import type { Defects, Verdict } from '../measures/defects/defect.ts';
import type { Quality } from '../solvers/explicit/quality.ts';
import type { Measure } from '../measures/catalogue.ts';
import type { StageResult } from '../solvers/implicit/results.ts';
import type { Failure } from '../stages/record/failure.ts';
import type { ToolFigures } from '../stages/record/history.ts';
import type { Reference } from './references.ts';

/** In mm, N, MPa and s. Forces are those of the whole part. */
export interface Summary {
  readonly format: 1;
  readonly title: string;
  /** Of the run. `suspect`: it finished, but a quality figure is out of bounds, and `warnings` says what to change. */
  readonly status: 'ok' | 'suspect' | 'failed' | 'interrupted';
  /** Of the formed part. It is `unknown` if nothing is formed. */
  readonly verdict: Verdict;
  /** What the verdict rests on. A tear ends the run. */
  readonly defects: Defects;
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
    /** Of the structure, if there is one. The device, the elements and `solveSeconds` are then the structure's too. */
    readonly unknowns?: number;
  };
  readonly quality: Quality;
  readonly thickness: { readonly min: number; readonly max: number };
  readonly tools: Readonly<Record<string, ToolFigures>>;
  /** Under the names that the scenario gives them. Absent if its stage did not finish, but `forming-limit` after a tear. */
  readonly measures: Readonly<Record<string, Measure>>;
  /**
   * If the scenario has structural stages: all stages by their numbers, as far as the run came. One that failed has
   * what it found until then.
   */
  readonly stages?: readonly (StageResult | { readonly type: 'forming' })[];
  /** If structural stages follow forming ones: the summary as it stood when the part had been formed. */
  readonly forming?: Summary;
  readonly references: readonly Reference[];
  readonly warnings: readonly string[];
  /** What the run wrote beside this summary. */
  readonly files: readonly string[];
}

/** The summary of a scenario that has structural stages. */
export interface StructureSummary extends Summary {
  readonly run: Summary['run'] & { readonly unknowns: number };
  readonly stages: NonNullable<Summary['stages']>;
}

/** A summary while its files are being written. */
export type Figures = Omit<Summary, 'files'>;
