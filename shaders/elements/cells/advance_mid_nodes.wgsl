// For each node pair of quadratic elements, one step of central differences for its node at mid-thickness. That node
// touches no tool, and is held where the director is.
import constants::{VALENCE, WORKGROUP};
import package::elements::cells::quartet_tables::MidNodeOffset;
import package::explicit::records::spanOf;
import tables::{corners, nodePairs, stage};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var force = vec3f();
  var mass = 0.0;
  for (var k = 0u; k < VALENCE; k++) {
    let corner = nodePairs::corner(id, k);
    // A quadrilateral starts at its quartet's corner.
    let isFirst = f32(corner % 4u == 0u);
    force += isFirst * corners::midNodeForce(corner / 4u);
    mass += isFirst * corners::masses(corner / 4u)[0].z;
  }
  let interval = stage::interval(0u);
  let span = spanOf(interval, stage::clock(0u));
  let old = nodePairs::midNodeOffset(id);
  let velocity = nodePairs::support(id).free.director * (old.velocity - (span / max(mass, 1e-30)) * force);
  nodePairs::set_midNodeOffset(id, MidNodeOffset(old.place + interval.step * velocity, velocity));
}
