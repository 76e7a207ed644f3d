import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum } from '../../../src/geometry/lists.ts';
import { circlePoints, signedArea } from '../../../src/geometry/polygons.ts';
import { add, cross, dot, length, normalize, scale, subtract } from '../../../src/geometry/vectors.ts';
import { fibreStates } from '../../../src/measures/kinds/fibres.ts';
import { findFold } from '../../../src/measures/defects/folds.ts';
import { curvatures, measureWrinkles } from '../../../src/measures/kinds/wrinkles.ts';
import { meshAlongFibres } from '../../../src/mesh/generate/along-fibres.ts';
import { alignmentOf } from '../../../src/sheet/lay-up.ts';
import { rimEdges } from '../../../src/mesh/mesh.ts';
import { meshBlank } from '../../../src/mesh/generate/structured.ts';
import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { mouldSurface } from '../../../src/tools/shapes/dome-moulds.ts';
import { relativeError, stripMesh } from '../../support/specimens.ts';
import { ply, plySheet, THICKNESS } from './plies.ts';

function shaped(flat, placeOf) {
  const positions = nodePairsOf(
    flat.mesh.points.map(([x, y]) => {
      const along = (dx, dy) => subtract(placeOf(x + dx, y + dy), placeOf(x - dx, y - dy));
      return {
        position: placeOf(x, y),
        director: scale(normalize(cross(along(1e-4, 0), along(0, 1e-4))), THICKNESS / 2),
      };
    }),
  );
  return { ...flat, positions };
}

test('a mesh laid along the fibres fills its outline, and is askew only at the rim', () => {
  const rectangle = (a, b) => [
    [a, b],
    [-a, b],
    [-a, -b],
    [a, -b],
  ];
  const size = fc.double({ min: 30, max: 50, noNaN: true });
  const outline = fc.oneof(
    fc.tuple(size, size).map(([a, b]) => rectangle(a, b)),
    size.map((radius) => circlePoints([0, 0], radius)),
  );
  const property = fc.property(outline, fc.integer({ min: -90, max: 90 }), (loop, angle) => {
    const mesh = { ...meshAlongFibres([loop], [5, 5], angle), symmetry: 'none' };
    const areas = mesh.cells.map((quad) => signedArea(quad.map((point) => mesh.points.get(point))));
    expect(relativeError(sum(areas), signedArea(loop))).toBeLessThan(0.01);
    expect(Math.min(...areas)).toBeGreaterThan(2.5);
    const rim = new Set(rimEdges(mesh).flat());
    const inner = mesh.cells.filter((quad) => quad.every((point) => !rim.has(point)));
    expect(inner.every((quad) => alignmentOf(mesh, quad, angle).every(Boolean))).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 30 });
});

test('the imperfection is the same each time, and in proportion to its size', () => {
  const strains = (size) =>
    plySheet(stripMesh(50, 50, 10, 10), ply(), size).blocks[0].state.column('hourglass.centre.linear[0][0]');
  const once = strains(0.003);
  expect(Math.max(...once)).toBeGreaterThan(1e-6);
  expect(strains(0.006)).toEqual(once.map((strain) => 2 * strain));
});

test('fibre directions and the shear angle follow a known shear', () => {
  const flat = plySheet(stripMesh(10, 10, 2, 2), ply({ fibreAngle: 90 }));
  const [state] = fibreStates(shaped(flat, (x, y) => [x, 0, y + 0.5 * x]));
  expect(state.directions[0]).toEqual([0, 0, 1].map((value) => expect.closeTo(value, 12)));
  expect(state.shearAngle).toBeCloseTo((-Math.atan(0.5) * 180) / Math.PI, 9);
});

test.each(['none', 'quarter'])(
  'wrinkles are counted in the whole part, with their height and curvature (%s)',
  (symmetry) => {
    const mesh = meshBlank({ outline: { type: 'rectangle', length: 120, width: 8 }, elementSize: [1, 4], symmetry });
    const wave = (2 * Math.PI) / 40;
    const sheet = shaped(plySheet(mesh), (x, y) => [x, y, 2 * Math.cos(wave * x)]);
    const measureWith = (forces) =>
      measureWrinkles([1], () => ({ sheet, contactForces: mesh.points.map(() => forces) }));
    const { counts, heights, curvatures: sharpest } = measureWith([0, 0]);
    expect(counts).toEqual([3]);
    expect(heights[0]).toBeCloseTo(4, 9);
    expect(relativeError(sharpest[0], 2 * wave ** 2)).toBeLessThan(0.01);
    // The same shape on a corrugated tool.
    expect(measureWith([1, 0]).counts).toEqual([0]);
  },
);

test('a bowl has no wrinkles, and the curvature of its sphere', () => {
  const mesh = stripMesh(40, 40, 20, 20);
  const sheet = shaped(plySheet(mesh), (x, y) => [x, y, -Math.sqrt(50 ** 2 - (x - 20) ** 2 - y ** 2)]);
  expect(measureWrinkles([1], () => ({ sheet, contactForces: mesh.points.map(() => [0, 0]) })).heights).toEqual([0]);
  for (const curvature of curvatures(sheet)) expect(curvature).toBeCloseTo(1 / 50, 6);
});

test('a fold is found once it passes through the sheet, or lies within its thickness', () => {
  const flat = plySheet(stripMesh(60, 10, 60, 2));
  // A trochoid has a loop if its radius is over 10.
  const trochoid = (radius) =>
    shaped(flat, (x, y) => [x - radius * Math.sin((x - 30) / 10), y, radius * Math.cos((x - 30) / 10)]);
  expect(findFold(flat)).toBeUndefined();
  expect(findFold(trochoid(8))).toBeUndefined();
  expect(findFold(trochoid(16))).toBeDefined();
  const doubled = (gap) =>
    shaped(flat, (x, y) => [30.5 - Math.abs(x - 30.5) + 0.3 * Math.sign(x - 30.5), y + x / 100, x > 30.5 ? gap : 0]);
  expect(findFold(doubled(1.1 * THICKNESS))).toBeUndefined();
  expect(findFold(doubled(0.4 * THICKNESS))).toBeDefined();
});

const DIE = mouldSurface({ type: 'double-dome-die', plate: [470, 270] });

test('a line on the double-dome die is longer than its span by 27.5 mm a side along it, and by 29.3 mm across', () => {
  const excess = (axis) => {
    const onAxis = DIE.vertices.filter(
      (point) => Math.abs(point[1 - axis]) < 1e-6 && point[axis] >= 0 && point[axis] <= [235, 135][axis] + 1e-6,
    );
    const line = onAxis.toSorted((p, q) => p[axis] - q[axis]);
    return sum(line.slice(1).map((point, i) => length(subtract(point, line[i])))) - line.at(-1)[axis];
  };
  expect(Math.abs(excess(0) - 27.5)).toBeLessThan(0.08);
  expect(Math.abs(excess(1) - 29.3)).toBeLessThan(0.08);
});

test.each([
  { type: 'double-dome-die', plate: [470, 270] },
  { type: 'double-dome-punch', plate: [350, 160], cavity: 0.2 },
  { type: 'hemisphere-die', plate: [119, 300], diameter: 100, shoulderRadius: 10 },
  { type: 'hemisphere-punch', plate: [200, 200], diameter: 100, shoulderRadius: 10, cavity: 2 },
])('the facets of a $type face the way of their normals, and its top is at z = 0', (mould) => {
  const { vertices, triangles } = mouldSurface(mould);
  const agreements = triangles.map(({ vertices: corners, normals }) => {
    const [a, b, c] = corners.map((vertex) => vertices[vertex]);
    return dot(normalize(cross(subtract(b, a), subtract(c, a))), normalize(normals.reduce(add)));
  });
  expect(agreements.reduce((a, b) => Math.min(a, b))).toBeGreaterThan(0.99);
  expect(vertices.reduce((top, [, , z]) => Math.max(top, z), -1)).toBeCloseTo(0, 9);
});
