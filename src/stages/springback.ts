/** The `springback` stage: whatever held the sheet lets go of it gradually, and it finds its static equilibrium. */
import { percent } from '../formats/text.ts';
import type { Release } from '../solvers/implicit/release.ts';

export function releaseFailure({ equilibria: found }: Release, stage: number): string {
  return (
    `The springback of stage ${stage} found no equilibrium beyond ${percent(found.at(-1)?.progress ?? 0)} of the release, so the ` +
    'results are those of the formed part, still under load. If the mesh is coarse for its bends, refine it; if the part snaps through, give the stage supports.'
  );
}

export function releaseWarnings({ equilibria: found }: Release, stage: number): string[] {
  if (found.at(-1)?.isStable !== false) return [];
  return [
    `The shape after the springback of stage ${stage} is in equilibrium, but unstable. If the mesh is coarse for its bends, refine it. Otherwise the real part will snap or twist: give the stage supports that hold it as a fixture would.`,
  ];
}
