/** The whole scenario format, composed from the catalogues, and the reading of a scenario's text. */
import { z } from 'zod';
import { SourceDocument } from '../input/document.ts';
import { list, named, object } from '../input/fields.ts';
import type { Sources } from '../materials/gather.ts';
import { material } from '../materials/schema.ts';
import { measureSchema } from '../measures/catalogue.ts';
import { partExport } from '../scenario/export-schema.ts';
import { reference } from '../scenario/reference-schema.ts';
import { Scenario } from '../scenario/scenario.ts';
import { formingKeys, titleKeys } from '../scenario/schema.ts';
import { loadingStages } from '../scenario/stage.ts';
import { formedStructureKey, structure } from '../scenario/structure-schema.ts';
import { findStageKind, stageSchema } from '../stages/catalogue.ts';

/** `material: NAME` is short for `material: { from: NAME }`. */
const SHORTHANDS = { material: 'from' };

const stages = list(stageSchema, 1, 100);
const references = list(reference, 1).optional();

/** The part is a blank, which stages form and may then load. */
export const blankScenario = object({
  ...titleKeys,
  ...formingKeys,
  stages,
  measures: named(measureSchema).default({}),
  exports: named(partExport).default({}),
  reference: references,
  structure: formedStructureKey,
});

/** The part is a structure of a given shape. */
export const shapeScenario = object({
  ...titleKeys,
  material: material.optional(),
  structure,
  stages,
  reference: references,
});

export type BlankScenario = Scenario<z.output<typeof blankScenario>>;
export type WholeScenario = Scenario<z.output<typeof blankScenario> | z.output<typeof shapeScenario>>;

export const hasBlank = (scenario: WholeScenario): scenario is BlankScenario => 'blank' in scenario.data;

const anyKeys = z.looseObject({});

const isStructural = (stage: unknown): boolean =>
  findStageKind(anyKeys.safeParse(stage).data?.type)?.isStructural ?? false;

/** @param settings each of the form `blank.elementSize=2` */
export function parseScenario(
  sources: Sources,
  file: string,
  text: string,
  settings: readonly string[] = [],
): WholeScenario {
  const document = new SourceDocument(file, text, settings, SHORTHANDS);
  const given = document.parse(anyKeys);
  // The format is chosen before either is checked, so that errors speak of the one that was meant.
  const isLoaded = Array.isArray(given.stages) && given.stages.some(isStructural);
  const isShape = given.blank === undefined && (isLoaded || given.structure !== undefined);
  const scenario = new Scenario(
    sources,
    document,
    isShape ? document.parse(shapeScenario) : document.parse(blankScenario),
  );

  const firstLoading = isShape ? 0 : loadingStages(scenario)[0]?.index;
  const late = scenario.data.stages.findIndex(({ loading }, index) => !loading && index >= (firstLoading ?? Infinity));
  if (late >= 0 && isShape)
    scenario.refuse(
      ['stages', late, 'type'],
      'needs a blank. Add one in place of structure.shape, or remove the stage.',
    );
  if (late >= 0) scenario.refuse(['stages', late, 'type'], 'cannot follow a structural stage. Put it before those.');
  if (given.structure !== undefined) checkHasLoading(scenario);
  return scenario;
}

export function checkHasLoading(scenario: WholeScenario): void {
  if (loadingStages(scenario).length === 0)
    scenario.refuse(['structure'], 'no stage uses it. Add a static, riks, buckle or modes stage.');
}
