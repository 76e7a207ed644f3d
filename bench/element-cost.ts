/** Measures the `cost` of each entry of the element catalogue: `npx tsx bench/element-cost.ts [NAME...]`. */
import { FORMING_ELEMENT_NAMES, offers } from '../src/elements/catalogue.ts';
import { run } from '../src/index.ts';

/** Both go far enough for the sheet to flow and to slide on the tools. */
const CUP = { file: 'scenarios/cup-aa2090-hill48.yaml', set: ['stages.0.move.punch=12'] };
const DOME = { file: 'scenarios/woven-hemisphere.yaml', set: ['stages.0.move.punch=8'] };

/** CPU time from the first report of progress to the last, so that neither compiling nor other processes count. */
async function timed({ file, set }: typeof CUP, element: string, steps: number): Promise<[number, number]> {
  const times: number[] = [];
  const { summary } = await run(file, {
    set: [...set, `blank.element=${element}`, 'blank.thicknessPoints=5', `stages.0.steps=${steps}`],
    backend: 'cpu',
    threads: 1,
    onProgress: () => times.push(process.cpuUsage().user),
  });
  return [1000 * (Math.max(...times) - Math.min(...times)), summary.run.elementSteps];
}

/** The difference of two runs leaves out what the host does between intervals. */
async function nanosecondsPerElementStep(example: typeof CUP, element: string): Promise<number> {
  const [shortTime, shortCount] = await timed(example, element, 1000);
  const [longTime, longCount] = await timed(example, element, 4000);
  return (longTime - shortTime) / (longCount - shortCount);
}

// The first run also warms up the host's code.
await timed(CUP, 'q1sts', 1000);
const unit = await nanosecondsPerElementStep(CUP, 'q1sts');
console.log(`q1sts in a metal: ${unit.toFixed(0)} ns`);
const wanted = process.argv.slice(2);
for (const name of FORMING_ELEMENT_NAMES.filter((each) => wanted.length === 0 || wanted.includes(each))) {
  const cases = offers(name, 'composites') ? [CUP, DOME] : [CUP];
  const costs = [];
  for (const each of cases) costs.push(((await nanosecondsPerElementStep(each, name)) / unit).toFixed(2));
  console.log(name, costs.join(', composite '));
}
