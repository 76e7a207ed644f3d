import { describe, expect, test } from 'vitest';
import { chooseDevice } from '../../../src/compute/choose.ts';
import { Table } from '../../../src/compute/table.ts';
import { length, subtract } from '../../../src/geometry/vectors.ts';
import { FreeMotions } from '../../../src/solvers/implicit/rigid-motion.ts';
import { release } from '../../../src/solvers/implicit/release.ts';
import { StaticSheet } from '../../../src/solvers/implicit/static-sheet.ts';
import { device, platform } from '../../support/devices.ts';
import { SURFACES } from '../../support/materials.ts';
import {
  aluminium,
  drive,
  E,
  ELEMENT_NAMES,
  relativeError,
  specimen,
  start,
  stripMesh,
  strokeAt,
} from '../../support/specimens.ts';

const YIELD = 200;
const YIELD_CURVATURE = (2 * YIELD) / E;
const LENGTH = 40;
const PERFECT = aluminium({ elastic: { E, nu: 0 }, hardening: { type: 'linear', Y0: YIELD, H: 0 } });

/** Bends a strip of thickness 1 into a circle, by driving all its node pairs but their thickness and width. */
async function bent(element, curvature, { material = PERFECT, points = 15, kind = 'f64' } = {}) {
  const mesh = stripMesh(LENGTH, 1, 40, 2);
  const integrator = await start(specimen(mesh, { element, material, points }), {}, kind);
  const angleAt = (row, share) => share * curvature * (mesh.points.get(row)[0] - LENGTH / 2);
  const placeAt = (row, share) => {
    const [angle, radius] = [angleAt(row, share + 1e-9), 1 / ((share + 1e-9) * curvature)];
    return [radius * Math.sin(angle), 2 * radius * Math.sin(angle / 2) ** 2, -Math.sin(angle) / 2];
  };
  for (let i = 1; i <= 100; i++) {
    const [from, to] = [strokeAt((i - 1) / 100).share, strokeAt(i / 100).share];
    await drive(integrator, (row) => {
      const [x, z, tilt] = subtract(placeAt(row, to), placeAt(row, from)).map((change) => change / (to - from));
      return { position: [x, null, mesh.points.get(row)[1] === 0 ? z : null], director: [tilt] };
    });
    await integrator.advance(30, i / 100);
  }
  return integrator.sheetAt(await integrator.snapshot());
}

/** From the slopes of the middle line a quarter of the length either side of its centre. */
function curvatureOf({ positions }) {
  const slope = (i) =>
    Math.atan2(
      ...[2, 0].map((axis) => positions.get(41 + i + 1).position[axis] - positions.get(41 + i - 1).position[axis]),
    );
  return (slope(30) - slope(10)) / 20;
}

const released = async (sheet, supports = []) => release(await device('f64'), platform.shaders, sheet, { supports });

describe.each(ELEMENT_NAMES)('%s', (element) => {
  test.each(['f64', 'f32'])(
    'a strip bent to five times its yield curvature (%s) springs back as the closed form says',
    async (kind) => {
      const formed = await bent(element, 5 * YIELD_CURVATURE, { kind });
      const { sheet, equilibria } = await released(formed);
      const springback = 1.5 * (1 - 1 / 75) * YIELD_CURVATURE;
      expect(relativeError(curvatureOf(formed) - curvatureOf(sheet), springback)).toBeLessThan(0.01);
      expect(equilibria.at(-1).isStable).toBe(true);
      // Newton's method converges quadratically.
      const { corrections } = equilibria[0];
      expect(corrections.at(-1)).toBeLessThan(10 * corrections.at(-2) ** 2);
    },
  );

  test('an elastic strip returns flat', async () => {
    const material = aluminium({ hardening: { type: 'linear', Y0: 5000, H: 0 } });
    const { sheet, equilibria } = await released(await bent(element, 0.02, { material, points: 3 }));
    expect(Math.abs(curvatureOf(sheet)) / 0.02).toBeLessThan(0.002);
    expect(length(subtract(sheet.positions.get(81).position, sheet.positions.get(41).position))).toBeCloseTo(LENGTH, 1);
    for (const { corrections } of equilibria) expect(corrections.length).toBeLessThanOrEqual(6);
  });

  test('the tangent is the derivative of the residual, in plastic flow with every option of the material', async () => {
    const kinematic = { type: 'armstrong-frederick', C: 5000, gamma: 50 };
    const material = aluminium({
      yield: SURFACES.yld2004,
      kinematic,
      elastic: { E, nu: 0.3, degradation: { Ea: 60_000, xi: 20 } },
    });
    const sheet = specimen(stripMesh(2, 2, 1), { element, material, points: 2 });
    const { deformation } = new StaticSheet(await device('f64'), platform.shaders, sheet, []);
    const incrementOf = (unknowns) => ({
      nodal: Float64Array.from([0, 1, 3, 2].flatMap((corner) => unknowns.slice(6 * corner, 6 * corner + 6))),
      internal: Float64Array.of(unknowns[24]),
    });
    // The element's own equations, before its enhanced strain is condensed out: eight vectors, and that strain.
    const linearised = async (unknowns) => {
      const trial = { shape: deformation.shape, state: deformation.states[0], increment: incrementOf(unknowns) };
      let found;
      await deformation.blocks[0].linearise(
        { ...trial, preloadShare: 0.5 },
        (_, forces, tangent) => (found = { forces, tangent }),
      );
      return found;
    };
    const unknowns = Array.from({ length: 25 }, (_, i) => 0.02 * Math.sin(3 * i * i + 1));
    await deformation.advance(incrementOf(unknowns.map((value) => value / 10)));
    await deformation.preload();
    const { tangent } = await linearised(unknowns);
    for (let j = 0; j < 25; j++) {
      const column = j === 24 ? j : 3 * Math.floor(j / 6) + 12 * Math.floor((j % 6) / 3) + (j % 3);
      const forcesAt = async (step) => (await linearised(unknowns.with(j, unknowns[j] + step))).forces;
      const [ahead, behind] = [await forcesAt(1e-6), await forcesAt(-1e-6)];
      ahead.forEach((value, i) =>
        expect(Math.abs((value - behind[i]) / 2e-6 - tangent[column * 25 + i]) / E).toBeLessThan(1e-6),
      );
    }
  });
});

test('a sheet of several batches curls by its moment, to the same bytes on any count of threads', async () => {
  const [stress, mesh] = [50, stripMesh(LENGTH, 7, 40, 7)];
  const flat = specimen(mesh, { element: 'q1sts', material: PERFECT, points: 2 });
  const [block] = flat.blocks;
  const state = new Table(block.state.layout, block.state.rows, block.state.data.slice());
  const formed = { ...flat, blocks: [{ ...block, state }] };
  [-1, 1].forEach((side, g) => state.fill(`points[${g}].stress[0][0]`, () => (side * stress) / Math.sqrt(3)));
  const threaded = await (await chooseDevice(platform, { backend: 'cpu', precision: 'f64', threads: 2 }, 1)).open();
  const other = await release(threaded, platform.shaders, formed, { supports: [] }).finally(() => threaded.close());
  const { sheet, equilibria } = await released(formed);
  expect(relativeError(Math.abs(curvatureOf(sheet)), (2 * stress) / E)).toBeLessThan(1e-3);
  expect([other.sheet.positions.data, other.equilibria]).toEqual([sheet.positions.data, equilibria]);
});

test('free motions are named, pinned with as many unknowns, and taken out again', () => {
  const { positions } = specimen(stripMesh(10, 4, 5, 2), { element: 'q1sts' });
  const hinge = [0, 6, 12].flatMap((nodePair) => [0, 1, 2].map((axis) => 6 * nodePair + axis));
  expect(new FreeMotions(positions, hinge).pins()).toHaveLength(1);
  expect(new FreeMotions(positions, [...hinge, 3]).names).toEqual([]);
  const free = new FreeMotions(positions, []);
  expect(new FreeMotions(positions, free.pins()).names).toEqual([]);

  const turn = ([x, y, z]) => [x * Math.cos(0.5) - z * Math.sin(0.5), y, x * Math.sin(0.5) + z * Math.cos(0.5)];
  const moved = positions.map(({ position, director }) => ({
    position: subtract(turn(position), [1, 2, 3]),
    director: turn(director),
  }));
  free
    .aligned(
      moved,
      positions.map(() => 1),
    )
    .forEach(({ position }, i) => expect(length(subtract(position, positions.get(i).position))).toBeLessThan(1e-7));
});
