/** Measures the `cost` of each entry of the element catalogue: `npm run bench:elements [NAME...]`. */
import { FORMING_ELEMENT_NAMES, offers } from '../src/elements/catalogue.ts';
import { at } from '../src/geometry/lists.ts';
import { run } from '../src/index.ts';

/** Both go far enough for the sheet to flow and to slide on the tools. */
const CUP = { file: 'scenarios/cup-aa2090-hill48.yaml', set: ['stages.0.move.punch=12'] };
const DOME = { file: 'scenarios/woven-hemisphere.yaml', set: ['stages.0.move.punch=8'] };

const STEPS = 5000;

/**
 * By CPU time, so that other processes do not count. The first half of the run is left out, as kernels compile in it.
 */
async function nanosecondsPerElementStep({ file, set }: typeof CUP, element: string): Promise<number> {
  const reports: { done: number; time: number }[] = [];
  const { summary } = await run(file, {
    set: [...set, `blank.element=${element}`, 'blank.thicknessPoints=5', `stages.0.steps=${STEPS}`],
    backend: 'cpu',
    threads: 1,
    onProgress: ({ done }) => reports.push({ done, time: 1000 * process.cpuUsage().user }),
  });
  const [from, to] = [at(reports, reports.length >> 1), at(reports, reports.length - 2)];
  if (to.done < 0.9) throw new Error(`${file} ended early with ${element}`);
  return (to.time - from.time) / ((to.done - from.done) * summary.run.elementSteps);
}

// The first run also warms up the host's code.
await nanosecondsPerElementStep(CUP, 'q1sts');
const unit = await nanosecondsPerElementStep(CUP, 'q1sts');
console.log(`q1sts in a metal: ${unit.toFixed(0)} ns`);
const wanted = process.argv.slice(2);
for (const name of FORMING_ELEMENT_NAMES.filter((each) => wanted.length === 0 || wanted.includes(each))) {
  const cases = offers(name, 'composites') ? [CUP, DOME] : [CUP];
  const costs = [];
  for (const each of cases) costs.push(((await nanosecondsPerElementStep(each, name)) / unit).toFixed(2));
  console.log(name, costs.join(', composite '));
}
