// The material on the line ξ = η = 0 through an element's thickness, and the enhanced thickness strain.
import chosen::material::{Material, Point, elasticity, update};
import constants::{GAUSS_POINTS, GAUSS_WEIGHTS, POINTS};
import package::materials::elasticity::{constrainedModulus, hooke};
import package::tensor::{Sym, contract, onlyZz, zz};

// From the bottom face to the top.
alias Points = array<Point, POINTS>;

// The coefficients of 1, ζ and ζ² in a strain, or the mean of a stress times each of these. In the material frame.
struct Profile {
  constant: Sym,
  linear: Sym,
  quadratic: Sym,
}

struct Section {
  points: Points,
  stress: Profile,
  secantShear: f32,
  // Per volume, in this step.
  work: f32,
  converged: bool,
}

// The increment `enhanced` adds ζ·α to the thickness strain. Without it a bent sheet could not thin on one face and
// thicken on the other, and would lock. It is in balance when zz(stress.linear) is zero.
fn integrate(material: Material, old: Points, strain: Profile, enhanced: f32, duration: f32) -> Section {
  let linear = strain.linear + onlyZz(enhanced);
  var section = Section();
  section.converged = true;
  for (var g = 0; g < POINTS; g++) {
    let zeta = GAUSS_POINTS[g];
    let weight = GAUSS_WEIGHTS[g];
    let increment = strain.constant + zeta * linear + (zeta * zeta) * strain.quadratic;
    let updated = update(material, old[g], increment, duration);
    let stress = updated.point.stress;
    section.points[g] = updated.point;
    section.stress.constant += weight * stress;
    section.stress.linear += (weight * zeta) * stress;
    section.stress.quadratic += (weight * zeta * zeta) * stress;
    section.secantShear += weight * updated.secantShear;
    section.work += (0.5 * weight) * contract(old[g].stress + stress, increment);
    section.converged &= updated.converged;
  }
  return section;
}

// One Newton step for the enhanced strain, with the elastic stiffness. It is exact for an elastic step; what plastic
// flow leaves unbalanced is removed in the next.
fn enhancedIncrement(material: Material, old: Points, strain: Profile) -> f32 {
  var residual = 0.0;
  for (var g = 0; g < POINTS; g++) {
    residual += GAUSS_WEIGHTS[g] * GAUSS_POINTS[g] * zz(old[g].stress);
  }
  let elastic = elasticity(material);
  // The mean of ζ² is 1/3.
  return -(3.0 * residual + zz(hooke(elastic, strain.linear))) / constrainedModulus(elastic);
}
