/**
 * What `run` and `check` do with a scenario that has a `structure`, as functions. `docs/how-to/structures.md` describes them.
 */
import { pageAssets } from '../platform/bundles.ts';
import { FILE_SOURCES, readText } from '../platform/files.ts';
import { nodePlatform } from '../platform/node.ts';
import { ResultsFolder } from '../platform/results-folder.ts';
import { analyseStructure, type StructureResult } from '../run/analyse.ts';
import { structureFiles } from '../output/structural-files.ts';
import { planStructure } from '../run/structural-plan.ts';
import { hasStructure, StructuralScenario } from '../scenario/structural-scenario.ts';
import type { CheckOptions, RunOptions, ScenarioSource } from './forming.ts';

export interface StructureCheck {
  readonly title: string;
  /** Cells and points of the mid-surface. */
  readonly elements: number;
  readonly nodes: number;
  /** The names that a `where` can use, beside `all`, `rim` and the scenario's own. */
  readonly sets: readonly string[];
  readonly warnings: readonly string[];
}

const fileAndText = (source: ScenarioSource): [string, string] =>
  typeof source === 'string' ? [source, readText(source)] : [source.name ?? 'scenario', source.text];

const scenarioOf = (source: ScenarioSource, { set }: CheckOptions): StructuralScenario =>
  new StructuralScenario(FILE_SOURCES, ...fileAndText(source), set);

export const isStructural = (source: ScenarioSource, { set }: CheckOptions): boolean =>
  hasStructure(...fileAndText(source), set);

/**
 * Runs a scenario that has a `structure`. A run that fails still resolves, with the status `failed` and the path up to
 * then.
 * @throws InputError before anything is solved or written
 */
export async function runStructure(source: ScenarioSource, options: RunOptions = {}): Promise<StructureResult> {
  const started = performance.now();
  const [platform, scenario] = [nodePlatform(), scenarioOf(source, options)];
  const plan = await planStructure(platform, scenario, options);
  const folder = options.out === undefined ? undefined : new ResultsFolder(options.out, structureFiles(scenario));
  try {
    if (options.resume)
      options.onWarning?.('Structural stages keep no checkpoint, so the run starts from the beginning.');
    folder?.startAnew();
    for (const warning of [...(scenario.forming?.warnings ?? []), ...scenario.warnings]) options.onWarning?.(warning);
    const files = folder && { write: folder.write, assets: pageAssets() };
    const { onProgress, signal } = options;
    const result = await analyseStructure(platform.shaders, plan, { files, onProgress, signal, started });
    folder?.commit();
    return result;
  } finally {
    folder?.close();
  }
}

/** Validates and meshes, and finds any motion that the supports leave free, without solving. */
export async function checkStructure(source: ScenarioSource, options: CheckOptions = {}): Promise<StructureCheck> {
  const scenario = scenarioOf(source, options);
  const { points, cells, sets } = (await planStructure(nodePlatform(), scenario, options)).structure.surface;
  return {
    ...{ title: scenario.data.title ?? '', elements: cells.length, nodes: points.length },
    sets: [...sets].filter(([, part]) => part.points.length > 0).map(([name]) => name),
    warnings: [...(scenario.forming?.warnings ?? []), ...scenario.warnings],
  };
}
