/** The process that `platform/bench-process.ts` starts. Its arguments are the request, and a folder for the results. */
import { run } from '../api/forming.ts';
import type { Sampled, Whole } from '../benchmark/figures.ts';
import { sampleRun, wholeOf } from '../benchmark/measure.ts';
import { reasonOf } from '../formats/input-error.ts';
import { ResultFiles } from '../output/result-files.ts';
import type { CaseReply, CaseRequest } from '../platform/bench-process.ts';
import { pageAssets } from '../platform/bundles.ts';
import { readScenario } from '../platform/files.ts';
import { nodePlatform } from '../platform/node.ts';
import { ResultsFolder } from '../platform/results-folder.ts';
import { RunReport } from '../output/report/run-report.ts';
import { makePlan } from '../run/plan.ts';

async function measure({ file, repeats, ...options }: CaseRequest, out: string): Promise<Sampled | Whole> {
  if (repeats === undefined) return wholeOf((await run(file, { ...options, out })).summary);
  const platform = nodePlatform();
  const plan = await makePlan(platform, readScenario(file, options.set), options);
  const results = new ResultFiles(plan, new ResultsFolder(out, []).write, new RunReport(plan, pageAssets()));
  return sampleRun(platform.shaders, plan, repeats, { results, started: 0 });
}

const [request = '', folder = ''] = process.argv.slice(2);
process.once('disconnect', () => process.exit(1));
const idleBytes = process.memoryUsage.rss();
const reply = await measure(JSON.parse(request) as CaseRequest, folder).then(
  (figures): CaseReply<unknown> => ({ figures, idleBytes, peakBytes: 1024 * process.resourceUsage().maxRSS }),
  (error: unknown) => ({ problem: reasonOf(error) }),
);
process.send?.(reply, () => process.exit());
