import { expect, test } from 'vitest';
import { rotated } from '../../../src/geometry/polygons.ts';
import { drive, internalForce, relativeError, start, stripMesh, strokeAt } from '../../support/specimens.ts';
import { BENDING_CROSS, cross, meanOf, MEMBRANE_CROSS, ply, plySheet, THICKNESS } from './plies.ts';

const HALF = THICKNESS / 2;
const STILL = [0, 0, 0];
const CURVE = { shearAngle: [0, 10, 30, 50], shearForce: [0, 0.01, 0.02, 0.2] };
const WOVEN = { type: 'woven', fibreModulus: 1000, transverseShear: 10, ...CURVE };

/** Drives every node, up to a share of the stage's time. Returns the integrator and the work done on the sheet. */
async function deformed(sheet, travelOf, { duration = 1, until = 1, steps = 400 } = {}) {
  const integrator = await start(sheet, { duration, hourglassDamping: 0 });
  await drive(integrator, (row) => travelOf(sheet.mesh.points.get(row)));
  await integrator.advance(steps, until * duration);
  const snapshot = await integrator.snapshot();
  const [[elements], [tallies]] = [snapshot.elements, snapshot.elementTallies];
  return { integrator, elements, work: tallies.sum('tally.materialWork') + tallies.sum('tally.hourglassWork') };
}

function distortedPatch() {
  const mesh = stripMesh(10, 10, 2, 2);
  return { ...mesh, points: mesh.points.mapPacked((point, i) => (i === 4 ? [6.3, -1.1] : point)) };
}

test('a picture frame takes the work of its curve, on a distorted mesh askew to the fibres', async () => {
  const [fibreAngle, angle] = [30, 42];
  const mesh = distortedPatch();
  const travelOf = (point) => {
    const [, across] = rotated(point, -fibreAngle);
    const [weft, turned] = [rotated([0, across], fibreAngle), rotated([0, across], fibreAngle - angle)];
    return { position: [turned[0] - weft[0], turned[1] - weft[1], 0], director: STILL };
  };
  // The straight path stretches the fibres on the way, and they give that work back.
  const material = ply({ membrane: { ...WOVEN, fibreModulus: 1 }, fibreAngle });
  const { integrator, work } = await deformed(plySheet(mesh, material), travelOf, { steps: 200 });

  const forceAt = (degrees) => {
    const i = CURVE.shearAngle.findIndex((each) => each > degrees);
    const [[a, b], [f, g]] = [CURVE.shearAngle.slice(i - 1), CURVE.shearForce.slice(i - 1)];
    return f + ((g - f) * (degrees - a)) / (b - a);
  };
  const radians = Math.PI / 180;
  const expected =
    100 * meanOf((degrees) => forceAt(degrees) * Math.cos(degrees * radians), 0, angle) * angle * radians;
  expect(relativeError(work, expected)).toBeLessThan(2e-3);
  const { position } = await internalForce(integrator, mesh, 4);
  expect(Math.hypot(...position)).toBeLessThan(1e-4);
});

test('the fibres turn with the sheet: a rigid rotation leaves no force', async () => {
  const mesh = distortedPatch();
  // A third of a turn about the diagonal takes x to y, y to z and z to x.
  const travelOf = ([x, y]) => ({ position: [-x, x - y, y], director: [HALF, 0, -HALF] });
  const { integrator } = await deformed(plySheet(mesh, ply({ membrane: WOVEN, fibreAngle: 30 })), travelOf);
  const { position, director } = await internalForce(integrator, mesh, 0);
  // The stroke is summed by the midpoint rule. A strain of 1e-6 would give 1e-3 N.
  expect(Math.hypot(...position, ...director)).toBeLessThan(1e-3);
});

test('an element may warp without stretching its fibres, if its edges keep their lengths', async () => {
  const mesh = stripMesh(5, 5, 1);
  const lift = 1;
  const shrink = Math.sqrt(1 - ((2 * lift) / 5) ** 2) - 1;
  const travelOf = ([x, y]) => ({
    position: [shrink * (x - 2.5), shrink * y, lift * Math.sign((x - 2.5) * y)],
    director: STILL,
  });
  const { elements } = await deformed(plySheet(mesh, ply({ membrane: WOVEN })), travelOf);
  for (const strain of elements.get(0, 'hourglass.centre.constant[0]').slice(0, 2))
    expect(Math.abs(strain)).toBeLessThan(1e-7);
});

test('compaction follows the published law, and goes on rising where that would fall', async () => {
  const mesh = stripMesh(5, 5, 1);
  const pressures = [];
  const stretches = [1.3, 1.1, 0.6, 0.3, 0.25, 0.1];
  for (const stretch of stretches) {
    const travel = { position: STILL, director: [0, 0, (stretch - 1) * HALF] };
    const { integrator } = await deformed(plySheet(mesh), () => travel, { steps: 50 });
    pressures.push((-2 * (await internalForce(integrator, mesh, 0)).director[2]) / 25);
  }
  const published = (stretch) => -stretch * 5.58e-4 * Math.exp(-12.08 * (stretch ** 2 - 1)) * ((stretch ** 2 - 1) / 2);
  for (const i of [2, 3]) expect(relativeError(pressures[i], published(stretches[i]))).toBeLessThan(1e-4);
  expect(pressures).toEqual(pressures.toSorted((a, b) => a - b));
  expect(pressures[5] / pressures[4]).toBeCloseTo(2.5, 3);
});

const VISCOUS = { membraneViscosity: MEMBRANE_CROSS, bendingViscosity: BENDING_CROSS };
const MID_STROKE = { until: 0.7, steps: 3500 };
const { share, rate: speed } = strokeAt(MID_STROKE.until);

test.each([0.1, 1, 10])('a tape pulled across its fibres in %s s has the viscous force η λ̇ / λ', async (duration) => {
  const mesh = stripMesh(5, 5, 1);
  const travelOf = ([, y]) => ({ position: [0, 0.3 * y, 0], director: STILL });
  const { integrator } = await deformed(plySheet(mesh, ply(VISCOUS)), travelOf, { ...MID_STROKE, duration });
  const stretch = 1 + 0.3 * share;
  const rate = (0.3 * speed) / duration / stretch;
  const stress = (2 * (await internalForce(integrator, mesh, 3)).position[1]) / (5 * THICKNESS);
  const elastic = (stretch * 0.0147 * (stretch ** 2 - 1)) / 2;
  expect(relativeError(stress - elastic, cross(MEMBRANE_CROSS, Math.SQRT2 * rate) * rate)).toBeLessThan(0.01);
});

test.each([0.01, 0.1, 1])(
  'a tape bent in %s s has the moment of its bending viscosity, point by point',
  async (duration) => {
    const mesh = stripMesh(5, 5, 1);
    const curvature = 0.01;
    const travelOf = ([x]) => ({ position: STILL, director: [curvature * (x - 2.5) * HALF, 0, 0] });
    const { integrator } = await deformed(plySheet(mesh, ply(VISCOUS)), travelOf, { ...MID_STROKE, duration });
    const moment = (2 * HALF * (await internalForce(integrator, mesh, 3)).director[0]) / 5;
    const elastic = (75.8971 * THICKNESS ** 3 * curvature * share) / 12;
    const rateAt = (z) => (curvature * speed * z) / duration;
    const viscous = THICKNESS * meanOf((z) => cross(BENDING_CROSS, Math.SQRT2 * rateAt(z)) * rateAt(z) * z, 0, HALF);
    expect(relativeError(moment - elastic, viscous)).toBeLessThan(0.01);
  },
);

test("a shell model's parameters are converted", () => {
  const { parameters } = ply({
    membrane: { type: 'tape', fibreModulus: 980, matrixModulus: 20, transverseShear: 10 },
    bending: { type: 'plate', D11: 0.225, D22: 0.0225, D66: 0.00225 },
  });
  expect(parameters.membrane).toEqual({ C11: 1000, C22: 20, C44: 10 });
  expect(Object.values(parameters.bending)).toEqual([100, 10, 1].map((value) => expect.closeTo(value, 9)));
});
