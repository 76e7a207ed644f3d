/** `npm run bench`: the cost of an element-step on the example cup, for each device, beside CalculiX. */
import { availableParallelism, cpus } from 'node:os';
import { aligned } from '../src/cli/texts.ts';
import { grouped } from '../src/formats/text.ts';
import { devices, run, type RunOptions } from '../src/index.ts';
import { calculixCost } from './calculix.ts';
import { CUP } from './cup-variants.ts';
import { restartWithSoftwareGpu } from './software-gpu.ts';

await restartWithSoftwareGpu();

const cores = availableParallelism();
const threadCounts = [...new Set([1, 2, 4, 8, cores])].filter((count) => count <= cores);
const hasGpu = (await devices()).some(({ backend }) => backend === 'gpu');
const cases: (RunOptions & { readonly label: string })[] = [
  ...(['f32', 'f64'] as const).flatMap((precision) =>
    threadCounts.map((threads) => ({ label: 'q1sts', precision, threads })),
  ),
  { label: 'q1sts, Yld2004-18p', threads: 1, set: ['material=AA2090-T3'] },
  { label: 'shb8ps', threads: 1, set: ['blank.element=shb8ps'] },
  ...(hasGpu ? [{ label: 'q1sts', backend: 'gpu' as const }] : []),
];

console.log(`${cpus()[0]?.model ?? 'unknown processor'}, ${cores} cores, Node ${process.versions.node}`);
const baseline = calculixCost();
const rows = [['case', 'device', 'threads', 'ns per element-step', 'whole run, s', 'times CalculiX']];
if (baseline) rows.push(['C3D8R', 'CalculiX, the start of the stroke', '1', grouped(baseline), '', '1']);
for (const { label, ...options } of cases) {
  const { run: figures } = (await run(CUP, { backend: 'cpu', ...options })).summary;
  const cost = (figures.solveSeconds * 1e9) / figures.elementSteps;
  const threads = figures.backend === 'cpu' ? String(figures.threads) : '';
  rows.push([
    label,
    figures.device,
    threads,
    grouped(cost),
    figures.wallSeconds.toFixed(1),
    baseline ? grouped(baseline / cost) : '',
  ]);
}
console.log(aligned(rows).join('\n'));
if (!baseline) console.log('CalculiX (ccx) is not installed, so there is no baseline.');
