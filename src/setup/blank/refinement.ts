/** From a scenario's `refinement` to the sizes that the mesh starts with and may reach. */
import { grouped, rounded } from '../../formats/text.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { isRelease } from '../../scenario/stage.ts';
import { MOST_SPLITS, type Refinement } from '../../sheet/remesh/adapt.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { MOST_STATIC_ELEMENTS } from '../../solvers/implicit/static-sheet.ts';

/** From the default first size down to the smallest. More would hide the wrinkles of parts that no radius refines. */
const DEFAULT_SPLITS = 2;
/** It leaves a trim room below the limit of a static stage. */
const DEFAULT_BUDGET = 150_000;

/**
 * The size to start with, if the scenario gives none.
 * @param fitting what the tools' radii call for
 * @param coarsest what the blank's size allows
 */
export function firstSizeOf({ data: { refinement } }: Scenario, fitting: number, coarsest: number): number {
  if (!refinement) return fitting;
  const smallest = refinement.smallestSize === 'auto' ? fitting : refinement.smallestSize;
  const splits = Math.floor(Math.log2(coarsest / smallest));
  return smallest * 2 ** Math.max(0, Math.min(DEFAULT_SPLITS, splits));
}

/** How often an element of this size can be split. */
export function splitsOf(size: number, refinement: Refinement | undefined): number {
  return refinement ? Math.max(0, Math.min(MOST_SPLITS, Math.round(Math.log2(size / refinement.smallestSize)))) : 0;
}

/**
 * @param size of the first mesh's elements, where they are narrowest
 * @param fitting what the tools' radii call for; infinite if they have none
 */
export function planRefinement(scenario: Scenario, size: number, fitting: number): Refinement | undefined {
  const { refinement, stages } = scenario.data;
  if (!refinement) return undefined;
  const { smallestSize: given, mostElements = DEFAULT_BUDGET } = refinement;
  const automatic = Number.isFinite(fitting) ? fitting : size / 2 ** DEFAULT_SPLITS;
  const planned = { smallestSize: given === 'auto' ? automatic : given, mostElements };
  const warn = (message: string): void => scenario.warn(['refinement', 'smallestSize'], message);
  const [first, wanted] = [rounded(size), rounded(planned.smallestSize)];
  if (splitsOf(size, planned) === 0)
    warn(`elements of ${first} mm are not split to reach ${wanted} mm. Raise blank.elementSize, or lessen this.`);
  if (Math.round(Math.log2(size / planned.smallestSize)) > MOST_SPLITS) {
    const [reached, needed] = [rounded(size / 2 ** MOST_SPLITS), rounded(wanted * 2 ** MOST_SPLITS)];
    warn(`${MOST_SPLITS} splits reach ${reached} mm, not ${wanted} mm. Lessen blank.elementSize to ${needed} mm.`);
  }
  if (mostElements > MOST_STATIC_ELEMENTS && stages.some(isRelease)) {
    const most = grouped(MOST_STATIC_ELEMENTS);
    scenario.refuse(['refinement', 'mostElements'], `springback takes at most ${most} elements. Lessen this.`);
  }
  return planned;
}

interface Sizes {
  readonly elementSize: Vec2;
  readonly refinement?: Refinement;
}

/** Elements for each of the first mesh. Over a run, about a third of a part has the smallest size. */
export const likelyGrowth = ({ elementSize, refinement }: Sizes): number =>
  Math.max(1, 4 ** splitsOf(Math.min(...elementSize), refinement) / 3);

export const likelyCount = (meshing: Sizes & { readonly count: number }): number =>
  meshing.count * likelyGrowth(meshing);

/** How many times as long a run takes as it would on the first mesh. */
export const likelyCost = (sizes: Sizes): number =>
  likelyGrowth(sizes) * 2 ** splitsOf(Math.min(...sizes.elementSize), sizes.refinement);
