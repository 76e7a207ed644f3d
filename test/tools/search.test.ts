import { describe, expect, test } from 'vitest';
import { cupTools, gridSoup, randomFrom, spoiled } from '../../bench/tool-facets.ts';
import { withBead } from '../../src/tools/shapes/beads.ts';
import { OPEN, twinsOf } from '../../src/tools/repair/facets.ts';
import { offsetBy, reversed } from '../../src/tools/shapes/offset.ts';
import { oriented } from '../../src/tools/repair/orient.ts';
import { repaired } from '../../src/tools/repair/repair.ts';
import { smoothed } from '../../src/tools/repair/smoothing.ts';
import { specimen, start, stripMesh } from '../support/specimens.ts';

const facetsOf = (soup) => repaired({ points: soup.flat(), corners: Int32Array.from(soup.flat(), (_, i) => i) });
const surfaceOf = (soup, towards = 1) => smoothed(oriented(facetsOf(soup), towards).facets, (35 * Math.PI) / 180);
const grid = (us, vs, pointAt) => gridSoup(us.map((u) => vs.map((v) => pointAt(u, v))));
const extruded = (profile) => grid(profile, [-20, 20], ([x, z], y) => [x, y, z]);

const NODES = 1024;
const sheet = specimen(stripMesh(1, 1, 31, 31), { element: 'q1sts' });

/** What the search finds for nodes that `nodeAt` places, each with the way into its sheet. */
async function found(surface, nodeAt, { kind = 'f32', side = 'below' } = {}) {
  const random = randomFrom(7);
  const nodes = Array.from({ length: NODES }, () => nodeAt(random));
  const [face, sign] = side === 'below' ? [0, 1] : [1, -1];
  const positions = nodes.map(({ point, inwards }) => ({
    position: point.map((value, axis) => value + inwards[axis] / 2),
    director: inwards.map((value) => (sign * value) / 2),
  }));
  const tools = [{ surface, side, friction: 0, travel: 0, searchReach: 1 }];
  const integrator = await start({ ...sheet, positions }, { tools }, kind);
  await integrator.advance(1, 1);
  const nodePairs = await integrator.tables.sheet.nodePairs.read();
  return nodes.map((node, row) => {
    const normal = nodePairs.get(row, `candidate[${face}].normal`);
    const local = node.point.map((value, axis) => value - integrator.tables.sheet.origin[axis]);
    const gap = normal.reduce((sum, n, k) => sum + n * local[k], -nodePairs.number(row, `candidate[${face}].level`));
    return {
      ...node,
      gap,
      error: Math.abs(gap - node.clear),
      tilt: Math.hypot(...normal.map((n, k) => n - node.inwards[k])),
    };
  });
}

const worst = (nodes, key) => Math.max(...nodes.map((node) => node[key]));

/** On the cup's die: its wall, shoulder and flange, at `distance` from it. */
const onDie = (random, distance) => {
  const [along, turn] = [-1.5 + 4.5 * random(), 2 * Math.PI * random()];
  const angle = Math.min(Math.max(along, 0), Math.PI / 2);
  const [nr, nz] = [-Math.cos(angle), Math.sin(angle)];
  const r = 63.44 + (12.7 + distance) * nr + 12.7 * Math.max(along - angle, 0);
  const z = -12.7 + (12.7 + distance) * nz + 12.7 * Math.min(along, 0);
  return {
    point: [r * Math.cos(turn), r * Math.sin(turn), z],
    inwards: [nr * Math.cos(turn), nr * Math.sin(turn), nz],
  };
};

describe("the cup's die, with facets of 15° that lie up to 0.43 mm off", () => {
  const { die } = cupTools(6);
  const near = (random) => {
    const clear = -0.02 + 0.3 * random();
    return { ...onDie(random, clear), clear };
  };

  test.each(['f32', 'gpu'])('is found ten times as closely (%s)', async (kind) => {
    const nodes = await found(surfaceOf(die), near, { kind });
    expect(worst(nodes, 'error')).toBeLessThan(0.043);
    expect(worst(nodes, 'tilt')).toBeLessThan(0.04);
  });

  test.each([1, 2, 3])('is whole again after being spoiled, and never missed (seed %i)', async (seed) => {
    const soup = spoiled(die, seed, 0.01);
    const borders = twinsOf(facetsOf(soup)).filter((twin) => twin === OPEN).length;
    expect(borders).toBeLessThan(2 * 24 + 10);
    // A split point lies on the chord, and no longer on the die.
    expect(worst(await found(surfaceOf(soup), near), 'error')).toBeLessThan(0.43);
  });

  test('has a punch offset from it', async () => {
    const between = (random) => {
      const clear = 0.3 * random();
      const { point, inwards } = onDie(random, 2 - clear);
      return { point, inwards: inwards.map((n) => -n), clear };
    };
    const nodes = await found(offsetBy(reversed(surfaceOf(die)), -2), between, { side: 'above' });
    expect(worst(nodes, 'error')).toBeLessThan(0.043);
    expect(worst(nodes, 'tilt')).toBeLessThan(0.04);
  });
});

test('a thin closed plate with its facets at random keeps its faces flat and its edges sharp', async () => {
  const ends = [-20, 20].flatMap((y) => grid([-10, 10], [-0.3, 0], (x, z) => [x, y, z]));
  const plate = [
    ...extruded([
      [-10, 0],
      [10, 0],
      [10, -0.3],
      [-10, -0.3],
      [-10, 0],
    ]),
    ...ends,
  ];
  const nodes = await found(surfaceOf(spoiled(plate, 4, 0)), (random) => ({
    point: [9.99 * (2 * random() - 1), 19.99 * (2 * random() - 1), -0.002],
    inwards: [0, 0, 1],
    clear: -0.002,
  }));
  expect(worst(nodes, 'error')).toBeLessThan(1e-5);
  expect(worst(nodes, 'tilt')).toBeLessThan(1e-5);
});

test('nothing is found in the wedge beyond an acute edge, beside a patch, or behind it', async () => {
  const blade = surfaceOf(
    extruded([
      [-3, -10],
      [0, 0],
      [3, -10],
    ]),
  );
  const overTip = await found(blade, (random) => {
    const angle = 2.4 * (random() - 0.5);
    const inwards = [Math.sin(angle), 0, Math.cos(angle)];
    return { point: [0.3 * inwards[0], 30 * (random() - 0.5), 0.3 * inwards[2]], inwards };
  });
  expect(Math.min(...overTip.map(({ gap }) => gap))).toBeGreaterThan(0.05);
  const astray = await found(
    surfaceOf(
      extruded([
        [-10, 0],
        [10, 0],
      ]),
    ),
    (random) => ({
      point: random() < 0.5 ? [10.4 + random(), 0, -0.3 * random()] : [20 * (random() - 0.5), 0, -1.001 - random()],
      inwards: [0, 0, 1],
    }),
  );
  expect(Math.min(...astray.map(({ gap }) => gap))).toBeGreaterThan(1000);
});

test('no node falls into a crack between patches whose points do not match', async () => {
  const left = grid([-10, -0.015], [-20, -7, 3, 20], (x, y) => [x, y, 0]);
  const right = grid([0.015, 10], [20, 11, -2, -20], (x, y) => [x, y, 0]);
  const nodes = await found(surfaceOf([...left, ...right]), (random) => ({
    point: [0.1 * (random() - 0.5), 39 * (random() - 0.5), -0.01],
    inwards: [0, 0, 1],
    clear: -0.01,
  }));
  expect(worst(nodes, 'error')).toBeLessThan(1e-5);
});

test.each([1, -1])('a wall that stands apart looks the way that its neighbour does (%i)', (order) => {
  const wall = grid([-20, -0.3], [-20 * order, 20 * order], (z, y) => [0, y, z]);
  const { triangles } = surfaceOf([
    ...extruded([
      [-10, 0],
      [0, 0],
    ]),
    ...wall,
  ]);
  expect(triangles.map(({ normals }) => normals[0][0] + normals[0][2])).toEqual([1, 1, 1, 1]);
});

test('a shallow kink between two flat faces stays sharp', () => {
  const { triangles } = surfaceOf(
    extruded([
      [-30, 0],
      [0, 0],
      [30, -5],
    ]),
  );
  for (const { normals } of triangles) expect(normals[0]).toEqual(normals[1].map((n) => expect.closeTo(n, 12)));
});

describe('an offset is exact where moved facets would cross', () => {
  test('a groove gives a ridge with a sharp crest', async () => {
    const ridge = offsetBy(
      reversed(
        surfaceOf(
          extruded([
            [-10, 10],
            [0, 0],
            [10, 10],
          ]),
        ),
      ),
      -2,
    );
    const nodes = await found(
      ridge,
      (random) => {
        const x = 4 * (random() - 0.5);
        return {
          point: [x, 0, Math.abs(x) + 1.9 * Math.SQRT2],
          inwards: [Math.sign(x) * Math.SQRT1_2, 0, -Math.SQRT1_2],
          clear: 0.1,
        };
      },
      { side: 'above' },
    );
    expect(worst(nodes, 'error')).toBeLessThan(1e-4);
  });

  test.each([
    ['above', -1],
    ['below', 1],
  ])('a sharp edge gives an arc, for a tool %s', async (side, sign) => {
    const roof = surfaceOf(
      extruded([
        [-10, -10],
        [0, 0],
        [10, -10],
      ]),
    );
    const nodes = await found(
      offsetBy(sign > 0 ? roof : reversed(roof), 2 * sign),
      (random) => {
        const angle = (Math.PI / 2) * (random() - 0.5);
        const [x, z, radius] = [Math.sin(angle), Math.cos(angle), 2 + 0.1 * sign];
        return { point: [radius * x, 30 * (random() - 0.5), radius * z], inwards: [sign * x, 0, sign * z], clear: 0.1 };
      },
      { side },
    );
    expect(worst(nodes, 'error')).toBeLessThan(1e-4);
    expect(worst(nodes, 'tilt')).toBeLessThan(1e-3);
  });
});

test("a bead's crest is a cylinder round its line, however that runs over the triangles", async () => {
  const bead = {
    line: [
      [-8, -6],
      [8, 6],
    ],
    height: 4,
    radius: 3,
    footRadius: 3,
  };
  const nodes = await found(
    withBead(
      surfaceOf(
        extruded([
          [-20, 0],
          [20, 0],
        ]),
      ),
      bead,
      1,
    ),
    (random) => {
      const [angle, along] = [2 * (random() - 0.5), 20 * (random() - 0.5)];
      const [across, up] = [Math.sin(angle), Math.cos(angle)];
      const point = [0.8 * along - 0.6 * 3 * across, 0.6 * along + 0.8 * 3 * across, 1 + 3 * up];
      return { point, inwards: [-0.6 * across, 0.8 * across, up], clear: 0 };
    },
  );
  expect(worst(nodes, 'error')).toBeLessThan(0.02);
});
