/** The baseline: the start of the same cup in CalculiX's explicit solver, with one layer of C3D8R and brick tools. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { at, range } from '../src/geometry/lists.ts';
import type { Vec2, Vec3 } from '../src/geometry/vectors.ts';
import { meshBlank } from '../src/mesh/generate/structured.ts';

const HALF_THICKNESS = 0.8;
const TOOL_THICKNESS = 4;
const SECTORS = 14;
/** s. A whole stroke without mass scaling takes 3.5 ms; a hundredth of it shows the cost of a step. */
const STROKE_TIME = 3.5e-3;
const RUN_TIME = STROKE_TIME / 100;

/** Points on a tool's face as (r, z), each with the direction into the tool. */
type Profile = readonly (readonly [Vec2, Vec2])[];

const fillet = ([r, z]: Vec2, from: number): Profile =>
  range(7).map((i) => {
    const [cos, sin] = [Math.cos(from - (i * Math.PI) / 12), Math.sin(from - (i * Math.PI) / 12)];
    return [
      [r + 12.7 * cos, z + 12.7 * sin],
      [-cos, -sin],
    ];
  });

const TOOLS: Readonly<Record<string, Profile>> = {
  punch: [
    [
      [48.73, 70],
      [-1, 0],
    ],
    ...fillet([36.03, HALF_THICKNESS + 12.7], 0),
    [
      [3, HALF_THICKNESS],
      [0, 1],
    ],
  ],
  die: [
    [
      [50.74, -75],
      [1, 0],
    ],
    ...fillet([63.44, -HALF_THICKNESS - 12.7], Math.PI),
    [
      [85, -HALF_THICKNESS],
      [0, -1],
    ],
  ],
  holder: [
    [
      [85, HALF_THICKNESS],
      [0, 1],
    ],
    [
      [50.74, HALF_THICKNESS],
      [0, 1],
    ],
  ],
};

class Deck {
  readonly lines: string[] = [];
  private nodeCount = 0;
  private elementCount = 0;

  /** Bricks between two layers of points. Face S1 lies on the first layer, S2 on the second. Returns the first node. */
  part(name: string, layers: readonly (readonly Vec3[])[], quads: readonly (readonly number[])[]): number {
    const first = this.nodeCount + 1;
    const nodes = layers.flat().map((point) => [++this.nodeCount, ...point.map((x) => x.toFixed(8))].join());
    const brick = (quad: readonly number[]): number[] =>
      [0, at(layers, 0).length].flatMap((layer) => quad.map((i) => first + layer + i));
    const elements = quads.map((quad) => [++this.elementCount, ...brick(quad)].join());
    this.lines.push(`*NODE,NSET=${name}`, ...nodes, `*ELEMENT,TYPE=C3D8R,ELSET=${name}`, ...elements);
    return first;
  }

  tool(name: string, profile: Profile): void {
    const layer = (depth: number): Vec3[] =>
      range(SECTORS + 1).flatMap((sector) => {
        // One sector reaches past each plane of symmetry.
        const angle = ((sector - 1) * Math.PI) / (2 * (SECTORS - 2));
        return profile.map(([[r, z], [dr, dz]]): Vec3 => [
          (r + depth * dr) * Math.cos(angle),
          (r + depth * dr) * Math.sin(angle),
          z + depth * dz,
        ]);
      });
    const size = profile.length;
    const quads = range(SECTORS).flatMap((sector) =>
      range(size - 1).map((i) => [0, 1, size + 1, size].map((k) => sector * size + i + k)),
    );
    this.part(name, [layer(TOOL_THICKNESS), layer(0)], quads);
    this.lines.push(`*SOLID SECTION,ELSET=${name},MATERIAL=tool`);
  }
}

function cupDeck(): { text: string; elements: number } {
  const { points, cells: quads } = meshBlank({
    outline: { type: 'circle', diameter: 158.76 },
    elementSize: [2.5, 2.5],
    symmetry: 'quarter',
  });
  const deck = new Deck();
  const layers = [-HALF_THICKNESS, HALF_THICKNESS].map((z) => points.map(([x, y]): Vec3 => [x, y, z]));
  const first = deck.part('blank', layers, [...quads]);
  for (const [name, profile] of Object.entries(TOOLS)) deck.tool(name, profile);
  const onPlane = (axis: number): string[] =>
    layers.flat().flatMap((point, i) => (point[axis] === 0 ? [`${first + i},${axis + 1},${axis + 1}`] : []));
  const hardening = range(61)
    .map((i) => (i * i) / 1800)
    .map((p) => `${(646 * (0.025 + p) ** 0.227).toFixed(3)},${p.toFixed(6)}`);
  const travel = range(201).map(
    (i) => `${((STROKE_TIME * i) / 200).toExponential(6)},${(Math.sin((Math.PI * i) / 400) ** 2).toFixed(9)}`,
  );
  const elastic = ['*ELASTIC', '70500,0.34', '*DENSITY'];
  const text = [
    ...deck.lines,
    ...['*MATERIAL,NAME=sheet', ...elastic, '2.7e-9', '*PLASTIC', ...hardening],
    ...['*MATERIAL,NAME=tool', ...elastic, '8.1e-9'],
    '*SOLID SECTION,ELSET=blank,MATERIAL=sheet',
    ...['*SURFACE,NAME=bottom', 'blank,S1', '*SURFACE,NAME=top', 'blank,S2'],
    ...['*SURFACE,NAME=below', 'die,S2', '*SURFACE,NAME=above', 'punch,S2', 'holder,S2'],
    ...[
      '*SURFACE INTERACTION,NAME=oiled',
      '*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR',
      '5000,0.01',
      '*FRICTION',
      '0.1,500',
    ],
    ...['bottom,below', 'top,above'].flatMap((pair) => ['*CONTACT PAIR,INTERACTION=oiled,TYPE=NODE TO SURFACE', pair]),
    ...['*AMPLITUDE,NAME=travel', ...travel, '*AMPLITUDE,NAME=closing', '0,0', `${(2 * RUN_TIME).toExponential(6)},1`],
    ...['*BOUNDARY', ...onPlane(0), ...onPlane(1), 'die,1,3', 'punch,1,2', 'holder,1,2'],
    ...['*STEP,NLGEOM,INC=1000000', '*DYNAMIC,EXPLICIT', `1.75e-7,${RUN_TIME.toExponential(6)}`],
    ...[
      '*BOUNDARY,AMPLITUDE=travel',
      'punch,3,3,-70',
      '*CLOAD,AMPLITUDE=closing',
      `holder,3,${-22200 / 4 / (4 * (SECTORS + 1))}`,
    ],
    ...['*END STEP', ''],
  ].join('\n');
  return { text, elements: quads.length };
}

/** ns for each element of the blank and step, on one thread; undefined if `ccx` is not installed. */
export function calculixCost(): number | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'presswork-calculix-'));
  try {
    const { text, elements } = cupDeck();
    writeFileSync(join(folder, 'cup.inp'), text);
    const started = performance.now();
    const env = { ...process.env, OMP_NUM_THREADS: '1' };
    const { error, stdout } = spawnSync('ccx', ['cup'], { cwd: folder, env, encoding: 'utf8', timeout: 300_000 });
    const milliseconds = performance.now() - started;
    if (error && 'code' in error && error.code === 'ENOENT') return undefined;
    if (error || !stdout.includes('Job finished'))
      throw new Error(`CalculiX failed: ${error?.message ?? stdout.slice(-1000)}`);
    const steps = Math.ceil(RUN_TIME / Number(/SELECTED time increment:(\S+)/.exec(stdout)?.[1]));
    return (milliseconds * 1e6) / (elements * steps);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
