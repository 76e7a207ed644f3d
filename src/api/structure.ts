/** `run` and `check` for a scenario that must have structural stages, with the types that this allows. */
import type { NumberTable } from '../formats/csv.ts';
import { present } from '../run/plan.ts';
import { checkHasLoading } from '../run/scenario.ts';
import type { StructureSummary } from '../run/summary.ts';
import {
  type Check,
  check,
  type CheckOptions,
  type RunOptions,
  runScenario,
  scenarioOf,
  type ScenarioSource,
} from './forming.ts';

/** The elements and nodes are the cells and points of the mid-surface. */
export type StructureCheck = Required<Pick<Check, 'title' | 'elements' | 'nodes' | 'sets' | 'warnings'>>;

export interface StructureResult {
  /** As in `summary.json`. */
  readonly summary: StructureSummary;
  /** Every equilibrium of the static and riks stages. */
  readonly history: NumberTable;
}

/**
 * A run that fails still resolves, with the status `failed` and the path up to then.
 * @throws InputError before anything is solved or written
 */
export async function runStructure(source: ScenarioSource, options: RunOptions = {}): Promise<StructureResult> {
  const [started, scenario] = [performance.now(), scenarioOf(source, options)];
  checkHasLoading(scenario);
  const { summary, histories } = await runScenario(scenario, options, started);
  return { summary: summary as StructureSummary, history: present(histories.loading) };
}

export async function checkStructure(source: ScenarioSource, options: CheckOptions = {}): Promise<StructureCheck> {
  checkHasLoading(scenarioOf(source, options));
  const { title, elements, nodes, sets = [], warnings } = await check(source, options);
  return { title, elements, nodes, sets, warnings };
}
