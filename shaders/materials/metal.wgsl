// Elastoplasticity at large strain: a hypoelastic law for the Cauchy stress in the material's own frame
// (x rolling, y transverse, z normal), with associated flow. What a scenario does not use is not compiled.
//
// Every material has `Material`, `Point`, `Update`, `elasticity` and `update`. Elements know nothing else of it.
import chosen::hardening::{Hardening, flow};
import chosen::kinematic::{Kinematic, Memory, centre, centreRate, remembered};
import chosen::rate::{RateLaw, rateFactor};
import chosen::surface::{Surface, surfaceNormal};
import package::materials::elasticity::{Elasticity, hooke};
import package::materials::plasticity::Flow;
import package::tensor::{Sym, contract, deviator};

// Yoshida, Uemori and Fujiwara (2002): E = E0 (1 - loss (1 - exp(-xi p))).
struct Degradation {
  loss: f32,
  xi: f32,
}

struct Material {
  elastic: Elasticity,
  surface: Surface,
  hardening: Hardening,
  @if(KINEMATIC) kinematic: Kinematic,
  @if(RATE) rate: RateLaw,
  @if(DEGRADATION) degradation: Degradation,
}

struct Point {
  stress: Sym,
  plasticStrain: f32,
  @if(KINEMATIC) memory: Memory,
  @if(RATE) plasticStrainRate: f32,
}

struct Update {
  point: Point,
  // Deviatoric stress over twice the deviatoric strain, had the loading been proportional.
  secantShear: f32,
  converged: bool,
}

const MOST_CORRECTIONS = 60;
// A correction is the last if it ends this near, as a share of the flow stress, to where the law was linearised.
// The stress is then within about 1e-4 of the surface, and the next step measures that rest anew.
@if(!IMPLICIT) const NEAR = 0.01;
// A step is small if its elastic stress increment is below this share of the stress.
@if(!IMPLICIT) const SMALL_STEP = 0.05;
// Newton's method needs a stress that depends smoothly on the strain, down to round-off.
@if(IMPLICIT) const NEAR = 1e-7;
@if(IMPLICIT) const SMALL_STEP = 0.0;
// The weight of one step in the running mean of the plastic strain rate. The mean keeps vibration out of the flow stress.
const RATE_WEIGHT = 0.05;

// The stiffest response that the material can have.
fn elasticity(material: Material) -> Elasticity {
  return material.elastic;
}

fn presentElasticity(material: Material, point: Point) -> Elasticity {
  var share = 1.0;
  @if(DEGRADATION) share -= material.degradation.loss * (1.0 - exp(-material.degradation.xi * point.plasticStrain));
  return Elasticity(share * material.elastic.lambda, share * material.elastic.mu);
}

// The stress as seen from the centre of the yield surface.
fn shifted(point: Point) -> Sym {
  var stress = point.stress;
  @if(KINEMATIC) stress -= centre(point.memory);
  return stress;
}

// The size of the yield surface, and how it grows with this step's plastic strain.
fn surfaceSize(material: Material, point: Point, ratePerStrain: f32) -> Flow {
  var size = flow(material.hardening, point.plasticStrain);
  @if(RATE) {
    let factor = rateFactor(material.rate, max(point.plasticStrainRate, 0.0));
    size = Flow(size.stress * factor.stress, size.slope * factor.stress + size.stress * factor.slope * ratePerStrain);
  }
  return size;
}

fn squared(t: Sym) -> f32 {
  return contract(t, t);
}

// The cutting-plane return mapping of Ortiz and Simo (1986), which needs no second derivatives of the surface.
// A small step takes its first plane at the old stress, not at the trial stress. That is exact in proportional
// loading, where the trial stress's normal would bias the r-values.
fn update(material: Material, old: Point, strainIncrement: Sym, duration: f32) -> Update {
  let elastic = presentElasticity(material, old);
  let increment = hooke(elastic, strainIncrement);
  let ratePerStrain = RATE_WEIGHT / max(duration, 1e-12);
  var point = old;
  point.stress += increment;
  @if(RATE) point.plasticStrainRate *= 1.0 - select(0.0, RATE_WEIGHT, duration > 0.0);
  var touching = shifted(old) + f32(squared(increment) > SMALL_STEP * SMALL_STEP * squared(shifted(old))) * increment;
  var flowed = 0.0;
  var strength = 0.0;
  var converged = false;
  for (var i = 0; i < MOST_CORRECTIONS; i++) {
    let normal = surfaceNormal(material.surface, touching);
    let size = surfaceSize(material, point, ratePerStrain);
    var slope = size.slope;
    @if(KINEMATIC) let direction = deviator(touching) * (1.0 / max(contract(normal, touching), 1e-10));
    @if(KINEMATIC) slope += max(contract(normal, centreRate(material.kinematic, material.surface, point.memory, direction)), 0.0);
    // The equivalent stress is of degree one, so its tangent plane is normal : stress.
    let excess = contract(normal, shifted(point)) - size.stress;
    // A correction may take back what an earlier one has overshot, but no more.
    let multiplier = max(excess / max(2.0 * elastic.mu * squared(normal) + slope, 1e-20), -flowed);
    flowed += multiplier;
    point.stress -= 2.0 * elastic.mu * multiplier * normal;
    point.plasticStrain += multiplier;
    @if(KINEMATIC) point.memory = remembered(material.kinematic, material.surface, point.memory, direction, multiplier);
    @if(RATE) point.plasticStrainRate += ratePerStrain * multiplier;

    strength = size.stress;
    let hardened = multiplier * slope;
    converged = squared(shifted(point) - touching) + hardened * hardened < NEAR * NEAR * strength * strength;
    if converged {
      break;
    }
    touching = shifted(point);
  }
  @if(KINEMATIC) strength += sqrt(1.5 * squared(centre(point.memory)) + 1e-20);
  return Update(point, elastic.mu * strength / (strength + 3.0 * elastic.mu * point.plasticStrain), converged);
}
