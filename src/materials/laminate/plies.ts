/** From the plies that a file gives to their materials, with the checks that scenarios and laminate files share. */
import { at } from '../../geometry/lists.ts';
import type { Vec3 } from '../../geometry/vectors.ts';
import type { KeyPath, Refuse } from '../../input/document.ts';
import { layupAngles } from '../../formats/layup.ts';
import type { Criterion, PlyData, Strength, TemperatureData } from './schema.ts';

/** Engineering constants: 1 is along the fibres, 2 across them, and 3 is the normal. */
export type Orthotropy = Readonly<
  Record<'E1' | 'E2' | 'E3' | 'nu12' | 'nu13' | 'nu23' | 'G12' | 'G13' | 'G23', number>
>;

export interface PlyMaterial {
  /** Where the file gives it. */
  readonly path: KeyPath;
  readonly constants: Orthotropy;
  /** The density is in t/mm³. */
  readonly density: number | undefined;
  readonly strength?: Strength;
  /** 1/K, along the three axes. */
  readonly expansion?: Vec3;
  /** W/(m K), likewise. */
  readonly conductivity?: Vec3;
  /** The specific heat is in J/(kg K). */
  readonly specificHeat?: number;
}

/** K: the change on the bottom face, the mid-surface and the top face. Between them it is quadratic. */
export type Heating = Vec3;

const alongAxes = (values?: readonly number[]): Vec3 | undefined =>
  values && [at(values, 0), at(values, 1), values[2] ?? at(values, 1)];

/** What it leaves out is that of a transversely isotropic ply. */
export function plyMaterial(ply: PlyData, path: KeyPath, refuse: Refuse): PlyMaterial {
  const { E1, E2, E3 = E2, nu12, nu13 = nu12, nu23 = nu12, G12, G13 = G12, G23 = E2 / (2 * (1 + nu23)) } = ply;
  const inPlane = 1 - (nu12 * nu12 * E2) / E1;
  const whole = inPlane - (nu13 * nu13 * E3) / E1 - (nu23 * nu23 * E3) / E2 - (2 * nu12 * nu13 * nu23 * E3) / E1;
  if (!(inPlane > 0 && whole > 0 && Number.isFinite(G23)))
    refuse(path, "these constants are not positive definite. Check the Poisson's ratios, and E1 and E2.");
  const { density, strength, specificHeat } = ply;
  if (strength && Math.max(strength.Yt, strength.Yc) >= 2 * Math.min(strength.Xt, strength.Xc))
    refuse([...path, 'strength'], 'is far higher across the fibres (Y) than along them (X). Swap the two.');
  return {
    path,
    constants: { E1, E2, E3, nu12, nu13, nu23, G12, G13, G23 },
    density,
    strength,
    specificHeat,
    expansion: alongAxes(ply.expansion),
    conductivity: alongAxes(ply.conductivity),
  };
}

/** Radians: one for each ply that an item of `layers` stands for. */
export function anglesOf({ angle, layup }: { angle: number; layup?: string }, path: KeyPath, refuse: Refuse): number[] {
  const angles = layup === undefined ? [0] : layupAngles(layup, (message) => refuse([...path, 'layup'], message));
  return angles.map((own) => ((angle + own) * Math.PI) / 180);
}

/** The failure criterion to apply, or undefined if nothing asks for one. */
export function criterionOf(
  given: Criterion | undefined,
  plies: readonly PlyMaterial[],
  refuse: Refuse,
): Criterion | undefined {
  if (!given && !plies.some(({ strength }) => strength)) return undefined;
  const criterion = given ?? 'tsai-hill';
  const weak = plies.find(({ strength }) => !strength);
  if (weak) refuse([...weak.path, 'strength'], `is missing, and ${criterion} needs it. Add { Xt, Xc, Yt, Yc, S }.`);
  return criterion;
}

export function heatingOf({ change, top, bottom }: TemperatureData, path: KeyPath, refuse: Refuse): Heating {
  if (top !== undefined && bottom !== undefined) return [bottom, change ?? (top + bottom) / 2, top];
  if (change === undefined || (top ?? bottom) !== undefined)
    refuse(path, 'takes a change for the whole thickness, or both top and bottom. Add what is missing.');
  return [change, change, change];
}
