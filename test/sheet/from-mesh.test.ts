import { expect, test } from 'vitest';
import { boxOf } from '../../src/geometry/polygons.ts';
import { skewOf } from '../../src/mesh/patch.ts';
import { planSupports } from '../../src/setup/supports/supports.ts';
import { blankOf, wholeArea } from '../support/blanks.ts';

/** Three nodes by two, 10 apart and numbered row by row from (-10, 0); `first` is the number of the first. */
const nodes = (z = 0, first = 1) =>
  [0, 1, 2, 3, 4, 5].map((i) => `${first + i}, ${10 * (i % 3) - 10}, ${10 * Math.floor(i / 3)}, ${z}\n`).join('');
const deck = (elements, positions = nodes()) =>
  `*NODE\n${positions}${elements}*NSET, NSET=Front\n1, 2, 3\n*NSET, NSET=Corner\n2, 3, 6\n`;
const QUADS = '*ELEMENT, TYPE=S4R, ELSET=Left\n1, 1, 2, 5, 4\n*ELEMENT, TYPE=S4R, ELSET=Right\n2, 2, 5, 6, 3\n';
const MIXED = '*ELEMENT, TYPE=S4R, ELSET=Left\n1, 1, 2, 5, 4\n*ELEMENT, TYPE=S3, ELSET=Right\n2, 2, 3, 6\n3, 2, 5, 6\n';
const BRICKS = '*ELEMENT, TYPE=C3D8\n1, 1, 2, 5, 4, 7, 8, 11, 10\n2, 2, 8, 9, 3, 5, 11, 12, 6\n';

const blank = (text, mesh = {}, more = {}, rest = {}) =>
  blankOf({ mesh: { file: 'a.inp', ...mesh }, ...more }, { 'a.inp': text }, rest);

function heldBy(text, where) {
  const { scenario, mesh } = blank(text, {}, {}, { supports: { a: { where } } });
  return planSupports(scenario, 0, { mesh })[0]
    .nodePairs.map((nodePair) => mesh.points.get(nodePair).join())
    .sort();
}

test('shells of either sense are taken as they are, by part, in their unit and place', () => {
  const { mesh } = blank(deck(QUADS));
  expect([mesh.cells.length, wholeArea(mesh)]).toEqual([2, 200]);
  const right = blank(deck(QUADS), { part: 'right', unit: 'cm', rotate: 90, offset: [1, 2] }).mesh;
  expect([right.points.length, boxOf([...right.points])]).toEqual([4, { min: [-99, 2], max: [1, 102] }]);
});

test('triangles are split with all other cells, and sets take in the new nodes', () => {
  const { mesh } = blank(deck(MIXED));
  expect([mesh.cells.length, wholeArea(mesh)]).toEqual([10, expect.closeTo(200, 9)]);
  expect(mesh.cells.every((quad) => skewOf([...mesh.points], quad) < 60)).toBe(true);
  expect(heldBy(deck(MIXED), { set: 'front' })).toEqual(['-10,0', '-5,0', '0,0', '10,0', '5,0']);
  expect(heldBy(deck(MIXED), { set: 'Corner' })).toEqual(['0,0', '10,0', '10,10', '10,5', '5,0']);
  expect(heldBy(deck(MIXED), { set: 'Front', x: [1, 20] })).toEqual(['10,0', '5,0']);
  expect(() => heldBy(deck(MIXED), { set: 'Frnt' })).toThrow(/Did you mean "Front"/);
});

test('a set makes a region', () => {
  const { mesh, pieces } = blank(deck(MIXED), {}, { regions: { a: { where: { set: 'Left' }, thickness: 2 } } });
  expect(pieces.map(({ count, thickness }) => [count, thickness])).toEqual([
    [6, 1],
    [4, 2],
  ]);
  expect(
    mesh.cells
      .slice(6)
      .flatMap((quad) => quad)
      .every((nodePair) => mesh.points.get(nodePair)[0] <= 0),
  ).toBe(true);
});

test('a layer of bricks gives its mid-plane, whichever way they are numbered', () => {
  const text = deck(BRICKS, nodes(3) + nodes(2, 7));
  const { mesh, warnings } = blank(text);
  expect([mesh.points.length, wholeArea(mesh), warnings]).toEqual([6, 200, []]);
  expect(heldBy(text, { set: 'Front' })).toEqual(['-10,0', '0,0', '10,0']);
  expect(blank(text, {}, { thickness: 2 }).warnings.join()).toMatch(/2 mm is used where the mesh file has 1 mm/);
});

test('symmetry cuts a whole mesh, and takes a cut one', () => {
  const { mesh } = blank(deck(QUADS), {}, { symmetry: 'quarter' });
  expect([mesh.cells.length, wholeArea(mesh)]).toEqual([1, 400]);
});

test('beside tools that stay where they are, the blank is not moved silently', () => {
  const rest = { tools: { ball: { type: 'sphere', radius: 50, position: 'as-given', offset: [0, 0, 9] } } };
  expect(() => blank(deck(QUADS, nodes(2.5)), {}, {}, rest)).toThrow(/lies at z = 2.5 mm.*Add -2.5/);
  expect(blank(deck(QUADS, nodes(2.5)), { offset: [0, 0, -2.5] }, {}, rest).mesh.cells).toHaveLength(2);
});

const shells = (lines, positions) => deck(`*ELEMENT, TYPE=S4R\n${lines}\n`, positions);

test.each([
  [/elements 1 and 2 overlap/, shells('1, 1, 2, 5, 4\n2, 1, 4, 5, 2')],
  [/element 1 is not convex/, shells('1, 1, 2, 4, 5')],
  [/separate pieces/, shells('1, 1, 2, 5, 4\n2, 8, 9, 12, 11', nodes() + nodes(0, 7))],
  [
    /node \d+ at \(0, 10\) lies on an element that it is not joined to/,
    shells('1, 1, 2, 5, 4\n2, 2, 3, 6, 11', nodes() + nodes(0, 7)),
  ],
  [/reaches from z = 0 to 1 mm/, shells('1, 1, 2, 11, 10', nodes() + nodes(1, 7))],
  [
    /solid 1 is not of one flat layer/,
    deck(`${BRICKS}3, 7, 8, 11, 10, 13, 14, 17, 16\n`, nodes() + nodes(1, 7) + nodes(2, 13)),
  ],
  [/tetrahedron/, deck('*ELEMENT, TYPE=C3D4\n1, 1, 2, 4, 7\n', nodes() + nodes(1, 7))],
  [/mesh\.part: a\.inp: has no part or set "Lft"/, deck(QUADS), { part: 'Lft' }],
  [/element 1 lies across y = 0/, deck(QUADS), { offset: [0, -5] }, { symmetry: 'half' }],
  [/has no effect on a mesh/, deck(QUADS), {}, { elementSize: 2 }],
])('refuses: %s', (message, text, mesh, more) => {
  expect(() => blank(text, mesh, more)).toThrow(message);
});
