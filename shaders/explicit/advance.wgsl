// For each node pair, one step of central differences: gather the forces, apply supports, then contact, and move.
import constants::{VALENCE, WORKGROUP};
import hooks::{nodeLoads, nodeMove};
import package::elements::shared::hexahedron::NodePair;
import package::explicit::records::{Motion, carriedOver, spanOf};
import package::physics::hooks::{NodeLoads, NodeMove};
import package::physics::tool_contact::impulses::Mobility;
import package::physics::tool_contact::node::{bookContact, meetTools};
import package::physics::tool_contact::records::{BOTTOM, TOP};
import tables::{corners, nodePairs, stage};

// Each node pair adds up its own forces, in a fixed order. So no result depends on how the work is divided.
fn internalForce(id: u32) -> NodePair {
  var sum = NodePair();
  for (var k = 0u; k < VALENCE; k++) {
    let corner = nodePairs::corner(id, k);
    let force = corners::force(corner / 4u, corner % 4u);
    sum = NodePair(sum.position + force.position, sum.director + force.director);
  }
  return sum;
}

fn power(force: NodePair, velocity: NodePair) -> f32 {
  return dot(force.position, velocity.position) + dot(force.director, velocity.director);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let clock = stage::clock(0u);
  let step = stage::interval(0u).step;
  let span = spanOf(stage::interval(0u), clock);
  let old = nodePairs::motion(id);
  let masses = nodePairs::inertia(id).masses;
  let support = nodePairs::support(id);
  let mobility = Mobility(support.free, 1.0 / masses);

  var loads = NodeLoads(id, old.place, span, vec3f(), NodePair(), 0.0);
  nodeLoads(&loads);
  let force = internalForce(id);
  // The velocity that the node pair would have without supports and contact.
  var free = NodePair(
    old.velocity.position - (span * mobility.inverseMasses.x) * (force.position - loads.innerForce.position),
    old.velocity.director - (span * mobility.inverseMasses.y) * (force.director - loads.innerForce.director),
  );
  free.position += mobility.inverseMasses.x * loads.outerImpulse;
  @if(END_DAMPING) let damped = clock.drag * span / (1.0 + clock.drag * span) * old.velocity.position;
  @if(!END_DAMPING) let damped = vec3f();
  free.position -= damped;
  let supported = NodePair(
    support.free.position * free.position + clock.driveRate * support.travel.position,
    support.free.director * free.director + clock.driveRate * support.travel.director,
  );
  let contact = meetTools(id, old.place, supported, masses, mobility, step, span);
  free.position += mobility.inverseMasses.x * contact.restraint;

  let velocity = contact.velocity;
  var moving = NodeMove(id, velocity, old.place, NodePair());
  nodeMove(&moving);
  let way = NodePair(moving.way.position + step * velocity.position, moving.way.director + step * velocity.director);
  let place = NodePair(moving.start.position + way.position, moving.start.director + way.director);
  nodePairs::set_motion(id, Motion(place, velocity));

  let mean = NodePair(
    0.5 * (old.velocity.position + velocity.position),
    0.5 * (old.velocity.director + velocity.director),
  );
  let bySupport = NodePair(
    masses.x * (velocity.position - free.position) - (contact.impulses[TOP] + contact.impulses[BOTTOM]),
    masses.y * (velocity.director - free.director) - (contact.impulses[TOP] - contact.impulses[BOTTOM]),
  );
  var tally = carriedOver(nodePairs::tally(id), clock);
  tally.supportImpulse += bySupport.position;
  tally.supportWork += dot(bySupport.position, mean.position);
  tally.supportWork += dot(bySupport.director, mean.director);
  tally.supportWork += dot(loads.outerImpulse, mean.position);
  tally.impactLoss += masses.x * dot(damped, mean.position);
  // What forces within the sheet take beyond their friction counts as impact. So any energy that they made would show.
  tally.frictionLoss += loads.frictionLoss;
  tally.impactLoss -= loads.frictionLoss + span * power(loads.innerForce, mean);
  bookContact(&tally, contact, mean);
  nodePairs::set_tally(id, tally);
}
