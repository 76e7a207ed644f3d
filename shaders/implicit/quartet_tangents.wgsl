// For each quartet of a block: the exact derivative of its residual by each of its unknowns.
import constants::WORKGROUP;
import package::implicit::quartet_residual::balanceOf;
import package::implicit::seeds::{derivativeOfVector, seededVector};
import package::elements::continuum::quadratic::QUARTET_VECTORS;
import tables::{inputs, tangents};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var unknown = 0u;
  loop {
    var increment = inputs::increment(id);
    for (var v = 0u; v < QUARTET_VECTORS; v++) {
      increment[v] = seededVector(increment[v], 3u * v, unknown);
    }
    var column = balanceOf(id, increment).residual;
    for (var v = 0; v < QUARTET_VECTORS; v++) {
      column[v] = derivativeOfVector(column[v]);
    }
    tangents::set_column(id, unknown, column);
    unknown++;
    if unknown >= 3 * QUARTET_VECTORS {
      break;
    }
  }
}
