import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxOf, signedArea } from '../../src/geometry/polygons.ts';
import { measureDrawIn } from '../../src/measures/kinds/draw-in.ts';
import { measureEaring } from '../../src/measures/kinds/earing.ts';
import { freeEdges, skewOf } from '../../src/mesh/patch.ts';
import { rimsOf } from '../../src/mesh/rims.ts';
import { footprintOf } from '../../src/setup/blank/meshing.ts';
import { nodePairsOf } from '../../src/sheet/sheet.ts';
import { blankOf, polar, polygon, wholeArea } from '../support/blanks.ts';

const skews = ({ points, cells: quads }) => quads.map((quad) => skewOf(points, quad));
const corners = (text) => text.split(' ').map((point) => point.split(',').map(Number));
const ELL = corners('0,0 100,0 100,40 50,40 50,80 0,80');

/** By Euler's formula, in a mesh of one piece without cracks. */
const holesIn = ({ points, cells: quads }) =>
  1 - (points.length - (4 * quads.length + freeEdges(quads).length) / 2 + quads.length);

test('a polygon with holes is filled with well-shaped elements, and keeps its corners', () => {
  const holes = [
    { type: 'circle', diameter: 4, centre: [20, 20] },
    { type: 'circle', diameter: 24, centre: [75, 20] },
  ];
  const { mesh, warnings } = blankOf({ outline: polygon(ELL), holes, elementSize: 2.5 });
  expect(wholeArea(mesh) / (6000 - Math.PI * (4 + 144))).toBeCloseTo(1, 2);
  expect([holesIn(mesh), warnings]).toEqual([2, []]);
  expect(Math.max(...skews(mesh))).toBeLessThan(45);
  for (const corner of ELL) expect(mesh.points).toContainEqual(corner);
  for (const [nodePair] of rimsOf(mesh).holes) {
    const [x, y] = mesh.points.get(nodePair);
    expect(x < 50 ? Math.hypot(x - 20, y - 20) / 2 : Math.hypot(x - 75, y - 20) / 12).toBeCloseTo(1, 4);
  }
  const spreads = mesh.cells.map((quad) => Math.max(...quad) - Math.min(...quad));
  expect(Math.max(...spreads)).toBeLessThan(mesh.points.length / 5);
});

test('any jagged outline is meshed whole, in either sense and at any angle', () => {
  const radii = fc.array(fc.integer({ min: 12, max: 40 }), { minLength: 4, maxLength: 14 });
  const property = fc.property(
    radii,
    fc.boolean(),
    fc.nat(359),
    fc.integer({ min: 3, max: 8 }),
    (own, reverse, rotate, elementSize) => {
      const points = polar((angle) => own[Math.round((angle * own.length) / (2 * Math.PI))], own.length);
      const { mesh } = blankOf({ outline: polygon(reverse ? points.toReversed() : points, { rotate }), elementSize });
      expect(wholeArea(mesh) / signedArea(points)).toBeCloseTo(1, 2);
      expect(holesIn(mesh)).toBe(0);
      expect(Math.max(...skews(mesh))).toBeLessThan(80);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each(['none', 'half', 'quarter'])('symmetry %s cuts through rounded corners and holes', (symmetry) => {
  const outline = polygon(corners('-40,-20,10 40,-20,10 40,20,10 -40,20,10'));
  const holes = [-22, 0, 22].map((x) => ({ type: 'circle', diameter: 12, centre: [x, 0] }));
  const { mesh, scenario } = blankOf({ outline, holes, symmetry, elementSize: 2 });
  expect(wholeArea(mesh) / (3200 - (4 - Math.PI) * 100 - 3 * Math.PI * 36)).toBeCloseTo(1, 2);
  expect(boxOf([...mesh.points]).min).toEqual({ none: [-40, -20], half: [-40, 0], quarter: [0, 0] }[symmetry]);
  const length = (edges) =>
    edges.reduce(
      (total, [a, b]) => total + Math.hypot(...mesh.points.get(a).map((x, k) => x - mesh.points.get(b)[k])),
      0,
    );
  const copies = { none: 1, half: 2, quarter: 4 }[symmetry];
  expect((copies * length(rimsOf(mesh).outer)) / (160 + 20 * Math.PI)).toBeCloseTo(1, 2);
  expect((copies * length(rimsOf(mesh).holes)) / (36 * Math.PI)).toBeCloseTo(1, 1);
  expect(boxOf(footprintOf(scenario).corners.map(([x, y]) => [x, y])).min).toEqual([-40, -20]);
});

test('an outline is centred, then turned, then moved, in the unit of its file', () => {
  const outline = { type: 'file', file: 'a.csv', centred: true, rotate: 90, offset: [5, 0] };
  const { mesh } = blankOf({ outline }, { 'a.csv': 'x [cm],y [cm]\n10,10\n14,10\n14,12\n10,12\n' });
  expect(boxOf([...mesh.points])).toEqual({ min: [-5, -20], max: [15, 20] });
  expect(Math.max(...skews(mesh))).toBeLessThan(0.5);
});

test('a small change of a nearly round outline moves each node a little, and changes no element', () => {
  const meshOf = (ears, more = {}) =>
    blankOf({
      outline: polygon(
        polar((angle) => 80 + ears * Math.cos(4 * angle)),
        more,
      ),
      symmetry: 'quarter',
      elementSize: 4,
    }).mesh;
  const [before, after] = [meshOf(3), meshOf(3.1)];
  expect(after.cells).toEqual(before.cells);
  const moves = after.points.map(([x, y], i) => Math.hypot(x - before.points.get(i)[0], y - before.points.get(i)[1]));
  expect(Math.max(...moves)).toBeCloseTo(0.1, 6);
  const circle = blankOf({ outline: { type: 'circle', diameter: 140 }, symmetry: 'quarter', elementSize: 4 }).mesh;
  expect(meshOf(6, { meshAsCircle: 140 }).cells).toEqual(circle.cells);
});

test('earing and draw-in are taken on the outer rim, and only if it goes round the axis', () => {
  const sheetOf = ({ mesh }) => {
    const heightAt = ([x, y]) => Math.max(0, Math.hypot(x, y) - 20);
    const positions = nodePairsOf(
      mesh.points.map(([x, y]) => ({
        position: [0.9 * x, 0.9 * y, heightAt([x, y])],
        director: [0, 0, 0.5],
      })),
    );
    return { mesh, positions, thickness: 1 };
  };
  const outline = polygon(polar((angle) => 40 + 2 * Math.cos(4 * angle), 360));
  const sheet = sheetOf(blankOf({ outline, holes: [{ type: 'circle', diameter: 10 }], elementSize: 2 }));
  const { ears, heights } = measureEaring(sheet);
  expect([ears, heights[0], heights[18]]).toEqual([4, expect.closeTo(22.5, 1), expect.closeTo(18.5, 1)]);
  expect(measureDrawIn(sheet)).toMatchObject({ x: expect.closeTo(4.2, 2), diagonal: expect.closeTo(3.8, 2) });
  expect(() => measureDrawIn(sheetOf(blankOf({ outline: polygon(ELL, { offset: [5, 5] }) })))).toThrow(/go round/);
});

const hole = (centre, diameter = 10) => ({ type: 'circle', diameter, centre });

test.each([
  [{ outline: polygon(corners('0,0 20,20 20,0 0,20')) }, /points\.2: the outline crosses .* at \(10, 10\).*points\.0/],
  [{ outline: polygon(corners('0,0 20,0 30,0')) }, /crosses or touches itself/],
  [{ outline: polygon(corners('0,0 20,0 20,0 0,0')) }, /fewer than three/],
  [{ outline: polygon(corners('0,0,15 20,0,15 20,20 0,20')) }, /points\.1: the arcs need 30 mm of the 20 mm/],
  [{ outline: polygon(ELL), holes: [hole([0, 20])] }, /holes\.0: two loops cross/],
  [{ outline: polygon(ELL), holes: [hole([80, 70])] }, /holes\.0: this loop lies outside/],
  [{ outline: polygon(ELL), holes: [hole([20, 20]), hole([20, 20], 4)] }, /holes\.1: this loop lies in a hole/],
  [
    { outline: polygon(ELL, { centred: true }), symmetry: 'half' },
    /symmetry: the rim at .* has no mirror image in y = 0/,
  ],
  [{ outline: polygon(ELL, { offset: [0, 1] }), symmetry: 'half' }, /where the blank has no edge/],
  [{ outline: polygon(ELL, { rotate: 180 }), symmetry: 'half' }, /none of the blank lies/],
  [{ outline: polygon(ELL, { meshAsCircle: 80, offset: [5, 5] }) }, /meshAsCircle: needs an outline/],
  [{ outline: polygon(ELL), elementSize: [1, 2] }, /takes one size/],
  [{ outline: polygon(ELL), elementSize: 0.001 }, /there is memory for/],
  [{ outline: { type: 'file', file: 'a.csv' } }, /outline\.file: a\.csv:4: the outline crosses .* a\.csv:2/],
  [{}, /outline: is missing/],
])('%j is refused', (blank, message) => {
  expect(() => blankOf(blank, { 'a.csv': 'x,y\n0,0\n20,20\n20,0\n0,20\n' })).toThrow(message);
});

test('a panel is nearly all squares', () => {
  const outline = polygon(corners('-500,-300,60 450,-330,80 520,0,200 430,310,50 -100,260,400 -480,330,40'));
  const all = skews(blankOf({ outline, elementSize: 8 }).mesh);
  expect(all.filter((skew) => skew < 10).length / all.length).toBeGreaterThan(0.9);
  expect(Math.max(...all)).toBeLessThan(45);
});
