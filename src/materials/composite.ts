/** Composites: from the parameters of a tape or a fabric to those of `shaders/materials/composite.wgsl`. */
import { at, range } from '../geometry/lists.ts';
import type { Material, StateField } from './material.ts';
import type { MaterialSections } from './schema.ts';

type Membrane = NonNullable<MaterialSections['membrane']>;
type Viscosity = MaterialSections['membraneViscosity'];
type Fabric = Extract<Membrane, { type: 'woven' }>;

/** The stiffness in MPa along the fibres, across them, and in shear. */
type Moduli = Readonly<Record<'C11' | 'C22' | 'C44', number>>;

type Needed = Required<Pick<MaterialSections, 'density' | 'membrane' | 'bending' | 'compaction'>>;

/** A composite's sections, with the thickness in mm and the fibres' angle in degrees that the blank gives. */
export type CompositeData = MaterialSections & Needed & Readonly<Record<'thickness' | 'fibreAngle', number>>;

const CURVE_SAMPLES = 512;
const RADIANS = Math.PI / 180;
const IN_FIBRE_AXES: StateField = { kind: 'tensor', frame: 'blank' };

/** A 2D model's tape is fibres in an isotropic matrix without Poisson's ratio (Mitsch, Schäfer and Kärger). */
function membraneModuli(membrane: Membrane): Moduli {
  if (membrane.type === 'orthotropic') return { C11: membrane.C11, C22: membrane.C22, C44: membrane.C44 };
  if (membrane.type === 'woven') return { C11: membrane.fibreModulus, C22: membrane.fibreModulus, C44: 0 };
  const { fibreModulus, matrixModulus } = membrane;
  return { C11: fibreModulus + matrixModulus, C22: matrixModulus, C44: matrixModulus / 2 };
}

function bendingModuli({ bending, thickness }: CompositeData): Moduli {
  if (bending.type === 'orthotropic') return { C11: bending.C11, C22: bending.C22, C44: bending.C44 };
  const perRigidity = 12 / thickness ** 3;
  return { C11: perRigidity * bending.D11, C22: perRigidity * bending.D22, C44: perRigidity * bending.D66 };
}

function crossParameters(law: Viscosity = { type: 'none' }): Record<'eta0' | 'etaInfinity' | 'm' | 'n', number> {
  if (law.type === 'cross') return { eta0: law.eta0, etaInfinity: law.etaInfinity, m: law.m, n: law.n };
  const eta = law.type === 'newton' ? law.eta : 0;
  return { eta0: eta, etaInfinity: eta, m: 0, n: 1 };
}

/** Linear between the points, and with the last slope beyond them. */
function shearForceAt({ shearAngle, shearForce }: Fabric, angle: number): number {
  const next = shearAngle.findIndex((each) => each > angle);
  const i = next < 0 ? shearAngle.length - 1 : next;
  const slope = (at(shearForce, i) - at(shearForce, i - 1)) / (at(shearAngle, i) - at(shearAngle, i - 1));
  return at(shearForce, i) + slope * (angle - at(shearAngle, i));
}

/** The squared stretch x at which the pressure λ a exp(-c E) E has the slope of 1/λ: c x² - (c + 4) x + 2 = 0. */
const leastSquaredStretch = (c: number): number => 4 / (c + 4 + Math.sqrt(c * c + 16));

export function composite(data: CompositeData): Material {
  const { membrane, compaction, thickness, fibreAngle, relaxation } = data;
  const [moduli, bending] = [membraneModuli(membrane), bendingModuli(data)];
  const { a, c } = compaction.type === 'linear' ? { a: compaction.C33, c: 0 } : compaction;
  const fabric = membrane.type === 'woven' ? membrane : undefined;
  const lastShearAngle = fabric?.shearAngle.at(-1);
  const halfway = (lastShearAngle ?? 0) / 2;
  const shearModulus = fabric ? shearForceAt(fabric, halfway) / thickness / Math.sin(halfway * RADIANS) : moduli.C44;
  const membraneViscosity = crossParameters(data.membraneViscosity);
  const bendingViscosity = crossParameters(data.bendingViscosity);
  const sampleAngles = range(CURVE_SAMPLES).map((k) => Math.asin(k / (CURVE_SAMPLES - 1)) / RADIANS);
  const branches = relaxation?.weights.map((weight, i) => ({ weight, time: at(relaxation.times, i) }));
  return {
    chosen: { material: 'materials/composite' },
    conditions: { COMPOSITE: true, WOVEN: !!fabric, RELAXES: !!branches },
    constants: { CURVE_SAMPLES, BRANCHES: branches?.length ?? 1 },
    parameters: {
      fibre: [Math.cos(fibreAngle * RADIANS), Math.sin(fibreAngle * RADIANS)],
      thickness,
      membrane: { ...moduli },
      bending: { ...bending },
      transverseShear: membrane.transverseShear,
      compaction: { a, c, leastStrain: (leastSquaredStretch(c) - 1) / 2 },
      membraneViscosity,
      bendingViscosity,
      ...(branches && { relaxation: branches }),
    },
    curve: fabric && sampleAngles.map((angle) => shearForceAt(fabric, angle) / thickness),
    state: { stress: IN_FIBRE_AXES, 'bending.stress': IN_FIBRE_AXES, 'bending.rate': { kind: 'scalar' } },
    density: data.density,
    youngsModulus: Math.max(moduli.C11, moduli.C22) + 2 * membrane.transverseShear,
    // Shearing it by a radian stands in for yielding.
    yieldStress: shearModulus,
    feelsRate: membraneViscosity.eta0 + bendingViscosity.eta0 > 0 || !!branches,
    ply: {
      fibreAngle,
      isWoven: !!fabric,
      leastThickness: Math.sqrt(leastSquaredStretch(c)),
      lastShearAngle,
      moduli: [moduli.C11, moduli.C22],
      shearModulus,
      bendingModulus: Math.min(bending.C11, bending.C22),
      viscosities: { membrane: membraneViscosity, bending: bendingViscosity },
    },
  };
}
