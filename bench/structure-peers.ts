/**
 * `npm run structures:peers [WORD]`: the examples whose papers give no numbers, solved by CalculiX with 20-node bricks.
 * It prints the values that those scenarios have as their references.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { at, range } from '../src/geometry/lists.ts';
import { toVec3, type Vec3 } from '../src/geometry/vectors.ts';

/** Coordinates in the unit cube: along the length, across the width, and from the bottom face up. Absent means any. */
type Where = Partial<Record<'u' | 'v' | 'w', number>>;

interface Peer {
  readonly name: string;
  readonly divisions: Vec3;
  place(u: number, v: number, w: number): Vec3;
  readonly material: readonly string[];
  /** Each holds the axes that it names, counted from 1. */
  readonly supports: readonly (readonly [Where, ...number[]])[];
  /** Its first node's displacement is printed, or the reaction of all its nodes if they are driven. */
  readonly probe: Where;
  /** A force is shared among the probe's nodes, a drive moves them along z, and a pressure acts on the bottom face. */
  readonly load: { force: readonly [axis: number, size: number] } | { drive: number } | { pressure: number };
  /** The count of even steps at which results are printed. */
  readonly steps: number;
}

const elastic = (E: number, nu: number): string[] => ['*ELASTIC', `${E},${nu}`];
const plastic = (stressAt: (strain: number) => number): string[] => [
  '*PLASTIC',
  ...[0, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 3].map((strain) => `${stressAt(strain).toFixed(4)},${strain}`),
];
const box =
  (length: number, width: number, thickness: number): Peer['place'] =>
  (u, v, w) => [length * u, width * v, thickness * (w - 0.5)];
const CLAMPED: Peer['supports'] = [[{ u: 0 }, 1, 2, 3]];
const QUARTER: Peer['supports'] = [
  [{ u: 0 }, 1],
  [{ v: 0 }, 2],
];

function cylinder(radius: number, length: number, angle: number, thickness: number): Peer['place'] {
  return (u, v, w) => {
    const r = radius + thickness * (w - 0.5);
    return [length * u, r * Math.sin(angle * v), r * Math.cos(angle * v)];
  };
}

const twisted = (name: string, axis: number): Peer => ({
  name: `twisted-beam-large, ${name}`,
  divisions: [48, 4, 1],
  place(u, v, w) {
    const [y, z, angle] = [1.1 * (v - 0.5), 0.05 * (w - 0.5), (u * Math.PI) / 2];
    return [12 * u, y * Math.cos(angle) - z * Math.sin(angle), y * Math.sin(angle) + z * Math.cos(angle)];
  },
  material: elastic(29e6, 0.22),
  supports: CLAMPED,
  probe: { u: 1, v: 0.5, w: 0.5 },
  load: { force: [axis, 60] },
  steps: 3,
});

const roof = (name: string, thickness: number, yieldStress: number): Peer => ({
  name,
  divisions: [10, 10, 4],
  place: cylinder(2540, 254, 0.1, thickness),
  material: [...elastic(3102.75, 0.3), ...plastic((strain) => yieldStress + 9 * (1 - Math.exp(-2 * strain)))],
  supports: [...QUARTER, [{ v: 1, w: 0.5 }, 1, 2, 3]],
  probe: { u: 0, v: 0 },
  load: { drive: -14 },
  steps: 14,
});

const PEERS: readonly Peer[] = [
  {
    name: 'cantilever-corner-force',
    divisions: [20, 15, 1],
    place: box(40, 30, 0.4),
    material: elastic(1.2e8, 0.3),
    supports: CLAMPED,
    probe: { u: 1, v: 0, w: 0.5 },
    load: { force: [3, 4e4] },
    steps: 4,
  },
  {
    name: 'cantilever-in-plane',
    divisions: [20, 2, 2],
    place: box(1, 0.1, 0.1),
    // The root is strained by a fifth. A yield stress that is never reached selects the law for finite strains.
    material: [...elastic(1e7, 0.3), ...plastic(() => 1e8)],
    supports: CLAMPED,
    probe: { u: 1, w: 0.5 },
    load: { force: [2, 1000] },
    steps: 2,
  },
  twisted('along width', 3),
  twisted('along thickness', 2),
  roof('roof-thick-plastic', 12.7, 15),
  roof('roof-thin-plastic', 6.35, 27),
  {
    name: 'inflated-plate',
    divisions: [12, 12, 2],
    place: box(254, 254, 2.54),
    material: [...elastic(6.9e4, 0.3), ...plastic(() => 248)],
    supports: [...QUARTER, [{ u: 1, w: 0.5 }, 3], [{ v: 1, w: 0.5 }, 3]],
    probe: { u: 0, v: 0, w: 0.5 },
    load: { pressure: 0.2 },
    steps: 4,
  },
  {
    name: 'pinched-cylinder-plastic',
    divisions: [16, 16, 2],
    // The elements are smallest at the punch.
    place: (u, v, w) => cylinder(300, 300, Math.PI / 2, 3)((u + u * u) / 2, (v + 2 * v * v) / 3, w),
    material: [...elastic(3000, 0.3), ...plastic((strain) => 24.3 + 300 * strain)],
    supports: [...QUARTER, [{ v: 1 }, 3], [{ u: 1 }, 2, 3]],
    probe: { u: 0, v: 0, w: 0.5 },
    load: { drive: -100 },
    steps: 2,
  },
];

/** The nodes of a C3D20R, in half divisions from its first corner. */
const BRICK = '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021'
  .split(' ')
  .map((digits) => digits.split('').map(Number));

function deckOf(peer: Peer): string {
  const { divisions, load, steps } = peer;
  const [nodes, elements, bottom] = [new Map<number, Vec3>(), [] as string[], [] as number[]];
  const [along, across, layers] = divisions;
  for (const element of range(along * across * layers)) {
    const first = [element % along, Math.floor(element / along) % across, Math.floor(element / (along * across))];
    const own = BRICK.map((offsets) => {
      const halves = toVec3(offsets.map((offset, k) => 2 * at(first, k) + offset));
      const node = 1 + halves[0] + (2 * along + 1) * (halves[1] + (2 * across + 1) * halves[2]);
      nodes.set(node, toVec3(halves.map((half, k) => half / (2 * at(divisions, k)))));
      return node;
    });
    elements.push(`${[element + 1, ...own.slice(0, 15)].join()},`, own.slice(15).join());
    if (first[2] === 0) bottom.push(element + 1);
  }
  const pick = ({ u, v, w }: Where): number[] =>
    [...nodes].flatMap(([node, own]) => ([u, v, w].every((value, k) => (value ?? own[k]) === own[k]) ? [node] : []));
  const probe = pick(peer.probe).sort((a, b) => a - b);
  const loading =
    'force' in load
      ? ['*CLOAD', `probe,${load.force[0]},${(load.force[1] / probe.length).toFixed(6)}`]
      : 'drive' in load
        ? ['*BOUNDARY', `probe,3,3,${load.drive}`]
        : ['*DLOAD', ...bottom.map((element) => `${element},P1,${load.pressure}`)];
  return [
    '*NODE',
    ...[...nodes].map(([node, own]) => [node, ...peer.place(...own).map((value) => value.toFixed(9))].join()),
    '*ELEMENT,TYPE=C3D20R,ELSET=all',
    ...elements,
    '*NSET,NSET=probe',
    ...probe,
    '*MATERIAL,NAME=sheet',
    ...peer.material,
    '*SOLID SECTION,ELSET=all,MATERIAL=sheet',
    '*BOUNDARY',
    ...peer.supports.flatMap(([where, ...axes]) => pick(where).flatMap((node) => axes.map((k) => `${node},${k},${k}`))),
    '*TIME POINTS,NAME=levels',
    ...range(steps).map((i) => ((i + 1) / steps).toFixed(9)),
    '*STEP,NLGEOM,INC=1000\n*STATIC\n0.03,1,1e-6,0.1',
    ...loading,
    `*NODE PRINT,NSET=probe,TIME POINTS=levels${'drive' in load ? ',TOTALS=ONLY\nRF' : '\nU'}`,
    '*END STEP\n',
  ].join('\n');
}

for (const peer of PEERS.filter(({ name }) => new RegExp(process.argv[2] ?? '').test(name))) {
  const folder = mkdtempSync(join(tmpdir(), 'presswork-calculix-'));
  try {
    writeFileSync(join(folder, 'peer.inp'), deckOf(peer));
    const env = { ...process.env, OMP_NUM_THREADS: '1' };
    const { error, stdout } = spawnSync('ccx', ['peer'], { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 26 });
    if (error) throw error;
    console.log(stdout.includes('Job finished') ? peer.name : `${peer.name}: CalculiX stopped early`);
    for (const [, time, values] of readFileSync(join(folder, 'peer.dat'), 'utf8').matchAll(/time +(\S+)\s+(.+)/g))
      console.log(`  at ${Number(time).toFixed(3)}:`, ...(values ?? '').trim().split(/ +/).slice(-3).map(Number));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
