/**
 * `npm run bench:memory [ELEMENTS] [FLAGS OF RUN...]`: the peak resident memory of a whole run, for each element.
 * The run is the start of the cup's stroke on a fine mesh. It writes all frames, checkpoints, the stored sheet, the
 * report and one export of each kind. The command has to be built first.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Summary } from '../src/index.ts';

/** mm². The area of the quarter of the cup's blank. */
const AREA = (Math.PI * 158.76 ** 2) / 16;
/** Loaded ahead of the command, this hands its peak in KiB to a pipe of ours. */
const REPORT_PEAK = `import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

const [count = '200000', ...flags] = process.argv.slice(2);
const out = mkdtempSync(join(tmpdir(), 'presswork-memory-'));
const settings = [
  `blank.elementSize=${Math.sqrt(AREA / Number(count)).toPrecision(3)}`,
  'stages.0={ type: form, move: { punch: 0.02 }, steps: 100 }',
  'exports={ a: { type: dynain, whole: false }, b: { type: abaqus, whole: false }, c: { type: stl, whole: false } }',
];
try {
  const { output, stderr } = spawnSync(
    process.execPath,
    [
      `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`,
      'bin/presswork.js',
      'run',
      'scenarios/cup-aa2090-hill48.yaml',
      ...settings.flatMap((setting) => ['--set', setting]),
      ...['--backend', 'cpu', '--quiet', '--out', out, ...flags],
    ],
    { stdio: ['ignore', 'ignore', 'pipe', 'pipe'], encoding: 'utf8' },
  );
  const { run, files } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')) as Summary;
  if (!files.includes('c.stl')) throw new Error(`the run did not come to its end:\n${stderr}`);
  const bytes = 1024 * Number(output[3]);
  const each = (bytes / run.elements / 1000).toFixed(2);
  console.log(`${run.elements} elements, ${files.length} files: ${Math.round(bytes / 1e6)} MB, ${each} kB an element`);
} finally {
  rmSync(out, { recursive: true, force: true });
}
