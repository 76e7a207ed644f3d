/** What can be wrong with a formed part. `summary.json` holds these. */

export type Verdict = 'safe' | 'marginal' | 'split' | 'wrinkled' | 'unknown';

/** Where and when something was first seen. */
export interface Defect {
  readonly stage: number;
  readonly time: number;
  /** The travel of each tool, in mm. */
  readonly travel: Readonly<Record<string, number>>;
  readonly pressure: number;
  readonly element: number;
  readonly position: readonly [number, number, number];
}

export interface Defects {
  readonly tear?: Defect;
  readonly limitCrossed?: Defect;
  readonly wrinkles?: Defect;
  /** Where a composite passes through itself. */
  readonly fold?: Defect;
  /** Where one ply of a stack passes through another. */
  readonly crossing?: Defect;
}
