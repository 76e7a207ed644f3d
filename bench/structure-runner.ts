/** Runs many small structures on one device, which then compiles each kernel only once. */
import type { StructureResult } from '../src/api/structure.ts';
import { chooseDevice } from '../src/compute/choose.ts';
import { FILE_SOURCES, readText } from '../src/platform/files.ts';
import { nodePlatform } from '../src/platform/node.ts';
import { makePlan, present } from '../src/run/plan.ts';
import { parseScenario } from '../src/run/scenario.ts';
import { simulate } from '../src/run/simulate.ts';
import type { StructureSummary } from '../src/run/summary.ts';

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
  const plan = await makePlan(platform, parseScenario(FILE_SOURCES, file, text, set), { threads: 1 });
  device.clear();
  const shared = { ...plan, exactDevice: { ...plan.exactDevice, open: () => Promise.resolve(device) } };
  const { summary, histories } = await simulate(platform.shaders, shared, { started: performance.now() });
  return { summary: summary as StructureSummary, history: present(histories.loading) };
}

export function solveScenario(name: string, set?: readonly string[]): Promise<StructureResult> {
  const file = `${FOLDER}/${name}.yaml`;
  return solveText(readText(file), set, file);
}
