/** The studio's worker. It plans and solves with the command line's own core. */
import { gpuAdapter } from '../compute/choose.ts';
import { InputError } from '../formats/input-error.ts';
import { emptyScene, RunReport, titleOf } from '../output/report/run-report.ts';
import { setUpPage } from '../output/report/set-up.ts';
import { Scenario } from '../scenario/scenario.ts';
import { makePlan } from '../run/plan.ts';
import { simulate } from '../run/simulate.ts';
import { hasStructure } from '../scenario/structural-scenario.ts';
import { browserPlatform } from './browser-platform.ts';
import { DroppedSources } from './dropped-sources.ts';
import type { Job, News, Outcome, Request } from './messages.ts';

const tell = (message: News | Outcome): void => postMessage(message);
let cancellation = new AbortController();

async function work({ type, library, scenario, backend }: Job, sources: DroppedSources): Promise<Outcome> {
  const started = performance.now();
  const { signal } = (cancellation = new AbortController());
  if (hasStructure(scenario.name, scenario.text))
    throw new InputError(`${scenario.name}: has structural stages, which the studio lacks. Use "presswork run".`);
  const platform = browserPlatform(library.shaders);
  const hasHardware = async (): Promise<boolean> => (await gpuAdapter(platform))?.isSoftware === false;
  const options = { backend: backend !== 'auto' ? backend : (await hasHardware()) ? 'gpu' : 'cpu' } as const;
  const plan = await makePlan(platform, new Scenario(sources, scenario.name, scenario.text), options);
  if (type === 'check') return { type: 'checked', page: setUpPage(plan), unused: sources.unused };

  const device = plan.device.backend === 'gpu' ? 'WebGPU' : `WebAssembly, threads: ${plan.device.threads}`;
  tell({ type: 'started', title: titleOf(plan.scenario), device, scene: emptyScene(plan) });
  const files = new Map<string, Blob>();
  const reporter = new RunReport(plan, library.assets, (frame) => tell({ type: 'frame', frame }));
  await simulate(platform.shaders, plan, {
    ...{ reporter, signal, started },
    write: (name, content) => files.set(name, new Blob([content.slice()])),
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
