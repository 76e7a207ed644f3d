/** The keys that describe a blank and its press. `docs/reference/scenario.md` describes each. */
import { z } from 'zod';
import { tool } from '../tools/schema.ts';
import { blank, supportPlace } from './blank-schema.ts';
import { formatOne, list, named, object, oneOf, text } from '../input/fields.ts';
import { air, flag, friction, plyContact, plyNumber } from '../input/shared-keys.ts';
import { material } from '../materials/schema.ts';
import { refinement, start } from './remesh-schema.ts';
import { drawbead, gripper } from './restraint-schema.ts';
import type { StageOutline } from './stage.ts';
import type { StructureData } from './structure-schema.ts';

const support = object({
  where: supportPlace,
  plies: list(plyNumber, 1).optional(),
  fix: list(oneOf(['x', 'y', 'z']), 1).default(['x', 'y', 'z']),
  hinged: flag.default(false),
});

export const titleKeys = { format: formatOne.optional(), title: text.nullish() };

export const formingKeys = {
  material,
  blank,
  refinement: refinement.optional(),
  start: start.optional(),
  friction: friction.optional(),
  plyContact: plyContact.optional(),
  air: air.optional(),
  tools: named(tool).default({}),
  supports: named(support).default({}),
  grippers: named(gripper).default({}),
  drawbeads: named(drawbead).default({}),
};

/** What any scenario has. One with a blank has a `structure` too, which is empty unless the formed part is loaded. */
export interface PartData {
  readonly title?: string | null;
  readonly material?: z.output<typeof material>;
  readonly structure: StructureData;
  readonly stages: readonly StageOutline[];
}

export type FormingData = PartData & z.output<z.ZodObject<typeof formingKeys>>;
