/** From a composite's sections on heat to the parameters of `shaders/physics/heat/substance.wgsl`. */

const KELVIN = 273.15;
/** kJ/(mol K) */
const GAS_CONSTANT = 8.314462618e-3;

type Shift = { readonly reference: number } & Readonly<
  { type: 'arrhenius'; activationEnergy: number } | { type: 'wlf'; C1: number; C2: number }
>;

export interface HeatData {
  readonly thermal: Readonly<{ conductivity: number; fibreConductivity?: number; specificHeat: number }>;
  readonly viscosityShift?: Shift;
  readonly freezing?: Readonly<Record<'liquid' | 'solid' | 'latentHeat', number>>;
  readonly bonding?: Readonly<Record<'viscosity' | 'gapRatio' | 'heightRatio', number>>;
}

/** As `struct Substance`. */
export type Substance = Readonly<Record<string, number>>;

const NEVER_FREEZES = { liquid: -200, solid: -201, latentHeat: 0 };

function shiftOf(law: Shift | undefined): Record<'reference' | 'c1' | 'c2', number> {
  if (!law) return { reference: 0, c1: 0, c2: KELVIN };
  const { reference } = law;
  if (law.type === 'wlf') return { reference, c1: Math.LN10 * law.C1, c2: law.C2 };
  return { reference, c1: law.activationEnergy / GAS_CONSTANT / (reference + KELVIN), c2: reference + KELVIN };
}

/** With mm, t and s, a W/(m K) is 1, a J/(kg K) is 10⁶ and a kJ/kg is 10⁹. */
export function substanceOf({ thermal, viscosityShift, freezing = NEVER_FREEZES, bonding }: HeatData): Substance {
  return {
    conductivity: thermal.conductivity,
    fibreConductivity: thermal.fibreConductivity ?? thermal.conductivity,
    specificHeat: 1e6 * thermal.specificHeat,
    ...shiftOf(viscosityShift),
    liquid: freezing.liquid,
    solid: freezing.solid,
    latentHeat: 1e9 * freezing.latentHeat,
    ...(bonding && {
      bondingFluidity: 1 / bonding.viscosity,
      gapRatio: bonding.gapRatio,
      heightRatio: bonding.heightRatio,
    }),
  };
}
