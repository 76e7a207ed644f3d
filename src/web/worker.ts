/** The studio's worker. It plans and solves with the command line's own core. */
import { byteChunks } from '../formats/chunks.ts';
import { gpuAdapter } from '../compute/choose.ts';
import { InputError } from '../formats/input-error.ts';
import { emptyScene, RunReport, titleOf } from '../output/report/run-report.ts';
import { setUpPage } from '../output/report/set-up.ts';
import { ResultFiles } from '../output/result-files.ts';
import { hasBlank, parseScenario } from '../run/scenario.ts';
import { makePlan } from '../run/plan.ts';
import { simulate } from '../run/simulate.ts';
import { browserPlatform } from './browser-platform.ts';
import { DroppedSources } from './dropped-sources.ts';
import type { Job, News, Outcome, Request } from './messages.ts';

const tell = (message: News | Outcome): void => postMessage(message);
let cancellation = new AbortController();

async function work({ type, library, scenario, backend }: Job, sources: DroppedSources): Promise<Outcome> {
  const started = performance.now();
  const { signal } = (cancellation = new AbortController());
  const platform = browserPlatform(library.shaders);
  const hasHardware = async (): Promise<boolean> => (await gpuAdapter(platform))?.isSoftware === false;
  const parsed = parseScenario(sources, scenario.name, scenario.text);
  const automatic = hasBlank(parsed) && (await hasHardware()) ? 'gpu' : 'cpu';
  const plan = await makePlan(platform, parsed, { backend: backend === 'auto' ? automatic : backend });
  if (type === 'check') return { type: 'checked', page: setUpPage(plan), unused: sources.unused };

  const chosen = plan.setup?.device ?? plan.exactDevice;
  const device = chosen.backend === 'gpu' ? 'WebGPU' : `WebAssembly, threads: ${chosen.threads}`;
  tell({ type: 'started', title: titleOf(plan.scenario), device, scene: emptyScene(plan) });
  const files = new Map<string, Blob>();
  const reporter = new RunReport(plan, library.assets, (frame) => tell({ type: 'frame', frame }));
  await simulate(platform.shaders, plan, {
    results: new ResultFiles(
      plan,
      (name, content) => files.set(name, new Blob(Array.from(byteChunks(content), (chunk) => chunk.slice()))),
      reporter,
    ),
    signal,
    started,
    onProgress: ({ done }) => tell({ type: 'progress', done }),
  });
  return { type: 'finished', page: reporter.page ?? { title: titleOf(plan.scenario) }, files };
}

addEventListener('message', ({ data: request }: MessageEvent<Request>) => {
  if (request.type === 'cancel') return cancellation.abort();
  const sources = new DroppedSources(request.library.grades, request.files);
  work(request, sources).then(tell, (error: unknown) => {
    const message = error instanceof InputError ? error.message : `The solver stopped: ${String(error)}`;
    tell({ type: 'refused', message });
  });
});
