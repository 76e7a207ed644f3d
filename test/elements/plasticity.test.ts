import { describe, expect, test } from 'vitest';
import { add, cross, dot, length, normalize, scale, subtract } from '../../src/geometry/vectors.ts';
import { hillFromRValues } from '../../src/materials/yield-surfaces.ts';
import { blankMesh } from '../../src/mesh/mesh.ts';
import { thicknesses } from '../../src/sheet/shape.ts';
import {
  aluminium,
  drive,
  E,
  ELEMENT_NAMES,
  internalForce,
  NU,
  relativeError,
  specimen,
  start,
  stripMesh,
  strokeAt,
  SWIFT,
} from '../support/specimens.ts';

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

/** Pulls a square by two opposite corners, which loads it uniaxially, and turns it meanwhile. */
async function* pull(element, surface, degrees, { turn, lift, strain }, kind) {
  const along = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180), 0];
  const across = [-along[1], along[0], 0];
  const mesh = blankMesh([along, across, scale(along, -1), scale(across, -1)], [[0, 1, 2, 3]], 'none');
  const integrator = await start(
    specimen(mesh, {
      element,
      thickness: 0.5,
      material: aluminium({ yield: hillFromRValues(surface.r0, surface.r45, surface.r90) }),
    }),
    {},
    kind,
  );
  const sideways = lift ? [0, 0, 1] : across;
  const cornerAt = (s) =>
    scale(add(scale(along, Math.cos(turn * s)), scale(sideways, Math.sin(turn * s))), Math.exp(strain * s));
  for (let i = 1; i <= 100; i++) {
    const [from, to] = [strokeAt((i - 1) / 100).share, strokeAt(i / 100).share];
    const travel = scale(subtract(cornerAt(to), cornerAt(from)), 1 / (to - from));
    // Out of its plane the square turns about its other diagonal, whose ends are guided along that line.
    const loose = { position: across.map((part, axis) => (axis === 2 || (lift && Math.abs(part) < 1e-9) ? 0 : null)) };
    await drive(integrator, (row) => [{ position: travel }, loose, { position: scale(travel, -1) }, loose][row]);
    await integrator.advance(300, i / 100);
    if (strain * to < 0.02) continue;
    const sheet = integrator.sheetAt(await integrator.snapshot());
    const [axis, other] = [0, 1].map((k) =>
      subtract(sheet.positions.get(k).position, sheet.positions.get(k + 2).position),
    );
    const [width, thickness] = [length(cross(normalize(axis), other)), thicknesses(sheet)[0]];
    // A corner carries the stress on half the diagonal across.
    const stress =
      dot((await internalForce(integrator, mesh, 0)).position, normalize(axis)) / ((width / 2) * thickness);
    const plastic = (stretch) => Math.log(stretch) + (NU * stress) / E;
    yield { logStrain: Math.log(length(axis) / 2), stress, r: plastic(width / 2) / plastic(thickness / 0.5), axis };
  }
}

describe.each(ELEMENT_NAMES)('%s', (element) => {
  const paths = {
    straight: { turn: 0, lift: 0, strain: 0.5 },
    'turning in its plane': { turn: Math.PI / 2, lift: 0, strain: 0.5 },
    // Past the onset of necking a lone element is stable only while it is held flat.
    'turning out of its plane': { turn: Math.PI / 2, lift: 1, strain: 0.2 },
  };
  const cases = [0, 45, 90].flatMap((angle) =>
    Object.keys(paths).map((path) => [angle, path, angle === 45 ? 'f64' : 'f32']),
  );
  test.each(cases)('tension at %i° to rolling, %s (%s)', async (angle, path, kind) => {
    const surface = angle === 45 ? EVEN : AA2090;
    let last;
    for await (last of pull(element, surface, angle, paths[path], kind)) {
      expect(relativeError(last.stress, cauchyStress(stressRatio(surface, angle), last.logStrain))).toBeLessThan(0.01);
      expect(relativeError(last.r, surface[`r${angle}`])).toBeLessThan(0.01);
    }
    expect(last.logStrain).toBeCloseTo(paths[path].strain, 3);
    expect(normalize(last.axis)[2]).toBeCloseTo(paths[path].lift, 3);
  });

  const YIELD = 100;
  const bends = [
    // Uniaxial, with an elastic core of a fifth of the thickness.
    { name: 'a narrow strip', times: 5, points: 15, moment: (YIELD / 4) * (1 - 1 / 75) },
    // Without the enhanced thickness strain this one locks.
    { name: 'a wide sheet', times: 20, points: 14, moment: (2 / Math.sqrt(3)) * (YIELD / 4) },
  ];
  test.each(bends)('plastic bending of $name meets the closed form', async ({ name, times, points, moment }) => {
    const mesh = stripMesh(2, 1, 1);
    const material = aluminium({ hardening: { type: 'swift', K: YIELD, e0: 1, n: 0 } });
    const integrator = await start(specimen(mesh, { element, material, points }));
    const tilt = (times * YIELD) / E;
    const sideways = name === 'a wide sheet' ? 0 : null;
    await drive(integrator, (row) => ({
      position: [null, sideways],
      director: [(mesh.points.get(row)[0] - 1) * tilt, sideways],
    }));
    await integrator.advance(5000, 1);
    const ends = await Promise.all([1, 3].map((nodePair) => internalForce(integrator, mesh, nodePair)));
    expect(relativeError((ends[0].director[0] + ends[1].director[0]) / 2, moment)).toBeLessThan(0.01);
  });
});
