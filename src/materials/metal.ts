/** Metals: elasticity, a yield surface and a hardening law, each a shader file with its parameters. */
import type { FieldValue } from '../compute/table.ts';
import type { Material } from './material.ts';

export type YieldSurface =
  | { readonly type: 'mises' }
  | { readonly type: 'hill48'; readonly r0: number; readonly r45: number; readonly r90: number };

export interface Hardening {
  readonly type: 'swift';
  readonly K: number;
  readonly e0: number;
  readonly n: number;
}

export interface MetalData {
  readonly elastic: { readonly E: number; readonly nu: number };
  readonly density: number;
  readonly hardening: Hardening;
  readonly yield: YieldSurface;
}

function surfaceParameters(surface: YieldSurface): FieldValue {
  if (surface.type === 'mises') return {};
  // G + H = 1 makes the hardening curve that of the rolling direction. Sheet tests do not show L and M: isotropic.
  const { r0, r45, r90 } = surface;
  const [g, h] = [1 / (1 + r0), r0 / (1 + r0)];
  const f = h / r90;
  return { fgh: [f, g, h], nlm: [(f + g) * (r45 + 0.5), 1.5, 1.5] };
}

function initialYieldStress({ K, e0, n }: Hardening): number {
  return K * e0 ** n;
}

export function metal({ elastic: { E, nu }, density, hardening, yield: surface }: MetalData): Material {
  return {
    chosen: {
      material: 'materials/metal',
      surface: `materials/yield/${surface.type}`,
      hardening: `materials/hardening/${hardening.type}`,
    },
    parameters: {
      elastic: { lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)), mu: E / (2 * (1 + nu)) },
      surface: surfaceParameters(surface),
      hardening: { k: hardening.K, e0: hardening.e0, n: hardening.n },
    },
    state: { stress: { kind: 'tensor', frame: 'material' }, plasticStrain: { kind: 'scalar' } },
    density,
    youngsModulus: E,
    yieldStress: initialYieldStress(hardening),
  };
}
