/** Keeps the sheet as it passes the shares of a stroke that measures ask for. */
import { mixNodePairs } from '../sheet/remesh/nodes.ts';
import type { IntervalEnd } from '../solvers/explicit/solve.ts';
import { at } from '../geometry/lists.ts';
import type { Pose } from './measure.ts';

export class Poses {
  private kept = new Map<number, Pose>();

  /** @param wanted shares of the stroke, from 0 to 1 */
  constructor(private readonly wanted: readonly number[]) {}

  save(): Map<number, Pose> {
    return this.kept;
  }

  restore(kept: Map<number, Pose>): void {
    this.kept = kept;
  }

  /** Takes the two ends of an interval. A later stage replaces what an earlier one has left. */
  see(before: IntervalEnd | undefined, after: IntervalEnd): void {
    if (!before) return this.kept.clear();
    const [from, to] = [before.sample.stroke, after.sample.stroke];
    for (const stroke of this.wanted.filter((each) => from < each && each <= to && each < 1)) {
      const [early, late, share] = [before.glance(), after.sheet(), (stroke - from) / (to - from)];
      // A sheet that was remeshed in between is taken as it is afterwards.
      const positions = late.positions.mapPacked((place, nodePair) =>
        mixNodePairs(early.mesh === late.mesh ? at(early.positions, nodePair) : place, place, share),
      );
      this.kept.set(stroke, { sheet: { ...late, positions }, contactForces: after.contactForces() });
    }
  }

  /** Undefined for the end of the stroke. */
  at(stroke: number): Pose | undefined {
    return this.kept.get(stroke);
  }
}
