// For calibration: several hardening laws, one to an invocation, at a list of plastic strains.
import chosen::hardening::flow;
import constants::WORKGROUP;
import tables::{cases, inputs, outputs};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let law = cases::parameters(invocation.x);
  for (var k = 0u; k < cases::count(invocation.x); k++) {
    outputs::set_value(k * WORKGROUP + invocation.x, flow(law, inputs::value(k)));
  }
}
