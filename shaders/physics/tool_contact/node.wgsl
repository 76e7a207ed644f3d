// The part of a node pair's step in which it meets the tools.
import constants::TOOLS;
import hooks::toolRestraint;
import package::elements::shared::hexahedron::NodePair;
import package::explicit::records::NodePairTally;
import package::physics::hooks::ToolRestraint;
import package::physics::tool_contact::impulses::{Impulses, Mobility, Obstacle, contactImpulses, kicked};
import package::physics::tool_contact::obstacle::obstacleAt;
import package::physics::tool_contact::records::{BOTTOM, Reaction, TOP, sideOf};
import tables::{nodePairs, reactions, tools};

struct Contact {
  // mm/s, after the tools have acted.
  velocity: NodePair,
  obstacles: array<Obstacle, 2>,
  // N·s, on the bottom node and on the top node: in their normal and their friction parts, and the sums of those.
  parts: Impulses,
  impulses: mat2x3f,
  // N·s, as `impulse` and `uplift` in `ToolRestraint`.
  restraint: vec3f,
  uplift: f32,
}

// `mass` is that behind a node whose opposite node is held. A tool that is driven by force must outweigh it.
fn setReactions(id: u32, contact: Contact, mass: f32) {
  for (var tool = 0u; tool < TOOLS; tool++) {
    let direction = tools::setup(tool).direction;
    var reaction = Reaction();
    for (var face = BOTTOM; face <= TOP; face++) {
      let isNearest = nodePairs::candidate(id, face).tool == tool;
      let touches = contact.parts.normal[face] > 0.0;
      let ofContact = Reaction(dot(contact.impulses[face], direction), select(0.0, mass, touches));
      reaction += select(Reaction(), ofContact, isNearest);
      // A tool that rides on the uplift alone needs the mass behind that.
      let impulse = contact.uplift + f32(face == BOTTOM) * dot(contact.restraint, direction);
      let ofRestraint = Reaction(impulse, select(0.0, mass, contact.uplift > 0.0 && !touches));
      reaction += select(Reaction(), ofRestraint, isNearest);
    }
    reactions::set_reaction(id, tool, reaction);
  }
}

// Keeps the node pair's friction for the next step, and leaves its reactions on the tools to be summed.
fn meetTools(
  id: u32, place: NodePair, velocity: NodePair, masses: vec2f, mobility: Mobility, step: f32, span: f32,
) -> Contact {
  let obstacles = array(obstacleAt(id, BOTTOM, place, step), obstacleAt(id, TOP, place, step));
  let momentum = masses.x * (velocity.position - obstacles[BOTTOM].velocity);
  var held = ToolRestraint(id, span, obstacles, momentum, vec3f(), 0.0);
  toolRestraint(&held);
  let restraint = mobility.free.position * held.impulse;
  let restrained = NodePair(velocity.position + mobility.inverseMasses.x * restraint, velocity.director);

  let parts = contactImpulses(
    obstacles, mobility, restrained, nodePairs::friction(id), nodePairs::bearing(id), step, span,
  );
  let pressing = mat2x3f(parts.normal.x * obstacles[BOTTOM].normal, parts.normal.y * obstacles[TOP].normal);
  let impulses = pressing + parts.friction;
  let contact = Contact(kicked(restrained, mobility, impulses), obstacles, parts, impulses, restraint, held.uplift);
  nodePairs::set_friction(id, parts.friction);
  nodePairs::set_bearing(id, parts.bearing);
  setReactions(id, contact, 0.25 * (masses.x + masses.y));
  return contact;
}

// `mean` is the mean of the velocities before and after.
fn bookContact(tally: ptr<function, NodePairTally>, contact: Contact, mean: NodePair) {
  let below = contact.obstacles[BOTTOM].velocity;
  (*tally).normalImpulse += contact.parts.normal;
  (*tally).toolWork += dot(contact.restraint, below);
  (*tally).frictionLoss -= dot(contact.restraint, mean.position - below);
  for (var face = BOTTOM; face <= TOP; face++) {
    let obstacle = contact.obstacles[face];
    let slip = mean.position + sideOf(face) * mean.director - obstacle.velocity;
    (*tally).toolWork += dot(contact.impulses[face], obstacle.velocity);
    (*tally).frictionLoss -= dot(contact.parts.friction[face], slip);
    (*tally).impactLoss -= contact.parts.normal[face] * dot(obstacle.normal, slip);
    (*tally).deepestPenetration = max((*tally).deepestPenetration, -obstacle.gap);
  }
}
