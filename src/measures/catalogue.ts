/** The kinds of measure. The scenario's schema, the summary's type, the terminal and the report all go by this list. */
import type { z } from 'zod';
import { entryOf, schemaOf } from '../input/fields.ts';
import { angle } from './kinds/angle.ts';
import { channel } from './kinds/channel.ts';
import { drawIn } from './kinds/draw-in.ts';
import { earing } from './kinds/earing.ts';
import { fibres } from './kinds/fibres.ts';
import { flangeRadius } from './kinds/flange-radius.ts';
import { force } from './kinds/force.ts';
import { formingLimit } from './kinds/forming-limit.ts';
import { gap } from './kinds/gap.ts';
import { laminate } from './kinds/laminate.ts';
import { section } from './kinds/section.ts';
import { springback } from './kinds/springback.ts';
import { twist } from './kinds/twist.ts';
import { wrap } from './kinds/wrap.ts';
import { wrinkles } from './kinds/wrinkles.ts';
import type { MeasureKind } from './measure.ts';

const KINDS = [
  earing,
  flangeRadius,
  drawIn,
  section,
  formingLimit,
  angle,
  channel,
  twist,
  wrap,
  springback,
  gap,
  force,
  fibres,
  laminate,
  wrinkles,
] as const;

type Kind = (typeof KINDS)[number];

export const measureSchema = schemaOf(KINDS);

/** As a scenario asks for it, and as the summary holds it. */
export type MeasureData = z.output<Kind['schema']>;
export type Measure = ReturnType<Kind['take']>['value'];

/** The kind of a measure's keys or of its value. Pass its methods only those. */
export function measureKindOf({ type }: MeasureData | Measure): MeasureKind<Kind['schema'], Measure> {
  return entryOf(KINDS, type);
}
