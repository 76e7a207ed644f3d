/** Checks the cases of a study, and finds the hash of all that their results depend on. */
import { resolve } from 'node:path';
import type { Precision } from '../compute/device.ts';
import type { Sources } from '../materials/gather.ts';
import { parseScenario } from '../run/scenario.ts';
import { elementCount, makePlan } from '../run/plan.ts';
import type { Setup } from '../setup/setup.ts';
import type { Case, CaseSource } from '../studies/runner.ts';
import { digestOf, type Job } from './case-files.ts';
import { FILE_SOURCES } from './files.ts';
import { nodePlatform, packageVersion, shaderTexts } from './node.ts';

export interface PlannedCase {
  readonly item: Case;
  readonly setup?: Setup;
  readonly job: Pick<Job, keyof CaseSource | 'inputs'>;
}

/** Sources that note what is read: each file's digest by its absolute path, and by the path as it was written. */
function recording(): { sources: Sources; inputs: Record<string, string>; named: Map<string, string> } {
  const [inputs, named] = [{} as Record<string, string>, new Map<string, string>()];
  const bytes: Sources['bytes'] = (path, from) => {
    const file = FILE_SOURCES.bytes(path, from);
    named.set(path, (inputs[resolve(file.name)] = digestOf(file.bytes)));
    return file;
  };
  const file: Sources['file'] = (path, from) => {
    bytes(path, from);
    return FILE_SOURCES.file(path, from);
  };
  return { sources: { ...FILE_SOURCES, bytes, file }, inputs, named };
}

/** Cases are checked for the CPU: the machine that submits them need not have the GPU that runs them. */
export function casePlanner(backend: string, precision: Precision): (source: CaseSource) => Promise<PlannedCase> {
  const platform = nodePlatform();
  const texts = [Object.entries(shaderTexts()).sort(), [...FILE_SOURCES.grades()]];
  const program = digestOf(JSON.stringify([packageVersion(), texts, backend, precision]));
  const device = { backend: 'cpu', precision } as const;

  return async (source) => {
    const { sources, inputs, named } = recording();
    const scenario = parseScenario(sources, source.file, source.text, source.settings);
    const plan = await makePlan(platform, scenario, device);
    // The checked values count, not how they are written; and a file counts by what it holds, not by where it lies.

    const values = JSON.stringify({ ...scenario.data, title: undefined }, (key, value: unknown) =>
      (key === 'file' || key === 'from') && typeof value === 'string' ? (named.get(value) ?? value) : value,
    );
    const hash = digestOf(JSON.stringify([program, values, Object.values(inputs)]));
    const job = { ...source, file: resolve(source.file), inputs };
    const item = { hash, shape: plan.shape, elements: elementCount(plan), warnings: scenario.warnings };
    return { item, setup: plan.structure ? undefined : plan.setup, job };
  };
}
