/** `npm run bench:structure [DIVISIONS]`: one linear solve here and in CalculiX, from the same file, on one thread. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { grouped } from '../src/formats/text.ts';
import { range } from '../src/geometry/lists.ts';
import { runStructure } from '../src/index.ts';

/** Gives 200,934 unknowns. */
const divisions = Number(process.argv[2] ?? 182);
const [SIDE, THICKNESS] = [1000, 5];
const node = (i: number, j: number, k: number): number => 1 + k + 2 * (j + (divisions + 1) * i);
const grid = (count: number): (readonly [number, number])[] =>
  range(count).flatMap((i) => range(count).map((j) => [i, j] as const));
const nodePairs = (positions: readonly (readonly [number, number])[]): string[] =>
  positions.map(([i, j]) => `${node(i, j, 0)},${node(i, j, 1)}`);
const face = (i: number, j: number, k: number): number[] => [
  node(i, j, k),
  node(i + 1, j, k),
  node(i + 1, j + 1, k),
  node(i, j + 1, k),
];

// A clamped plate with a force at its centre. C3D8I is CalculiX's brick that bends in one layer.
const deck = [
  '*NODE',
  ...grid(divisions + 1).flatMap(([i, j]) =>
    [0, 1].map((k) => [node(i, j, k), ...[i, j].map((n) => ((SIDE * n) / divisions).toFixed(8)), k * THICKNESS].join()),
  ),
  '*ELEMENT,TYPE=C3D8I,ELSET=PLATE',
  ...grid(divisions).map(([i, j], k) => [k + 1, ...face(i, j, 0), ...face(i, j, 1)].join()),
  ...['*NSET,NSET=EDGES', ...nodePairs(grid(divisions + 1).filter((place) => place.some((n) => n % divisions === 0)))],
  ...['*NSET,NSET=CENTRE', ...nodePairs([[divisions >> 1, divisions >> 1]])],
  ...['*MATERIAL,NAME=STEEL', '*ELASTIC', '210000,0.3', '*SOLID SECTION,ELSET=PLATE,MATERIAL=STEEL'],
  ...['*BOUNDARY', 'EDGES,1,3', '*STEP', '*STATIC', '*CLOAD', 'CENTRE,3,50'],
  ...['*NODE PRINT,NSET=CENTRE', 'U', '*NODE FILE', 'U', '*EL FILE', 'S', '*END STEP', ''],
];
const scenario = `
material: { elastic: { E: 210000, nu: 0.3 } }
structure:
  shape: { type: mesh, file: plate.inp }
  supports: { edges: { where: EDGES } }
  loads: { force: { type: point, where: CENTRE, force: [0, 0, 100] } }
  probes: { centre: CENTRE }
stages: [{ type: static }]`;

const folder = mkdtempSync(join(tmpdir(), 'presswork-bench-'));
try {
  writeFileSync(join(folder, 'plate.inp'), deck.join('\n'));
  writeFileSync(join(folder, 'plate.yaml'), scenario);
  const { run, stages } = (await runStructure(join(folder, 'plate.yaml'), { threads: 1, out: join(folder, 'out') }))
    .summary;
  const deflection = stages[0]?.type === 'static' ? stages[0].displacement : NaN;
  const { user, system } = process.cpuUsage();
  console.log(`${grouped(run.unknowns)} unknowns; ${((user + system) / 1e6).toFixed(1)} s of CPU time so far`);
  console.log(`Presswork, Q1STs: ${run.wallSeconds.toFixed(1)} s, deflection ${deflection.toPrecision(4)} mm`);
  const started = performance.now();
  const ccx = spawnSync('ccx', ['plate'], {
    cwd: folder,
    env: { ...process.env, OMP_NUM_THREADS: '1' },
    stdio: 'ignore',
  });
  const seconds = (performance.now() - started) / 1000;
  if (ccx.status === 0) {
    const theirs = Number(readFileSync(join(folder, 'plate.dat'), 'utf8').trim().split(/\s+/).at(-1));
    console.log(`CalculiX, C3D8I: ${seconds.toFixed(1)} s, deflection ${theirs.toPrecision(4)} mm`);
    console.log(`Ratio: ${(run.wallSeconds / seconds).toFixed(2)}`);
  } else console.log('CalculiX (ccx) is not installed, or failed.');
} finally {
  rmSync(folder, { recursive: true });
}
