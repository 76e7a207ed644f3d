/** The scenario format. `docs/reference/scenario.md` describes each key. */
import { z } from 'zod';
import { blank, supportPlace } from './blank-schema.ts';
import { partExport } from './export-schema.ts';
import { formatOne, list, named, object, oneOf, quantity, text } from '../input/fields.ts';
import { air, plyContact, plyNumber } from '../input/shared-keys.ts';
import { material } from '../materials/schema.ts';
import { measure } from './measure-schema.ts';
import { reference } from './reference-schema.ts';
import { refinement, start } from './remesh-schema.ts';
import { drawbead, gripper } from './restraint-schema.ts';
import { stage } from './stage-schema.ts';
import { tool } from './tool-schema.ts';

const support = object({
  where: supportPlace,
  plies: list(plyNumber, 1).optional(),
  fix: list(oneOf(['x', 'y', 'z']), 1).default(['x', 'y', 'z']),
  hinged: z.boolean({ error: 'expected true or false.' }).default(false),
});

export const scenarioSchema = object({
  format: formatOne.optional(),
  title: text.nullish(),
  material,
  blank,
  refinement: refinement.optional(),
  start: start.optional(),
  friction: quantity('number', { from: 0, to: 2 }).optional(),
  plyContact: plyContact.optional(),
  air: air.optional(),
  tools: named(tool).default({}),
  supports: named(support).default({}),
  grippers: named(gripper).default({}),
  drawbeads: named(drawbead).default({}),
  stages: list(stage, 1, 100),
  measures: named(measure).default({}),
  exports: named(partExport).default({}),
  reference: list(reference, 1).optional(),
});

export type ScenarioData = z.output<typeof scenarioSchema>;
