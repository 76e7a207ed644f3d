/** How far the lips of the slits have parted. */
import { z } from 'zod';
import { lengthText } from '../../formats/terminal.ts';
import { at, largest, sum } from '../../geometry/lists.ts';
import { add, dot, length, subtract, type Vec3, ZERO } from '../../geometry/vectors.ts';
import { object } from '../../input/fields.ts';
import { MIRRORED_AXES, OFF_PLANE } from '../../mesh/mesh.ts';
import { centreOf } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { commonKeys, measureKind, Unmeasurable } from '../measure.ts';

/** In mm, between points of the mid-surface that were one. Negative where the lips overlap. */
export interface Gap {
  readonly type: 'gap';
  /** The mean over the pairs of nodes. */
  readonly mean: number;
  readonly largest: number;
}

function measureGap(sheet: Sheet): Gap {
  const { points, cells: quads, symmetry, descent } = sheet.mesh;
  const positionOf = (nodePair: number): Vec3 => at(sheet.positions, nodePair).position;
  const gapFrom = (nodePair: number, other: Vec3): number => {
    const inwards = quads.reduce(
      (all, quad, i) => (quad.includes(nodePair) ? add(all, subtract(centreOf(sheet, i), positionOf(nodePair))) : all),
      ZERO,
    );
    const across = subtract(other, positionOf(nodePair));
    return dot(across, inwards) > 0 ? -length(across) : length(across);
  };
  const seen = new Map<string, number>();
  const gaps = (descent?.cutPoints ?? []).flatMap((nodePair) => {
    const [x, y, z] = positionOf(nodePair);
    const axis = MIRRORED_AXES[symmetry].find((each) => at(points, nodePair)[each] === OFF_PLANE);
    if (axis !== undefined) return gapFrom(nodePair, axis === 0 ? [-x, y, z] : [x, -y, z]);
    const twin = seen.get(at(points, nodePair).join());
    seen.set(at(points, nodePair).join(), nodePair);
    return twin === undefined ? [] : gapFrom(nodePair, positionOf(twin));
  });
  if (gaps.length === 0) throw new Unmeasurable('the part has no slit. Add a cut with keep: both before its stage.');
  return { type: 'gap', mean: sum(gaps) / gaps.length, largest: largest(gaps) };
}

export const gap = measureKind({
  schema: object({ type: z.literal('gap'), ...commonKeys }),
  shape: () => ({ mean: 'length', largest: 'length' }),
  check(_, { scenario, index, refuse }) {
    // A stored sheet may have been slit in the run that made it.
    const { start, stages } = scenario.data;
    if (!start && !stages.slice(0, index + 1).some(({ slits }) => slits))
      refuse([], 'nothing has slit the part by then. Add a trim stage whose cut has keep: both.');
  },
  take: (_, { sheet }) => ({ value: measureGap(sheet) }),
  text: (value, name) => [`${name}: open by ${lengthText(value.mean)}, at most ${lengthText(value.largest)}`],
});
