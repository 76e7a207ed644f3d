// Derivatives by one unknown among many. `seeded` and `derivativeOf` are the compiler's (docs/compiler.md), so kernels
// that import this run on the CPU only.
import package::derivative::{derivativeOf, seeded};
import package::elements::shared::hexahedron::Fibre;

// `value` holds the unknowns from `first` on.
fn seededVector(value: vec3f, first: u32, unknown: u32) -> vec3f {
  let direction = vec3f(first + vec3u(0u, 1u, 2u) == vec3u(unknown));
  return vec3f(seeded(value.x, direction.x), seeded(value.y, direction.y), seeded(value.z, direction.z));
}

fn seededFibre(value: Fibre, first: u32, unknown: u32) -> Fibre {
  return Fibre(seededVector(value.position, first, unknown), seededVector(value.director, first + 3u, unknown));
}

fn derivativeOfVector(v: vec3f) -> vec3f {
  return vec3f(derivativeOf(v.x), derivativeOf(v.y), derivativeOf(v.z));
}

fn derivativeOfFibre(value: Fibre) -> Fibre {
  return Fibre(derivativeOfVector(value.position), derivativeOfVector(value.director));
}
