/** The file `stage-N.sheet`: the sheet and the press after a stage, from which another run can start. */
import { z } from 'zod';
import { sheetStages } from '../scenario/stage.ts';
import type { Sample } from '../solvers/explicit/samples.ts';
import { readArchive, writeArchive } from '../formats/archive.ts';
import type { SourceFile } from '../formats/mesh-data.ts';
import { at } from '../geometry/lists.ts';
import { type Vec2, ZERO } from '../geometry/vectors.ts';
import { type PackedSheet, packSheet, unpackSheet } from '../sheet/packed-sheet.ts';
import { blaming } from '../input/document.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { ToolState } from './tools/drives.ts';

const KIND = 'stored sheet';
const FORMAT = 1;
const EARLIER = 'In the earlier run: ';
const FROM = ['start', 'from'];

const number = z.number();
const pressSchema = z.object({
  /** The one that it was written after. */
  stage: number,
  time: number,
  pressure: number,
  energies: z.object({
    external: number,
    addedMass: number,
    internal: number,
    hourglass: number,
    kinetic: number,
    friction: number,
    impact: number,
  }),
  /** `force` resisted the tool, and `heldForce` pressed it on. Forces are those on the modelled part. */
  tools: z.array(
    z.object({ name: z.string(), travel: number, force: number, heldForce: number, isOnPath: z.boolean() }),
  ),
  /** What the blank was made with, also where that was by default. */
  elementSize: z.tuple([number, number]),
  thicknessPoints: number,
  /** What has made the run suspect so far. */
  complaints: z.array(z.string()),
});

export type Stored = z.output<typeof pressSchema> & { readonly file: string; readonly sheet: PackedSheet };

/** Where a run begins. */
export interface Start {
  readonly stage: number;
  readonly sheet: Sheet;
  /** The state of each of the scenario's tools. */
  readonly tools: readonly ToolState[];
  /** Unless the run begins with the flat blank: the stored sheet, and the first row of the history. */
  readonly file?: string;
  readonly sample?: Sample;
  /** A run that goes on from a suspect one is suspect too. */
  readonly warnings: readonly string[];
}

export const storedFile = (stage: number): string => `stage-${stage}.sheet`;

export function writeStored(
  setup: { readonly scenario: Scenario; readonly sheet: Sheet; readonly elementSize: Vec2 },
  stage: number,
  sheet: Sheet,
  last: Sample,
  heldForces: readonly number[],
  warnings: string[],
): Iterable<Uint8Array> {
  const { stages, tools } = setup.scenario.data;
  const press: z.output<typeof pressSchema> = {
    stage,
    time: last.time,
    pressure: last.pressure,
    energies: last.energies,
    complaints: warnings,
    tools: Object.keys(tools).map((name, i) => ({
      name,
      ...at(last.tools, i),
      heldForce: at(heldForces, i),
      isOnPath: stages.slice(0, stage + 1).some(({ path }) => Object.hasOwn(path, name)),
    })),
    elementSize: [...setup.elementSize],
    thicknessPoints: at(sheet.blocks, 0).points,
  };
  const { description, lists } = packSheet(sheet, setup.sheet);
  return writeArchive({ kind: KIND, format: FORMAT, description: { ...press, sheet: description }, lists });
}

export function parseStored(file: SourceFile): Stored {
  const { description, lists } = readArchive(file, KIND, FORMAT);
  const { sheet, ...press } = pressSchema.extend({ sheet: z.unknown() }).parse(description);
  return { ...press, file: file.name, sheet: { description: sheet, lists } };
}

/** Undefined if the scenario begins with the flat blank. */
export function readStored(scenario: Scenario): Stored | undefined {
  const { start } = scenario.data;
  return start && scenario.read(FROM, start.from, parseStored);
}

function unpacked(scenario: Scenario, stored: Stored, blank: Sheet): Sheet {
  return blaming(scenario, FROM, () => {
    const { sheet, isMaterialNew } = unpackSheet(stored.sheet, blank);
    if (isMaterialNew)
      scenario.warn(FROM, 'that sheet was formed with other values of the material. Its stresses may not fit these.');
    return sheet;
  });
}

/** Tools go by their names. One that the earlier run did not have stands as it would at the flat blank. */
export function planStart(scenario: Scenario, stored: Stored | undefined, blank: Sheet): Start {
  const { start, stages, tools, supports } = scenario.data;
  const known = Object.keys(tools).map((name) => stored?.tools.find((tool) => tool.name === name));
  const states = known.map((tool) => ({ travel: tool?.travel ?? 0, force: tool?.heldForce ?? 0 }));
  if (!start || !stored) return { stage: 0, sheet: blank, tools: states, warnings: [] };

  const [{ stage }, STAGE] = [start, ['start', 'stage']];
  if (stage >= stages.length)
    scenario.refuse(STAGE, `the stages are numbered 0 to ${stages.length - 1}. Name the first one to run.`);
  if (stage > sheetStages(scenario).length)
    scenario.refuse(
      STAGE,
      `a stored sheet carries no structural loads. Begin with stage ${sheetStages(scenario).length}.`,
    );
  if (stage > 0 && stage !== stored.stage + 1)
    scenario.warn(STAGE, `is ${stage}, but that sheet was stored after stage ${stored.stage}. Check both.`);
  const remedy = 'Keep the stages before in the scenario, and begin after them.';
  for (const tool of known) {
    if (tool?.isOnPath && !stages.slice(0, stage).some(({ path }) => Object.hasOwn(path, tool.name)))
      scenario.refuse(STAGE, `"${tool.name}" stands at the end of a path, which only its stage tells. ${remedy}`);
  }
  if (stored.pressure !== 0 && stage === 0 && stages.find(({ press }) => press !== 'unchanged')?.press === 'driven')
    scenario.refuse(STAGE, `that sheet is under a pressure, which only its stage tells. ${remedy}`);
  const sample = {
    step: 0,
    time: stored.time,
    stroke: 0,
    pressure: stored.pressure,
    energies: stored.energies,
    penetration: 0,
    tools: known.map((tool) => ({ travel: tool?.travel ?? 0, force: tool?.force ?? 0 })),
    supports: Object.keys(supports).map(() => ZERO),
  };
  const warnings = stored.complaints.map((text) => (text.startsWith(EARLIER) ? text : EARLIER + text));
  return { stage, sheet: unpacked(scenario, stored, blank), tools: states, sample, file: stored.file, warnings };
}
