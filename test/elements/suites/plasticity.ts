import { expect } from 'vitest';
import { add, cross, dot, length, normalize, scale, subtract } from '../../../src/geometry/vectors.ts';
import { hillFromRValues } from '../../../src/materials/yield-surfaces.ts';
import { blankMesh } from '../../../src/mesh/mesh.ts';
import { gaussRule } from '../../../src/mesh/quadrature.ts';
import { thicknesses } from '../../../src/sheet/shape.ts';
import {
  aluminium,
  drive,
  E,
  ELEMENT_NAMES,
  internalForce,
  isQuadratic,
  meshFor,
  NU,
  relativeError,
  specimen,
  start,
  stripMesh,
  strokeAt,
  SWIFT,
} from '../../support/specimens.ts';
import { testWithin } from './limits.ts';

const AA2090 = { type: 'hill48', r0: 0.2115, r45: 1.5769, r90: 0.6923 };
// Unless r0 = r90, tension at 45° also shears the sheet, and the rolling direction turns away from 45°.
const EVEN = { type: 'hill48', r0: 0.7, r45: 1.5769, r90: 0.7 };

/** Hill's yield stress at 0, 45 and 90 degrees over that at 0 degrees. */
function stressRatio({ r0, r45, r90 }, angle) {
  if (angle === 0) return 1;
  if (angle === 90) return Math.sqrt((r90 * (1 + r0)) / (r0 * (1 + r90)));
  return Math.sqrt((2 * r90 * (1 + r0)) / ((r0 + r90) * (1 + r45)));
}

function cauchyStress(ratio, logStrain) {
  let stress = 0;
  for (let i = 0; i < 50; i++) stress = ratio * SWIFT.K * (SWIFT.e0 + ratio * (logStrain - stress / E)) ** SWIFT.n;
  return stress;
}

/** The stretches of width and thickness in uniaxial tension. */
function lateralStretches(surface, angle, logStrain) {
  const r = surface[`r${angle}`];
  const elastic = Math.min(logStrain, cauchyStress(stressRatio(surface, angle), logStrain) / E);
  return [r, 1].map((share) => Math.exp(-NU * elastic - (share / (1 + r)) * (logStrain - elastic)));
}

/** Forces at the mid-surface points, times how far along the axis those lie. It is the stress times the volume. */
async function virial(integrator, { mesh, positions }, axis) {
  const forces = await Promise.all(positions.map((_, nodePair) => internalForce(integrator, mesh, nodePair)));
  return positions.reduce((sum, { position }, k) => sum + dot(forces[k].position, axis) * dot(position, axis), 0);
}

/**
 * Pulls a square by two opposite corners, which loads it uniaxially, and turns it meanwhile. A quadratic element would
 * need forces on its sides too, so there all nodes follow the closed form, and the stress across must vanish.
 */
async function* pull(element, surface, degrees, { turn, lift, strain }, kind) {
  const along = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180), 0];
  const across = [-along[1], along[0], 0];
  const tips = [along, across, scale(along, -1), scale(across, -1)];
  const mesh = meshFor(element, blankMesh(tips, [[0, 1, 2, 3]], 'none'));
  const points = mesh.points.map(([x, y]) => [x, y, 0]);
  const corners = tips.map((tip) => points.findIndex((point) => length(subtract(point, tip)) < 1e-9));
  const material = aluminium({ yield: hillFromRValues(surface.r0, surface.r45, surface.r90) });
  const integrator = await start(specimen(mesh, { element, thickness: 0.5, material }), {}, kind);
  const turned = (first, second, s) => add(scale(first, Math.cos(turn * s)), scale(second, Math.sin(turn * s)));
  const placeAt = (point, s) =>
    add(
      scale(turned(along, lift ? [0, 0, 1] : across, s), dot(point, along) * Math.exp(strain * s)),
      scale(
        lift ? across : turned(across, scale(along, -1), s),
        dot(point, across) * lateralStretches(surface, degrees, strain * s)[0],
      ),
    );
  const directorAt = (s) =>
    scale(
      lift ? turned([0, 0, 1], scale(along, -1), s) : [0, 0, 1],
      0.25 * lateralStretches(surface, degrees, strain * s)[1],
    );
  // Out of its plane the square turns about its other diagonal, whose ends are guided along that line.
  const loose = across.map((part, axis) => (axis === 2 || (lift && Math.abs(part) < 1e-9) ? 0 : null));
  for (let i = 1; i <= 100; i++) {
    const [from, to] = [strokeAt((i - 1) / 100).share, strokeAt(i / 100).share];
    const travelOf = (valueAt) => scale(subtract(valueAt(to), valueAt(from)), 1 / (to - from));
    await drive(integrator, (row) => {
      const position = travelOf((s) => placeAt(points[row], s));
      if (isQuadratic(element)) return { position, director: travelOf(directorAt) };
      return { position: row % 2 === 0 ? position : loose };
    });
    await integrator.advance(300, i / 100);
    if (strain * to < 0.02) continue;
    const sheet = integrator.sheetAt(await integrator.snapshot());
    const [axis, other] = [0, 1].map((k) =>
      subtract(sheet.positions.get(corners[k]).position, sheet.positions.get(corners[k + 2]).position),
    );
    const [width, thickness] = [length(cross(normalize(axis), other)), thicknesses(sheet)[0]];
    const volume = (length(axis) * width * thickness) / 2;
    const stress = (await virial(integrator, sheet, normalize(axis))) / volume;
    const stressAcross = (await virial(integrator, sheet, normalize(other))) / volume;
    const plastic = (stretch) => Math.log(stretch) + (NU * stress) / E;
    yield {
      logStrain: Math.log(length(axis) / 2),
      stress,
      stressAcross,
      r: plastic(width / 2) / plastic(thickness / 0.5),
      axis,
    };
  }
}

const PATHS = {
  straight: { turn: 0, lift: 0, strain: 0.5 },
  'turning in its plane': { turn: Math.PI / 2, lift: 0, strain: 0.5 },
  // Past the onset of necking a lone element is stable only while it is held flat.
  'turning out of its plane': { turn: Math.PI / 2, lift: 1, strain: 0.2 },
};

/** The largest error of the stress and of the r-value on the way. */
async function tensionError(element, angle, path, kind) {
  const surface = angle === 45 ? EVEN : AA2090;
  let [last, error] = [undefined, 0];
  for await (last of pull(element, surface, angle, path, kind)) {
    const ofStress = relativeError(last.stress, cauchyStress(stressRatio(surface, angle), last.logStrain));
    const ofGuides = isQuadratic(element) ? Math.abs(last.stressAcross / last.stress) : 0;
    error = Math.max(error, ofStress, ofGuides, relativeError(last.r, surface[`r${angle}`]));
  }
  expect(last.logStrain).toBeCloseTo(path.strain, 3);
  expect(normalize(last.axis)[2]).toBeCloseTo(path.lift, 3);
  return error;
}

/** MPa */
const YIELD = 100;

/** `times` is the strain on the faces over that at which they yield, and `stressAt` the closed form from ζ = 0 to 1. */
const BENDS = [
  // Uniaxial, with an elastic core of a fifth of the thickness.
  {
    name: 'a narrow strip',
    times: 5,
    points: 15,
    moment: (YIELD / 4) * (1 - 1 / 75),
    stressAt: (zeta) => YIELD * Math.min(1, 5 * zeta),
  },
  // Without the enhanced thickness strain this one locks.
  {
    name: 'a wide sheet',
    times: 20,
    points: 14,
    moment: (2 / Math.sqrt(3)) * (YIELD / 4),
    stressAt: () => (2 / Math.sqrt(3)) * YIELD,
  },
];

/**
 * The same bend with five points, for which the closed form is summed by their rule. Its kernel is compiled already.
 */
function withFivePoints(bend) {
  const moments = gaussRule(5).map(
    ({ point, weight }) => (weight * Math.abs(point) * bend.stressAt(Math.abs(point))) / 2,
  );
  return { ...bend, points: 5, moment: moments.reduce((sum, part) => sum + part) };
}

async function bendingError(element, { name, times, points, moment }) {
  const mesh = meshFor(element, stripMesh(2, 1, 1));
  const material = aluminium({ hardening: { type: 'swift', K: YIELD, e0: 1, n: 0 } });
  const integrator = await start(specimen(mesh, { element, material, points }));
  const tilt = (times * YIELD) / E;
  const sideways = name === 'a wide sheet' ? 0 : null;
  await drive(integrator, (row) => ({
    position: [null, sideways],
    director: [(mesh.points.get(row)[0] - 1) * tilt, sideways],
  }));
  await integrator.advance(5000, 1);
  const end = mesh.points.flatMap(([x], nodePair) => (x > 2 - 1e-9 ? [nodePair] : []));
  const forces = await Promise.all(end.map((nodePair) => internalForce(integrator, mesh, nodePair)));
  return relativeError(forces.reduce((sum, { director }) => sum + director[0], 0) / 2, moment);
}

export function plasticityTests(element) {
  // A kernel takes seconds to compile, so only the main elements get one for each precision and count of points.
  const isMain = ELEMENT_NAMES.includes(element);
  for (const angle of [0, 45, 90]) {
    const kind = angle === 45 || !isMain ? 'f64' : 'f32';
    for (const [name, path] of Object.entries(PATHS))
      testWithin(element, `tension at ${angle}° to rolling, ${name}`, 0.01, () =>
        tensionError(element, angle, path, kind),
      );
  }
  for (const bend of isMain ? BENDS : BENDS.map(withFivePoints))
    testWithin(element, `plastic bending of ${bend.name} meets the closed form`, 0.01, () =>
      bendingError(element, bend),
    );
}
