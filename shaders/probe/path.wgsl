// For calibration: takes several materials, one to an invocation, along a list of strain increments.
import chosen::material::{Point, update};
import constants::WORKGROUP;
import package::probe::records::Outcome;
import tables::{cases, inputs, outputs};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let material = cases::parameters(invocation.x);
  var point = Point();
  for (var k = 0u; k < cases::count(invocation.x); k++) {
    let increment = inputs::value(k);
    let updated = update(material, point, increment.strain, increment.duration);
    point = updated.point;
    outputs::set_value(k * WORKGROUP + invocation.x, Outcome(point.stress, point.plasticStrain, u32(updated.converged)));
  }
}
