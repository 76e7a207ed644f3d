import { expect, test } from 'vitest';
import { check, run } from '../../src/index.ts';
import { pathThrough, waypointsOf } from '../../src/tools/motion/path.ts';
import { shapeSurface } from '../../src/tools/shapes/shapes.ts';
import { column, PLATES } from '../support/scenarios.ts';

const levelOf = async (set) => (await check({ text: PLATES }, { set })).tools[0].z;

test('a rectangular punch lies at its nose radius from a box with rounded corners', () => {
  const punch = { type: 'rectangular-punch', length: 70, width: 50, cornerRadius: 10, noseRadius: 8 };
  for (const [x, y, z] of shapeSurface(punch, { radius: 100, depth: 30 }).vertices) {
    const beside = Math.hypot(Math.max(Math.abs(x) - 25, 0), Math.max(Math.abs(y) - 15, 0)) - 2;
    expect(Math.hypot(Math.max(beside, 0), Math.max(z + 8, 0))).toBeCloseTo(8, 9);
  }
});

test("the normals of a concave arc point at the arc's centre", () => {
  const profile = [
    [0, -25],
    [25, -25, 25],
    [25, 0],
  ];
  const { vertices, triangles } = shapeSurface({ type: 'revolved', profile }, { radius: 50, depth: 0 });
  const errors = triangles.flatMap(({ vertices: corners, normals }) =>
    corners.map((vertex, k) => Math.hypot(...normals[k].map((n, axis) => 25 * n + vertices[vertex][axis]))),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-9);
});

test("a sphere beside the blank touches the blank's edge", async () => {
  const level = await levelOf(['tools.upper={type: sphere, radius: 5, offset: [8, 0, 0]}']);
  expect(level).toBeCloseTo(0.5 - (5 - Math.sqrt(5 ** 2 - 3 ** 2)), 1.8);
});

test('a gap counts from the face opposite', async () => {
  expect(await levelOf(['tools.upper.gap=1.2', 'stages.0.force={}'])).toBeCloseTo(0.7, 9);
});

test('each tool rubs with its own friction', async () => {
  const { history } = await run({ text: PLATES }, { set: ['tools.upper.friction=0.2'] });
  expect(column(history, 'grip force x [N]')[67] / 2000).toBeCloseTo(0.1 + 0.2, 2);
});

test('a helix has the length of its unrolled line', () => {
  const points = waypointsOf([{ type: 'helix', radius: [10, 10], z: [0, -30], centre: [0, 0], turns: 3 }]);
  expect(pathThrough(points[0], points).length / Math.hypot(60 * Math.PI, 30)).toBeCloseTo(1, 3);
});

test('a tool stays where its path ended, and its travel is the distance along it', async () => {
  const stages = 'stages=[{type: form, path: {upper: [[3, 0, 4], [3, 0, 1]]}}, {type: form, move: {upper: 1.02}}]';
  const { summary } = await run({ text: PLATES }, { set: [stages, 'friction=0'] });
  expect(summary.tools.upper.travel).toBeCloseTo(5 + 3 + 1.02, 4);
  expect(summary.thickness.max).toBeCloseTo(0.98, 3);
});

test.each([
  ['square-cup-al', 'tools.punch.length=75', /does not pass through "die"/],
  ['square-cup-al', 'tools.die.cornerRadius=30', /corners do not pass/],
  ['bending-hss', 'tools.die.profile.2.2=5', /the arcs need 30 mm of the 29 mm/],
  ['bending-hss', 'tools.die.mirror=false', /symmetry/],
  ['incremental-line', 'stages.0.path.stylus.1.1=2', /symmetry/],
  ['u-draw-al', 'tools.holder.gap=0.5', /at least 0.81 mm/],
  ['redraw', 'stages.1.move.holder=1', /not among this stage's tools/],
])('%s with %s is refused', async (name, setting, message) => {
  await expect(check(`scenarios/${name}.yaml`, { set: [setting] })).rejects.toThrow(message);
});
