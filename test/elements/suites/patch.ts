import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blankMesh, rimEdges } from '../../../src/mesh/mesh.ts';
import { range } from '../../../src/geometry/lists.ts';
import { gaussRule } from '../../../src/mesh/quadrature.ts';
import { add, cross, dot, normalize, scale, subtract } from '../../../src/geometry/vectors.ts';
import {
  drive,
  E,
  isQuadratic,
  meshFor,
  internalForce,
  NU,
  specimen,
  start,
  stripMesh,
  strokeAt,
} from '../../support/specimens.ts';
import { testWithin } from './limits.ts';

// The patch of MacNeal and Harder (1985), in mm.
const DISTORTED = blankMesh(
  [
    [0, 0],
    [24, 0],
    [24, 12],
    [0, 12],
    [4, 2],
    [18, 3],
    [16, 8],
    [8, 8],
  ],
  [
    [0, 1, 5, 4],
    [1, 2, 6, 5],
    [2, 3, 7, 6],
    [3, 0, 4, 7],
    [4, 5, 6, 7],
  ],
  'none',
);
const grid = stripMesh(24, 12, 3, 3);
const PARALLELOGRAMS = {
  ...grid,
  points: grid.points.mapPacked(([x, y]) => [x + 0.6 * y, y + 0.2 * x]),
};
const THICKNESS = 0.1;
const HALF_TIME_RATE = strokeAt(0.5).rate;

function planeStress([xx, yy, xy]) {
  const modulus = E / (1 - NU ** 2);
  return [modulus * (xx + NU * yy), modulus * (yy + NU * xx), 0, (E / (1 + NU)) * xy, 0, 0];
}

/** Moves every node pair by `travelAt(x, y)` in one step. */
async function deformed(element, mesh, travelAt, kind = 'f64') {
  // A quadratic element's viscosity acts along the mid-step directors, and so has a moment after one large step.
  const stage = isQuadratic(element) ? { hourglassDamping: 0 } : {};
  const integrator = await start(specimen(mesh, { element, thickness: THICKNESS }), stage, kind);
  // The midpoint rule takes the stroke's rate at half time for the whole of a single step.
  const inOneStep = ({ position, director }) => ({
    position: scale(position, 1 / HALF_TIME_RATE),
    director: scale(director, 1 / HALF_TIME_RATE),
  });
  await drive(integrator, (row) => inOneStep(travelAt(...mesh.points.get(row))));
  await integrator.advance(1, 1);
  return { integrator, state: (await integrator.snapshot()).elements[0] };
}

/** The largest error of a stress that the sheet shows, over the size of the stress. */
function stressError({ state }, stressAt) {
  const errors = range(state.rows).flatMap((row) =>
    gaussRule(5).flatMap(({ point }, g) =>
      state.get(row, `points[${g}].stress`).map((value, i) => Math.abs(value - stressAt(point)[i])),
    ),
  );
  return Math.max(...errors) / Math.hypot(...stressAt(1));
}

/** The largest force that is left on a node pair inside the patch, over that on an edge. */
async function imbalance({ integrator }, mesh, stressAt) {
  const rim = new Set(rimEdges(mesh).flat());
  const inside = range(mesh.points.length).filter((nodePair) => !rim.has(nodePair));
  expect(inside.length).toBeGreaterThanOrEqual(4);
  const forces = await Promise.all(inside.map((nodePair) => internalForce(integrator, mesh, nodePair)));
  const sizes = forces.flatMap(Object.values).map((force) => Math.hypot(...force));
  return Math.max(...sizes) / (Math.hypot(...stressAt(1)) * THICKNESS * 10);
}

function stretched(xx, yy, xy) {
  const thinning = ((-NU / (1 - NU)) * (xx + yy) * THICKNESS) / 2;
  return {
    travelAt: (x, y) => ({ position: [xx * x + xy * y, xy * x + yy * y, 0], director: [0, 0, thinning] }),
    stressAt: () => planeStress([xx, yy, xy]),
  };
}

function bent(xx, yy, xy) {
  return {
    travelAt: (x, y) => ({
      position: [0, 0, (xx * x * x + yy * y * y) / 2 + xy * x * y],
      director: scale([xx * x + xy * y, xy * x + yy * y, 0], -THICKNESS / 2),
    }),
    stressAt: (zeta) => planeStress([xx, yy, xy].map((curvature) => (-curvature * zeta * THICKNESS) / 2)),
  };
}

export function patchTests(element) {
  const distorted = meshFor(element, DISTORTED);
  const meshes = { parallelograms: meshFor(element, PARALLELOGRAMS), 'a distorted mesh': distorted };
  const fields = {
    membrane: stretched(1e-7, -0.4e-7, 0.7e-7),
    // A node at mid-thickness is held with its director. It need not move if the two curvatures are opposite.
    bending: bent(1e-12, isQuadratic(element) ? -1e-12 : 0.6e-12, -0.8e-12),
  };
  for (const [where, mesh] of Object.entries(meshes)) {
    for (const [field, { travelAt, stressAt }] of Object.entries(fields)) {
      const patch = () => deformed(element, mesh, travelAt);
      testWithin(element, `${field} patch on ${where}: stress`, 5e-6, async () => stressError(await patch(), stressAt));
      testWithin(element, `${field} patch on ${where}: balance`, 1e-5, async () =>
        imbalance(await patch(), mesh, stressAt),
      );
    }
  }

  test('a large rigid motion in one step causes no stress', async () => {
    const component = fc.double({ min: 0.1, max: 1, noNaN: true });
    const motion = fc.asyncProperty(fc.tuple(component, component, component), component, async (direction, angle) => {
      const axis = normalize(direction);
      const turn = (v) => {
        const across = subtract(v, scale(axis, dot(axis, v)));
        return add(scale(across, Math.cos(angle) - 1), scale(cross(axis, v), Math.sin(angle)));
      };
      const travelAt = (x, y) => ({ position: add(turn([x, y, 0]), direction), director: turn([0, 0, THICKNESS / 2]) });
      const { integrator, state } = await deformed(element, distorted, travelAt);
      expect(Math.hypot(...state.get(4, 'points'))).toBeLessThan(1e-7);
      expect(Math.hypot(...(await internalForce(integrator, distorted, 1)).position)).toBeLessThan(1e-7);
    });
    await fc.assert(motion, { seed: 1, numRuns: 3 });
  });

  test.each(['f64', 'gpu'])('forces balance in any deformed shape (%s)', async (kind) => {
    const wave = (x, y, k) => Math.sin(k * x + 2 * k * y + k);
    const travelAt = (x, y) => ({
      position: [0.3 * wave(x, y, 1), 0.3 * wave(x, y, 2), wave(x, y, 3)],
      director: [0.01 * wave(x, y, 4), 0.01 * wave(x, y, 5), 0.002 * wave(x, y, 6)],
    });
    const { integrator } = await deformed(element, distorted, travelAt, kind);
    const { positions } = integrator.sheetAt(await integrator.snapshot());
    let [total, moment, size] = [[0, 0, 0], [0, 0, 0], 0];
    for (const [nodePair, place] of [...positions].entries()) {
      const force = await internalForce(integrator, distorted, nodePair);
      total = add(total, force.position);
      moment = add(moment, add(cross(place.position, force.position), cross(place.director, force.director)));
      size += Math.hypot(...force.position);
    }
    expect(size).toBeGreaterThan(100);
    expect(Math.hypot(...total) / size).toBeLessThan(1e-5);
    expect(Math.hypot(...moment) / (10 * size)).toBeLessThan(1e-4);
  });
}
