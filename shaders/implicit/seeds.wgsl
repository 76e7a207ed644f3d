// Derivatives by one unknown among many. `seeded` and `derivativeOf` are the compiler's (docs/theory/compiler.md), so kernels
// that import this run on the CPU only.
import package::derivative::{derivativeOf, seeded};
import package::elements::shared::hexahedron::NodePair;

// `value` holds the unknowns from `first` on.
fn seededVector(value: vec3f, first: u32, unknown: u32) -> vec3f {
  let direction = vec3f(first + vec3u(0u, 1u, 2u) == vec3u(unknown));
  return vec3f(seeded(value.x, direction.x), seeded(value.y, direction.y), seeded(value.z, direction.z));
}

fn seededNodePair(value: NodePair, first: u32, unknown: u32) -> NodePair {
  return NodePair(seededVector(value.position, first, unknown), seededVector(value.director, first + 3u, unknown));
}

fn derivativeOfVector(v: vec3f) -> vec3f {
  return vec3f(derivativeOf(v.x), derivativeOf(v.y), derivativeOf(v.z));
}

fn derivativeOfNodePair(value: NodePair) -> NodePair {
  return NodePair(derivativeOfVector(value.position), derivativeOfVector(value.director));
}
