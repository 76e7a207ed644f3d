/** The materials of solid-shells, as the kernels take them. */
import { inverse, Matrix } from 'ml-matrix';
import type { Material } from '../../../materials/material.ts';
import type { Theory } from '../model.ts';
import type { Orthotropy } from '../../../materials/laminate/plies.ts';

/** @param isModified plane stress in the plane, and the thickness on its own (Abed-Meraim and Combescure 2009) */
export function elasticMaterial(constants: Orthotropy, density: number, isModified: boolean): Material {
  const { E1, E2, E3, nu12, G12, G13, G23 } = constants;
  const [nu13, nu23] = isModified ? [0, 0] : [constants.nu13, constants.nu23];
  const normal = inverse(
    new Matrix([
      [1 / E1, -nu12 / E1, -nu13 / E1],
      [-nu12 / E1, 1 / E2, -nu23 / E2],
      [-nu13 / E1, -nu23 / E2, 1 / E3],
    ]),
  );
  return {
    chosen: { material: 'materials/elastic' },
    conditions: {},
    constants: {},
    parameters: { elastic: { lambda: normal.get(0, 1), mu: G12 }, normal: normal.to2DArray(), shear: [G12, G23, G13] },
    state: { stress: { kind: 'tensor', frame: 'material' } },
    density,
    youngsModulus: E1,
    yieldStress: Infinity,
    feelsRate: false,
  };
}

/** With the same parameters and state, but moduli that stay as they are. */
export function linearised(material: Material, theory: Theory): Material {
  if (material.chosen.material !== 'materials/metal') return material;
  return {
    ...material,
    chosen: { ...material.chosen, material: 'materials/linearised' },
    conditions: { ...material.conditions, FLOW: theory === 'flow', DEFORMATION: theory === 'deformation' },
  };
}
