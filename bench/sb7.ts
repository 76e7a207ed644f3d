/** `npx tsx bench/sb7.ts [WORD]`: the benchmarks of the SB7 paper, as in the tables of docs/theory/sb7.md. */
import { at } from '../src/geometry/lists.ts';
import { readText } from '../src/platform/files.ts';
import type { StageResult } from '../src/solvers/implicit/results.ts';
import { FOLDER, solveText } from './structure-runner.ts';

type Static = Extract<StageResult, { type: 'static' }>;
type Axis = 'x' | 'y' | 'z';

interface Figure {
  readonly name: string;
  readonly of: (stages: readonly Static[]) => number | undefined;
  /** For each mesh: the paper's figure, or else the reference that it compares with. */
  readonly published: readonly number[];
}

interface Benchmark {
  readonly title: string;
  readonly scenario: string;
  readonly set?: readonly string[];
  readonly meshes: readonly (number | string)[];
  readonly figures: readonly Figure[];
}

const moved = (probe: string, axis: Axis, unit: number, published: number[], stage = 0): Figure => ({
  name: `${probe}.${axis}`,
  of: (stages) => (at(stages, stage).probes[probe]?.[axis] ?? NaN) / unit,
  published,
});

/** At these of the stage's steps. */
const along = (probe: string, axis: Axis, values: Readonly<Record<number, number>>): Figure[] =>
  Object.entries(values).map(([step, value]) => ({
    name: `${probe}.${axis} at step ${step}`,
    of: (stages) => at(stages, 0).steps[Number(step)]?.probes[probe]?.[axis],
    published: [value],
  }));

/** Over all elements. */
const faces = (bottom: number, top: number, stage = 0): Figure[] =>
  (['bottom', 'top'] as const).flatMap((face) =>
    (['min', 'mean', 'max'] as const).map((end) => ({
      name: `σzz ${face} ${end}`,
      of: (stages: readonly Static[]) => at(stages, stage).normalStress?.[face][end],
      published: [face === 'bottom' ? -bottom : -top],
    })),
  );

const pressures = (bottom: number, top: number): string =>
  `structure.loads={ below: { type: pressure, face: bottom, value: ${bottom} }, ` +
  `above: { type: pressure, face: top, value: ${top} } }`;

const roofUnder = (bottom: number, top: number): Benchmark => ({
  title: `8 Roof pressed by ${bottom} and ${top}`,
  scenario: 'scordelis-lo',
  meshes: [24, 48],
  set: [pressures(bottom, top), 'structure.supports.diaphragm.hinged=true'],
  figures: faces(bottom, top),
});

const P = 0.01172;

const BENCHMARKS: readonly Benchmark[] = [
  {
    title: '1 Twisted plate',
    scenario: 'twisted-plate',
    meshes: [1, 4],
    set: ['material.elastic.E=2e5', 'structure.thickness=1', 'structure.loads.force.force=[0, 0, 1]'],
    figures: [
      moved('corner', 'z', 1, [0.39]),
      { name: 'σxy', of: (stages) => at(stages, 0).stress / Math.sqrt(3), published: [3] },
    ],
  },
  {
    title: '3a Clamped disc, one face',
    scenario: 'pressed-disc',
    set: [pressures(P, 0)],
    meshes: [4, 8, 16],
    figures: [moved('centre', 'z', 1, [0.9956]), ...faces(P, 0)],
  },
  {
    title: '3b Clamped disc, both faces',
    scenario: 'pressed-disc',
    meshes: [4, 8, 16],
    figures: [moved('centre', 'z', 1, [0.9958]), ...faces(1.5 * P, 0.5 * P)],
  },
  {
    title: '4 Twisted beam',
    scenario: 'twisted-beam',
    meshes: ['[12, 2]', '[48, 8]'],
    figures: [moved('tip', 'z', 5.424e-3, [0.9925, 0.9952]), moved('tip', 'y', 1.754e-3, [0.8408, 0.9761], 1)],
  },
  {
    title: '5 Hemisphere with a hole',
    scenario: 'hemisphere-with-hole',
    meshes: [4, 8, 16],
    set: ['stages=[{ type: static, loads: { pull: 0.005, push: 0.005 } }]'],
    figures: [
      moved('pulled', 'x', 1, [0.05978, 0.08924, 0.09367]),
      moved('pushed', 'y', -1, [0.05978, 0.08924, 0.09367]),
    ],
  },
  {
    title: '6 Cylinder with free ends',
    scenario: 'open-cylinder',
    meshes: [4, 6, 8],
    figures: [moved('load', 'z', -0.1139, [0.9755, 1.0278, 1.0328])],
  },
  {
    title: '7 Scordelis-Lo roof',
    scenario: 'scordelis-lo',
    meshes: [4, 8, 16, 32],
    figures: [moved('edge', 'z', -0.3024, [1])],
  },
  ...[roofUnder(10, 0), roofUnder(10, 10), roofUnder(10, 5)],
  {
    title: '11 Cantilever',
    scenario: 'cantilever-end-shear',
    meshes: ['[16, 1]'],
    figures: [
      ...along('tip', 'z', { 1: 3.015, 2: 4.933, 4: 6.698 }),
      ...along('tip', 'x', { 1: -0.563, 2: -1.604, 4: -3.286 }),
    ],
  },
  {
    title: '12 Hemisphere',
    scenario: 'hemisphere-with-hole',
    set: ['stages.0.steps=4'],
    meshes: [16, 32],
    figures: [
      ...along('pulled', 'x', { 1: 2.596, 2: 3.406, 4: 4.067 }),
      ...along('pushed', 'y', { 1: -3.833, 2: -5.902, 4: -8.178 }),
    ],
  },
  {
    title: '13 Half cylinder',
    scenario: 'clamped-cylinder',
    meshes: [32],
    set: ['structure.loads.pinch.force=[0, 0, -1000]', 'stages.0.steps=4'],
    figures: along('load', 'z', { 1: -0.4854, 2: -1.3265, 4: -1.7151 }),
  },
  {
    title: '14 Pull-out',
    scenario: 'cylinder-pull-out',
    meshes: [16, '[24, 36]'],
    figures: [
      ...along('A', 'z', { 2: 2.079, 10: 2.768 }),
      ...along('B', 'y', { 2: -2.904, 10: -4.551 }),
      ...along('C', 'y', { 2: -3.106, 10: -3.269 }),
    ],
  },
];

const [word = '', ...more] = process.argv.slice(2);
for (const { title, scenario, set = [], meshes, figures } of BENCHMARKS.filter((each) => each.title.match(word))) {
  // The scenario's own references are for its own loads.
  const text = readText(`${FOLDER}/${scenario}.yaml`).replace(/^reference:[^]*/m, '');
  for (const [i, mesh] of meshes.entries()) {
    const own = ['structure.element=sb7', `structure.divisions=${mesh}`];
    const { summary } = await solveText(text, [...set, ...own, ...more]);
    const stages = summary.stages.filter((stage) => stage.type === 'static');
    const cells = figures.map(({ name, of, published }) => {
      const [value, known] = [of(stages) ?? NaN, published[i] ?? at(published, 0)];
      const error = known === 0 ? '' : `, ${((100 * value) / known - 100).toFixed(1)} %`;
      return `${name} ${value.toPrecision(4)} (${Number(known.toPrecision(5))}${error})`;
    });
    console.log(`${title}, ${mesh}, ${summary.status}: ${cells.join('; ')}`);
  }
}
