/** What the controls choose, and all panes show. */
import type { Vec3 } from '../../../geometry/vectors.ts';
import type { CutPlane } from '../cut.ts';
import type { Range } from './colours.ts';

export interface View {
  /** The share of the way through the frames, from 0 to 1. */
  share: number;
  field: string;
  /** The values that the colours span. */
  range: Range | 'This frame' | 'All frames';
  /** The one that is shown alone, from 1; 0 for all. */
  ply: number;
  isSmooth: boolean;
  isWhole: boolean;
  showsEdges: boolean;
  showsOverlay: boolean;
  showsDirections: boolean;
  showsMarks: boolean;
  /** The names of those that are shown. */
  readonly tools: Set<string>;
  /** What lies behind its normal is cut away. */
  cut: CutPlane | undefined;
}

/** From the part towards the eye. The top is seen from a hair off the vertical, so that x points right. */
export const DIRECTIONS = {
  '3D': [0.55, -0.8, 0.62],
  Top: [0, -1e-4, 1],
  Bottom: [0, -1e-4, -1],
  Front: [0, -1, 0],
  Side: [1, 0, 0],
} as const satisfies Record<string, Vec3>;

export function frameAt<Frame>(frames: readonly Frame[], share: number): Frame | undefined {
  return frames[Math.round(share * (frames.length - 1))];
}
