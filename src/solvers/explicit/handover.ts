/** All that the device holds of a stage under way, beside the sheet: plain numbers, from which it can go on. */
import { at, range } from '../../geometry/lists.ts';
import type { Remeshed } from '../../sheet/remesh/draft.ts';
import type { Snapshot } from './snapshot.ts';
import { kineticEnergy } from './samples.ts';

export interface Handover {
  /** Since the start of the stage. */
  readonly step: number;
  readonly time: number;
  /** Of the latest step. */
  readonly stepLength: number;
  readonly stroke: number;
  /** The tools' table, with how each presses and moves, and the last step's reactions on them. */
  readonly tools: ArrayLike<number>;
  readonly reactions: ArrayLike<number>;
  /** For each number of a node pair's friction impulses, its value at each node pair. */
  readonly friction: readonly ArrayLike<number>[];
  /** N·mm. What added mass has brought, less the kinetic energy: new tables book that as added once more. */
  readonly addedEnergy: number;
}

export function handoverOf(snapshot: Snapshot): Handover {
  const { step, time, stepLength, stroke, tools, reactions, nodePairs, addedEnergy } = snapshot;
  const friction = nodePairs.layout
    .field('friction')
    .map((column) => nodePairs.column(at(nodePairs.layout.columns, column)));
  return {
    ...{ step, time, stepLength, stroke, tools: tools.data, reactions: reactions.data, friction },
    addedEnergy: addedEnergy - kineticEnergy(snapshot),
  };
}

/** A new node pair starts without friction. That is only the first guess of the next step's. */
export function afterRemeshing(handover: Handover, { nodePairSources }: Remeshed): Handover {
  const friction = handover.friction.map((values) =>
    range(nodePairSources.length).map((nodePair) => values[at(nodePairSources, nodePair)] ?? 0),
  );
  return { ...handover, friction };
}
