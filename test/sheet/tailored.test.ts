import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { blankOf, STEEL, wholeArea } from '../support/blanks.ts';

const rectangle = (length, width) => ({ type: 'rectangle', length, width });
const source = (data) => ({ text: JSON.stringify(data, undefined, 1) });

test('the mesh follows a weld that runs with it, and keeps the area of one that runs across it', () => {
  const areaOf = (where) => {
    const { mesh, pieces } = blankOf({
      outline: rectangle(60, 40),
      elementSize: 2,
      regions: { a: { where, thickness: 2 } },
    });
    return wholeArea(mesh, mesh.cells.slice(pieces[0].count));
  };
  expect(areaOf({ x: [4.9, 100] })).toBeCloseTo(25.1 * 40, 6);
  expect(
    areaOf({
      polygon: [
        [-13, -30],
        [40, -30],
        [40, 30],
        [23, 30],
      ],
    }) /
      (25 * 40),
  ).toBeCloseTo(1, 1);
});

const tailored = (region, rest = {}) =>
  source({
    material: STEEL,
    blank: { outline: rectangle(80, 20), thickness: 1, elementSize: 2, regions: { thick: region } },
    friction: 0,
    tools: {
      ball: { type: 'sphere', radius: 5, offset: [-20, 0, 0] },
      die: { type: 'channel-die', width: 10, shoulderRadius: 4 },
    },
    stages: [{ type: 'form', move: { ball: 1 } }],
    ...rest,
  });

test('each tool touches the blank where it lies', async () => {
  const { tools } = await check(tailored({ where: { x: [0, 40] }, thickness: 3 }));
  expect(tools.map(({ z }) => z)).toEqual([expect.closeTo(0.5, 6), expect.closeTo(-1.5, 6)]);
});

test.each([
  [{ where: { x: [0, 40] } }, /regions\.thick: changes nothing/],
  [{ where: { x: [50, 60] }, thickness: 2 }, /thick\.where: holds the centre of no element/],
  [{ where: { set: 'a' }, thickness: 2 }, /Only a blank from a mesh file has sets/],
  [{ where: { x: [0, 40] }, thickness: '2 m' }, /thick\.thickness: 2000 mm makes no sheet/],
  [{ where: { x: [0, 40] }, material: 'AA2090' }, /thick\.material\.from: there is no grade/],
  [{ where: { x: [0, 40] }, material: { density: '2 g/cm3' } }, /thick\.material\.elastic: is missing/],
])('the region %j is refused', async (region, message) => {
  await expect(check(tailored(region))).rejects.toThrow(message);
});
