// For each element of a block: the exact derivative of its residual by each of its unknowns.
import constants::WORKGROUP;
import package::derivative::{derivativeOf, seeded};
import package::implicit::records::Residual;
import package::implicit::residual::{balanceOf, incrementsOf};
import package::implicit::seeds::{derivativeOfNodePair, seededNodePair};
import tables::{tangents, unknowns};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var unknown = 0u;
  loop {
    var increments = incrementsOf(id);
    for (var k = 0u; k < 4u; k++) {
      increments[k] = seededNodePair(increments[k], 6u * k, unknown);
    }
    let residual = balanceOf(id, increments, seeded(unknowns::enhanced(id), f32(unknown == 24u))).residual;
    var column = Residual(residual.corners, derivativeOf(residual.enhanced));
    for (var k = 0; k < 4; k++) {
      column.corners[k] = derivativeOfNodePair(residual.corners[k]);
    }
    tangents::set_column(id, unknown, column);
    unknown++;
    if unknown > 24u {
      break;
    }
  }
}
