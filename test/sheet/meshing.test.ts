import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countEars } from '../../src/measures/kinds/earing.ts';
import { gaussRule } from '../../src/mesh/quadrature.ts';
import { centreTangents, COPIES, rimEdges } from '../../src/mesh/mesh.ts';
import { countElements, meshBlank } from '../../src/mesh/generate/structured.ts';
import { ELEMENT_NAMES, specimen, stripMesh } from '../support/specimens.ts';

const symmetry = fc.constantFrom('none', 'half', 'quarter');
const sum = (values) => values.reduce((a, b) => a + b, 0);

function cornerAngles({ points, cells: quads }) {
  return quads.flatMap((quad) =>
    quad.map((own, k) => {
      const [u, v] = [1, 3].map((step) => points.get(quad[(k + step) % 4]).map((x, axis) => x - points.get(own)[axis]));
      return (Math.atan2(u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]) * 180) / Math.PI;
    }),
  );
}

test('a circle is filled with well-shaped elements of the size asked for', () => {
  const property = fc.property(
    fc.integer({ min: 20, max: 900 }),
    fc.integer({ min: 20, max: 70 }),
    symmetry,
    (diameter, across, symmetry) => {
      const meshing = { outline: { type: 'circle', diameter }, elementSize: [diameter / across, 0], symmetry };
      const mesh = meshBlank(meshing);
      const area = sum(mesh.cells.map((quad) => centreTangents(mesh, quad).area));
      expect(mesh.cells).toHaveLength(countElements(meshing));
      expect((area * COPIES[symmetry]) / ((Math.PI * diameter ** 2) / 4)).toBeCloseTo(1, 2);
      expect(Math.abs(Math.sqrt(area / mesh.cells.length) / (diameter / across) - 1)).toBeLessThan(0.1);
      expect(cornerAngles(mesh).every((angle) => angle > 50 && angle < 130)).toBe(true);
      for (const nodePair of rimEdges(mesh).flat())
        expect(Math.hypot(...mesh.points.get(nodePair))).toBeCloseTo(diameter / 2, 9);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a rectangle keeps the part that its symmetry names', () => {
  const mesh = meshBlank({
    outline: { type: 'rectangle', length: 30, width: 8 },
    elementSize: [5, 1],
    symmetry: 'half',
  });
  expect([mesh.cells.length, mesh.points.get(0), [...mesh.points].at(-1)]).toEqual([24, [-15, 0], [15, 4]]);
});

test.each([2, 3, 5, 8, 15])('%i thickness points integrate the highest even power that they should', (count) => {
  const power = 2 * count - 2;
  expect(sum(gaussRule(count).map(({ point, weight }) => weight * point ** power))).toBeCloseTo(1 / (power + 1), 14);
});

test.each(ELEMENT_NAMES)('%s and its material declare the kind of every field of their history', (element) => {
  const [block] = specimen(stripMesh(1, 1, 1), { element }).blocks;
  const members = (record) =>
    new Set(block.state.layout.columns.flatMap((name) => new RegExp(`^${record}\\.(\\w+)`).exec(name)?.[1] ?? []));
  expect(members('hourglass')).toEqual(new Set(Object.keys(block.element.state).map((key) => /\w+/.exec(key)[0])));
  expect(members('points\\[0\\]')).toEqual(new Set(Object.keys(block.material.state)));
});

test('ears are counted once around, wherever the profile starts, and ripples are not', () => {
  const property = fc.property(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 0, max: 359 }), (ears, shift) => {
    const profile = (size) =>
      Array.from(
        { length: 144 },
        (_, i) => size * Math.cos((ears * (2.5 * i + shift) * Math.PI) / 180) + 0.02 * (i % 2),
      );
    expect([countEars(profile(0.1)), countEars(profile(0.05))]).toEqual([ears, 0]);
  });
  fc.assert(property, { seed: 1 });
});
