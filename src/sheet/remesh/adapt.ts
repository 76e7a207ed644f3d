/** Fits the mesh to the part and to what the tools are about to do to it. */
import { at } from '../../geometry/lists.ts';
import type { Sheet } from '../sheet.ts';
import { type Approach, blankWidth, cornersOf, meetsBend, unevenness } from './criteria.ts';
import { type Cell, Draft, type Remeshed } from './draft.ts';
import { join, split } from './refine.ts';
import { roughnessIn } from './transfer.ts';

export const MOST_SPLITS = 4;
/** Four elements are joined only if the one that they make stays this far below being split again. */
const JOINING_UNEVENNESS = 0.4;
/** And only if their histories differ by less than this, as `roughnessIn` counts. */
const JOINING_ROUGHNESS = 0.1;

export interface Refinement {
  /** mm, in the blank. An element is split if that brings its width nearer to this, as a ratio. */
  readonly smallestSize: number;
  readonly mostElements: number;
}

export interface Adaptation {
  /** Absent if the mesh stays as it is. */
  readonly remeshed?: Remeshed;
  /** Whether splits were left out for want of elements. */
  readonly isOverBudget: boolean;
}

/** @param time until the next remeshing, over which the tools' approaches run */
export function adapt(sheet: Sheet, refinement: Refinement, approaches: readonly Approach[], time: number): Adaptation {
  const draft = new Draft(sheet);
  const isTooLarge = (cell: Cell): boolean => {
    const corners = cornersOf(draft, cell);
    if (cell.path >= 4 ** MOST_SPLITS || blankWidth(corners) < Math.SQRT2 * refinement.smallestSize) return false;
    return unevenness(corners) > 1 || meetsBend(corners, approaches, time);
  };
  let fresh: readonly Cell[] | undefined = draft.cells;
  while (fresh?.length) fresh = split(draft, fresh.filter(isTooLarge), refinement.mostElements);
  const isRefined = draft.cells.length > sheet.mesh.cells.length;

  const roughness = sheet.blocks.map(roughnessIn);
  const joined = join(draft, (parent, children) => {
    const corners = cornersOf(draft, parent);
    return (
      unevenness(corners) < JOINING_UNEVENNESS &&
      !meetsBend(corners, approaches, time) &&
      children.every((child) => unevenness(cornersOf(draft, child)) < JOINING_UNEVENNESS) &&
      at(roughness, parent.block)(parent.sources) < JOINING_ROUGHNESS
    );
  });
  return { remeshed: isRefined || joined > 0 ? draft.finish() : undefined, isOverBudget: !fresh };
}
