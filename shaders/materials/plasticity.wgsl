// What the parts of a metal hand to the return mapping.
//
// A file in `yield/` has `struct Surface` and `fn surfaceNormal(Surface, stress: Sym) -> Sym`: the gradient of the
// equivalent stress. That is all there is to know, since the equivalent stress is normal : stress. Metals flow at
// constant volume, so the normal's trace is zero.
//
// A file in `hardening/` has `struct Hardening` and `fn flow(Hardening, plasticStrain: f32) -> Flow`.
//
// A file in `rate/` has `struct RateLaw` and `fn rateFactor(RateLaw, plasticStrainRate: f32) -> Flow`.
//
// A file in `kinematic/` has `struct Kinematic`, `struct Memory`, and the functions `centre` (the back stress),
// `centreRate` (its derivative by the plastic strain) and `remembered` (the memory after some plastic strain). Their
// `direction` is N = (s - X) / σ̄, not the normal.
import package::tensor::Sym;

// A value and its derivative.
struct Flow {
  stress: f32,
  slope: f32,
}

// For an equivalent stress whose square is a quadratic form. `mapped` is that form's matrix applied to the stress.
fn quadraticNormal(square: f32, mapped: Sym) -> Sym {
  // The floor only keeps the normal finite in an unstressed sheet.
  return mapped * inverseSqrt(max(square, 1e-20));
}

// xⁿ, but straight below 1e-6, where its slope would grow without bound.
fn powerFromZero(x: f32, n: f32) -> Flow {
  let secant = pow(max(x, 1e-6), n - 1.0);
  return Flow(secant * x, secant * select(n, 1.0, x < 1e-6));
}

// (1 - exp(-rate · step)) / rate to second order: what a step adds to something that saturates. It never overshoots.
fn saturatedStep(rate: f32, step: f32) -> f32 {
  let z = rate * step;
  return step * (1.0 + 0.5 * z) / (1.0 + z + 0.5 * z * z);
}
