// For each node pair of a stack, after its masses: more of them where it is pressed. The stiffness of the contact
// between plies goes with those masses, and a bearing that lags behind a rising force would make energy.
import constants::WORKGROUP;
import package::physics::tool_contact::records::{BOTTOM, TOP};
import package::physics::sheet_contact::law::massToBear;
import package::physics::sheet_contact::resting::plyForces;
import package::explicit::records::withMasses;
import tables::{nodePairs, stage};

// Of the director's mass: the most that a node gets. Where nothing has far to move, both masses are raised to it.
const BALLAST = 3.0;
// Of the ply's thickness: how far the penalty alone would give under the force.
const GIVE = 0.002;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let old = nodePairs::inertia(id);
  let motion = nodePairs::motion(id);
  var ballast = vec2f(BALLAST * old.masses.y);
  @if(!ONLY_PRESSED) {
    let forces = plyForces(id);
    let give = GIVE * max(2.0 * length(motion.place.director), 1e-9);
    let needed = massToBear(max(length(forces[BOTTOM]), length(forces[TOP])), give, stage::interval(0u).step);
    ballast = vec2f(min(needed, ballast.x), 0.0);
  }
  nodePairs::set_inertia(id, withMasses(old, max(old.masses, ballast), motion.velocity));
}
