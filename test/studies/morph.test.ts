import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/geometry/lists.ts';
import { length, subtract } from '../../src/geometry/vectors.ts';
import { morphTool, undercutOf } from '../../src/studies/morph-tool.ts';
import { fittedMorph } from '../../src/studies/morph.ts';
import { footFinder } from '../../src/studies/nearest.ts';
import { shapeSurface } from '../../src/tools/shapes/shapes.ts';

const SHAPE = { reach: 4, symmetry: 'none', isStraight: false };
const REACH = { radius: 60, depth: 30 };
const PLATE = range(21 * 21).map((i) => [2 * (i % 21) - 20, 2 * Math.floor(i / 21) - 20, 0]);
const following = (motion, shape = SHAPE, positions = PLATE) =>
  fittedMorph(
    positions.map((place) => ({ place, move: subtract(motion(place), place), weight: 1 })),
    shape,
  );
const turn =
  (angle) =>
  ([x, y, z]) => [x * Math.cos(angle) + z * Math.sin(angle), y, z * Math.cos(angle) - x * Math.sin(angle) + 3];
const coordinate = fc.double({ min: -60, max: 60, noNaN: true });

test('a rigid motion of the sheet moves all space rigidly', () => {
  const isRigid = (angle, point) => length(subtract(following(turn(angle))(point), turn(angle)(point))) < 1e-3;
  const angles = fc.double({ min: -0.5, max: 0.5, noNaN: true });
  fc.assert(fc.property(angles, fc.tuple(coordinate, coordinate, coordinate), isRigid), { seed: 1, numRuns: 30 });
});

test('a bend keeps the gap between tools, and a quarter gives what the whole does', () => {
  const bend = ([x, y]) => [100 * Math.sin(x / 100), y, 100 * (1 - Math.cos(x / 100))];
  const morph = following(bend);
  for (const x of [0, 7, 15]) expect(length(subtract(morph([x, 3, 0.5]), morph([x, 3, -0.5])))).toBeCloseTo(1, 2);
  const offAxes = PLATE.map(([x, y]) => [x + 1, y + 1, 0]).filter(([x, y]) => x < 20 && y < 20);
  const quarter = following(
    bend,
    { ...SHAPE, symmetry: 'quarter' },
    offAxes.filter(([x, y]) => x > 0 && y > 0),
  );
  expect(length(subtract(quarter([-1, 2, 1]), following(bend, SHAPE, offAxes)([-1, 2, 1])))).toBeLessThan(1e-9);
});

test('the height above a sphere is its distance from the centre, less the radius', () => {
  const footOf = footFinder(shapeSurface({ type: 'sphere', radius: 10 }, REACH));
  for (const point of [
    [1, 2, 3],
    [5, -4, -4],
    [0, 0, -1],
    [30, 7, 9],
  ])
    expect(footOf(point).height).toBeCloseTo(length(subtract(point, [0, 0, -10])) - 10, 1);
});

test('a flat flange is split until it follows a bend, without cracks; upright walls stay upright', () => {
  const die = shapeSurface({ type: 'channel-die', width: 30, shoulderRadius: 5 }, REACH);
  const bend = ([x, y, z]) => [x - (z * x) / 500, y, z + x ** 2 / 1000];
  const moved = morphTool(die, 1, bend, { ...SHAPE, isStraight: true }, 0.01);
  const edges = moved.facets.flatMap((facet) => facet.map((from, k) => [from, facet[(k + 1) % 3]]));
  const known = new Set(edges.map(String));
  const far = Math.max(...die.vertices.map(([, y]) => y));
  for (const [from, to] of edges) {
    const [p, q] = [moved.before[from], moved.before[to]];
    // A chord of length L misses this parabola by L² / 4000.
    if (p[2] > -1e-9 && q[2] > -1e-9) expect((p[0] - q[0]) ** 2 / 4000).toBeLessThan(0.0101);
    if (!known.has(String([to, from]))) expect(p[0] === q[0] || Math.abs(p[1] + q[1]) > 2 * far - 1e-9).toBe(true);
  }
  const wall = moved.after.filter((_, i) => Math.abs(moved.before[i][0] - 15) < 1e-9).map(([x]) => x);
  expect(Math.max(...wall) - Math.min(...wall)).toBeLessThan(1e-9);
});

test('a wall that is turned past the draft is an undercut', () => {
  const die = shapeSurface(
    {
      type: 'extruded',
      mirror: false,
      profile: [
        [0, 0],
        [5, -5 / Math.tan(0.1)],
      ],
    },
    REACH,
  );
  const undercut = (angle) => undercutOf(morphTool(die, 1, turn(angle), SHAPE, 0.01), 1, 1, false);
  expect([0.08, 0.085, -0.3].map((angle) => undercut(angle) !== undefined)).toEqual([false, true, false]);
});
