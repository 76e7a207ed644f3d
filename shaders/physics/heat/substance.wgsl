// What temperature does to a ply's matrix.

struct Substance {
  // Across the fibres and along them, mW/(mm K).
  conductivity: f32,
  fibreConductivity: f32,
  specificHeat: f32,
  // ln aT = -c1 ΔT / (c2 + ΔT) (Williams, Landel and Ferry 1955). With c2 the reference in kelvin it is Arrhenius' law.
  reference: f32,
  c1: f32,
  c2: f32,
  // It freezes evenly between these two temperatures.
  liquid: f32,
  solid: f32,
  latentHeat: f32,
  // Of intimate contact: 1 / μ at the reference temperature, w0 / b0 and a0 / b0.
  bondingFluidity: f32,
  gapRatio: f32,
  heightRatio: f32,
}

// ln 10⁹. So many times more viscous, the matrix flows no more.
const FROZEN = 20.7;

fn frozenShare(substance: Substance, temperature: f32) -> f32 {
  return saturate((substance.liquid - temperature) / (substance.liquid - substance.solid));
}

// 1 / aT. All viscosities and relaxation times go with aT, so the matrix just lives on a slower clock.
fn fluidity(substance: Substance, temperature: f32) -> f32 {
  let excess = max(temperature, substance.solid) - substance.reference;
  let thawing = substance.c1 * excess / max(substance.c2 + excess, 1e-3);
  return exp(max(thawing - FROZEN * frozenShare(substance, temperature), -FROZEN));
}

// Per mass, with the latent heat.
fn heatCapacities(substance: Substance, temperatures: vec4f) -> vec4f {
  let isFreezing = step(vec4f(substance.solid), temperatures) * step(temperatures, vec4f(substance.liquid));
  return substance.specificHeat + isFreezing * (substance.latentHeat / (substance.liquid - substance.solid));
}

// Rectangular asperities that are squeezed flat (Lee and Springer 1987).
fn intimateContact(substance: Substance, squeeze: f32) -> f32 {
  let period = 1.0 + substance.gapRatio;
  return min(pow(1.0 + 5.0 * period * substance.heightRatio * substance.heightRatio * squeeze, 0.2) / period, 1.0);
}
