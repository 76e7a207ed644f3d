// Elastoplasticity at large strain: a hypoelastic law for the Cauchy stress in the material's own frame
// (x rolling, y transverse, z normal), with associated flow and isotropic hardening.
//
// Every material has these three structs, `elasticity` and `update`. Elements know nothing else of it.
import chosen::hardening::{Hardening, flow};
import chosen::surface::{Surface, equivalent};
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
// Corrections converge quadratically, so one that starts this near the surface ends within about 1e-4 of it.
// That rest is not lost: the next step measures the distance anew.
const LAST_CORRECTION = 0.01;

// The stiffest response that the material can have.
fn elasticity(material: Material) -> Elasticity {
  return material.elastic;
}

// The cutting-plane return mapping of Ortiz and Simo (1986). It needs no second derivatives of the surface.
fn update(material: Material, old: Point, strainIncrement: Sym) -> Update {
  let mu = material.elastic.mu;
  var point = Point(old.stress + hooke(material.elastic, strainIncrement), old.plasticStrain);
  var flowStress = 0.0;
  var converged = false;
  for (var i = 0; i < MOST_CORRECTIONS; i++) {
    let surface = equivalent(material.surface, point.stress);
    let hardening = flow(material.hardening, point.plasticStrain);
    let excess = max(surface.stress - hardening.stress, 0.0);
    let multiplier = excess / (2.0 * mu * contract(surface.normal, surface.normal) + hardening.slope);
    point.stress -= 2.0 * mu * multiplier * surface.normal;
    point.plasticStrain += multiplier;
    flowStress = hardening.stress;
    converged = excess < LAST_CORRECTION * hardening.stress;
    if converged {
      break;
    }
  }
  return Update(point, mu * flowStress / (flowStress + 3.0 * mu * point.plasticStrain), converged);
}
