/** How far the mid-surface moves on release. */
import { z } from 'zod';
import { lengthText } from '../../formats/terminal.ts';
import { placeText } from '../../formats/text.ts';
import { at, largest, sum } from '../../geometry/lists.ts';
import { distance, type Vec2, type Vec3 } from '../../geometry/vectors.ts';
import { object } from '../../input/fields.ts';
import { isRelease } from '../../scenario/stage.ts';
import { nodeAreas } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { commonKeys, measureKind } from '../measure.ts';

/** All lengths are in mm. */
export interface Springback {
  readonly type: 'springback';
  readonly largest: number;
  /** The mean over the area. */
  readonly mean: number;
  /** The point that moves most: on the released part, and in the blank. */
  readonly position: Vec3;
  readonly blankPosition: Vec2;
}

function measureSpringback(sheet: Sheet, before: Sheet): Springback {
  const moves = sheet.positions.map(({ position }, nodePair) =>
    distance(position, at(before.positions, nodePair).position),
  );
  const areas = nodeAreas(sheet, 0);
  const furthest = moves.indexOf(largest(moves));
  return {
    type: 'springback',
    largest: at(moves, furthest),
    mean: sum(moves.map((move, nodePair) => move * at(areas, nodePair))) / sum(areas),
    position: at(sheet.positions, furthest).position,
    blankPosition: at(sheet.mesh.points, furthest),
  };
}

export const springback = measureKind({
  schema: object({ type: z.literal('springback'), ...commonKeys }),
  shape: () => ({ largest: 'length', mean: 'length', position: ['length'], blankPosition: ['length'] }),
  defaultStage: (stages) => Math.max(0, stages.findLastIndex(isRelease)),
  check(_, { scenario, stage, index, refuse }) {
    if (!scenario.data.stages.some(isRelease))
      refuse([], 'no stage releases the part. Add the stage { type: springback }.');
    if (!isRelease(stage)) refuse(['stage'], `stage ${index} does not release the part. Name a springback stage.`);
  },
  take: (_, { sheet, before }) => ({ value: measureSpringback(sheet, before) }),
  text: (value, name) => [
    `${name}: moves up to ${lengthText(value.largest)} at ${placeText(value.position)}, mean ${lengthText(value.mean)}`,
  ],
});
