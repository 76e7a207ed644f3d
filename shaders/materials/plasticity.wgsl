// What a yield surface and a hardening law hand to the return mapping.
import package::tensor::Sym;

// A file in `yield/` has `struct Surface` and `fn equivalent(surface: Surface, stress: Sym) -> Equivalent`.
struct Equivalent {
  stress: f32,
  // The gradient with respect to the stress tensor. Metals flow at constant volume, so its trace is zero.
  normal: Sym,
}

// A file in `hardening/` has `struct Hardening` and `fn flow(law: Hardening, plasticStrain: f32) -> Flow`.
struct Flow {
  stress: f32,
  slope: f32,
}

// For a surface whose square is a quadratic form: `mapped` is that form's matrix applied to the stress.
fn fromQuadratic(square: f32, mapped: Sym) -> Equivalent {
  // The floor only keeps the normal finite in an unstressed sheet.
  let stress = sqrt(max(square, 1e-20));
  return Equivalent(stress, mapped * (1.0 / stress));
}
