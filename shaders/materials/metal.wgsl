// Elastoplasticity at large strain: a hypoelastic law for the Cauchy stress in the material's own frame
// (x rolling, y transverse, z normal), with associated flow and isotropic hardening.
//
// Every material has these three structs, `elasticity` and `update`. Elements know nothing else of it.
import chosen::hardening::{Hardening, flow};
import chosen::surface::{Surface, surfaceNormal};
import package::materials::elasticity::{Elasticity, hooke};
import package::tensor::{Sym, contract};

struct Material {
  elastic: Elasticity,
  surface: Surface,
  hardening: Hardening,
}

struct Point {
  stress: Sym,
  plasticStrain: f32,
}

struct Update {
  point: Point,
  // Deviatoric stress over twice the deviatoric strain, had the loading been proportional.
  secantShear: f32,
  converged: bool,
}

const MOST_CORRECTIONS = 30;
// A correction is the last if it ends this near, as a share of the flow stress, to where the surface was linearised.
// The stress is then within about 1e-4 of the surface, and the next step measures that rest anew.
const NEAR = 0.01;
// A step is small if its elastic stress increment is below this share of the stress.
const SMALL_STEP = 0.05;

// The stiffest response that the material can have.
fn elasticity(material: Material) -> Elasticity {
  return material.elastic;
}

fn squared(t: Sym) -> f32 {
  return contract(t, t);
}

// The cutting-plane return mapping of Ortiz and Simo (1986), which needs no second derivatives of the surface.
// A small step takes its first plane at the old stress, not at the trial stress. That is exact in proportional
// loading, where the trial stress's normal would bias the r-values.
fn update(material: Material, old: Point, strainIncrement: Sym) -> Update {
  let mu = material.elastic.mu;
  let increment = hooke(material.elastic, strainIncrement);
  var point = Point(old.stress + increment, old.plasticStrain);
  var touching = old.stress + f32(squared(increment) > SMALL_STEP * SMALL_STEP * squared(old.stress)) * increment;
  var flowStress = 0.0;
  var converged = false;
  for (var i = 0; i < MOST_CORRECTIONS; i++) {
    let normal = surfaceNormal(material.surface, touching);
    let hardening = flow(material.hardening, point.plasticStrain);
    // The equivalent stress is of degree one, so its tangent plane is normal : stress.
    let excess = max(contract(normal, point.stress) - hardening.stress, 0.0);
    let multiplier = excess / max(2.0 * mu * squared(normal) + hardening.slope, 1e-20);
    point.stress -= 2.0 * mu * multiplier * normal;
    point.plasticStrain += multiplier;
    flowStress = hardening.stress;
    converged = squared(point.stress - touching) < NEAR * NEAR * flowStress * flowStress;
    if converged {
      break;
    }
    touching = point.stress;
  }
  return Update(point, mu * flowStress / (flowStress + 3.0 * mu * point.plasticStrain), converged);
}
