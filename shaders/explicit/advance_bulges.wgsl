// For each node pair, one step of central differences for its bulge. That touches no tool, and is held where the director is.
import constants::{VALENCE, WORKGROUP};
import package::explicit::quartet_records::Bulge;
import tables::{corners, nodePairs, stage};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var force = vec3f();
  var mass = 0.0;
  for (var k = 0u; k < VALENCE; k++) {
    let corner = nodePairs::corner(id, k);
    // A quadrilateral starts at its quartet's corner.
    force += f32(corner % 4u == 0u) * corners::bulge(corner / 4u);
    mass += corners::masses(corner / 4u, corner % 4u).z;
  }
  let interval = stage::interval(0u);
  let span = 0.5 * (interval.step + select(interval.step, interval.stepBefore, stage::clock(0u).step == 1u));
  let old = nodePairs::bulge(id);
  let velocity = nodePairs::support(id).free.director * (old.velocity - (span / max(mass, 1e-30)) * force);
  nodePairs::set_bulge(id, Bulge(old.place + interval.step * velocity, velocity));
}
