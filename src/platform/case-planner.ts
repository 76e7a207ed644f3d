/** Checks the cases of a study, and finds the hash of all that their results depend on. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Precision } from '../compute/device.ts';
import type { Sources } from '../materials/gather.ts';
import { Scenario } from '../scenario/scenario.ts';
import { summaryShape } from '../run/plan-references.ts';
import { makePlan, type Plan } from '../run/plan.ts';
import { planStructure } from '../run/structural-plan.ts';
import { hasStructure, StructuralScenario } from '../scenario/structural-scenario.ts';
import { structureShape } from '../stages/structural/summary.ts';
import type { Case, CaseSource } from '../studies/runner.ts';
import { digestOf, type Job } from './case-files.ts';
import { FILE_SOURCES } from './files.ts';
import { nodePlatform, packagePath, shaderTexts } from './node.ts';

export interface PlannedCase {
  readonly item: Case;
  readonly plan?: Plan;
  readonly job: Pick<Job, keyof CaseSource | 'inputs'>;
}

interface Checked extends Pick<Case, 'shape' | 'elements'>, Pick<PlannedCase, 'plan'> {
  readonly scenario: Scenario | StructuralScenario;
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
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const texts = [Object.entries(shaderTexts()).sort(), [...FILE_SOURCES.grades()]];
  const program = digestOf(JSON.stringify([version, texts, backend, precision]));
  const device = { backend: 'cpu', precision } as const;

  const planned = async (sources: Sources, { file, text, settings }: CaseSource): Promise<Checked> => {
    if (!hasStructure(file, text, settings)) {
      const scenario = new Scenario(sources, file, text, settings);
      const plan = await makePlan(platform, scenario, device);
      return { scenario, plan, shape: summaryShape(scenario.data), elements: plan.sheet.mesh.cells.length };
    }
    const scenario = new StructuralScenario(sources, file, text, settings);
    const { structure } = await planStructure(platform, scenario, { backend: 'cpu' });
    return { scenario, shape: structureShape(scenario), elements: structure.surface.cells.length };
  };

  return async (source) => {
    const { sources, inputs, named } = recording();
    const { scenario, plan, shape, elements } = await planned(sources, source);
    // The checked values count, not how they are written; and a file counts by what it holds, not by where it lies.
    const formed = 'forming' in scenario ? scenario.forming?.data : undefined;
    const values = JSON.stringify([{ ...scenario.data, title: undefined }, formed], (key, value: unknown) =>
      (key === 'file' || key === 'from') && typeof value === 'string' ? (named.get(value) ?? value) : value,
    );
    const hash = digestOf(JSON.stringify([program, values, Object.values(inputs)]));
    const job = { ...source, file: resolve(source.file), inputs };
    return { item: { hash, shape, elements, warnings: scenario.warnings }, plan, job };
  };
}
