// For each element of a block: the exact derivative of its residual by each of its unknowns. `seeded` and
// `derivativeOf` are the compiler's (docs/compiler.md), so this kernel runs on the CPU only.
import constants::WORKGROUP;
import package::elements::hexahedron::Fibre;
import package::implicit::records::Residual;
import package::implicit::residual::{balanceOf, incrementsOf};
import package::derivative::{derivativeOf, seeded};
import tables::{tangents, unknowns};

// `value` holds the unknowns from `first` on.
fn seededVector(value: vec3f, first: u32, unknown: u32) -> vec3f {
  let direction = vec3f(first + vec3u(0u, 1u, 2u) == vec3u(unknown));
  return vec3f(seeded(value.x, direction.x), seeded(value.y, direction.y), seeded(value.z, direction.z));
}

fn derivativeOfVector(v: vec3f) -> vec3f {
  return vec3f(derivativeOf(v.x), derivativeOf(v.y), derivativeOf(v.z));
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var unknown = 0u;
  loop {
    var increments = incrementsOf(id);
    for (var k = 0u; k < 4u; k++) {
      let own = increments[k];
      increments[k] = Fibre(seededVector(own.position, 6u * k, unknown), seededVector(own.director, 6u * k + 3u, unknown));
    }
    let residual = balanceOf(id, increments, seeded(unknowns::enhanced(id), f32(unknown == 24u))).residual;
    var column = Residual(residual.corners, derivativeOf(residual.enhanced));
    for (var k = 0; k < 4; k++) {
      column.corners[k] = Fibre(derivativeOfVector(residual.corners[k].position), derivativeOfVector(residual.corners[k].director));
    }
    tangents::set_column(id, unknown, column);
    unknown++;
    if unknown > 24u {
      break;
    }
  }
}
