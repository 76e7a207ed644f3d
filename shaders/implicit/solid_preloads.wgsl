// For each element: the preload that balances the forces which solid_forces.wgsl has just found.
import constants::WORKGROUP;
import package::implicit::preload::preloadOf;
import tables::{inputs, preloads, responses};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  preloads::set_response(id, preloadOf(responses::response(id), inputs::flat(id), inputs::motion(id)));
}
