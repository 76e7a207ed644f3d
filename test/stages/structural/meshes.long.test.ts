import { describe, expect, test } from 'vitest';
import { solveText } from '../../../bench/structure-runner.ts';
import { range } from '../../../src/geometry/lists.ts';
import { meshShape, refusal, STRIP } from './models.ts';

describe('a mesh file', () => {
  const COUNT = 10;
  const node = (i, j, k = 0) => 3 * (2 * i + j) + k;
  const POINTS = range(COUNT + 1).flatMap((i) => [0, 10].flatMap((y) => [0, -0.5, 0.5].map((z) => [10 * i, y, z])));
  const face = (i, k) => [node(i, 0, k), node(i + 1, 0, k), node(i + 1, 1, k), node(i, 1, k)];
  const bricks = () => range(COUNT).map((i) => ['C3D8', 100 + i, [...face(i, 1), ...face(i, 2)]]);
  const shells = () => range(COUNT).map((i) => ['S4', 100 + i, face(i, 0)]);
  const ROOT = `*NSET, NSET=Root\n${range(6).map((k) => k + 1)}\n`;
  const strip = (cells, rest = '') =>
    STRIP.replace('left', 'root')
      .replaceAll('right', '{ x: 100 }')
      .replace(/shape:.*\n.*\n.*/, `shape: ${meshShape(POINTS, cells, ROOT)}${rest}`);
  const tipOf = async (text) => (await solveText(text)).summary.stages[0].probes.tip.z;
  /** Ten elements of constant curvature. */
  const TIP = (1e6 / (3 * 175_000)) * (1 - 1 / 400);

  test('gives the same beam as shells, as solids, and as two layers of solids', async () => {
    const layers = range(COUNT).flatMap((i) => [
      ['C3D8', 200 + i, [...face(i, 0), ...face(i, 2)]],
      ['C3D8', 100 + i, [...face(i, 1), ...face(i, 0)]],
    ]);
    for (const text of [strip(shells(), '\n  thickness: 1'), strip(bricks()), strip(layers)])
      expect((await tipOf(text)) / TIP).toBeCloseTo(1, 3);
  });

  test('may mix prisms and hexahedra', async () => {
    const prism = (id, corners) => ['C3D6', id, [1, 2].flatMap((k) => corners.map((corner) => face(5, k)[corner]))];
    const text = strip([...bricks().toSpliced(5, 1), prism(1, [0, 1, 2]), prism(2, [0, 2, 3])]);
    const { summary } = await solveText(text, ['structure.loads.tip.force=[2100, 0, 0]']);
    expect(summary.stages[0].probes.tip.x).toBeCloseTo(0.1, 9);
  });

  test('gets the nodes that a quadratic element needs', async () => {
    expect((await tipOf(strip(shells(), '\n  thickness: 1\n  element: shb20'))) / (1e6 / (3 * 175_000))).toBeCloseTo(
      1,
      3,
    );
  });

  test.each([
    ['turned on its side', [0, 3, 7, 4, 1, 2, 6, 5], /element 104 is stacked along the sheet/],
    ['upside down', [4, 7, 6, 5, 0, 3, 2, 1], /element 104 is upside down beside element 103/],
    ['inverted', [0, 3, 2, 1, 4, 7, 6, 5], /element 104 is inverted/],
  ])('with a brick %s is refused by its number', async (_, order, message) => {
    const cells = bricks().map(([type, id, nodes]) => [type, id, id === 104 ? order.map((k) => nodes[k]) : nodes]);
    expect(await refusal(strip(cells))).toMatch(message);
  });

  test('with a reversed shell, or a loose piece, is refused', async () => {
    const reversed = shells().map(([type, id, nodes]) => [type, id, id === 104 ? nodes.toReversed() : nodes]);
    expect(await refusal(strip(reversed, '\n  thickness: 1'))).toMatch(/elements 103 and 104 face opposite ways/);
    expect(await refusal(strip(bricks().toSpliced(5, 1)))).toMatch(/loose piece at \(60, 0, 0\) free to move along x/);
  });
});
