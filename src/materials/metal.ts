/** Metals: elasticity, a yield surface, and laws of hardening, each a shader file with its parameters. */
import { range } from '../geometry/lists.ts';
import { CURVE_SAMPLES, type Hardening, initialYieldStress, isotropicPart, plainPart } from './hardening.ts';
import type { Kinematic, Part, RateLaw } from './hardening.ts';
import type { Material, StateField } from './material.ts';
import { surfaceParameters, surfaceShader, type YieldSurface } from './yield-surfaces.ts';

export interface MetalData {
  readonly elastic: {
    readonly E: number;
    readonly nu: number;
    /** The modulus falls towards `Ea` at the rate `xi` with plastic strain. */
    readonly degradation?: { readonly Ea: number; readonly xi: number };
  };
  readonly density: number;
  readonly hardening: Hardening;
  readonly yield: YieldSurface;
  readonly kinematic?: Kinematic;
  readonly rate?: RateLaw;
}

const SCALAR: StateField = { kind: 'scalar' };
const TENSOR: StateField = { kind: 'tensor', frame: 'material' };

/** How the yield surface moves, and what that must remember. */
function kinematicPart({ hardening, kinematic }: MetalData): (Part & Pick<Material, 'state'>) | undefined {
  if (hardening.type === 'yoshida-uemori') {
    const { Y, B, C, Rsat, b, m, h } = hardening;
    const state = {
      ...{ 'memory.relative': TENSOR, 'memory.bounding': TENSOR, 'memory.growth': SCALAR },
      ...{ 'memory.stagnationCentre': TENSOR, 'memory.stagnationRadius': SCALAR },
    };
    return { file: 'materials/kinematic/yoshida_uemori', parameters: { room: B - Y, C, Rsat, b, m, h }, state };
  }
  if (!kinematic) return undefined;
  const terms = kinematic.type === 'chaboche' ? kinematic.terms : [{ C: kinematic.C, gamma: kinematic.gamma }];
  const state = Object.fromEntries(range(terms.length).map((i) => [`memory.backStresses[${i}]`, TENSOR]));
  return { file: 'materials/kinematic/chaboche', parameters: { terms }, state };
}

export function metal(data: MetalData): Material {
  const { E, nu, degradation } = data.elastic;
  const surface = surfaceShader(data.yield);
  const hardening = isotropicPart(data.hardening);
  const kinematic = kinematicPart(data);
  const rate = data.rate && plainPart('rate', data.rate);
  return {
    chosen: {
      material: 'materials/metal',
      surface: surface.file,
      hardening: hardening.file,
      // The linker resolves the types of struct members even where `@if` leaves them out.
      kinematic: kinematic?.file ?? 'materials/kinematic/yoshida_uemori',
      rate: rate?.file ?? 'materials/rate/power',
    },
    conditions: { KINEMATIC: !!kinematic, RATE: !!rate, DEGRADATION: !!degradation },
    constants: { ...surface.constants, CURVE_SAMPLES, BACK_STRESSES: Object.keys(kinematic?.state ?? {}).length },
    parameters: {
      elastic: { lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)), mu: E / (2 * (1 + nu)) },
      surface: surfaceParameters(data.yield),
      hardening: hardening.parameters,
      ...(kinematic && { kinematic: kinematic.parameters }),
      ...(rate && { rate: rate.parameters }),
      ...(degradation && { degradation: { loss: 1 - degradation.Ea / E, xi: degradation.xi } }),
    },
    curve: hardening.curve,
    state: { stress: TENSOR, plasticStrain: SCALAR, ...kinematic?.state, ...(rate && { plasticStrainRate: SCALAR }) },
    density: data.density,
    youngsModulus: E,
    yieldStress: initialYieldStress(data.hardening),
    feelsRate: !!rate,
  };
}
