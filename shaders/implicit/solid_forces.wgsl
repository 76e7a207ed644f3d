// For each element: its forces after an increment, and the state that it then has.
import chosen::solid::respond;
import constants::WORKGROUP;
import package::implicit::motion::stepOf;
import package::implicit::preload::lessPreload;
import tables::{inputs, materials, next, preloads, responses, states};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let material = materials::material(0u);
  let step = stepOf(inputs::motion(id));
  let outcome = respond(material, inputs::flat(id), states::state(id), step, inputs::enhanced(id));
  var response = outcome.response;
  @if(PRELOADED) response = lessPreload(response, preloads::response(id), inputs::flat(id), inputs::motion(id));
  responses::set_response(id, response);
  next::set_state(id, outcome.state);
}
