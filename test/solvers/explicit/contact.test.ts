import { describe, expect, test } from 'vitest';
import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { solveExplicit } from '../../../src/solvers/explicit/solve.ts';
import { run } from '../../../src/index.ts';
import { centreOf, thicknesses, volumeOf } from '../../../src/sheet/shape.ts';
import { shapeSurface } from '../../../src/tools/shapes/shapes.ts';
import { arc, shifted, upsideDown } from '../../../src/tools/surface.ts';
import { device, platform } from '../../support/devices.ts';
import { column, PLATES } from '../../support/scenarios.ts';
import { ELEMENT_NAMES, relativeError, specimen, STAGE, start, stripMesh } from '../../support/specimens.ts';

/** The upper half of a cylinder along y, whose crest is the line x = z = 0. */
function roller(radius) {
  const stations = arc([0, -radius], radius, Math.PI, 0);
  const vertices = stations.flatMap(({ point: [x, z] }) => [
    [x, -5, z],
    [x, 5, z],
  ]);
  const normalAt = (vertex) => [stations[vertex >> 1].normal[0], 0, stations[vertex >> 1].normal[1]];
  const corners = stations.slice(1).flatMap((_, i) =>
    [
      [0, 2, 3],
      [0, 3, 1],
    ].map((triple) => triple.map((k) => 2 * i + k)),
  );
  return { vertices, triangles: corners.map((triple) => ({ vertices: triple, normals: triple.map(normalAt) })) };
}

async function lastMoment(sheet, stage) {
  let last;
  for await (last of solveExplicit(await device('f32'), platform.shaders, sheet, { ...STAGE, ...stage }))
    expect(last.fault).toBeUndefined();
  return last;
}

describe.each(ELEMENT_NAMES)('%s', (element) => {
  test.each([0, 0.05, 0.3])(
    'a block that slides between two plates returns a friction coefficient of %f',
    async (friction) => {
      const { history } = await run(
        { text: PLATES },
        { set: [`blank.element=${element}`, `friction=${friction}`, 'stages.0.steps=8000'] },
      );
      const [pull, normal] = [column(history, 'grip force x [N]'), column(history, 'upper force [N]')];
      // At two thirds of the stage the speed is steady, so inertia adds nothing to the pull.
      // Without friction, rounding keeps up a vibration that changes sign from one interval to the next.
      expect(relativeError((normal[67] + normal[68]) / 2, 2000)).toBeLessThan(0.001);
      expect(pull[67] / (2 * normal[67])).toBeCloseTo(friction, 3);
    },
  );

  test('a strip that is ironed between two dies leaves with the thickness of their gap', async () => {
    const mesh = stripMesh(20, 1, 40);
    const sheet = specimen(mesh, { element });
    const diesAt = (gap, travel) => [
      { surface: shifted(roller(10), [15, 0, -gap / 2]), side: 'below', friction: 0.05, travel },
      { surface: shifted(upsideDown(roller(10)), [15, 0, gap / 2]), side: 'above', friction: 0.05, travel },
    ];
    const gripBy = (x) => [
      { nodePairs: [40, 81], held: [true, false, true], directorHeld: [true, false, false], travel: [x, 0, 0] },
    ];
    const closed = await lastMoment(sheet, { tools: diesAt(1, 0.075), supports: gripBy(0) });
    const drawn = await lastMoment(closed.sheet(), { tools: diesAt(0.85, 0), supports: gripBy(8) });
    const ironed = thicknesses(drawn.sheet()).filter((_, i) => Math.abs(centreOf(drawn.sheet(), i)[0] - 19) < 2);
    expect(ironed.length).toBeGreaterThan(4);
    for (const thickness of ironed) expect(relativeError(thickness, 0.85)).toBeLessThan(0.01);
    expect(relativeError(volumeOf(drawn.sheet()), 20)).toBeLessThan(0.005);
  });
});

const CHANNEL = `
material: mild-steel-Numisheet93
blank: { outline: { type: rectangle, length: 460, width: 68 }, thickness: 1.4, symmetry: quarter, elementSize: [4.6, 8.5] }
friction: 0.16
tools:
  punch: { type: channel-punch, width: 135, noseRadius: 29 }
  die: { type: channel-die, width: 138, shoulderRadius: 29 }
  holder: { type: channel-holder, width: 138 }
stages: [{ type: form, move: { punch: 43 }, force: { holder: 83 kN } }]
measures: { edge: { type: draw-in } }
`;

test('a long flange slides without chatter, and loses no friction', async () => {
  const { summary, history } = await run({ text: CHANNEL }, { threads: 1 });
  const underHolder = 2 * 0.16 * 83_000 * summary.measures.edge.x;
  // The shoulder adds at most the factor of a rope round a quarter turn (Euler and Eytelwein).
  const ratio = column(history, 'friction loss [N mm]').at(-1) / underHolder;
  expect(summary.status).toBe('ok');
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(Math.exp((0.16 * Math.PI) / 2));
});

test('a holder stops on its spacer', async () => {
  const set = ['stages.0.force.upper=100 kN', 'stages.0.minGap=0.9', 'stages.0.drive={}', 'supports={}', 'friction=0'];
  const { summary } = await run({ text: PLATES }, { set });
  expect(summary.tools.upper.travel).toBeCloseTo(0.1, 5);
  expect(summary.thickness.max).toBeCloseTo(0.9, 3);
  expect(summary.warnings.join()).toContain('never carried its set force');
});

test.each(['f32', 'gpu'])('the search finds the true surface behind the facets (%s)', async (kind) => {
  const radius = 20;
  const ball = shapeSurface({ type: 'round-punch', diameter: 2 * radius, noseRadius: radius }, { radius: 0, depth: 1 });
  const flat = specimen(stripMesh(24, 24, 13, 13), { element: 'q1sts', thickness: 0.2 });
  // Each bottom node lies 0.01 above the ball, whose centre is the origin.
  const positions = nodePairsOf(
    flat.mesh.points.map(([x, y]) => ({
      position: [x - 12, y, Math.sqrt((radius + 0.01) ** 2 - (x - 12) ** 2 - y ** 2) + 0.1],
      director: [0, 0, 0.1],
    })),
  );
  const tools = [{ surface: shifted(ball, [0, 0, radius]), side: 'below', friction: 0, travel: 0 }];
  const integrator = await start({ ...flat, positions }, { tools }, kind);
  await integrator.advance(1, 1);
  const nodePairs = await integrator.tables.sheet.nodePairs.read();
  positions.forEach(({ position: [x, y, z] }, row) => {
    const node = [x, y, z - 0.1];
    const normal = nodePairs.get(row, 'candidate[0].normal');
    const local = node.map((value, axis) => value - integrator.tables.sheet.origin[axis]);
    const gap = normal.reduce((sum, n, axis) => sum + n * local[axis], -nodePairs.number(row, 'candidate[0].level'));
    // The facets themselves lie up to 0.04 below the ball.
    expect(Math.abs(gap - 0.01)).toBeLessThan(1e-4);
    expect(Math.hypot(...normal.map((n, axis) => n - node[axis] / (radius + 0.01)))).toBeLessThan(1e-3);
  });
});

test('nodes that lie on a holder near its sharp edge are not claimed by its wall', async () => {
  const ring = shapeSurface({ type: 'ring-holder', innerDiameter: 62.4 }, { radius: 66, depth: 60 });
  const flat = specimen(stripMesh(1, 1, 40, 17), { element: 'q1sts' });
  // From the edge outwards, every 2.5°: at and between the facets' corners.
  const positions = nodePairsOf(
    flat.mesh.points.map((_, i) => {
      const [radius, angle] = [31.25 + 0.1 * (i % 41), (Math.floor(i / 41) * 2.5 * Math.PI) / 180];
      return { position: [radius * Math.cos(angle), radius * Math.sin(angle), 0.5], director: [0, 0, 0.5] };
    }),
  );
  const integrator = await start(
    { ...flat, positions },
    { tools: [{ surface: ring, side: 'below', friction: 0, travel: 0 }] },
    'f32',
  );
  await integrator.advance(1, 1);
  const nodePairs = await integrator.tables.sheet.nodePairs.read();
  expect(Math.min(...nodePairs.column('candidate[0].normal[2]'))).toBeCloseTo(1, 6);
});
