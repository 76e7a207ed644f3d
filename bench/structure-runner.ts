/** Runs many small structures on one device, which then compiles each kernel only once. */
import { chooseDevice } from '../src/compute/choose.ts';
import { FILE_SOURCES, readText } from '../src/platform/files.ts';
import { nodePlatform } from '../src/platform/node.ts';
import { analyseStructure, type StructureResult } from '../src/run/analyse.ts';
import { planStructure } from '../src/run/structural-plan.ts';
import { StructuralScenario } from '../src/scenario/structural-scenario.ts';

export const FOLDER = 'scenarios/structural';

const OPTIONS = { backend: 'cpu', precision: 'f64', threads: 1 } as const;
const platform = nodePlatform();
// On one thread it has no helpers, so closing it ends nothing.
const device = await (await chooseDevice(platform, OPTIONS, 1)).open();

export async function solveText(
  text: string,
  set: readonly string[] = [],
  file = 'scenario',
): Promise<StructureResult> {
  const plan = await planStructure(platform, new StructuralScenario(FILE_SOURCES, file, text, set), { threads: 1 });
  device.clear();
  const shared = { ...plan, device: { ...plan.device, open: () => Promise.resolve(device) } };
  return analyseStructure(platform.shaders, shared, { started: performance.now() });
}

export function solveScenario(name: string, set?: readonly string[]): Promise<StructureResult> {
  const file = `${FOLDER}/${name}.yaml`;
  return solveText(readText(file), set, file);
}
