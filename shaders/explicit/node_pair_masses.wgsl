// For each node pair: gathers its mass, and books the kinetic energy that a change of mass brings.
import constants::{GRIPS, VALENCE, WORKGROUP};
import package::explicit::records::NodePairInertia;
import tables::{corners, nodePairs, restraints, stage};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var masses = vec2f();
  for (var k = 0u; k < VALENCE; k++) {
    @if(!QUADRATIC) masses += corners::masses(nodePairs::corner(id, k) / 4u);
    @if(QUADRATIC) masses += corners::masses(nodePairs::corner(id, k) / 4u, nodePairs::corner(id, k) % 4u).xy;
  }
  // Twice the mass at which a gripper's spring alone would be just stable.
  @if(GRIPPERS) for (var k = 0u; k < GRIPS; k++) {
    masses.x += 0.5 * restraints::grip(id, k).stiffness * stage::interval(0u).step * stage::interval(0u).step;
  }
  // The floor serves the rows that only fill up the last tile.
  masses = max(masses, vec2f(1e-30));
  let old = nodePairs::inertia(id);
  let velocity = nodePairs::motion(id).velocity;
  let squares = vec2f(dot(velocity.position, velocity.position), dot(velocity.director, velocity.director));
  nodePairs::set_inertia(id, NodePairInertia(masses, old.addedEnergy + 0.5 * dot(masses - old.masses, squares)));
}
