/**
 * Lamination theory, after the Code_Aster manual on multi-layer shells. All is in the laminate's axes, with z from the
 * mid-surface. Strains are (e; κ), each as xx, yy and twice xy; resultants are (N; M).
 */
import { inverse, Matrix } from 'ml-matrix';
import { gaussRule } from '../../mesh/quadrature.ts';
import { at, range, sum } from '../../geometry/lists.ts';
import { dot, toVec3, type Vec3, ZERO } from '../../geometry/vectors.ts';
import { addQuadratic, blend, quadratic, times } from '../../geometry/dense.ts';
import type { Heating, Orthotropy, PlyMaterial } from './plies.ts';

export interface Ply {
  readonly material: PlyMaterial;
  readonly thickness: number;
  /** Radians, from the laminate's x to the fibres, counterclockwise from above. */
  readonly angle: number;
}

export interface PlacedPly extends Ply {
  /** z of its bottom, middle and top. */
  readonly levels: Vec3;
  /** Turns a strain into the ply's axes. */
  readonly turn: Matrix;
  /** The ply's stiffness in plane stress: in its own axes, and in the laminate's. */
  readonly own: Matrix;
  readonly stiffness: Matrix;
}

interface Expansion {
  readonly strains: readonly number[];
  readonly normal: number;
}

const RULE = gaussRule(3);

/** Exact up to the fifth degree in z. */
export const pointsThrough = ({ levels, thickness }: PlacedPly): { z: number; dz: number }[] =>
  RULE.map(({ point, weight }) => ({ z: levels[1] + (point * thickness) / 2, dz: weight * thickness }));

/** The shares of the bottom, middle and top value at ζ, from -1 to 1. */
export const lagrange = (zeta: number): Vec3 => [(zeta * (zeta - 1)) / 2, 1 - zeta * zeta, (zeta * (zeta + 1)) / 2];

/** Turns a vector in the plane into axes at this angle. */
export const rotation = (angle: number): Matrix =>
  new Matrix([
    [Math.cos(angle), Math.sin(angle)],
    [-Math.sin(angle), Math.cos(angle)],
  ]);

/** Turns a strain into axes at this angle. Its transpose turns a stress back. */
export function strainRotation(angle: number): Matrix {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return new Matrix([
    [c * c, s * s, c * s],
    [s * s, c * c, -c * s],
    [-2 * c * s, 2 * c * s, c * c - s * s],
  ]);
}

function planeStress({ E1, E2, nu12, G12 }: Orthotropy): Matrix {
  const factor = 1 / (1 - (nu12 * nu12 * E2) / E1);
  return new Matrix([
    [factor * E1, factor * nu12 * E2, 0],
    [factor * nu12 * E2, factor * E2, 0],
    [0, 0, G12],
  ]);
}

/** The strain at z, from (e; κ). */
const strainAt = (z: number): Matrix =>
  new Matrix(range(3).map((i) => range(6).map((k) => (k === i ? 1 : k === i + 3 ? z : 0))));

/** (σxz; σyz) from (V; λ), given the integral F of ∂σ/∂M from the bottom face up. */
function shearStressOf(integral: Matrix): Matrix {
  const f = (i: number, j: number): number => -integral.get(i - 1, j - 1) / 2;
  return new Matrix([
    [f(1, 1) + f(3, 3), f(1, 3) + f(3, 2), f(1, 1) - f(3, 3), f(1, 3) - f(3, 2), 2 * f(1, 2), 2 * f(3, 1)],
    [f(3, 1) + f(2, 3), f(2, 2) + f(3, 3), f(3, 1) - f(2, 3), f(3, 3) - f(2, 2), 2 * f(3, 2), 2 * f(2, 1)],
  ]);
}

export class Laminate {
  readonly thickness: number;
  /** The plies run from the bottom up. */
  readonly plies: readonly PlacedPly[];
  /** [A, B; B, D] */
  readonly stiffness = Matrix.zeros(6, 6);
  readonly compliance: Matrix;
  /** H, with V = H γ. It needs no correction factor. */
  readonly shearStiffness: Matrix;
  /** For each ply and each level in it, the map from V and λ (see `interlaminarShear`) to the shear stresses. */
  private readonly shearProfile: readonly (readonly Matrix[])[];
  private knownExpansion?: Expansion;

  constructor(plies: readonly Ply[]) {
    this.thickness = sum(plies.map(({ thickness }) => thickness));
    let top = -this.thickness / 2;
    this.plies = plies.map((ply) => {
      const [turn, own] = [strainRotation(ply.angle), planeStress(ply.material.constants)];
      const levels: Vec3 = [top, top + ply.thickness / 2, (top += ply.thickness)];
      return { ...ply, levels, turn, own, stiffness: quadratic(turn, own) };
    });
    for (const ply of this.plies)
      for (const { z, dz } of pointsThrough(ply)) addQuadratic(this.stiffness, dz, strainAt(z), ply.stiffness);
    this.compliance = inverse(this.stiffness);

    // The manual takes B = 0. Bending at N = 0 extends its equilibrium to any stack.
    const underMoments = this.compliance.subMatrix(0, 5, 3, 5);
    const shearCompliance = Matrix.zeros(2, 2);
    let below = Matrix.zeros(3, 3);
    this.shearProfile = this.plies.map((ply) => {
      const { levels, stiffness, angle, material } = ply;
      const integralTo = (z: number): Matrix =>
        stiffness
          .mmul(strainAt((z + levels[0]) / 2).mmul(underMoments))
          .mul(z - levels[0])
          .add(below);
      const { G13, G23 } = material.constants;
      const flexibility = quadratic(rotation(angle), Matrix.diag([1 / G13, 1 / G23]));
      for (const { z, dz } of pointsThrough(ply))
        addQuadratic(shearCompliance, dz, shearStressOf(integralTo(z)).subMatrix(0, 1, 0, 1), flexibility);
      const integrals = levels.map(integralTo);
      below = at(integrals, 2);
      return integrals.map(shearStressOf);
    });
    this.shearStiffness = inverse(shearCompliance);
  }

  /** ∫ρ (1, z, z²) dz */
  get inertia(): Vec3 {
    const points = this.plies.flatMap((ply) =>
      pointsThrough(ply).map(({ z, dz }) => ({ z, mass: dz * (ply.material.density ?? NaN) })),
    );
    return toVec3(range(3).map((power) => sum(points.map(({ z, mass }) => mass * z ** power))));
  }

  /** What the resultants lose by this heating, at the same strains. */
  thermalResultants(heating: Heating): number[] {
    if (heating.every((change) => change === 0)) return range(6).map(() => 0);
    const points = this.plies.flatMap((ply) => {
      const [along, across] = ply.material.expansion ?? ZERO;
      const stress = times(ply.turn.transpose(), times(ply.own, [along, across, 0]));
      return pointsThrough(ply).map(({ z, dz }) => ({
        weight: dz * this.changeAt(z, heating),
        resultants: [...stress, ...stress.map((value) => z * value)],
      }));
    });
    return blend(
      points.map(({ weight }) => weight),
      points.map(({ resultants }) => resultants),
    );
  }

  /** The strains of a free laminate that is heated evenly by 1 K, and its mean strain through the thickness. */
  get expansion(): Expansion {
    if (this.knownExpansion) return this.knownExpansion;
    const heating: Heating = [1, 1, 1];
    const strains = times(this.compliance, this.thermalResultants(heating));
    const growths = this.stresses(strains, heating).map((levels, i) => {
      const [{ material, thickness }, [along, across]] = [at(this.plies, i), at(levels, 1)];
      const { E1, E2, nu13, nu23 } = material.constants;
      return thickness * ((material.expansion ?? ZERO)[2] - (nu13 * along) / E1 - (nu23 * across) / E2);
    });
    return (this.knownExpansion = { strains, normal: sum(growths) / this.thickness });
  }

  /** (σ1, σ2, τ12) in each ply's own axes, at its three levels. */
  stresses(strains: readonly number[], heating: Heating): Vec3[][] {
    const [membrane, bending] = [strains.slice(0, 3), strains.slice(3)];
    return this.plies.map(({ levels, turn, own, material }) => {
      const [e, k] = [toVec3(times(turn, membrane)), toVec3(times(turn, bending))];
      const [along, across] = material.expansion ?? ZERO;
      return levels.map((z) => {
        const change = this.changeAt(z, heating);
        return toVec3(
          times(own, [e[0] + z * k[0] - along * change, e[1] + z * k[1] - across * change, e[2] + z * k[2]]),
        );
      });
    });
  }

  /**
   * (σxz, σyz) at the three levels of each ply, in which they are quadratic.
   * @param gradients V, then λ = (Mxx,x − Mxy,y; Mxy,x − Myy,y; Myy,x; Mxx,y)
   */
  interlaminarShear(gradients: readonly number[]): number[][][] {
    return this.shearProfile.map((levels) => levels.map((profile) => times(profile, gradients)));
  }

  private changeAt(z: number, heating: Heating): number {
    return dot(lagrange((2 * z) / this.thickness), heating);
  }
}
