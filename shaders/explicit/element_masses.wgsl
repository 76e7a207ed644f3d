// For each cell of a block, every few steps: the inertial masses that its present shape needs.
import chosen::cell::setMasses;
import constants::WORKGROUP;
import package::elements::contract::{Conditions, ROOM_TEMPERATURE};
import tables::stage;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let interval = stage::interval(0u);
  setMasses(invocation.x, Conditions(interval.step, interval.step, ROOM_TEMPERATURE, interval.hourglassDamping));
}
