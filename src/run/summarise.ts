/** The summary of a run, from its records. */
import { largest, smallest } from '../geometry/lists.ts';
import { yieldSection } from '../materials/calibration/calibrate.ts';
import { sheetStages } from '../scenario/stage.ts';
import { thicknesses } from '../sheet/shape.ts';
import { worstOf } from '../solvers/explicit/quality.ts';
import { unseenWrinkles } from '../stages/explicit/diagnosis.ts';
import type { FormingRecord } from '../stages/record/forming.ts';
import type { StructureRecord } from '../stages/record/structure.ts';
import { type Plan, present } from './plan.ts';
import { withReferences } from './references.ts';
import type { Figures, Summary } from './summary.ts';

export interface Records {
  readonly forming?: FormingRecord;
  readonly structure?: StructureRecord;
}

interface Ending {
  /** The number of the first stage that has not run to its end. */
  readonly stage: number;
  readonly wallSeconds: number;
}

type Unreferenced = Omit<Figures, 'references'>;

function statusOf(failure: object | undefined, isWhole: boolean, isSuspect: boolean): Summary['status'] {
  if (failure) return 'failed';
  if (!isWhole) return 'interrupted';
  return isSuspect ? 'suspect' : 'ok';
}

const spanOf = (values: readonly number[]): Summary['thickness'] => ({ min: smallest(values), max: largest(values) });

function formingFigures({ scenario, exports }: Plan, record: FormingRecord, ending: Ending): Unreferenced {
  const { setup, sheet, failure, inspector, history, effort } = record;
  const { fit, refinement, elementSize } = setup;
  const { backend, name: device, threads, precision } = record.device;
  const unwritten = exports
    .filter(({ stage }) => stage >= ending.stage)
    .map(({ file, stage }) => `${file} was not written: the part did not come through stage ${stage} whole.`);
  const mayHideWrinkles = refinement && ['safe', 'marginal'].includes(inspector.verdict);
  const warnings = [...record.warnings, ...inspector.warnings];
  // A tear is an answer, so the run that it ends is whole.
  const isWhole = ending.stage >= sheetStages(scenario).length || inspector.defects.tear !== undefined;
  return {
    format: 1,
    title: scenario.data.title ?? '',
    status: statusOf(failure, isWhole, warnings.length > 0),
    verdict: inspector.verdict,
    defects: inspector.defects,
    fit: fit && { yield: yieldSection(fit.surface), misfit: fit.misfit },
    failure,
    run: {
      backend,
      device,
      threads,
      precision,
      elements: sheet.mesh.cells.length,
      steps: history.last?.step ?? 0,
      ...effort.figures(refinement),
      wallSeconds: ending.wallSeconds,
    },
    quality: worstOf(record.qualities),
    thickness: spanOf(thicknesses(sheet)),
    tools: history.toolSummary(),
    measures: record.measures,
    warnings: [
      ...scenario.warnings,
      ...record.notes,
      ...unwritten,
      ...inspector.notes,
      ...(mayHideWrinkles ? [unseenWrinkles(Math.max(...elementSize))] : []),
      ...effort.notes(refinement),
      ...warnings,
    ],
  };
}

/** @param formed the figures of the stages before, if they have formed the part */
function loadingFigures(
  plan: Plan,
  record: StructureRecord,
  ending: Ending,
  formed?: Unreferenced,
  time = 0,
): Unreferenced {
  const { scenario, exactDevice } = plan;
  const failure = formed?.failure ?? (record.failure && { ...record.failure, time });
  const isSuspect = record.texts('warnings').length > 0 || formed?.status === 'suspect';
  return {
    format: 1,
    title: scenario.data.title ?? '',
    status: statusOf(failure, ending.stage === plan.stages.length, isSuspect),
    verdict: formed?.verdict ?? 'unknown',
    defects: formed?.defects ?? {},
    fit: formed?.fit,
    failure,
    run: {
      backend: 'cpu',
      device: record.deviceName,
      threads: exactDevice.threads,
      precision: 'f64',
      elements: record.structure.surface.cells.length,
      unknowns: record.unknowns,
      steps: formed?.run.steps ?? 0,
      elementSteps: formed?.run.elementSteps ?? 0,
      solveSeconds: record.solveSeconds,
      wallSeconds: ending.wallSeconds,
    },
    quality: formed?.quality ?? worstOf([]),
    thickness: formed?.thickness ?? spanOf(record.structure.thicknesses()),
    tools: formed?.tools ?? {},
    measures: formed?.measures ?? {},
    stages: [
      ...sheetStages(scenario).map(() => ({ type: 'forming' }) as const),
      ...record.outcomes.map(({ result }) => result),
    ],
    forming: formed && { ...formed, references: [], files: [] },
    warnings: [...(formed?.warnings ?? scenario.warnings), ...record.texts('notes'), ...record.texts('warnings')],
  };
}

export function summarise(plan: Plan, { forming, structure }: Records, ending: Ending): Figures {
  const formed = forming && formingFigures(plan, forming, ending);
  const figures = structure
    ? loadingFigures(plan, structure, ending, formed, forming?.history.occasion.time)
    : present(formed);
  return withReferences(figures, plan.references);
}
