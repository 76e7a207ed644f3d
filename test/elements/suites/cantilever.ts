import { nodePairsOf } from '../../../src/sheet/sheet.ts';
import { stableStep } from '../../../src/solvers/explicit/faults.ts';
import {
  DENSITY,
  E,
  ELEMENT_NAMES,
  isQuadratic,
  meshFor,
  relativeError,
  specimen,
  start,
  stripMesh,
} from '../../support/specimens.ts';
import { testWithin } from './limits.ts';

const [LENGTH, WIDTH] = [100, 4];
const ROOT = 1.8751040687;
/** mm */
const DEFLECTION = 1e-3;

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

/** With selective mass scaling. */
function testsAt(element, ratio, cells) {
  const mesh = meshFor(element, stripMesh(LENGTH, WIDTH, cells));
  const nodePairsAt = (x) => mesh.points.flatMap(([own], nodePair) => (Math.abs(own - x) < 1e-9 ? [nodePair] : []));
  const clamp = {
    nodePairs: nodePairsAt(0),
    held: [true, true, true],
    directorHeld: [true, true, false],
    travel: [0, 0, 0],
  };
  const thickness = LENGTH / ratio;
  const rigidity = (E * WIDTH * thickness ** 3) / 12;
  const period = (2 * Math.PI * LENGTH ** 2) / (ROOT ** 2 * Math.sqrt(rigidity / (DENSITY * WIDTH * thickness)));
  const sheet = specimen(mesh, { element, thickness, points: isQuadratic(element) ? 3 : 2 });

  testWithin(element, `a cantilever of length/thickness ${ratio} deflects as beam theory says`, 0.02, async () => {
    const tip = {
      nodePairs: nodePairsAt(LENGTH),
      held: [false, false, true],
      directorHeld: [false, false, false],
      travel: [0, 0, DEFLECTION],
    };
    const integrator = await start(sheet, { massScaling: 'selective', duration: period, supports: [clamp, tip] });
    const [tallies] = (await advanceTo(integrator, sheet, 0, period)).elementTallies;
    // The energy gives the tip force free of the vibration that remains.
    const force = (2 * (tallies.sum('tally.materialWork') + tallies.sum('tally.hourglassWork'))) / DEFLECTION;
    return relativeError(DEFLECTION, (force * LENGTH ** 3) / (3 * rigidity));
  });

  testWithin(element, `a cantilever of length/thickness ${ratio} swings at its first frequency`, 0.02, async () => {
    const speed = DEFLECTION / period;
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
    if (!(before > 0 && after < 0)) return 1;
    const crossing = early + ((late - early) * before) / (before - after);
    return relativeError(period, 2 * crossing);
  });
}

export function cantileverTests(element) {
  testsAt(element, 10, 25);
  // The thin beam takes many steps. Longer elements take fewer, and would lock all the more.
  if (isQuadratic(element)) testsAt(element, 100, 12);
  else testsAt(element, 1000, ELEMENT_NAMES.includes(element) ? 25 : 10);
}
