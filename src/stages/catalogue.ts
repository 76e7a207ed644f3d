/** The kinds of stage. The scenario's schema, the plan and the run all go by this list. */
import type { z } from 'zod';
import { entryOf, schemaOf } from '../input/fields.ts';
import { IDLE, type StageOutline } from '../scenario/stage.ts';
import type { StageResult } from '../solvers/implicit/results.ts';
import { consolidate } from './consolidate.ts';
import { form } from './form.ts';
import { gravity } from './gravity.ts';
import { springback } from './springback.ts';
import type { StageFinding, StageKind } from './stage.ts';
import { buckle } from './structural/buckle.ts';
import { modes } from './structural/modes.ts';
import { riksStage } from './structural/riks.ts';
import { staticStage } from './structural/static.ts';
import { trim } from './trim/trim.ts';

const KINDS = [form, consolidate, springback, gravity, trim, staticStage, riksStage, buckle, modes] as const;

type Schema = (typeof KINDS)[number]['schema'];

/** A stage of a scenario: what the set-up knows of it, and the keys that only its kind understands. */
export interface Stage extends StageOutline {
  readonly data: z.output<Schema>;
}

/** Undefined for a type that no kind has. Pass its methods only the keys or the result of that type. */
export function findStageKind(type: unknown): StageKind<Schema> | undefined {
  return KINDS.find(({ schema }) => schema.shape.type.value === type);
}

export function stageKindOf({ type }: { readonly type: string }): StageKind<Schema> {
  return entryOf(KINDS, type);
}

export const stageSchema = schemaOf(KINDS).transform((data): Stage => ({
  ...IDLE,
  ...stageKindOf(data).outline(data),
  type: data.type,
  data,
}));

/** What the stages with a result of their own have found. */
export function stageFindings(
  results: readonly (StageResult | { readonly type: 'forming' })[] = [],
): (StageFinding & { readonly topic: string })[] {
  return results.flatMap((result, index) => {
    const found = result.type === 'forming' ? undefined : stageKindOf(result).finding?.(result);
    return found ? [{ topic: `Stage ${index}, ${result.type}`, ...found }] : [];
  });
}
