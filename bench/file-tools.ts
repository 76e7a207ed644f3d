/** `npx tsx bench/file-tools.ts coarse|fine [KEY=VALUE...]`: the example cup with its tools from STL files. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { aligned } from '../src/formats/terminal.ts';
import { grouped } from '../src/formats/text.ts';
import { at, largest, sum } from '../src/geometry/lists.ts';
import { run } from '../src/index.ts';
import type { Summary } from '../src/run/summary.ts';
import { CUP } from './cup-variants.ts';
import { cupTools, type Soup, spoiled, stlOf } from './tool-facets.ts';

const folder = mkdtempSync(join(tmpdir(), 'presswork-tools-'));

function settingsFor(tools: Readonly<Record<string, Soup>>): string[] {
  return Object.entries(tools).map(([name, soup]) => {
    const file = join(folder, `${name}.stl`);
    writeFileSync(file, stlOf(soup));
    return `tools.${name}=${JSON.stringify({ type: 'mesh', file, side: name === 'die' ? 'below' : 'above' })}`;
  });
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The tools are ready when the first step can start. */
async function draw(tools: Readonly<Record<string, Soup>>): Promise<{ summary: Summary; ready: number; step: number }> {
  const set = [...settingsFor(tools), ...process.argv.slice(3)];
  const times = [cpuSeconds()];
  const { summary } = await run(CUP, { set, backend: 'cpu', threads: 1, onProgress: () => times.push(cpuSeconds()) });
  const step = (at(times, times.length - 1) - at(times, 1)) / summary.run.elementSteps;
  return { summary, ready: at(times, 1) - at(times, 0), step };
}

const heightsOf = ({ measures }: Summary): number[] =>
  (measures.earing as unknown as { heights: number[] } | undefined)?.heights ?? [NaN];
const forceOf = ({ tools }: Summary): number => tools.punch?.peakForce ?? NaN;

const coarse = cupTools(6);
const spoil = (splitShare: number): Record<string, Soup> =>
  Object.fromEntries(Object.entries(coarse).map(([name, soup]) => [name, spoiled(soup, 1, 0.002, splitShare)]));
const isFine = process.argv[2] === 'fine';
const cases: Record<string, () => Record<string, Soup>> = isFine
  ? { fine: () => cupTools(12, 5), finest: () => cupTools(125, 42) }
  : { coarse: () => coarse, spoiled: () => spoil(0), 'spoiled, with T-junctions': () => spoil(0.05) };

const rows = [
  ['tools', 'triangles', 'status', 'height off, mm', 'force off, %', 'ready, CPU s', 'ns per element-step'],
];
const exact = await draw({});
for (const [label, make] of Object.entries({ parametric: (): Record<string, Soup> => ({}), ...cases })) {
  const tools = make();
  const { summary, ready, step } = label === 'parametric' ? exact : await draw(tools);
  rows.push([
    label,
    grouped(sum(Object.values(tools).map((soup) => soup.length))),
    summary.status,
    largest(heightsOf(summary).map((height, i) => Math.abs(height - at(heightsOf(exact.summary), i)))).toFixed(3),
    (100 * (forceOf(summary) / forceOf(exact.summary) - 1)).toFixed(2),
    ready.toFixed(1),
    grouped(1e9 * step),
  ]);
  for (const warning of summary.warnings) console.error(`${label}: ${warning}`);
}
console.log(aligned(rows).join('\n'));
rmSync(folder, { recursive: true });
