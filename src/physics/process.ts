/** What acts on the sheet in one stage: plain numbers, for the modelled part. Each module of physics reads its own. */
import type { Vec2 } from '../geometry/vectors.ts';
import type { Support } from '../sheet/supports.ts';
import type { DrivenTool } from '../tools/tool.ts';
import type { Gripper } from './grippers/grippers.ts';
import type { Substance } from './heat/substance.ts';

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

/** The law between the plies of a stack, as `struct Interface` in `shaders/physics/sheet_contact/records.wgsl`. */
export type PlyContact = Readonly<
  Record<'friction' | 'viscousStress' | 'rateExponent' | 'tack' | 'reach' | 'conductance', number>
>;

/** A tool or the air: °C, and mW/(mm² K). */
type Surroundings = Readonly<Record<'temperature' | 'conductance', number>>;

export interface Heat {
  /** °C, of the blank before the first stage. */
  readonly temperature: number;
  readonly air: Surroundings;
  readonly tools: readonly Surroundings[];
  /** For each ply. */
  readonly substances: readonly Substance[];
}

export interface Process {
  readonly tools: readonly DrivenTool[];
  /** Beside those of the planes of symmetry. */
  readonly supports: readonly Support[];
  readonly gravity?: boolean;
  readonly pressure?: Pressure;
  readonly grippers?: readonly Gripper[];
  readonly drawbeads?: readonly Drawbead[];
  readonly plyContact: PlyContact | undefined;
  readonly heat: Heat | undefined;
  /** s */
  readonly duration: number;
  /** Whether it is a consolidate stage, whose clock is that of `hold.ts`. */
  readonly isHold?: boolean;
  readonly massScaling: MassScaling;
  /** Overrides the automatic count. With true dynamics it can only raise it. */
  readonly steps?: number;
}

/** Whether anything is moved. A stage that only presses has no stroke. */
export function hasStroke({ tools, supports, pressure }: Process): boolean {
  return (
    pressure?.start !== pressure?.end ||
    tools.some(({ travel }) => travel !== 0) ||
    supports.some(({ travel }) => travel.some(Boolean))
  );
}

/** Whether the sheet moves under its weight or under grippers, even if the stage has no stroke. */
export const isPulled = ({ gravity, grippers = [] }: Process): boolean => !!gravity || grippers.length > 0;
