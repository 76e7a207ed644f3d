/**
 * What the analyses of a structure find. `summary.json` holds these: fields may be added, but never changed or removed.
 */
import type { Theory } from './model.ts';
import type { PlateFindings } from './plates/results.ts';

export type Components = Readonly<Record<'x' | 'y' | 'z' | 'magnitude', number>>;

/** One equilibrium, in mm and N. */
export interface Reading {
  /** On the stage's loads and drives. */
  readonly factor: number;
  /** The largest of the mid-surface. */
  readonly displacement: number;
  /** The mean displacement of each. */
  readonly probes: Readonly<Record<string, Components>>;
  /** The force of each support on the structure. */
  readonly reactions: Readonly<Record<string, Components>>;
}

/** Over the elements. */
export type Span = Readonly<Record<'min' | 'mean' | 'max', number>>;

export interface Stressed extends Reading {
  /** MPa: the largest von Mises stress. */
  readonly stress: number;
  readonly plasticStrain: number;
  /** MPa: the range of the stress normal to each face, from elements that have it. */
  readonly normalStress?: Readonly<Record<'bottom' | 'top', Span>>;
}

export interface LimitPoint extends Reading {
  readonly kind: 'maximum' | 'minimum';
}

export type StageResult =
  /** `steps` are evenly spaced in the factor, from 0 on. A linear stage has none. */
  | ({ readonly type: 'static'; readonly steps: readonly Reading[] } & Stressed & Partial<PlateFindings>)
  | ({ readonly type: 'riks'; readonly limitPoints: readonly LimitPoint[] } & Stressed)
  /** `stress` is the largest at the first factor. */
  | { readonly type: 'buckle'; readonly theory: Theory; readonly factors: readonly number[]; readonly stress: number }
  /** Hz */
  | { readonly type: 'modes'; readonly frequencies: readonly number[] };
