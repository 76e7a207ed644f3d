/** From a scenario's `material` to what the kernels and the measures take. A yield criterion is fitted here if asked. */
import { type OpenBench, normalProbe, withBench } from '../../materials/calibration/probes.ts';
import { figuresOf, fitYield, poorFitNote, unitStress, type YieldFit } from '../../materials/calibration/yield-fit.ts';
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { hardeningOf } from '../../materials/hardening.ts';
import type { Material } from '../../materials/material.ts';
import { metal } from '../../materials/metal.ts';
import { yieldLawOf, type YieldSurface } from '../../materials/yield-surfaces.ts';
import { keelerBrazier, type LimitCurve } from '../../materials/limit-curve.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { planComposite } from './composite.ts';

/** What passes for a low-carbon steel, in MPa. */
const MILD_STEEL = { leastModulus: 180_000, mostModulus: 230_000, mostYieldStress: 450 };
/** Uniaxial, biaxial and shear stresses, in and out of the plane. A sound surface resists them all alike, roughly. */
const TRIAL_STRESSES = [
  ...([0, 45, 90, 'biaxial'] as const).map(unitStress),
  ...[3, 4, 5].map((shear) => [0, 0, 0, 0, 0, 0].with(shear, Math.sqrt(1 / 3))),
];

export interface PlannedMaterial {
  readonly material: Material;
  readonly limitCurve: LimitCurve | undefined;
  readonly fit: YieldFit | undefined;
}

async function checkSurface(scenario: Pick<Scenario, 'refuse'>, surface: YieldSurface, open: OpenBench): Promise<void> {
  const refuse = (message: string): never => scenario.refuse(['material', 'yield'], message);
  const law = yieldLawOf(surface);
  if (law.checkSurface)
    return law.checkSurface(surface, (path, message) => scenario.refuse(['material', 'yield', ...path], message));
  const [normals = []] = await withBench(open, async (bench) =>
    (await normalProbe(bench, surface, TRIAL_STRESSES))([surface]),
  );
  const sizes = TRIAL_STRESSES.map((stress, i) =>
    stress.reduce((sum, value, k) => sum + (k < 3 ? 1 : 2) * value * at(at(normals, i), k), 0),
  );
  const { stressRatio } = figuresOf(0, at(normals, 0));
  if (!(Math.abs(stressRatio - 1) < 0.03)) {
    refuse(
      `these coefficients yield at ${rounded(stressRatio)} times the hardening curve along rolling, not at 1. Check their order and the exponent.`,
    );
  }
  if (!sizes.every((size) => size > 0.3 && size < 3))
    refuse('these coefficients make some direction over 3 times as strong or weak as another. Check them.');
}

function limitCurveOf(scenario: Scenario, { youngsModulus, yieldStress }: Material): LimitCurve | undefined {
  const { formingLimit, hardening } = scenario.material;
  const refuse = (message: string): never => scenario.refuse(['material', 'formingLimit'], message);
  if (formingLimit?.type !== 'keeler-brazier') return formingLimit?.type === 'curve' ? formingLimit : undefined;
  const { leastModulus, mostModulus, mostYieldStress } = MILD_STEEL;
  if (youngsModulus < leastModulus || youngsModulus > mostModulus || yieldStress > mostYieldStress) {
    refuse(
      'Keeler-Brazier holds for low-carbon steel only, and this is none. Give a measured curve: { type: curve, minor, major }.',
    );
  }
  const n =
    formingLimit.n ?? (hardening?.type === 'swift' ? hardening.n : refuse('needs the hardening exponent. Add n.'));
  return keelerBrazier(n, scenario.data.blank.thickness);
}

/** A law is named after its authors. */
const capitalised = (type: string): string => type.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

export async function planMaterial(scenario: Scenario, open: OpenBench): Promise<PlannedMaterial> {
  const ply = planComposite(scenario);
  if (ply) return { material: ply, limitCurve: undefined, fit: undefined };
  const { material, fit } = await planMetal(scenario, open);
  return { material, limitCurve: limitCurveOf(scenario, material), fit };
}

export async function planMetal(
  scenario: Pick<Scenario, 'material' | 'refuse' | 'warn'>,
  open: OpenBench,
): Promise<Omit<PlannedMaterial, 'limitCurve'>> {
  const { elastic, density, hardening, kinematic, rate, yield: data = { type: 'mises' } } = scenario.material;
  const missing = (key: string): never =>
    scenario.refuse(['material', key], 'is missing. Add it, or name a grade with "from".');
  const needed = {
    elastic: elastic ?? missing('elastic'),
    density: density ?? missing('density'),
    hardening: hardening ?? missing('hardening'),
  };
  const hardeningLaw = hardeningOf(needed.hardening);
  if ('kinematic' in hardeningLaw && kinematic) {
    scenario.refuse(
      ['material', 'kinematic'],
      `${capitalised(needed.hardening.type)} moves the yield surface by itself. Remove one of the two.`,
    );
  }
  const yieldStress = hardeningLaw.yieldStress(needed.hardening);
  const yieldStrain = yieldStress / needed.elastic.E;
  if (yieldStrain > 0.1 || yieldStrain < 2e-5) {
    scenario.refuse(
      ['material', needed.elastic.E < 1000 ? 'elastic' : 'hardening'],
      `E = ${rounded(needed.elastic.E)} MPa and a yield stress of ${rounded(yieldStress)} MPa do not fit ` +
        'together. Bare numbers are MPa: add the unit, as in "70 GPa".',
    );
  }

  const exponent = 'exponent' in data ? data.exponent : 2;
  const tests = data.type !== 'mises' && data.fit;
  const fit = tests ? await withBench(open, (bench) => fitYield(bench, data.type, exponent, tests)) : undefined;
  const warning = fit && poorFitNote(fit);
  if (warning) scenario.warn(['material', 'yield', 'fit'], warning);
  const surface = fit?.surface ?? yieldLawOf(data).surfaceOf(data);
  if (!surface) throw new Error('a criterion without coefficients has to be fitted');
  if (!fit) await checkSurface(scenario, surface, open);
  return { material: metal({ ...needed, yield: surface, kinematic, rate }), fit };
}
