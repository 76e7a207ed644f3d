/** How far the sheet is wrapped around a tool whose axis runs along y. */
import { z } from 'zod';
import type { List } from '../../geometry/packed-list.ts';
import { angleText } from '../../formats/terminal.ts';
import { at, largest, smallest } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { object, oneOf, quantity } from '../../input/fields.ts';
import { MIRRORED_AXES } from '../../mesh/mesh.ts';
import { isRelease } from '../../scenario/stage.ts';
import { nodeOf } from '../../sheet/shape.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { DEGREES } from '../geometry/profile.ts';
import { commonKeys, measureKind, Unmeasurable } from '../measure.ts';

/** A node with less than this share of the face's largest force has only grazed the tool. */
const GRAZING = 1e-3;

export interface Wrap {
  readonly type: 'wrap';
  /** Degrees between the outermost nodes in contact, over the whole part. */
  readonly angle: number;
}

function measureWrap(
  { mesh, positions }: Sheet,
  contactForces: List<Vec2>,
  face: 'top' | 'bottom',
  axis: { readonly x: number; readonly z: number },
): Wrap {
  const zeta = face === 'top' ? 1 : -1;
  const forces = contactForces.map(([bottom, top]) => (face === 'top' ? top : bottom));
  const least = GRAZING * Math.max(0, largest(forces));
  const nodes = positions.filter((_, nodePair) => at(forces, nodePair) > least).map((place) => nodeOf(place, zeta));
  if (nodes.length === 0)
    throw new Unmeasurable(`no tool touches the ${face} face at the end of the stage. Check its face and its stage.`);
  const sides = MIRRORED_AXES[mesh.symmetry].includes(0) ? [1, -1] : [1];
  // From straight below the axis for the top face, and from straight above it for the bottom face.
  const angles = nodes.flatMap(([x, , z]) => sides.map((side) => Math.atan2(side * x - axis.x, zeta * (axis.z - z))));
  return { type: 'wrap', angle: DEGREES * (largest(angles) - smallest(angles)) };
}

export const wrap = measureKind({
  schema: object({
    type: z.literal('wrap'),
    axis: object({ x: quantity('length').default(0), z: quantity('length') }),
    face: oneOf(['top', 'bottom']).default('top'),
    ...commonKeys,
  }),
  shape: () => ({ angle: 'angle' }),
  check(_, { stage, index, refuse }) {
    if (isRelease(stage))
      refuse(['stage'], `no tool touches the part after the release in stage ${index}. Name a forming stage.`);
  },
  take: ({ face, axis }, { sheet, contactForces }) => ({ value: measureWrap(sheet, contactForces, face, axis) }),
  text: ({ angle }, name) => [`${name}: in contact over ${angleText(angle)}`],
});
