/** Metals: elasticity, a yield surface, and laws of hardening, each a shader file with its parameters. */
import { entryOf } from '../input/fields.ts';
import { type Hardening, hardeningOf, hardeningPart } from './hardening.ts';
import { type Kinematic, KINEMATIC_LAWS } from './kinematic.ts';
import { partOf, SCALAR, TENSOR } from './law.ts';
import type { Material } from './material.ts';
import { type Rate, RATE_LAWS } from './rate.ts';
import type { MaterialSections } from './schema.ts';
import { surfacePart, type YieldSurface } from './yield-surfaces.ts';

export interface MetalData {
  readonly elastic: NonNullable<MaterialSections['elastic']>;
  readonly density: number;
  readonly hardening: Hardening;
  readonly yield: YieldSurface;
  readonly kinematic?: Kinematic;
  readonly rate?: Rate;
}

export function metal(data: MetalData): Material {
  const { E, nu, degradation } = data.elastic;
  const surface = surfacePart(data.yield);
  const hardeningLaw = hardeningOf(data.hardening);
  const hardening = hardeningPart(data.hardening);
  const kinematic =
    hardeningLaw.kinematic?.(data.hardening) ??
    (data.kinematic && partOf(entryOf(KINEMATIC_LAWS, data.kinematic.type), data.kinematic));
  const rate = data.rate && partOf(entryOf(RATE_LAWS, data.rate.type), data.rate);
  return {
    chosen: {
      material: 'materials/metal',
      surface: surface.shader,
      hardening: hardening.shader,
      // The linker resolves the types of struct members even where `@if` leaves them out.
      kinematic: kinematic?.shader ?? 'materials/kinematic/yoshida_uemori',
      rate: rate?.shader ?? 'materials/rate/power',
    },
    conditions: { KINEMATIC: !!kinematic, RATE: !!rate, DEGRADATION: !!degradation },
    constants: { ...surface.constants, ...hardening.constants, ...kinematic?.constants, ...rate?.constants },
    parameters: {
      elastic: { lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)), mu: E / (2 * (1 + nu)) },
      surface: surface.parameters,
      hardening: hardening.parameters,
      ...(kinematic && { kinematic: kinematic.parameters }),
      ...(rate && { rate: rate.parameters }),
      ...(degradation && { degradation: { loss: 1 - degradation.Ea / E, xi: degradation.xi } }),
    },
    curve: hardeningLaw.curve?.(data.hardening),
    state: { stress: TENSOR, plasticStrain: SCALAR, ...kinematic?.state, ...rate?.state },
    density: data.density,
    youngsModulus: E,
    yieldStress: hardeningLaw.yieldStress(data.hardening),
    feelsRate: !!rate,
  };
}
