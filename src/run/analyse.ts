/** Runs a structural plan: any forming first, and then the structure's stages one after the other. */
import { DeviceError } from '../compute/device.ts';
import type { NumberTable } from '../formats/csv.ts';
import { InputError } from '../formats/input-error.ts';
import { range } from '../geometry/lists.ts';
import type { PageAssets } from '../output/report/page.ts';
import { RunReport } from '../output/report/run-report.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { SUMMARY_FILE, type WriteFile } from '../output/output.ts';
import type { Plan } from './plan.ts';
import { withReferences } from './references.ts';
import { type Observers, simulate } from './simulate.ts';
import type { Summary } from './summary.ts';
import type { ShaderLibrary } from '../wgsl/link.ts';
import { Analysis, type Outcome } from '../solvers/implicit/analysis.ts';
import { historyOf, writeResults } from '../output/structural-files.ts';
import { formedStructure, type StructuralPlan, type Structure } from './structural-plan.ts';
import { runStage } from '../stages/structural/run.ts';
import type { StructureSummary } from '../stages/structural/summary.ts';
import { AnalysisError } from '../solvers/implicit/system.ts';

export interface StructureResult {
  /** As in `summary.json`. */
  readonly summary: StructureSummary;
  /** Every equilibrium of the static and riks stages. */
  readonly history: NumberTable;
}

export interface Watchers extends Pick<Observers, 'onProgress' | 'signal' | 'started'> {
  readonly files?: { readonly write: WriteFile; readonly assets: PageAssets };
}

/** The share of the progress that forming takes, if there is any. */
const FORMING_SHARE = 0.5;

async function form(
  shaders: ShaderLibrary,
  plan: Plan,
  watchers: Watchers,
): Promise<{ summary: Summary; sheet: Sheet }> {
  const { files, onProgress, signal, started } = watchers;
  let { sheet } = plan;
  const write: WriteFile = (name, content) => name === SUMMARY_FILE || files?.write(name, content);
  const { summary } = await simulate(shaders, plan, {
    ...{ signal, started, onSheet: (last) => (sheet = last) },
    onProgress: ({ stage, done }) => onProgress?.({ stage, done: FORMING_SHARE * done }),
    ...(files && { write, reporter: new RunReport(plan, files.assets) }),
  });
  return { summary, sheet };
}

interface Solved extends Pick<StructureSummary, 'failure'> {
  readonly outcomes: readonly Outcome[];
  readonly structure: Structure;
  readonly run: Pick<StructureSummary['run'], 'device' | 'unknowns'>;
}

async function solve(
  shaders: ShaderLibrary,
  plan: StructuralPlan,
  sheet: Sheet | undefined,
  watchers: Watchers,
): Promise<Solved> {
  const { signal, onProgress } = watchers;
  const outcomes: Outcome[] = [];
  const device = await plan.device.open();
  let [{ structure }, unknowns] = [plan, 0];
  const solved = (cause?: string, stage = plan.scenario.firstStage + outcomes.length): Solved => ({
    ...{ outcomes, structure, run: { device: device.name, unknowns } },
    failure: cause === undefined || signal?.aborted ? undefined : { message: `Stage ${stage}: ${cause}`, stage },
  });
  try {
    if (sheet) structure = formedStructure(plan.scenario, sheet);
    const { surface, setting, yieldStress } = structure;
    const analysis = new Analysis(surface, structure.build(device, shaders), setting);
    unknowns = analysis.displacements.length - analysis.model.unused.length;
    const before = sheet ? FORMING_SHARE : 0;
    for (const stage of setting.stages) {
      if (signal?.aborted) break;
      const report = (done: number): void =>
        onProgress?.({
          stage: stage.index,
          done: before + ((1 - before) * (outcomes.length + done)) / setting.stages.length,
        });
      report(0);
      const outcome = await runStage(analysis, stage, { signal, onProgress: report }, yieldStress);
      outcomes.push(outcome);
      if (outcome.failure) return solved(outcome.failure, stage.index);
    }
    return solved();
  } catch (error) {
    // Whether the supports hold a formed part is known only now, when there are results to keep.
    if (error instanceof AnalysisError || error instanceof DeviceError || error instanceof InputError)
      return solved(error.message);
    throw error;
  } finally {
    await device.close();
  }
}

/** Why the structural stages cannot start on this part. */
function obstacleOf({ status, failure, defects }: Summary, stage: number): StructureSummary['failure'] {
  if (status === 'failed') return failure;
  return (
    defects.tear && { message: `Stage ${stage}: the part has torn in forming, so there is nothing to load.`, stage }
  );
}

export async function analyseStructure(
  shaders: ShaderLibrary,
  plan: StructuralPlan,
  watchers: Watchers,
): Promise<StructureResult> {
  const { scenario, device } = plan;
  const formed = plan.forming && (await form(shaders, plan.forming, watchers));
  const obstacle = formed && obstacleOf(formed.summary, scenario.firstStage);
  const solveStarted = performance.now();
  const { outcomes, structure, failure, run }: Solved =
    obstacle || watchers.signal?.aborted
      ? { outcomes: [], structure: plan.structure, failure: obstacle, run: { device: '', unknowns: 0 } }
      : await solve(shaders, plan, formed?.sheet, watchers);
  const texts = (key: 'notes' | 'warnings'): string[] =>
    outcomes.flatMap((outcome, i) => (outcome[key] ?? []).map((text) => `Stage ${scenario.firstStage + i}: ${text}`));
  const isWhole = outcomes.length === scenario.data.stages.length && !outcomes.at(-1)?.failure;
  const isSuspect = texts('warnings').length > 0 || formed?.summary.status === 'suspect';
  const seconds = (since: number): number => (performance.now() - since) / 1000;
  const figures: Omit<StructureSummary, 'references' | 'files'> = {
    format: 1,
    title: scenario.data.title ?? '',
    status: failure ? 'failed' : !isWhole ? 'interrupted' : isSuspect ? 'suspect' : 'ok',
    failure,
    run: {
      ...{
        backend: 'cpu',
        threads: device.threads,
        precision: 'f64',
        elements: structure.surface.cells.length,
        ...run,
      },
      ...{ solveSeconds: seconds(solveStarted), wallSeconds: seconds(watchers.started) },
    },
    stages: [
      ...range(scenario.firstStage).map(() => ({ type: 'forming' }) as const),
      ...outcomes.map(({ result }) => result),
    ],
    forming: formed?.summary,
    warnings: [...(formed?.summary.warnings ?? []), ...scenario.warnings, ...texts('notes'), ...texts('warnings')],
  };
  const results = { scenario, structure, outcomes, figures: withReferences(figures, plan.references) };
  const history = historyOf(results);
  const written = watchers.files ? writeResults(results, history, watchers.files) : [];
  const summary = { ...results.figures, files: [...(formed?.summary.files ?? []), ...written].sort() };
  watchers.files?.write(SUMMARY_FILE, `${JSON.stringify(summary, undefined, 2)}\n`);
  return { summary, history };
}
