/** Everything that can be settled and checked before solving. */
import type { DeviceChoice, DeviceOptions, Platform } from '../compute/choose.ts';
import { InputError } from '../formats/input-error.ts';
import { sum } from '../geometry/lists.ts';
import { eachOf, type Shape } from '../input/shape.ts';
import { measureKindOf } from '../measures/catalogue.ts';
import { planMeasures, type PlannedMeasure } from '../measures/plan.ts';
import { loadingStages } from '../scenario/stage.ts';
import { deviceFor, type Setup, setUp } from '../setup/setup.ts';
import { checkAtRest, formedStructure, givenStructure, type Structure } from '../setup/structure/structure.ts';
import { stageKindOf } from '../stages/catalogue.ts';
import type { Forecast, PlannedStage } from '../stages/stage.ts';
import { planExports, type PlannedExport } from './exports.ts';
import { bandsOf } from './plan-references.ts';
import type { Band } from './references.ts';
import { type BlankScenario, hasBlank, type WholeScenario } from './scenario.ts';

export interface Plan {
  readonly scenario: WholeScenario;
  /** If the scenario has a blank. */
  readonly setup?: Setup;
  /** If it has structural stages. After forming this is the flat blank, on which the input has been checked. */
  readonly structure?: Structure;
  /** One for each of the scenario's. */
  readonly stages: readonly PlannedStage[];
  readonly measures: readonly PlannedMeasure[];
  readonly exports: readonly PlannedExport[];
  /** For the static solver, which needs f64. */
  readonly exactDevice: DeviceChoice;
  /** Of the numbers that the summary is going to have. */
  readonly shape: Shape;
  readonly references: readonly Band[];
}

/** Stands in for a stage that an earlier run has done already. */
const SKIPPED: PlannedStage = { effort: 0, run: () => Promise.resolve(true) };

/** A stage asks only for what its scenario has: `parseScenario` sees to that. */
export function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error('the scenario has nothing for this kind of stage to work on');
  return value;
}

export async function makePlan(platform: Platform, scenario: WholeScenario, options: DeviceOptions): Promise<Plan> {
  const parts = hasBlank(scenario)
    ? await planBlankPart(platform, scenario, options)
    : await planShapePart(platform, scenario, options);
  const { setup, structure, measures } = parts;

  const exactDevice = await deviceFor(
    platform,
    { backend: 'cpu', precision: 'f64', threads: options.threads },
    elementCount(parts),
  );
  const stages = planStages(scenario, parts);
  const ofSheet = setup && formingShape(setup, measures);
  const ofStages = Object.fromEntries(stages.flatMap(({ shape }, index) => (shape ? [[index, shape] as const] : [])));
  const shape = {
    ...ofSheet,
    ...(structure && { stages: ofStages }),
    ...(structure && ofSheet && { forming: ofSheet }),
  };
  return {
    ...parts,
    scenario,
    stages,
    exactDevice,
    shape,
    references: bandsOf(scenario, scenario.data.reference ?? [], shape),
  };
}

type Parts = Pick<Plan, 'setup' | 'structure' | 'measures' | 'exports'>;

async function planBlankPart(platform: Platform, scenario: BlankScenario, options: DeviceOptions): Promise<Parts> {
  const isLoaded = loadingStages(scenario).length > 0;
  if (isLoaded) checkAtRest(scenario);
  const setup = await setUp(platform, scenario, options);
  return {
    setup,
    measures: planMeasures(scenario, scenario.data.measures, setup.sheet),
    exports: planExports(scenario, setup.sheet),
    structure: isLoaded ? formedStructure(scenario, setup.sheet, true) : undefined,
  };
}

async function planShapePart(platform: Platform, scenario: WholeScenario, { backend }: DeviceOptions): Promise<Parts> {
  if (backend === 'gpu')
    throw new InputError('Structural stages need f64, which WebGPU lacks. Leave out --backend gpu.');
  return { structure: await givenStructure(platform, scenario), measures: [], exports: [] };
}

export function planStages(scenario: WholeScenario, { setup, structure }: Parts): PlannedStage[] {
  let forecast: Forecast = { tools: setup?.start.tools ?? [], sheet: setup?.start.sheet };
  return scenario.data.stages.map(({ data }, index) => {
    if (index < (setup?.start.stage ?? 0)) return SKIPPED;
    const planned = stageKindOf(data).plan(data, {
      scenario,
      index,
      setup: () => present(setup),
      structure: () => present(structure),
      forecast,
      refuse: (message, ...keys) => scenario.refuse(['stages', index, ...keys], message),
    });
    forecast = { tools: forecast.tools, ...planned.leaves };
    return planned;
  });
}

function formingShape({ tools }: Setup, measures: readonly PlannedMeasure[]): Record<string, Shape> {
  const names = tools.map(({ name }) => name);
  const defect: Shape = { time: 'time', travel: eachOf('length', names), pressure: 'stress', position: ['length'] };
  return {
    measures: Object.fromEntries(measures.map(({ name, data }) => [name, measureKindOf(data).shape(data)])),
    tools: eachOf({ peakForce: 'force', travel: 'length' }, names),
    thickness: eachOf('length', ['min', 'max']),
    defects: eachOf(defect, ['tear', 'limitCrossed', 'wrinkles']),
    quality: eachOf('number', ['kineticRatio', 'hourglassRatio', 'energyError', 'volumeChange', 'penetration']),
  };
}

/** The explicit steps of all stages. A run takes more where inertia would show. */
export const plannedSteps = ({ stages }: Plan): number => sum(stages.map(({ steps = 0 }) => steps));

/** Of the blank's first mesh, or of the structure's mid-surface. */
export const elementCount = ({ setup, structure }: Parts): number =>
  (setup?.sheet.mesh ?? present(structure).surface).cells.length;
