import { expect, test } from 'vitest';
import { measureSchema } from '../../src/measures/catalogue.ts';
import { takeMeasure } from '../../src/measures/plan.ts';
import { meshBlank } from '../../src/mesh/generate/structured.ts';
import { nodePairsOf } from '../../src/sheet/sheet.ts';
import { specimen } from '../support/specimens.ts';

const RADIANS = Math.PI / 180;

function blank(length, width, size = 1, symmetry = 'quarter') {
  const mesh = meshBlank({ outline: { type: 'rectangle', length, width }, elementSize: [size, 5], symmetry });
  return specimen(mesh, { element: 'q1sts' });
}

const moved = (sheet, map) => ({
  ...sheet,
  positions: nodePairsOf(sheet.mesh.points.map(([x, y]) => ({ position: map(x, y), director: [0, 0, 0.5] }))),
});

/** Bends a strip into arcs, each a length and a turn in degrees. It runs on straight after them. */
function bent(sheet, arcs) {
  const positions = nodePairsOf(
    sheet.mesh.points.map(([distance, y]) => {
      let [x, z, slope, left] = [0, -70, 0, Math.abs(distance)];
      for (const [length, degrees] of [...arcs, [1e9, 0]]) {
        const covered = Math.min(left, length);
        const half = (degrees * RADIANS * covered) / length / 2;
        const chord = half === 0 ? covered : (covered * Math.sin(half)) / half;
        [x, z] = [x + chord * Math.cos(slope + half), z + chord * Math.sin(slope + half)];
        [slope, left] = [slope + 2 * half, left - covered];
      }
      const side = Math.sign(distance);
      return { position: [side * x, y, z], director: [(-side * Math.sin(slope)) / 2, 0, Math.cos(slope) / 2] };
    }),
  );
  return { ...sheet, positions };
}

const take = (data, sheet, context = {}) =>
  takeMeasure(measureSchema.parse(data), {
    sheet,
    before: sheet,
    contactForces: sheet.positions.map(() => [0, 0]),
    ...context,
  });
const near = (value, digits = 6) => expect.closeTo(value, digits);

test.each(['none', 'half', 'quarter'])('%s: a cut runs across the whole part', (symmetry) => {
  const sheet = moved(blank(40, 20, 2, symmetry), (x, y) => [1.5 * x, 0.8 * y, 0]);
  const { value: measure, table } = take({ type: 'section', y: -3 }, sheet);
  expect([measure.blankDistance[0], measure.distance[0], measure.x.at(-1)]).toEqual([near(-20), near(-30), near(30)]);
  for (const y of measure.y) expect(y).toBeCloseTo(-2.4, 9);
  expect(table.rows).toHaveLength(21);
  expect(take({ type: 'section', x: 20 }, sheet).value.y).toEqual([-8, -4, 0, 4, 8].map((y) => near(y)));
});

test.each([80, 90, 95, -60])('legs that are bent by %d° open by 180° less twice that', (turn) => {
  const sheet = bent(blank(120, 30), [[33, turn]]);
  const angle = (keys) => take({ type: 'angle', first: [45, 60], second: 'mirror', ...keys }, sheet).value.angle;
  const opening = 180 - 2 * Math.abs(turn);
  for (const keys of [{}, { first: [60, 45] }, { y: 5, first: [-60, -45] }])
    expect(angle(keys)).toBeCloseTo(opening, 6);
  expect(angle({ y: 5, second: [-45, -60] })).toBeCloseTo(Math.abs(opening), 6);
});

const channel = (size, punchTurn, wallTurn, dieTurn, wall = 59) =>
  bent(blank(350, 35, size), [
    [20, 0],
    [8.5, punchTurn],
    [wall, -wallTurn],
    [8.5, -dieTurn],
  ]);

test('a loaded channel is square', () => {
  const { value: measure } = take({ type: 'channel' }, channel(1, 90, 0, 90));
  expect(measure).toMatchObject({ theta1: near(90), theta2: near(90), flangeTilt: near(0), curvature: near(0) });
  expect(measure).not.toHaveProperty('curlRadius');
  expect(Math.abs(measure.points.E[0] - (20 + (4 * 8.5) / Math.PI + 10))).toBeLessThan(0.3);
});

test.each([0.5, 1, 1.75])('a released channel with a curled wall, on elements of %d mm', (size) => {
  const [radius, start] = [90, 85 * RADIANS];
  const wallTurn = 59 / radius / RADIANS;
  const { value: measure } = take({ type: 'channel' }, channel(size, 85, wallTurn, 80));
  const wallFoot = (8.5 / start) * (1 - Math.cos(start));
  const slopeAtA = Math.acos(Math.cos(start) + (15 - wallFoot) / radius);
  const theta1 = 180 - (slopeAtA - 17.5 / radius) / RADIANS;
  const tilt = wallTurn + 80 - 85;
  expect(measure).toMatchObject({ theta1: near(theta1, 1), theta2: near(theta1 - tilt, 1), flangeTilt: near(tilt) });
  expect(measure.curlRadius).toBeCloseTo(radius, 0);
});

test('ripples of 0.01 mm do not move the end of the die bend', () => {
  const smooth = channel(1, 85, 35, 80);
  const positions = nodePairsOf(
    smooth.positions.map(({ position: [x, y, z], director }, i) => ({
      position: [x + 0.01 * Math.sin(i * i), y, z + 0.01 * Math.cos(i * i)],
      director,
    })),
  );
  const [clean, rippled] = [smooth, { ...smooth, positions }].map((sheet) => take({ type: 'channel' }, sheet).value);
  expect(Math.abs(rippled.points.E[0] - clean.points.E[0])).toBeLessThan(0.3);
  expect(rippled.flangeTilt).toBeCloseTo(30, 1);
});

test('a channel that lacks a part says which', () => {
  const problem = (sheet, keys) => take({ type: 'channel', ...keys }, sheet).problem;
  expect(problem(blank(350, 35))).toMatch(/no wall/);
  expect(problem(channel(1, 90, 0, 0))).toMatch(/no die bend/);
  expect(problem(channel(1, 90, 0, 90, 30))).toMatch(/before B/);
  expect(problem(channel(1, 90, 0, 90), { eToF: 75 })).toMatch(/before F/);
});

test('a helicoid has the twist of its pitch, about either axis', () => {
  const [flat, rate] = [blank(100, 100, 5, 'none'), 0.2 * RADIANS];
  const aboutX = moved(flat, (x, y) => [x, y * Math.cos(rate * x), y * Math.sin(rate * x)]);
  const aboutY = moved(flat, (x, y) => [x * Math.cos(rate * y), y, -x * Math.sin(rate * y)]);
  const twist = { angle: near(14), rate: near(200) };
  expect(take({ type: 'twist', x: [-30, 40] }, aboutX).value).toMatchObject(twist);
  expect(take({ type: 'twist', y: [-30, 40], between: [10, 30] }, aboutY).value).toMatchObject(twist);
});

test.each(['none', 'quarter'])('%s: the wrap is the arc between the outermost contacts', (symmetry) => {
  const sheet = bent(blank(120, 30, 1, symmetry), [[33, 33 / 24 / RADIANS]]);
  const contactForces = sheet.mesh.points.map(([x]) => [0, Math.abs(Math.abs(x) - 29.5) < 1 ? 5 : 0]);
  const wrap = { type: 'wrap', axis: { z: -46 } };
  expect(take(wrap, sheet, { contactForces }).value.angle).toBeCloseTo(60 / 24 / RADIANS, 6);
  expect(take({ ...wrap, face: 'bottom' }, sheet, { contactForces }).problem).toMatch(/no tool touches/);
});

test('springback that grows linearly has half of its largest as its mean', () => {
  const before = blank(120, 30);
  const { value: measure } = take(
    { type: 'springback' },
    moved(before, (x, y) => [x, y, x / 20]),
    { before },
  );
  expect(measure).toMatchObject({ largest: near(3), mean: near(1.5), position: [60, 0, 3], blankPosition: [60, 0] });
});

test.each([150, 90])('the diagonal draw-in of a rectangle 150 by %d is that of its corner', (width) => {
  const sheet = moved(blank(150, width, 5), (x, y) => [0.9 * x, 0.8 * y, 0]);
  expect(take({ type: 'draw-in' }, sheet).value).toMatchObject({
    x: near(7.5),
    y: near(0.1 * width),
    diagonal: near(Math.hypot(75, width / 2) - Math.hypot(67.5, 0.4 * width)),
  });
});
