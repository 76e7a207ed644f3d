/** One explicit stage as the solver takes it: in plain numbers, for the modelled part. */
import type { Vec2 } from '../../geometry/vectors.ts';
import type { Substance } from '../../physics/heat/substance.ts';
import type { Refinement } from '../../sheet/remesh/adapt.ts';
import type { Gripper } from '../../physics/grippers/grippers.ts';
import type { Support } from '../../sheet/supports.ts';
import type { DrivenTool } from '../../tools/tool.ts';

/**
 * - `automatic`: quasi-static. The step count is chosen first, and each element gets the mass that makes it stable.
 * - `selective`: true dynamics of the mid-surface. Only the directors get more mass.
 * - `none`: true dynamics, with a step that the thickness limits.
 */
export type MassScaling = 'automatic' | 'selective' | 'none';

/** It changes with the stroke from `start` to `end`, in MPa, within `radius` of the blank's axis. */
export interface Pressure {
  readonly face: 'top' | 'bottom';
  readonly start: number;
  readonly end: number;
  readonly radius: number;
}

/** A line in plan, with forces in N/mm. It fades as the tools open, and is gone when they stand `depth` clear. */
export interface Drawbead {
  readonly line: readonly Vec2[];
  readonly restraint: number;
  readonly uplift: number;
  readonly depth: number;
}

/** °C, and mW/(mm² K). */
type Surroundings = Readonly<Record<'temperature' | 'conductance', number>>;

/** A composite that is a stack, or has a temperature, or both. */
export interface Laminate {
  /** As `struct Interface`. */
  readonly between?: Readonly<
    Record<'friction' | 'viscousStress' | 'rateExponent' | 'tack' | 'reach' | 'conductance', number>
  >;
  readonly heat?: {
    /** Of the blank. */
    readonly temperature: number;
    readonly air: Surroundings;
    readonly tools: readonly Surroundings[];
    /** For each ply. */
    readonly substances: readonly Substance[];
  };
}

export interface ExplicitStage {
  readonly laminate?: Laminate;
  /** Whether it is a consolidate stage, whose clock is that of `hold.ts`. */
  readonly isHold?: boolean;
  readonly refinement?: Refinement;
  readonly gravity?: boolean;
  readonly grippers?: readonly Gripper[];
  readonly drawbeads?: readonly Drawbead[];
  readonly pressure?: Pressure;
  readonly tools: readonly DrivenTool[];
  /** Beside those of the planes of symmetry. */
  readonly supports: readonly Support[];
  readonly massScaling: MassScaling;
  /** s */
  readonly duration: number;
  /** Overrides the automatic count. With true dynamics it can only raise it. */
  readonly steps?: number;
  /** As a share of critical. */
  readonly hourglassDamping: number;
  /** N·mm. The internal energy from the stages before, which this one's kinetic and hourglass energy are set against too. */
  readonly earlierInternal: number;
}

/** Whether anything is moved. A stage that only presses has no stroke. */
export function hasStroke({ tools, supports, pressure }: ExplicitStage): boolean {
  return (
    pressure?.start !== pressure?.end ||
    tools.some(({ travel }) => travel !== 0) ||
    supports.some(({ travel }) => travel.some(Boolean))
  );
}

export const DEFAULT_HOURGLASS_DAMPING = 0.1;
