/** What the static solver is asked to do with a structure, in plain numbers. */
import type { Support } from '../../sheet/supports.ts';
import type { Load } from './loads.ts';
import type { LoadFactors } from './model.ts';

/** What stays the same through all the stages of a structure. */
export interface Loading {
  readonly loads: ReadonlyMap<string, Load>;
  /** The points of each probe, by its name. */
  readonly probes: ReadonlyMap<string, readonly number[]>;
  /** How often the model fits into the whole part. */
  readonly copies: number;
}

/** The supports and loads of one stage. */
export interface LoadCase {
  /** By name. A plane of symmetry has a name that starts with a space. */
  readonly supports: ReadonlyMap<string, Support>;
  readonly loads: LoadFactors;
  /** For natural modes: an unknown for each rigid motion that the supports leave free. */
  readonly pins: readonly number[];
}

/** A path ends at the first of these that it reaches. */
export interface Until {
  readonly factor?: number;
  /** mm: the largest displacement of the mid-surface. */
  readonly displacement?: number;
  /** How many limit points it has passed. */
  readonly limitPoints?: number;
}
