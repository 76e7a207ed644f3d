import { expect, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { drive, internalForce, relativeError, start, stripMesh, strokeAt } from '../../support/specimens.ts';
import { BENDING_CROSS, COMPOSITE_ELEMENTS, cross, meanOf, MEMBRANE_CROSS, ply, plySheet, THICKNESS } from './plies.ts';

const tape = (changes) => ply({ membraneViscosity: MEMBRANE_CROSS, bendingViscosity: BENDING_CROSS, ...changes });
const prisms = (mesh, material) => plySheet(mesh, material, 0, COMPOSITE_ELEMENTS.sb7);

test('a fabric of SB7 is draped as an inextensible line says, and pressed as the cavity says', async () => {
  const set = ['blank.element=sb7'];
  const { summary } = await run('scenarios/woven-hemisphere.yaml', { set, backend: 'cpu', threads: 1 });
  const { drawIn, fibres } = summary.measures;
  expect(summary.status).toBe('ok');
  expect(relativeError(drawIn.x, 25.04)).toBeLessThan(0.05);
  // The law's pressure at 0.9 of the thickness, on the area that the greatest shear leaves. Facets that were taken
  // for the thickness would multiply it on the die's shoulder.
  const pressure = (0.9 * 0.3 * 0.095 * Math.exp(0.95)) / Math.cos((fibres.largestShear * Math.PI) / 180);
  expect(fibres.largestPressure).toBeLessThan(2 * pressure);
});

test('a tape of SB7 has the elastic and the viscous moment, through WebGPU and with relaxation', async () => {
  const [mesh, curvature, half] = [stripMesh(5, 5, 1), 0.01, THICKNESS / 2];
  const material = tape({ relaxation: { weights: [0.5], times: [0.1] } });
  const integrator = await start(prisms(mesh, material), {}, 'gpu');
  await drive(integrator, (row) => ({
    position: [0, 0, 0],
    director: [curvature * (mesh.points.get(row)[0] - 2.5) * half, 0, 0],
  }));
  await integrator.advance(1400, 0.7);
  const onEnd = await Promise.all([1, 3].map((nodePair) => internalForce(integrator, mesh, nodePair)));
  const moment = (half * (onEnd[0].director[0] + onEnd[1].director[0])) / 5;
  const { share, rate } = strokeAt(0.7);
  const rateAt = (z) => curvature * rate * z;
  const viscous = THICKNESS * meanOf((z) => cross(BENDING_CROSS, Math.SQRT2 * rateAt(z)) * rateAt(z) * z, 0, half);
  expect(relativeError(moment - (75.8971 * THICKNESS ** 3 * curvature * share) / 12, viscous)).toBeLessThan(0.01);
});

test.each([0.2, 6])('prisms of %s mm have the mass to stay stable, however they are skewed', async (size) => {
  for (const skew of [-1.7, 0, 1.7]) {
    const square = stripMesh(6 * size, 6 * size, 6, 6);
    const sheet = prisms({ ...square, points: square.points.map(([x, y]) => [x + skew * y, y]) }, tape());
    const noise = (seed, speed) => [0, 1, 2].map((k) => speed * Math.sin(1e3 * (3 * seed + k) ** 1.3));
    const velocities = nodePairsOf(
      sheet.positions.map((_, i) => ({ position: noise(i, 1e-5), director: noise(i + 99, 1e-7) })),
    );
    const integrator = await start({ ...sheet, velocities });
    await integrator.advance(400, 1);
    const { motion } = await integrator.snapshot();
    for (const axis of [0, 1, 2])
      expect(Math.max(...motion.column(`motion.velocity.position[${axis}]`).map(Math.abs))).toBeLessThan(1e-3);
  }
});
