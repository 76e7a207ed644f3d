// For each node pair of a stack: the force of the ply beneath on its bottom node.
import constants::WORKGROUP;
import package::physics::tool_contact::records::FAR;
import package::elements::shared::hexahedron::Corners;
import package::physics::sheet_contact::face::touchOn;
import package::physics::sheet_contact::law::{Meeting, rubbed};
import package::physics::sheet_contact::records::{Pair, Push};
import package::explicit::records::tallyCarry;
import tables::{nodePairs, pairings, pairs, stage};

fn nodeMobility(nodePair: u32) -> f32 {
  let masses = nodePairs::inertia(nodePair).masses;
  return 1.0 / masses.x + 1.0 / masses.y;
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let pairing = pairings::pairing(id);
  var state = Pair(0.0, vec3f(0.0), 0.0, FAR, 0.0);
  var push = Push();
  if pairing.area > 0.0 {
    let interval = stage::interval(0u);
    let law = stage::between(0u);
    let own = nodePairs::motion(id);
    var beneath = Corners();
    var velocities = mat4x3f();
    var mobilities = vec4f();
    for (var k = 0; k < 4; k++) {
      let motion = nodePairs::motion(pairing.nodePairs[k]);
      beneath[k] = motion.place;
      velocities[k] = motion.velocity.position + motion.velocity.director;
      mobilities[k] = nodeMobility(pairing.nodePairs[k]);
    }
    let touch = touchOn(beneath, pairing.at, own.place.position - own.place.director);
    let velocity = own.velocity.position - own.velocity.director - velocities * touch.weights;
    // Each corner's mass is split among all that rest on it, so that together they cannot outrun the step.
    let mass = 1.0 / (nodeMobility(id) + dot(abs(touch.weights) * pairing.crowding, mobilities));
    let meeting = Meeting(touch.nearest, velocity, pairing.area, mass, dot(law.backing, nodePairs::inertia(id).masses));
    var duration = interval.step;
    @if(HEATED) duration *= interval.pace * nodePairs::heat(id).faceFluidity;
    let outcome = rubbed(law, meeting, pairs::pair(id), interval.step, duration);
    state = outcome.pair;
    state.penetration = max(tallyCarry(stage::clock(0u)) * state.penetration, -state.gap);
    push = outcome.push;
    for (var k = 0u; k < 4u; k++) {
      pairs::set_weight(id, k, touch.weights[k]);
    }
  }
  pairs::set_pair(id, state);
  pairs::set_push(id, push);
}
