// For each node pair, every few steps: gathers its masses.
import chosen::cell::massesAt;
import constants::{VALENCE, WORKGROUP};
import hooks::nodeMasses;
import package::explicit::records::withMasses;
import package::physics::hooks::NodeMasses;
import tables::{nodePairs, stage};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var node = NodeMasses(id, stage::interval(0u).step, vec2f());
  for (var k = 0u; k < VALENCE; k++) {
    node.masses += massesAt(nodePairs::corner(id, k));
  }
  nodeMasses(&node);
  // The floor serves the rows that only fill up the last tile.
  let masses = max(node.masses, vec2f(1e-30));
  nodePairs::set_inertia(id, withMasses(nodePairs::inertia(id), masses, nodePairs::motion(id).velocity));
}
