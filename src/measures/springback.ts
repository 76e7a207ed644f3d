/** How far the mid-surface moves on release. */
import { at, largest, sum } from '../geometry/lists.ts';
import { length, subtract, type Vec2, type Vec3 } from '../geometry/vectors.ts';
import { nodeAreas } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';

/** In mm. */
export interface Springback {
  readonly type: 'springback';
  readonly largest: number;
  /** Over the area. */
  readonly mean: number;
  /** Of the point that moves most: on the released part, and in the blank. */
  readonly position: Vec3;
  readonly blankPosition: Vec2;
}

export function measureSpringback(sheet: Sheet, before: Sheet): Springback {
  const moves = sheet.positions.map(({ position }, nodePair) =>
    length(subtract(position, at(before.positions, nodePair).position)),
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
