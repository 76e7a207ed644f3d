/** What the keys of a material must satisfy together. */
import { rounded } from '../formats/text.ts';
import { at } from '../geometry/lists.ts';
import type { KeyPath } from '../input/document.ts';
import type { MaterialSections, YieldData } from './schema.ts';

export type Refuse = (path: KeyPath, message: string) => never;

const within =
  (refuse: Refuse, key: string): Refuse =>
  (path, message) =>
    refuse([key, ...path], message);

function checkLengths(refuse: Refuse, lists: Readonly<Record<string, readonly number[] | undefined>>): void {
  const [[firstKey, first] = ['', []], ...others] = Object.entries(lists);
  for (const [key, values] of others) {
    if (values && values.length !== first?.length) {
      refuse([key], `has ${values.length} values, but ${firstKey} has ${first?.length}. Give one for each.`);
    }
  }
}

function checkRising(refuse: Refuse, key: string, values: readonly number[]): void {
  const i = values.findIndex((value, k) => k > 0 && value <= at(values, k - 1));
  if (i > 0)
    refuse([key, i], `${at(values, i)} follows ${at(values, i - 1)}. Sort the points by ${key}, and give each once.`);
}

function checkShearCurve(refuse: Refuse, membrane: NonNullable<MaterialSections['membrane']>): void {
  if (membrane.type !== 'woven') return;
  const { shearAngle, shearForce } = membrane;
  checkLengths(refuse, { shearAngle, shearForce });
  checkRising(refuse, 'shearAngle', shearAngle);
  if (shearAngle[0] !== 0 || shearForce[0] !== 0)
    refuse(['shearAngle', 0], 'the curve must start at 0, without force.');
  const i = shearForce.findIndex((value, k) => k > 0 && value < at(shearForce, k - 1));
  if (i > 0) refuse(['shearForce', i], 'falls, so the fabric would shear in one band. Smooth the curve.');
}

function checkViscosity(refuse: Refuse, law: NonNullable<MaterialSections['membraneViscosity']>): void {
  if (law.type === 'cross' && law.etaInfinity > law.eta0)
    refuse(['etaInfinity'], 'is above eta0, but a Cross fluid thins with the rate. Swap or correct them.');
}

function checkHardening(refuse: Refuse, law: NonNullable<MaterialSections['hardening']>): void {
  if (law.type === 'hockett-sherby' && law.Ysat < law.Y0)
    refuse(['Ysat'], 'is below Y0, so the curve falls. Swap or correct them.');
  if (law.type === 'yoshida-uemori' && law.B <= law.Y)
    refuse(['B'], 'the bounding surface must be larger than Y. Correct it.');
  if (law.type !== 'tabulated') return;
  const { plasticStrain, stress } = law;
  checkLengths(refuse, { plasticStrain, stress });
  checkRising(refuse, 'plasticStrain', plasticStrain);
  if (plasticStrain[0] !== 0)
    refuse(['plasticStrain', 0], 'must be 0. Start at the yield stress, and leave out the elastic strain.');
  if (at(plasticStrain, plasticStrain.length - 1) > 3) {
    refuse(['plasticStrain'], 'goes beyond 3, which looks like percent. Divide by 100, or write the % sign.');
  }
  const i = stress.findIndex((value, k) => k > 0 && value < at(stress, k - 1));
  if (i > 0)
    refuse(
      ['stress', i],
      `falls from ${at(stress, i - 1)} to ${at(stress, i)}. Give true stress, and end the curve at necking.`,
    );
}

export function checkDirectionalTests(
  refuse: Refuse,
  { angles, r, stressRatio }: NonNullable<Exclude<YieldData, { type: 'mises' }>['fit']>,
): void {
  if (!r && !stressRatio) refuse([], 'has nothing to fit. Give r, stressRatio or both.');
  checkLengths(refuse, { angles, r, stressRatio });
  checkRising(refuse, 'angles', angles);
  if (angles[0] !== 0 || angles.at(-1) !== 90 || angles.length < 3) {
    refuse(['angles'], 'must include 0, 90 and at least one angle between. Ears cannot be told from fewer.');
  }
  if (stressRatio && Math.abs(at(stressRatio, 0) - 1) > 0.005) {
    refuse(['stressRatio', 0], 'must be 1: the ratios are over the yield stress at 0 degrees. Divide them by it.');
  }
}

function checkYield(refuse: Refuse, surface: YieldData): void {
  if (surface.type === 'mises') return;
  const ways: Record<string, unknown> = { coefficients: surface.coefficients, fit: surface.fit };
  if (surface.type === 'hill48') {
    const missing = (['r0', 'r45', 'r90'] as const).filter((key) => surface[key] === undefined);
    if (missing.length % 3 !== 0) refuse([at(missing, 0)], 'is missing. Add it.');
    Object.assign(ways, { 'r0, r45 and r90': surface.r0, stressRatios: surface.stressRatios });
    const sum = surface.coefficients ? surface.coefficients.G + surface.coefficients.H : 1;
    if (Math.abs(sum - 1) > 0.02) {
      refuse(
        ['coefficients'],
        `G + H is ${rounded(sum)}, but must be 1 for a hardening curve along rolling. Divide all six by it.`,
      );
    }
  } else if (surface.exponent % 2 !== 0) {
    refuse(['exponent'], 'must be even. Take 6 for steel and 8 for aluminium.');
  }
  if (Object.values(ways).filter((way) => way !== undefined).length !== 1) {
    refuse([], `takes exactly one of: ${Object.keys(ways).join('; ')}.`);
  }
  if (surface.fit) checkDirectionalTests(within(refuse, 'fit'), surface.fit);
}

export function checkSections(
  refuse: Refuse,
  { elastic, density, hardening, yield: surface, formingLimit, ...composite }: MaterialSections,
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
  if (hardening) checkHardening(within(refuse, 'hardening'), hardening);
  if (surface) checkYield(within(refuse, 'yield'), surface);
  if (formingLimit?.type !== 'curve') return;
  const { minor, major } = formingLimit;
  checkLengths(within(refuse, 'formingLimit'), { minor, major });
  checkRising(within(refuse, 'formingLimit'), 'minor', minor);
  const i = major.findIndex((value, k) => value < at(minor, k));
  if (i >= 0) refuse(['formingLimit', 'major', i], 'is below its minor strain. Check that the lists are not swapped.');
}
