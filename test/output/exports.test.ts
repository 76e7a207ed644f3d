import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bytesOf } from '../../src/formats/chunks.ts';
import { readMesh } from '../../src/formats/mesh-files.ts';
import { add, cross, dot, normalize, scale, subtract } from '../../src/geometry/vectors.ts';
import { check, run } from '../../src/index.ts';
import { blankMesh } from '../../src/mesh/mesh.ts';
import { freeEdges } from '../../src/mesh/patch.ts';
import { exportPart as exportChunks } from '../../src/output/exports.ts';
import { nodePairsOf } from '../../src/sheet/sheet.ts';
import { STEEL } from '../support/blanks.ts';
import { cardsOf, shellsIn } from '../support/exports.ts';
import { scratchFolder } from '../support/scenarios.ts';
import { specimen } from '../support/specimens.ts';
import { meshBlank } from '../../src/mesh/generate/structured.ts';

function exportPart(sheet, data, title) {
  const bytes = bytesOf(exportChunks(sheet, data, title));
  return data.type === 'stl' ? bytes : new TextDecoder().decode(bytes);
}

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const dyad = (a, b) =>
  [0, 1, 2, 0, 1, 2].map((i, k) => {
    const j = k < 3 ? i : (i + 1) % 3;
    return (a[i] * b[j] + b[i] * a[j]) / 2;
  });
const RADIUS = 20;

/** A quarter of a strip, stretched along x by 10 % and rolled into a trough about y, with a stress put in by hand. */
function trough() {
  const mesh = meshBlank({
    outline: { type: 'rectangle', length: 40, width: 4 },
    elementSize: [0.5, 2],
    symmetry: 'quarter',
  });
  const flat = specimen(mesh, { element: 'q1sts', points: 3 });
  const positions = nodePairsOf(
    mesh.points.map(([x, y]) => {
      const angle = (1.1 * x) / RADIUS;
      const position = [RADIUS * Math.sin(angle), y, RADIUS * (1 - Math.cos(angle))];
      return { position, director: scale([-Math.sin(angle), 0, Math.cos(angle)], 0.5 / 1.1) };
    }),
  );
  const [{ state }] = flat.blocks;
  for (let row = 0; row < state.rows; row++) {
    for (const g of [0, 1, 2])
      state.set(row, `points[${g}]`, { stress: [100 * (g + 1), 40, -7, 25, 3, 5], plasticStrain: 0.1 * g });
  }
  return { ...flat, positions };
}

test('dynain holds the whole part, with stress and strain in global axes', () => {
  const text = exportPart(trough(), { type: 'dynain', whole: true }, 'a\n*END');
  const shells = shellsIn(text);
  expect([shells.length, cardsOf(text)['*NODE'].length]).toEqual([160, 81 * 3]);
  expect(text.split('\n').every((line) => line.length <= 80)).toBe(true);
  expect(text.match(/^\*END/gm)).toHaveLength(1);
  for (const { centre, positions, thickness, beta, stress, strain } of shells) {
    const [[x, y, z], [p, q, r, s]] = [centre, positions];
    const normal = normalize([-x, 0, RADIUS - z]);
    expect(dot(normalize(cross(subtract(r, p), subtract(s, q))), normal)).toBeCloseTo(1, 9);
    // Away from the planes of symmetry, in each quarter.
    const [along, across] = [scale([normal[2], 0, -normal[0]], Math.sign(x)), [0, Math.sign(y), 0]];
    const side = normalize(subtract(q, p));
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((beta * Math.PI) / 180));
    expect(Math.abs(dot(add(scale(side, cos), scale(cross(normal, side), sin)), along))).toBeCloseTo(1, 9);
    expect(thickness).toBeCloseTo(1 / 1.1, 3);
    [-1, 0, 1].forEach((sign, g) => {
      const zeta = sign * Math.sqrt(0.6);
      const combined = (terms) =>
        terms.reduce((total, [size, a, b]) => total.map((t, k) => t + size * dyad(a, b)[k]), [0, 0, 0, 0, 0, 0]);
      const expected = combined([
        [100 * (g + 1), along, along],
        [40, across, across],
        [50, along, across],
        [6, across, normal],
        [10, along, normal],
      ]);
      expect(stress[g]).toEqual(near([zeta, ...expected, 0.1 * g], 3));
      const stretch = Math.log(1.1 * (1 - zeta / 2.2 / RADIUS));
      expect(strain[g]).toEqual(
        near(
          [
            ...combined([
              [stretch, along, along],
              [-stretch, normal, normal],
            ]),
            zeta,
          ],
          3,
        ),
      );
    });
  }
});

test('Abaqus input gives the same stress, in the axes of its orientation', () => {
  const sheet = trough();
  const cards = cardsOf(exportPart(sheet, { type: 'abaqus', whole: true }, ''));
  const rows = (start) =>
    cards[Object.keys(cards).find((key) => key.startsWith(start))].map((line) => line.split(',').map(Number));
  const [axes, stresses] = [rows('*DISTRIBUTION,'), rows('*INITIAL CONDITIONS, TYPE=STRESS')];
  const shells = shellsIn(exportPart(sheet, { type: 'dynain', whole: true }, ''));
  expect(stresses).toHaveLength(480);
  for (const [id, point, s11, s22, s12] of stresses) {
    const [one, two] = [axes[id].slice(1, 4), axes[id].slice(4)];
    const global = shells[id - 1].stress[point - 1].slice(1, 7);
    const component = (a, b) => dyad(a, b).reduce((total, d, k) => total + (k < 3 ? 1 : 2) * d * global[k], 0);
    expect([s11, s22, s12]).toEqual(near([component(one, one), component(two, two), component(one, two)], 2));
    expect(cross(one, two)[2]).toBeGreaterThan(0);
  }
  expect(rows('*INITIAL CONDITIONS, TYPE=HARDENING').slice(0, 3)).toEqual([
    [1, 1, 0],
    [1, 2, 0.1],
    [1, 3, 0.2],
  ]);
});

test.each([
  ['dynain', 'a.k'],
  ['abaqus', 'a.inp'],
])('our reader reads %s back', (type, name) => {
  const bytes = Buffer.from(exportPart(trough(), { type, whole: false }, ''));
  const { points, cells } = readMesh({ name, bytes }, () => undefined);
  expect([points.length / 3, cells[0].shape, cells[0].ids.length]).toEqual([82, 'quad4', 40]);
  // The reader takes no nodal thicknesses from Abaqus input.
  if (type === 'dynain') expect(cells[0].thicknesses[0]).toBeCloseTo(1 / 1.1, 3);
});

function solidOf(sheet, whole) {
  const { points, cells } = readMesh({
    name: 'a.stl',
    bytes: exportPart(sheet, { type: 'stl', surface: 'solid', whole }, ''),
  });
  const triangles = Array.from(cells[0].ids, (_, i) => [...cells[0].nodes.subarray(3 * i, 3 * i + 3)]);
  const volumes = triangles.map((corners) => {
    const [a, b, c] = corners.map((node) => [...points.subarray(3 * node, 3 * node + 3)]);
    return dot(a, cross(b, c)) / 6;
  });
  return { open: freeEdges(triangles).length, volume: volumes.reduce((a, b) => a + b) };
}

test('an STL is closed, faces outwards and holds the volume of the blank', () => {
  expect(solidOf(trough(), true)).toEqual({ open: 0, volume: expect.closeTo(160, 1) });
  expect(solidOf(trough(), false)).toEqual({ open: 0, volume: expect.closeTo(40, 1) });
});

test('hanging nodes are tied, and leave no gap', () => {
  const points = [
    [0, 0],
    [2, 0],
    [2, 2],
    [0, 2],
    [3, 0],
    [3, 1],
    [2, 1],
    [3, 2],
  ];
  const quads = [
    [0, 1, 2, 3],
    [1, 4, 5, 6],
    [6, 5, 7, 2],
  ];
  const sheet = specimen({ ...blankMesh(points, quads, 'none'), hanging: [[6, 1, 2]] }, { element: 'q1sts' });
  expect(solidOf(sheet, true)).toEqual({ open: 0, volume: expect.closeTo(6, 6) });
  expect(cardsOf(exportPart(sheet, { type: 'dynain' }, ''))['*CONSTRAINED_ADAPTIVITY']).toEqual([
    '         7         2         3',
  ]);
  expect(cardsOf(exportPart(sheet, { type: 'abaqus' }, ''))['*MPC']).toEqual(['LINEAR, 7, 2, 3']);
});

const scenario = (exports, travel = 1) => ({
  text: JSON.stringify({
    material: STEEL,
    blank: {
      outline: {
        type: 'polygon',
        points: [
          [-10, -2],
          [10, -2],
          [10, 2],
          [-10, 2],
        ],
        rotate: 90,
      },
      thickness: 1,
      elementSize: 1,
      symmetry: 'quarter',
    },
    supports: { grip: { where: 'back', fix: ['y'] } },
    stages: [{ type: 'form', drive: { grip: { y: travel } } }],
    exports,
  }),
});

test('a strip that is pulled across the rolling direction is exported with its flow stress', async () => {
  const out = scratchFolder();
  const { summary } = await run(scenario({ part: { type: 'dynain' }, shape: { type: 'stl' } }), { out, threads: 1 });
  expect(summary.files).toEqual(expect.arrayContaining(['part.k', 'shape.stl']));
  const plastic = Math.log(1.1) - 320 / 200000;
  for (const { stress, strain, thickness } of shellsIn(readFileSync(join(out, 'part.k'), 'utf8'))) {
    expect(stress[2].slice(1, 7).map((value) => value / (500 * (0.01 + plastic) ** 0.2))).toEqual(
      near([0, 1, 0, 0, 0, 0], 1),
    );
    expect([stress[2][7], strain[2][1], thickness]).toEqual(near([plastic, Math.log(1.1), 1.1 ** -0.5], 2));
  }
});

test('a run that ends early exports nothing, and says so', async () => {
  const out = scratchFolder();
  const { summary } = await run(scenario({ part: { type: 'abaqus' } }), {
    out,
    threads: 1,
    signal: AbortSignal.abort(),
  });
  expect(existsSync(join(out, 'part.inp'))).toBe(false);
  expect(summary.warnings.join()).toMatch(/part\.inp was not written/);
  await expect(check(scenario({ part: { type: 'stl', stage: 1 } }))).rejects.toThrow(
    /exports\.part\.stage: the stages are/,
  );
  await expect(check(scenario({ a: { type: 'stl' }, A: { type: 'stl' } }))).rejects.toThrow(/written already/);
});
