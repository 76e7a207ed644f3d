/** What holds a blank back while it is drawn in: grippers and drawbeads. */
import { list, object, positive, quantity } from '../input/fields.ts';

const point = list(quantity('length'), 2, 2);
const perLength = quantity('force per length', { from: 0 });

export const gripper = object({
  at: point,
  width: positive('length'),
  force: quantity('force', { from: 0 }).default(0),
  stiffness: perLength.default(0),
  direction: list(quantity('number'), 3, 3).optional(),
  length: positive('length').optional(),
});

export const drawbead = object({
  line: list(point, 2, 1000),
  restraint: positive('force per length'),
  uplift: perLength.default(0),
  depth: positive('length').optional(),
});
