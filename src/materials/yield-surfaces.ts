/** Yield criteria by their coefficients, and the shader file and parameters of each. */
import type { FieldValue } from '../compute/table.ts';

export type Shears = { readonly xy: number; readonly yz: number; readonly xz: number };

/** One of Yld2004-18p's two linear maps. */
export type Transform = Shears & Readonly<Record<'c12' | 'c13' | 'c21' | 'c23' | 'c31' | 'c32', number>>;

export type Hill48 = { readonly type: 'hill48' } & Readonly<Record<'F' | 'G' | 'H' | 'L' | 'M' | 'N', number>>;

export type YieldSurface =
  | { readonly type: 'mises' }
  | Hill48
  | ({ readonly type: 'yld91'; readonly exponent: number } & Shears & Readonly<Record<'c1' | 'c2' | 'c3', number>>)
  | { readonly type: 'yld2000'; readonly exponent: number; readonly alpha: readonly number[] }
  | { readonly type: 'yld2004'; readonly exponent: number; readonly first: Transform; readonly second: Transform };

/** Tests in the sheet's plane do not show the transverse shears, which therefore stay isotropic. */
const HILL_ACROSS = { type: 'hill48', L: 1.5, M: 1.5 } as const;

/** G + H = 1 makes the hardening curve that of the rolling direction. */
export function hillFromRValues(r0: number, r45: number, r90: number): Hill48 {
  const [G, H] = [1 / (1 + r0), r0 / (1 + r0)];
  const F = H / r90;
  return { ...HILL_ACROSS, F, G, H, N: (F + G) * (r45 + 0.5) };
}

/** From yield stresses over that of the rolling direction. */
export function hillFromStressRatios(at45: number, at90: number, biaxial: number): Hill48 {
  const [across, both] = [at90 ** -2, biaxial ** -2];
  const [F, G, H] = [(across + both - 1) / 2, (both + 1 - across) / 2, (1 + across - both) / 2];
  return { ...HILL_ACROSS, F, G, H, N: (4 * at45 ** -2 - both) / 2 };
}

export function surfaceShader(surface: YieldSurface): { file: string; constants: Record<string, number> } {
  return {
    file: `materials/yield/${surface.type}`,
    constants: 'exponent' in surface ? { EXPONENT: surface.exponent } : {},
  };
}

export function surfaceParameters(surface: YieldSurface): FieldValue {
  switch (surface.type) {
    case 'mises':
      return {};
    case 'hill48':
      return { fgh: [surface.F, surface.G, surface.H], nlm: [surface.N, surface.L, surface.M] };
    case 'yld91': {
      const { c1, c2, c3, xy, yz, xz } = surface;
      return { c1, c2, c3, xy, yz, xz };
    }
    case 'yld2000':
      return { alpha: surface.alpha };
    case 'yld2004':
      return { first: surface.first, second: surface.second };
  }
}
