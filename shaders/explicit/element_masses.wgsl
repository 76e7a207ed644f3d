// For each cell of a block, every few steps: the inertial masses that its present shape needs.
import chosen::cell::setMasses;
import constants::WORKGROUP;
import tables::stage;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  setMasses(invocation.x, stage::interval(0u));
}
