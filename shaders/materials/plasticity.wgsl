// What a yield surface and a hardening law hand to the return mapping.
//
// A file in `yield/` has `struct Surface` and `fn surfaceNormal(surface: Surface, stress: Sym) -> Sym`: the gradient of
// the equivalent stress. That is all there is to know, since the equivalent stress is normal : stress. Metals flow at
// constant volume, so the normal's trace is zero.
//
// A file in `hardening/` has `struct Hardening` and `fn flow(law: Hardening, plasticStrain: f32) -> Flow`.
import package::tensor::Sym;

struct Flow {
  stress: f32,
  slope: f32,
}

// For an equivalent stress whose square is a quadratic form. `mapped` is that form's matrix applied to the stress.
fn quadraticNormal(square: f32, mapped: Sym) -> Sym {
  // The floor only keeps the normal finite in an unstressed sheet.
  return mapped * inverseSqrt(max(square, 1e-20));
}
