/** A rigid tool where it stands, and what drives it in a stage. */
import type { Vec3 } from '../geometry/vectors.ts';
import type { Path } from './motion/path.ts';
import type { Surface } from './surface.ts';

export type Side = 'above' | 'below';

export interface Tool {
  readonly surface: Surface;
  readonly side: Side;
  readonly friction: number;
  /** mm. The search finds the tool from at least this far, however small the tool is. */
  readonly searchReach?: number;
}

/** Forces are those on the modelled part. */
export interface Pressing {
  readonly force: number;
  /** What the tool carried over from the stage before. */
  readonly startForce: number;
  /** How far the tool that it presses against travels in this stage. */
  readonly facingTravel: number;
  /** How far the gap between this tool and the one that it presses against may close. */
  readonly closingRoom: number;
  /** By how much it would close over the whole stage at the greatest speed allowed. */
  readonly closingLimit: number;
  /** How far an open binder has to close until it meets the sheet all round. The closing limit includes twice this. */
  readonly approach?: number;
}

export interface DrivenTool extends Tool {
  /** Towards the sheet or along the path, over the stage. Zero for a tool that stands still or is pressed. */
  readonly travel: number;
  readonly pressing?: Pressing;
  readonly path?: Path;
  /** Taken out of the press for this stage. */
  readonly isAbsent?: boolean;
}

export function towardsSheet(side: Side): Vec3 {
  return [0, 0, side === 'above' ? -1 : 1];
}
