/** One explicit stage as the solver takes it: what acts on the sheet, and the solver's own settings. */
import type { Process } from '../../physics/process.ts';
import type { Refinement } from '../../sheet/remesh/adapt.ts';

export interface ExplicitStage extends Process {
  readonly refinement?: Refinement;
  /** As a share of critical. */
  readonly hourglassDamping: number;
  /**
   * N·mm. The internal energy from the stages before, which this one's kinetic and hourglass energy are set against
   * too.
   */
  readonly earlierInternal: number;
}

export const DEFAULT_HOURGLASS_DAMPING = 0.1;
