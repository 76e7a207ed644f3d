// For calibration: the normals of several yield surfaces, one to an invocation, at a list of stresses.
import chosen::surface::surfaceNormal;
import constants::WORKGROUP;
import tables::{cases, inputs, outputs};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let surface = cases::parameters(invocation.x);
  for (var k = 0u; k < cases::count(invocation.x); k++) {
    outputs::set_value(k * WORKGROUP + invocation.x, surfaceNormal(surface, inputs::value(k)));
  }
}
