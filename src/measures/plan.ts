/** Checks the measures that a scenario names before anything is solved, and takes them afterwards. */
import type { NumberTable } from '../formats/csv.ts';
import { at } from '../geometry/lists.ts';
import type { Refuse } from '../input/document.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { sheetStages } from '../scenario/stage.ts';
import { checkPlyNumber } from '../setup/blank/stack.ts';
import { checkFeature } from '../setup/compatibility.ts';
import { layersOf, plyOf } from '../sheet/layers.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Measure, type MeasureData, measureKindOf } from './catalogue.ts';
import { posesOfPlies } from './geometry/plies.ts';
import { type MeasureContext, type Pose, Unmeasurable } from './measure.ts';
import type { Poses } from './poses.ts';

export interface PlannedMeasure {
  readonly name: string;
  readonly data: MeasureData;
  /** The number of the stage after which it is taken. */
  readonly stage: number;
}

/** @param whole the flat blank */
export function planMeasures(
  scenario: Scenario,
  measures: Readonly<Record<string, MeasureData>>,
  whole: Sheet,
): PlannedMeasure[] {
  const stages = sheetStages(scenario);
  // Each becomes a file, and some file systems ignore case.
  const taken = new Set(['history']);
  return Object.entries(measures).map(([name, data]) => {
    const kind = measureKindOf(data);
    const refuse: Refuse = (path, message) => scenario.refuse(['measures', name, ...path], message);
    if (taken.has(name.toLowerCase())) refuse([], `${name}.csv is written already. Rename the measure.`);
    taken.add(name.toLowerCase());

    checkPlyNumber(scenario, ['measures', name, 'ply'], data.ply);
    if (data.ply !== undefined && kind.isOfWholeStack)
      refuse(['ply'], 'this measure is of the whole stack. Remove it.');
    const blank = plyOf(whole, at(layersOf(whole), (data.ply ?? 1) - 1));

    const index = data.stage ?? kind.defaultStage?.(stages) ?? stages.length - 1;
    const stage =
      stages[index] ?? refuse(['stage'], `the stages are numbered 0 to ${stages.length - 1}. Name one of them.`);
    if (kind.needs) checkFeature(scenario, kind.needs, ['measures', name, 'type']);
    kind.check?.(data, { scenario, blank, whole, stage, index, refuse });
    kind.checkPlace?.(data, blank, refuse);
    if (index < (scenario.data.start?.stage ?? 0))
      scenario.warn(['measures', name], 'is not taken, since its stage is not run.');
    return { name, data, stage: index };
  });
}

/** The end of a stage, with all plies of a stack. */
export interface StageEnd extends Pose, Pick<MeasureContext, 'before' | 'limitCurve' | 'history'> {
  readonly poses?: Poses;
}

/** A measure, or the problem that kept it from being taken. */
export interface Taken {
  readonly value?: Measure;
  readonly table?: NumberTable;
  readonly problem?: string;
}

export function takeMeasure(data: MeasureData, end: StageEnd): Taken {
  const ofPly = (pose: Pose): Pose => at(posesOfPlies(pose), (data.ply ?? 1) - 1);
  const poseAt = (stroke: number): Pose => ofPly(end.poses?.at(stroke) ?? end);
  try {
    checkTrimmed(data, end.sheet);
    return measureKindOf(data).take(data, { ...end, ...ofPly(end), whole: end.sheet, poseAt });
  } catch (error) {
    if (error instanceof Unmeasurable) return { problem: error.message };
    throw error;
  }
}

/** @throws Unmeasurable if a trim has removed what the measure needs */
function checkTrimmed(data: MeasureData, sheet: Sheet): void {
  const kind = measureKindOf(data);
  const { cutPoints = [], isRimCut = false } = sheet.mesh.descent ?? {};
  if (isRimCut && kind.needsRim) throw new Unmeasurable("the blank's rim has been trimmed. Name a stage before that.");
  if (cutPoints.length === 0) return;
  kind.checkPlace?.(data, sheet, (path, message) => {
    throw new Unmeasurable(`after the trim, ${[...path, message].join(' ')}`);
  });
}
