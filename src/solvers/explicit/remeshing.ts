/** When a stage's mesh is fitted anew, and what the tools will do until the next time. */
import type { Table } from '../../compute/table.ts';
import { at, largest, range } from '../../geometry/lists.ts';
import { add, scale, toVec3, type Vec3 } from '../../geometry/vectors.ts';
import { type Adaptation, adapt, MOST_SPLITS, type Refinement } from '../../sheet/remesh/adapt.ts';
import { type Approach, LARGEST_TURN } from '../../sheet/remesh/criteria.ts';
import { type Bends, bendsOf } from '../../sheet/remesh/tool-bends.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { Path } from '../../tools/motion/path.ts';
import type { ExplicitStage } from './stage.ts';

/** In intervals. */
const REMESH_EVERY = 3;
/** In the last few the stroke is all but done, and the sheet is left to settle. */
const QUIET_INTERVALS = 6;
/** The look ahead is so much longer than the time to the next remeshing, since tools speed up. */
const FORESIGHT = 1.5;
/** Places along a path, in one look ahead. */
const PATH_STATIONS = 24;

export const isRemeshedAfter = (interval: number, intervals: number): boolean =>
  interval === 0 || (interval % REMESH_EVERY === 0 && interval <= intervals - QUIET_INTERVALS);

/** The places that a tool on a path can reach between two shares of the stage. It may stop and turn. */
function shiftsAlong({ segments }: Path, travel: number, from: number, to: number): Vec3[] {
  const ahead = segments.filter(({ distances, legShares }) => distances[1] >= travel && legShares[0] <= to);
  const speeds = ahead.map(
    ({ legDistances: [start, end], legShares }) => (end - start) / (legShares[1] - legShares[0]),
  );
  const way = (to - from) * largest([0, ...speeds]);
  return range(PATH_STATIONS + 1).map((i) => {
    const distance = travel + (way * i) / PATH_STATIONS;
    const { start, heading, distances } =
      segments.find((segment) => segment.distances[1] >= distance) ?? at(segments, segments.length - 1);
    return add(start, scale(heading, Math.min(distance, distances[1]) - distances[0]));
  });
}

export class Remesher {
  private readonly bends: readonly (Bends | undefined)[];

  constructor(
    private readonly stage: ExplicitStage,
    private readonly refinement: Refinement,
    private readonly intervals: number,
  ) {
    const size = refinement.smallestSize;
    // The largest element may be stretched, or longer than it is wide.
    const leastCurvature = LARGEST_TURN / (4 * 2 ** MOST_SPLITS * size);
    this.bends = stage.tools.map(({ surface, isAbsent }) =>
      isAbsent ? undefined : bendsOf(surface, leastCurvature, size),
    );
  }

  /** @param tools their table on the device, at this time */
  adapt(sheet: Sheet, tools: Table, time: number): Adaptation {
    const { duration } = this.stage;
    const horizon = (FORESIGHT * REMESH_EVERY * duration) / this.intervals;
    const approaches = this.stage.tools.flatMap(({ path }, i): Approach[] => {
      const bends = this.bends[i];
      const [shift, velocity] = [toVec3(tools.get(i, 'motion.shift')), toVec3(tools.get(i, 'motion.velocity'))];
      const shifts = path
        ? shiftsAlong(path, tools.number(i, 'press.travel'), time / duration, (time + horizon) / duration)
        : [shift, add(shift, scale(velocity, horizon))];
      return bends ? [{ bends, shifts }] : [];
    });
    return adapt(sheet, this.refinement, approaches, horizon);
  }
}
