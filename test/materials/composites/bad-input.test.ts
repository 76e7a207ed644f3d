import { expect, test } from 'vitest';
import { check, InputError } from '../../../src/index.ts';
import { readQuantity } from '../../../src/input/units.ts';

const [TAPE, FABRIC, PLATES] = ['coupon-tension', 'bias-extension', 'coupon-compaction'].map(
  (name) => `scenarios/${name}.yaml`,
);
const woven = (curve) => `material.membrane={ type: woven, fibreModulus: 1000, ${curve} }`;

test.each([
  [TAPE, ['material.membrane.fibreModulus=-980'], /fibreModulus: must be positive/],
  [TAPE, ['material.bending.C22=-1'], /C22: must be positive/],
  [TAPE, ['material.membraneViscosity.eta0=-4'], /eta0: must be positive/],
  [TAPE, ['material.bendingViscosity.etaInfinity=-1'], /etaInfinity: must be at least 0/],
  [TAPE, ['material.bendingViscosity.etaInfinity=600'], /is above eta0/],
  [TAPE, ['material.membraneViscosity.eta0=4 MPa'], /not a unit of viscosity/],
  [TAPE, ['stages=[{ type: form, drive: { grip: { x: 1 } } }]'], /needs its real time\. Add a duration/],
  [TAPE, ['blank.symmetry=half', 'blank.fibreAngle=45'], /not their own mirror image.* of 0 or 90/],
  [FABRIC, ['blank.fibreAngle=30'], /not their own mirror image.*0, 45 or 90/],
  [FABRIC, ['material.bending={ type: plate, D11: 2, D22: 1, D66: 1 }'], /not their own mirror image/],
  [
    PLATES,
    ['stages.3.move.upper=0.6'],
    /closes "upper" and "lower" to 0\.45 mm.*reaches only 0\.56\d mm.*less than 0\.48/,
  ],
  [TAPE, ['material.yield={ type: mises }'], /is a metal's section/],
  [TAPE, ['blank.element=shb8ps'], /a composite needs q1sts/],
  [TAPE, ['blank.imperfection=1'], /no small seed/],
  [TAPE, ['refinement={}'], /cannot be refined/],
  [TAPE, ['stages.1={ type: springback }'], /form and consolidate stages only/],
  [TAPE, ['measures.pull.support=grp'], /no support "grp"\. Did you mean "grip"\?/],
  [TAPE, ['measures.limit={ type: forming-limit }'], /no forming limit curve/],
  [FABRIC, ['measures.fibres.probes.middle=[-5, 0]'], /outside the modelled part/],
  [FABRIC, [woven('shearAngle: [0, 20, 40], shearForce: [0, 0.2, 0.1]')], /falls/],
  [FABRIC, [woven('shearAngle: [5, 20], shearForce: [0.1, 0.2]')], /must start at 0/],
  [FABRIC, [woven('shearAngle: [0, 0.4, 0.9], shearForce: [0, 0.1, 0.2]')], /looks like radians/],
  ['scenarios/tensile-strip.yaml', ['blank.fibreAngle=0'], /is for composites/],
  ['scenarios/double-dome.yaml', ['tools.die.plate=[340, 270]'], /no flat face.*\[348, 158\]/],
])('%s with %s is refused', async (file, set, cause) => {
  const error = await check(file, { set, backend: 'cpu' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

test.each(['400 kPa s', '400 kPa·s', '400kPa.s', '4e5 Pas', '0.4'])('%s is a viscosity', (text) => {
  expect(readQuantity(text, 'viscosity')).toBeCloseTo(0.4, 12);
});
