// Isotropic elasticity.
import package::tensor::{Sym, trace};

// Lamé's constants, MPa.
struct Elasticity {
  lambda: f32,
  mu: f32,
}

fn hooke(elasticity: Elasticity, strain: Sym) -> Sym {
  let shearPart = 2.0 * elasticity.mu * strain;
  return Sym(shearPart[0] + elasticity.lambda * trace(strain), shearPart[1]);
}

// Stress over strain along one axis while the other two are held.
fn constrainedModulus(elasticity: Elasticity) -> f32 {
  return elasticity.lambda + 2.0 * elasticity.mu;
}

// E / (1 - ν²)
fn planeStressModulus(elasticity: Elasticity) -> f32 {
  return 4.0 * elasticity.mu * (elasticity.lambda + elasticity.mu) / constrainedModulus(elasticity);
}
