import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Curve } from '../../../src/sheet/remesh/curve.ts';
import { countParts, trim } from '../../../src/sheet/remesh/trim.ts';
import { rimEdges } from '../../../src/mesh/mesh.ts';
import { symmetrySupports } from '../../../src/sheet/supports.ts';
import { DENSITY } from '../../support/specimens.ts';
import { circle, cornerAngles, massOf, refined, rolled, square } from './sheets.ts';

const SIZE = 4;
const PLATE = square(48, SIZE);
const areaOf = (sheet) => massOf(sheet) / DENSITY;
const edgeLength = ({ mesh }) =>
  rimEdges(mesh).reduce(
    (sum, [a, b]) => sum + Math.hypot(...mesh.points.get(a).map((x, i) => x - mesh.points.get(b)[i])),
    0,
  );
const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((value) => value / 100);

describe('a trimmed edge', () => {
  test('lies within a twentieth of an element of any circle, and leaves no sliver', () => {
    const graded = refined(PLATE, ([x, y]) => x > y);
    const cases = fc.tuple(between(2, 18), between(-4, 4), between(-4, 4), fc.boolean(), fc.boolean());
    fc.assert(
      fc.property(cases, ([radius, x, y, isHole, isGraded]) => {
        const { sheet } = trim(isGraded ? graded : PLATE, circle(radius, [x, y]), isHole ? 'outside' : 'inside');
        const { points } = sheet.mesh;
        for (const ends of rimEdges(sheet.mesh).map((edge) => edge.map((point) => points.get(point)))) {
          const middle = [0, 1].map((i) => (ends[0][i] + ends[1][i]) / 2);
          for (const [u, v] of middle.every((value) => Math.abs(value) < 24) ? [...ends, middle] : [])
            expect(Math.abs(Math.hypot(u - x, v - y) - radius)).toBeLessThan(SIZE / 20);
        }
        const disc = isHole ? 48 ** 2 - areaOf(sheet) : areaOf(sheet);
        expect(Math.abs(disc / (Math.PI * radius ** 2) - 1)).toBeLessThan(0.04);
        expect(Math.min(...cornerAngles(sheet.mesh))).toBeGreaterThan(12);
        expect(Math.max(...cornerAngles(sheet.mesh))).toBeLessThan(168);
      }),
      { seed: 8, numRuns: Number(process.env.TRIM_RUNS ?? 12) },
    );
  });

  test('keeps the corners of a polygon, acute ones too', () => {
    fc.assert(
      fc.property(between(0, 6.28), between(-2, 2), (turn, shift) => {
        const arrow = [
          [-15, -12],
          [15, -12],
          [15, 12],
          [0, 3],
          [-15, 12],
        ];
        const [cosine, sine] = [Math.cos(turn), Math.sin(turn)];
        const points = arrow.map(([x, y]) => [shift + cosine * x - sine * y, sine * x + cosine * y]);
        const { sheet, deviation } = trim(PLATE, new Curve(points, true, 'z'), 'inside');
        expect(deviation).toBeLessThan(SIZE / 20);
        expect(areaOf(sheet)).toBeCloseTo(30 * 24 - 15 * 9, 0);
        expect(Math.max(...cornerAngles(sheet.mesh))).toBeLessThan(178);
      }),
      { seed: 8, numRuns: Number(process.env.TRIM_RUNS ?? 8) },
    );
  });

  test('stays on a curved sheet, whichever way the curve is projected', () => {
    const { sheet } = trim(rolled(PLATE, 15), circle(5, [0, 10], 'x'), 'outside');
    const cut = sheet.mesh.descent.cutPoints.map((point) => sheet.positions.get(point).position);
    expect(new Set(cut.map(([x]) => Math.sign(x))).size).toBe(2);
    for (const [x, y, z] of cut) {
      expect(Math.abs(Math.hypot(y, z - 10) - 5)).toBeLessThan(SIZE / 20);
      // The chord of a first element lies 0.13 mm inside.
      expect(Math.abs(Math.hypot(x, z - 15) - 15)).toBeLessThan(0.02);
    }
  });
});

describe('a slit', () => {
  const line = (...points) => new Curve(points, false, 'z');

  test('removes nothing, and adds two lips as long as itself', () => {
    const { sheet } = trim(PLATE, line([-9, -7], [3, 2], [3, 30]), 'both');
    expect(areaOf(sheet)).toBeCloseTo(48 ** 2, 8);
    expect(edgeLength(sheet)).toBeCloseTo(4 * 48 + 2 * (15 + 22), 4);
    expect(countParts(sheet.mesh)).toBe(1);
  });

  test('right across parts the sheet', () => {
    expect(countParts(trim(PLATE, line([-30, -7], [30, 5]), 'both').sheet.mesh)).toBe(2);
  });

  test('along a plane of symmetry frees its lip, up to its tip', () => {
    const { mesh } = trim(square(48, SIZE, { symmetry: 'half' }), line([9, 0], [30, 0]), 'both').sheet;
    const held = symmetrySupports(mesh)[0].nodePairs.map((nodePair) => mesh.points.get(nodePair)[0]);
    expect(Math.max(...held)).toBeCloseTo(9, 6);
    expect(Math.min(...held)).toBe(-24);
  });
});

test('a curve that misses the part, or leaves none of it, is told apart', () => {
  expect(trim(PLATE, circle(5, [60, 0]), 'outside').problem).toBe('misses');
  expect(trim(PLATE, circle(50), 'inside').problem).toBe('misses');
  expect(trim(PLATE, circle(50), 'outside').problem).toBe('removes all');
});

test('a hole leaves the rim whole, and an outline does not', () => {
  expect(trim(PLATE, circle(5), 'outside').sheet.mesh.descent.isRimCut).toBe(false);
  expect(trim(PLATE, circle(26), 'inside').sheet.mesh.descent.isRimCut).toBe(true);
});
