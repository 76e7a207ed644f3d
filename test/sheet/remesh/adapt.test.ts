import { describe, expect, test } from 'vitest';
import { findTear, findWrinkles, stripsOf } from '../../../src/measures/defects/defects.ts';
import { adapt } from '../../../src/sheet/remesh/adapt.ts';
import { bendsOf } from '../../../src/sheet/remesh/tool-bends.ts';
import { centreTangents } from '../../../src/mesh/mesh.ts';
import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { refined, rolled, square } from './sheets.ts';

const PLATE = square(64, 8);
const FINE = { smallestSize: 1, mostElements: 1e6 };

function sizeAt({ mesh }, x) {
  const isThere = (quad) => mesh.points.get(quad[0])[0] <= x && x < mesh.points.get(quad[1])[0];
  return Math.max(...mesh.cells.filter(isThere).map((quad) => 2 * centreTangents(mesh, quad).a1[0]));
}

/** A strip of a cylinder along y, just above the sheet at x = 0. */
function roller(radius) {
  const normals = [-0.05, 0.05].map((angle) => [Math.sin(angle), 0, -Math.cos(angle)]);
  const vertices = [-40, 40].flatMap((y) => normals.map(([x, , z]) => [radius * x, y, 0.5 + radius * (1 + z)]));
  const triangles = [
    [0, 1, 3],
    [0, 3, 2],
  ].map((own) => ({ vertices: own, normals: own.map((k) => normals[k % 2]) }));
  return bendsOf({ vertices, triangles }, 0, 1);
}
const standing = (bends, z = 0) => [
  {
    bends,
    shifts: [
      [0, 0, z],
      [0, 0, z],
    ],
  },
];

describe('the mesh is refined', () => {
  test('at a tool radius, as far as that needs', () => {
    const sizes = [5, 20].map((radius) => adapt(PLATE, FINE, standing(roller(radius)), 1).remeshed.sheet);
    expect(sizes.map((sheet) => sizeAt(sheet, 0))).toEqual([1, 2]);
    expect(sizeAt(sizes[0], 28)).toBe(8);
  });

  test('ahead of a tool that comes down, and of a sheet that slides towards one', () => {
    const bends = roller(5);
    expect(adapt(PLATE, FINE, standing(bends, 20), 1).remeshed).toBeUndefined();
    expect(
      sizeAt(
        adapt(
          PLATE,
          FINE,
          [
            {
              bends,
              shifts: [
                [0, 0, 20],
                [0, 0, 0],
              ],
            },
          ],
          1,
        ).remeshed.sheet,
        0,
      ),
    ).toBe(1);
    const velocities = nodePairsOf(PLATE.positions.map(() => ({ position: [-20, 0, 0], director: [0, 0, 0] })));
    const { sheet } = adapt({ ...PLATE, velocities }, FINE, standing(bends), 1).remeshed;
    expect([sizeAt(sheet, 19), sizeAt(sheet, -20)]).toEqual([1, 8]);
  });

  test("by the sheet's own curvature, and by a step in its thickness", () => {
    expect(sizeAt(adapt(rolled(PLATE, 20), FINE, [], 1).remeshed.sheet, 0)).toBe(2);
    const positions = nodePairsOf(
      PLATE.positions.map(({ position }) => ({
        position,
        director: [0, 0, position[0] > 0 ? 0.45 : 0.5],
      })),
    );
    const { sheet } = adapt({ ...PLATE, positions }, FINE, [], 1).remeshed;
    expect([sizeAt(sheet, 4), sizeAt(sheet, -20)]).toEqual([2, 8]);
  });

  test('only within the budget', () => {
    const { remeshed, isOverBudget } = adapt(rolled(PLATE, 20), { ...FINE, mostElements: 500 }, [], 1);
    expect([remeshed.sheet.mesh.cells.length, isOverBudget]).toEqual([256, true]);
  });
});

test('the mesh is coarsened where it is flat, but not where its history is rough', () => {
  const sheet = refined(PLATE, () => true);
  sheet.blocks[0].state.set(5, 'points[2].plasticStrain', 0.1);
  expect(adapt(sheet, FINE, [], 1).remeshed.sheet.mesh.cells).toHaveLength(64 + 3);
});

describe('defects are found across a change of size', () => {
  const graded = refined(square(64, 4), ([x]) => Math.floor(x / 4) % 2 === 0);
  const shaped = (placeOf) => ({ ...graded, positions: nodePairsOf(graded.mesh.points.map(placeOf)) });

  test('wrinkles', () => {
    const wavy = shaped(([x, y]) => ({ position: [0.9 * x, y, 0.8 * Math.sin(x / 3)], director: [0, 0, 0.5] }));
    expect(findWrinkles(wavy, stripsOf(wavy.mesh))).toBeDefined();
    expect(findWrinkles(graded, stripsOf(graded.mesh))).toBeUndefined();
  });

  test('a neck in the small elements between two large ones', () => {
    const necked = shaped(([x, y]) => ({ position: [x, y, 0], director: [0, 0, x === 2 ? 0.05 : 0.5] }));
    for (let row = 0; row < graded.mesh.cells.length; row++)
      necked.blocks[0].state.set(row, 'points[0].stress[0]', [9, 0, 0]);
    const torn = findTear(necked, stripsOf(necked.mesh));
    expect(necked.mesh.cells.get(torn).map((point) => necked.mesh.points.get(point)[0])).toContain(2);
  });
});
