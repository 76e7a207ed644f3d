/** What the keys of a material must satisfy together. */
import { rounded } from '../formats/text.ts';
import { at } from '../geometry/lists.ts';
import type { Refuse } from '../input/document.ts';
import { entryOf } from '../input/fields.ts';
import { hardeningOf } from './hardening.ts';
import { KINEMATIC_LAWS } from './kinematic.ts';
import { checkLengths, checkRising, firstFall, within } from './list-checks.ts';
import { RATE_LAWS } from './rate.ts';
import type { MaterialSections } from './schema.ts';
import { yieldLawOf } from './yield-surfaces.ts';

function checkShearCurve(refuse: Refuse, membrane: NonNullable<MaterialSections['membrane']>): void {
  if (membrane.type !== 'woven') return;
  const { shearAngle, shearForce } = membrane;
  checkLengths(refuse, { shearAngle, shearForce });
  checkRising(refuse, 'shearAngle', shearAngle);
  if (shearAngle[0] !== 0 || shearForce[0] !== 0)
    refuse(['shearAngle', 0], 'the curve must start at 0, without force.');
  const i = firstFall(shearForce);
  if (i > 0) refuse(['shearForce', i], 'falls, so the fabric would shear in one band. Smooth the curve.');
}

function checkViscosity(refuse: Refuse, law: NonNullable<MaterialSections['membraneViscosity']>): void {
  if (law.type === 'cross' && law.etaInfinity > law.eta0)
    refuse(['etaInfinity'], 'is above eta0, but a Cross fluid thins with the rate. Swap or correct them.');
}

export function checkSections(
  refuse: Refuse,
  { elastic, density, hardening, kinematic, rate, yield: surface, formingLimit, ...composite }: MaterialSections,
): void {
  const kilogramsPerCubicMetre = rounded((density ?? 1e-9) * 1e12);
  if (kilogramsPerCubicMetre < 100 || kilogramsPerCubicMetre > 25_000) {
    refuse(['density'], `no sheet has ${kilogramsPerCubicMetre} kg/m3. Check the unit.`);
  }
  if (elastic?.degradation && (elastic.degradation.Ea > elastic.E || elastic.degradation.Ea < 0.3 * elastic.E)) {
    refuse(['elastic', 'degradation', 'Ea'], 'must lie between 0.3 E and E. Check its unit.');
  }
  if (composite.membrane) checkShearCurve(within(refuse, 'membrane'), composite.membrane);
  for (const key of ['membraneViscosity', 'bendingViscosity'] as const) {
    if (composite[key]) checkViscosity(within(refuse, key), composite[key]);
  }
  if (hardening) hardeningOf(hardening).check?.(hardening, within(refuse, 'hardening'));
  if (kinematic) entryOf(KINEMATIC_LAWS, kinematic.type).check?.(kinematic, within(refuse, 'kinematic'));
  if (rate) entryOf(RATE_LAWS, rate.type).check?.(rate, within(refuse, 'rate'));
  if (surface) yieldLawOf(surface).check?.(surface, within(refuse, 'yield'));
  if (formingLimit?.type !== 'curve') return;
  const { minor, major } = formingLimit;
  checkLengths(within(refuse, 'formingLimit'), { minor, major });
  checkRising(within(refuse, 'formingLimit'), 'minor', minor);
  const i = major.findIndex((value, k) => value < at(minor, k));
  if (i >= 0) refuse(['formingLimit', 'major', i], 'is below its minor strain. Check that the lists are not swapped.');
}
