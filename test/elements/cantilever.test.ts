import { describe, expect, test } from 'vitest';
import { nodePairsOf } from '../../src/sheet/sheet.ts';
import { stableStep } from '../../src/solvers/explicit/faults.ts';
import { DENSITY, E, ELEMENT_NAMES, relativeError, specimen, start, stripMesh } from '../support/specimens.ts';

const [LENGTH, WIDTH] = [100, 4];
const ROOT = 1.8751040687;
const mesh = stripMesh(LENGTH, WIDTH, 25);
const nodePairsAt = (x) => mesh.points.flatMap(([own], nodePair) => (Math.abs(own - x) < 1e-9 ? [nodePair] : []));
const clamp = {
  nodePairs: nodePairsAt(0),
  held: [true, true, true],
  directorHeld: [true, true, false],
  travel: [0, 0, 0],
};

/** The first mode of a clamped beam, and its slope. */
function modeAt(x) {
  const [k, s] = [(ROOT * x) / LENGTH, 0.7340955137];
  const slope = (ROOT / LENGTH) * (Math.sinh(k) + Math.sin(k) - s * (Math.cosh(k) - Math.cos(k)));
  return { w: Math.cosh(k) - Math.cos(k) - s * (Math.sinh(k) - Math.sin(k)), slope };
}

async function advanceTo(integrator, sheet, from, until) {
  const { step } = stableStep(sheet, await integrator.snapshot());
  await integrator.advance(Math.ceil((until - from) / step), until);
  return integrator.snapshot();
}

describe.each(ELEMENT_NAMES.flatMap((element) => [10, 1000].map((ratio) => [element, ratio])))(
  '%s cantilever, length/thickness %i, with selective mass scaling',
  (element, ratio) => {
    const thickness = LENGTH / ratio;
    const rigidity = (E * WIDTH * thickness ** 3) / 12;
    const period = (2 * Math.PI * LENGTH ** 2) / (ROOT ** 2 * Math.sqrt(rigidity / (DENSITY * WIDTH * thickness)));
    const sheet = specimen(mesh, { element, thickness, points: 2 });
    const deflection = 1e-3;

    test('deflects as beam theory says', async () => {
      const tip = {
        nodePairs: nodePairsAt(LENGTH),
        held: [false, false, true],
        directorHeld: [false, false, false],
        travel: [0, 0, deflection],
      };
      const integrator = await start(sheet, { massScaling: 'selective', duration: period, supports: [clamp, tip] });
      const [tallies] = (await advanceTo(integrator, sheet, 0, period)).elementTallies;
      // The energy gives the tip force free of the vibration that remains.
      const force = (2 * (tallies.sum('tally.materialWork') + tallies.sum('tally.hourglassWork'))) / deflection;
      expect(relativeError(deflection, (force * LENGTH ** 3) / (3 * rigidity))).toBeLessThan(0.02);
    });

    test('swings at its first frequency', async () => {
      const speed = deflection / period;
      const velocities = nodePairsOf(
        mesh.points.map(([x]) => ({
          position: [0, 0, speed * modeAt(x).w],
          director: [(-speed * modeAt(x).slope * thickness) / 2, 0, 0],
        })),
      );
      const integrator = await start(
        { ...sheet, velocities },
        { massScaling: 'selective', duration: period, supports: [clamp] },
      );
      const amplitude = ({ motion }) =>
        mesh.points.reduce((sum, [x], row) => sum + modeAt(x).w * motion.get(row, 'motion.place.position')[2], 0);
      const [early, late] = [0.48 * period, 0.52 * period];
      const before = amplitude(await advanceTo(integrator, sheet, 0, early));
      const after = amplitude(await advanceTo(integrator, sheet, early, late));
      const crossing = early + ((late - early) * before) / (before - after);
      expect(relativeError(period, 2 * crossing)).toBeLessThan(0.02);
    });
  },
);
