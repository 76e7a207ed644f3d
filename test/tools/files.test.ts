import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cupTools, gridSoup, spoiled, stlOf } from '../../bench/tool-facets.ts';
import { readStep } from '../../src/formats/step.ts';
import { check, run } from '../../src/index.ts';
import { BoxTree } from '../../src/tools/search/box-tree.ts';
import { crossingsOf } from '../../src/tools/search/crossing.ts';
import { areaVector, OPEN, twinsOf } from '../../src/tools/repair/facets.ts';
import { oriented } from '../../src/tools/repair/orient.ts';
import { typicalRadius } from '../../src/tools/search/radius.ts';
import { repaired } from '../../src/tools/repair/repair.ts';
import { skinOf } from '../../src/tools/repair/skin.ts';
import { smoothed } from '../../src/tools/repair/smoothing.ts';
import { column, PLATES, scratchFolder } from '../support/scenarios.ts';

const bare = (soup) => ({ points: soup.flat(), corners: Int32Array.from(soup.flat(), (_, i) => i) });
const surfaceOf = (soup) => smoothed(oriented(repaired(bare(soup)), 1).facets, 0.6);
const sheetOf = (xs, ys, zAt) => gridSoup(xs.map((x) => ys.map((y) => [x, y, zAt(x, y)])));
const flat = (half, z = 0) => sheetOf([-half, half], [-half, half], () => z);
const from = (first, last, count) => Array.from({ length: count + 1 }, (_, i) => first + ((last - first) * i) / count);

function meshTool(name, content, keys = {}, file = `${name}.stl`) {
  const path = join(scratchFolder(), file);
  writeFileSync(path, typeof content === 'string' ? content : stlOf(content));
  const side = name === 'upper' ? 'above' : 'below';
  return `tools.${name}=${JSON.stringify({ type: 'mesh', file: path, side, ...keys })}`;
}

const checked = (...set) => check({ text: PLATES }, { set });
const levelOf = async (name, ...set) => (await checked(...set)).tools.find((tool) => tool.name === name).z;

const BRICKS = `*NODE
${from(0, 11, 11)
  .map((i) => `${i + 1}, ${20 * (i >> 2) - 20}, ${[-9, 9, 9, -9][i % 4]}, ${[0, 0, 4, 4][i % 4]}`)
  .join('\n')}
13, -9, -9, 7
14, 9, -9, 7
15, 9, 9, 7
16, -9, 9, 7
*ELEMENT, TYPE=C3D8, ELSET=Block
1, 1, 2, 3, 4, 5, 6, 7, 8
2, 5, 6, 7, 8, 9, 10, 11, 12
*ELEMENT, TYPE=S4, ELSET=Lid
3, 13, 14, 15, 16
*SHELL SECTION, ELSET=Lid, MATERIAL=A
3
`;

test('unit, rotation and thickness place a tool', async () => {
  const upright = gridSoup([-0.02, 0.02].map((x) => [-0.02, 0.02].map((z) => [x, 0.003, z])));
  // A quarter turn about x takes y to z.
  const tool = meshTool('lower', upright, { unit: 'm', rotate: [90, 0, 0], thickness: 2 });
  expect(await levelOf('lower', tool)).toBeCloseTo(-3 - 1 - 0.5, 5);
});

test("a part is chosen by name, and a shell has its section's thickness", async () => {
  expect(await levelOf('lower', meshTool('lower', BRICKS, { part: 'block' }, 'a.inp'))).toBeCloseTo(-4.5, 9);
  expect(await levelOf('lower', meshTool('lower', BRICKS, { part: 'Lid' }, 'a.inp'))).toBeCloseTo(-7 - 1.5 - 0.5, 9);
  await expect(checked(meshTool('lower', BRICKS, { part: 'Lit' }, 'a.inp'))).rejects.toThrow(/Did you mean "Lid"/i);
  await expect(checked(meshTool('lower', BRICKS, {}, 'a.inp'))).rejects.toThrow(/from 0 to 3 mm thick/);
});

test('a crest between the vertices touches the blank', async () => {
  const arc = [-37.5, -22.5, -7.5, 7.5, 22.5, 37.5].map((degrees) => 20 * Math.sin((degrees * Math.PI) / 180));
  const roller = sheetOf(arc, [-20, 20], (x) => Math.sqrt(400 - x * x));
  expect(await levelOf('lower', meshTool('lower', roller))).toBeCloseTo(-20.5, 2);
});

test('an offset tool starts as far from its place as the blank demands', async () => {
  const slope = meshTool(
    'lower',
    sheetOf([-20, 20], [-20, 20], (x) => 0.75 * x),
  );
  // The blank rests on its edge, 7.5 above the other; 0.8 across the slope is 1 along z.
  expect(await levelOf('upper', slope, 'tools.upper={type: offset, of: lower, distance: 0.8}')).toBeCloseTo(7.5, 6);
});

test.each([
  [flat(0.02), {}, /is 0.0566 mm across, and the blank 14.1 mm. If the file is in metres/],
  [flat(20), { unit: 'm' }, /Check the tool's unit/],
  [flat(20), { offset: [100, 0, 0] }, /wholly beside the blank.*x = 80 to 120/],
  [flat(20), { offset: [100, 0, -1], position: 'as-given' }, /wholly beside the blank/],
  [flat(20, -500), { position: 'as-given' }, /never meets the blank: it stands 499.5 mm below/],
  [flat(20), { position: 'as-given' }, /into the blank, which it touches at z = -0.5/],
  [
    [
      [
        [0, 0, 0],
        [1, 1, 1],
        [2, 2, 2],
      ],
    ],
    {},
    /has no faces/,
  ],
  [
    flat(20),
    {
      beads: [
        {
          line: [
            [0, 0],
            [30, 0],
          ],
          height: 1,
          radius: 2,
        },
      ],
    },
    /line.1: lies beside the face/,
  ],
  [
    flat(20),
    {
      beads: [
        {
          line: [
            [0, 0],
            [9, 0],
          ],
          height: 1,
          radius: 0.002,
        },
      ],
    },
    /Check its sizes/,
  ],
  [
    flat(20),
    {
      beads: [
        {
          line: [
            [0, 0],
            [9, 0],
          ],
          height: 1,
          radius: 2,
          groove: 'lower',
        },
      ],
    },
    /same side/,
  ],
])('bad tool %# is refused', async (soup, keys, message) => {
  await expect(checked(meshTool('lower', soup, keys))).rejects.toThrow(message);
});

test('a small tool without a unit gets a warning, and an unsymmetric one needs the whole blank', async () => {
  expect((await checked(meshTool('lower', flat(0.9)))).warnings.join()).toMatch(/Give the tool its unit/);
  const askew = meshTool(
    'lower',
    sheetOf([-20, 20], [-20, 20], (_, y) => 0.3 * y),
  );
  await expect(checked(askew, 'blank.symmetry=half')).rejects.toThrow(/differs from its mirror image/);
  await expect(checked('tools.upper={type: offset, of: upper, distance: 1}')).rejects.toThrow(/an offset itself/);
});

test('a holder closes a curved binder by force, and the two rub as flat ones do', async () => {
  const binder = meshTool(
    'lower',
    spoiled(
      sheetOf(from(-20, 20, 10), [-20, 0, 20], (x) => -(x * x) / 200),
      3,
      0,
    ),
  );
  const close = '{type: form, force: {upper: 5 kN}, steps: 2000}';
  const pull = '{type: form, force: {upper: 5 kN}, drive: {grip: {x: 1}}, steps: 2000}';
  const set = [binder, 'tools.upper={type: offset, of: lower, distance: 1}', `stages=[${close}, ${pull}]`];
  const { history, summary } = await run({ text: PLATES }, { set: [...set, 'supports.grip.hinged=true'] });
  expect(column(history, 'upper force [N]')[100] / 5000).toBeCloseTo(1, 1);
  expect(column(history, 'grip force x [N]')[168] / (2 * 0.1 * 5000)).toBeCloseTo(1, 1);
  expect(summary.quality.penetration).toBeLessThan(0.002);
});

test('the skin of solids is closed, and has their volume', () => {
  const cube = from(0, 7, 7).map((i) => [[0, 1, 1, 0][i % 4], [0, 0, 1, 1][i % 4], i >> 2]);
  const solids = {
    hex20: [cube, '01 12 23 30 45 56 67 74 04 15 26 37', 1],
    prism15: [[0, 3, 1, 4, 7, 5].map((i) => cube[i]), '01 12 20 34 45 53 03 14 25', 1 / 2],
    tet10: [[0, 1, 3, 4].map((i) => cube[i]), '01 12 20 03 13 23', 1 / 6],
  };
  for (const [shape, [corners, edges, volume]] of Object.entries(solids)) {
    const middles = edges.split(' ').map(([a, b]) => corners[a].map((value, k) => (value + corners[b][k]) / 2));
    const points = [...corners, ...middles];
    const cells = [{ shape, nodes: Uint32Array.from(points.keys()), ids: Uint32Array.of(1) }];
    const { facets } = oriented(skinOf({ points: Float64Array.from(points.flat()), cells }).facets, -1);
    const moment = (f) =>
      areaVector(facets, f).reduce((sum, a, k) => sum + a * facets.points[facets.corners[3 * f]][k], 0);
    expect(twinsOf(facets)).not.toContain(OPEN);
    expect(
      from(1, facets.corners.length / 3, facets.corners.length / 3 - 1).reduce(
        (sum, f) => sum + moment(Math.round(f) - 1),
        0,
      ) / 6,
    ).toBeCloseTo(volume, 9);
  }
});

test('repair gives the same facets back, however they were spoiled', () => {
  const { punch } = cupTools(4);
  const count = repaired(bare(punch)).corners.length;
  fc.assert(
    fc.property(fc.integer({ min: 1 }), (seed) => {
      const { facets } = oriented(repaired(bare(spoiled(punch, seed, 0.002, 0))), -1);
      expect(facets.corners).toHaveLength(count);
      for (let facet = 0; facet < count / 3; facet++) expect(areaVector(facets, facet)[2]).toBeLessThan(1);
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('any heap of triangles gives a surface with unit normals', () => {
  const point = fc.tuple(...[0, 1, 2].map(() => fc.constantFrom(0, 1e-4, 1, 1.001, 2, 5)));
  fc.assert(
    fc.property(fc.array(fc.tuple(point, point, point), { minLength: 1, maxLength: 40 }), (soup) => {
      if (repaired(bare(soup)).corners.length === 0) return;
      for (const normal of surfaceOf(soup).triangles.flatMap(({ normals }) => normals))
        expect(Math.hypot(...normal)).toBeCloseTo(1, 9);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('the tree finds what a search of all boxes finds', () => {
  const point = fc.tuple(fc.nat(9), fc.nat(9), fc.nat(9));
  fc.assert(
    fc.property(fc.array(point, { maxLength: 70, size: 'max' }), point, (points, centre) => {
      const near = [...points.keys()].filter((i) => points[i].every((value, k) => Math.abs(value - centre[k]) <= 3));
      const tree = new BoxTree(points.length, (i) => [points[i]]);
      expect(tree.near(centre, 3).sort((a, b) => a - b)).toEqual(near);
    }),
    { seed: 1 },
  );
});

test("a die's radius is its shoulder's, and only a line that ends behind it crosses it", () => {
  const die = surfaceOf(cupTools(6).die);
  expect(typicalRadius(die) / 12.7).toBeCloseTo(1, 1);
  const crossing = crossingsOf(die, 0.5);
  expect(crossing([80, 0, 3], [80, 0, -3])).toEqual([80, 0, 0]);
  expect(crossing([50, 0, -12], [63, 0, 1])).toBeUndefined();
});

test.each([
  ['', /is empty/],
  ['solid a', /does not begin with/],
  ['ISO-10303-21;\nHEADER;\n', /ends in line 3 .* cut short/],
  ['ISO-10303-21;\nEND-ISO-10303-21;', /npm install occt-import-js/],
])('a STEP file "%s" gets a reason, also without the reader', async (text, message) => {
  const missing = () => Promise.reject(new Error('not found'));
  await expect(readStep({ name: 'a.step', bytes: Buffer.from(text) }, missing)).rejects.toThrow(message);
});
