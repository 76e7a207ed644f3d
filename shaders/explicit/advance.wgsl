// For each node pair, one step of central differences: gather the forces, apply supports, then contact, and move.
import constants::{GRIPS, TOOLS, VALENCE, WORKGROUP};
import package::physics::beads::drawbead::{beadImpulse, closure};
import package::physics::grippers::gripper::gripForce;
import package::physics::tool_contact::impulses::{Mobility, contactImpulses, kicked};
import package::physics::tool_contact::obstacle::obstacleAt;
import package::physics::tool_contact::records::{BOTTOM, Reaction, TOP, sideOf};
import package::elements::shared::hexahedron::NodePair;
import package::physics::sheet_contact::resting::plyForces;
import package::explicit::displacement_sum::{continued, placeOn};
import package::explicit::records::{Motion, tallyCarry};
import tables::{corners, nodePairs, pairs, reactions, restraints, stage, tools};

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

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let interval = stage::interval(0u);
  let clock = stage::clock(0u);
  let step = interval.step;
  // Velocities live at the middles of steps.
  let span = 0.5 * (step + select(step, interval.stepBefore, clock.step == 1u));
  let old = nodePairs::motion(id);
  let masses = nodePairs::inertia(id).masses;
  let support = nodePairs::support(id);
  let mobility = Mobility(support.free, 1.0 / masses);

  var pull = vec3f();
  @if(GRIPPERS) for (var k = 0u; k < GRIPS; k++) {
    pull += span * gripForce(restraints::grip(id, k), old.place.position);
  }
  var force = internalForce(id);
  @if(STACK) let onFaces = plyForces(id);
  @if(STACK) let ofPlies = NodePair(onFaces[TOP] + onFaces[BOTTOM], onFaces[TOP] - onFaces[BOTTOM]);
  @if(STACK) force = NodePair(force.position - ofPlies.position, force.director - ofPlies.director);
  var unsupported = NodePair(
    old.velocity.position - (span * mobility.inverseMasses.x) * force.position,
    old.velocity.director - (span * mobility.inverseMasses.y) * force.director,
  );
  @if(GRIPPERS) unsupported.position += mobility.inverseMasses.x * pull;
  @if(CALMS) let calming = clock.drag * span / (1.0 + clock.drag * span) * old.velocity.position;
  @if(CALMS) unsupported.position -= calming;
  var supported = NodePair(
    support.free.position * unsupported.position + clock.driveRate * support.travel.position,
    support.free.director * unsupported.director + clock.driveRate * support.travel.director,
  );

  let obstacles = array(obstacleAt(id, BOTTOM, old.place, step), obstacleAt(id, TOP, old.place, step));
  var restraint = vec3f();
  var uplift = 0.0;
  @if(DRAWBEADS) {
    let bead = restraints::bead(id);
    let closedTime = span * closure(bead, obstacles[BOTTOM].gap + obstacles[TOP].gap);
    restraint = support.free.position * beadImpulse(bead, masses.x * (supported.position - obstacles[BOTTOM].velocity), closedTime);
    uplift = closedTime * bead.uplift;
    supported.position += mobility.inverseMasses.x * restraint;
    unsupported.position += mobility.inverseMasses.x * restraint;
  }
  let contact = contactImpulses(obstacles, mobility, supported, nodePairs::friction(id), nodePairs::bearing(id), step, span);
  let impulses = mat2x3f(contact.normal.x * obstacles[BOTTOM].normal, contact.normal.y * obstacles[TOP].normal) + contact.friction;
  let velocity = kicked(supported, mobility, impulses);
  @if(!SMALL_STEPS) let place = NodePair(old.place.position + step * velocity.position, old.place.director + step * velocity.director);
  @if(SMALL_STEPS) let journey = continued(nodePairs::journey(id), old.place, velocity, step, clock);
  @if(SMALL_STEPS) let place = placeOn(journey);
  @if(SMALL_STEPS) nodePairs::set_journey(id, journey);
  nodePairs::set_motion(id, Motion(place, velocity));
  nodePairs::set_friction(id, contact.friction);
  nodePairs::set_bearing(id, contact.bearing);

  for (var tool = 0u; tool < TOOLS; tool++) {
    var reaction = Reaction();
    for (var face = BOTTOM; face <= TOP; face++) {
      let isNearest = nodePairs::candidate(id, face).tool == tool;
      let touches = contact.normal[face] > 0.0;
      // That behind a node whose opposite node is held.
      let mass = 0.25 * (masses.x + masses.y);
      let share = Reaction(dot(impulses[face], tools::setup(tool).direction), select(0.0, mass, touches));
      reaction += select(Reaction(), share, isNearest);
      @if(DRAWBEADS) {
        // The bead is part of the tool below. A tool that rides on beads alone needs their mass behind it.
        let impulse = uplift + f32(face == BOTTOM) * dot(restraint, tools::setup(tool).direction);
        reaction += select(Reaction(), Reaction(impulse, select(0.0, mass, uplift > 0.0 && !touches)), isNearest);
      }
    }
    reactions::set_reaction(id, tool, reaction);
  }

  let mean = NodePair(0.5 * (old.velocity.position + velocity.position), 0.5 * (old.velocity.director + velocity.director));
  let bySupport = NodePair(
    masses.x * (velocity.position - unsupported.position) - (impulses[TOP] + impulses[BOTTOM]),
    masses.y * (velocity.director - unsupported.director) - (impulses[TOP] - impulses[BOTTOM]),
  );
  let carry = tallyCarry(clock);
  var tally = nodePairs::tally(id);
  tally.toolWork *= carry;
  tally.frictionLoss *= carry;
  tally.impactLoss *= carry;
  tally.deepestPenetration *= carry;
  tally.normalImpulse = carry * tally.normalImpulse + contact.normal;
  tally.supportImpulse = carry * tally.supportImpulse + bySupport.position;
  tally.supportWork = carry * tally.supportWork + dot(bySupport.position, mean.position) + dot(bySupport.director, mean.director);
  @if(CALMS) tally.impactLoss += masses.x * dot(calming, mean.position);
  @if(GRIPPERS) tally.supportWork += dot(pull, mean.position);
  @if(STACK) {
    // What the plies' forces take beyond their friction counts as impact. So any energy that they made would show.
    let rubbing = pairs::push(id).frictionLoss;
    tally.frictionLoss += rubbing;
    tally.impactLoss -= rubbing + span * (dot(ofPlies.position, mean.position) + dot(ofPlies.director, mean.director));
  }
  @if(DRAWBEADS) {
    tally.toolWork += dot(restraint, obstacles[BOTTOM].velocity);
    tally.frictionLoss -= dot(restraint, mean.position - obstacles[BOTTOM].velocity);
  }
  for (var face = BOTTOM; face <= TOP; face++) {
    let obstacle = obstacles[face];
    let slip = mean.position + sideOf(face) * mean.director - obstacle.velocity;
    tally.toolWork += dot(impulses[face], obstacle.velocity);
    tally.frictionLoss -= dot(contact.friction[face], slip);
    tally.impactLoss -= contact.normal[face] * dot(obstacle.normal, slip);
    tally.deepestPenetration = max(tally.deepestPenetration, -obstacle.gap);
  }
  nodePairs::set_tally(id, tally);
}
