// Reads the nodes that rest on a node pair's top node, and adds the forces between plies to its step.
import package::physics::hooks::NodeLoads;
import package::physics::tool_contact::records::{BOTTOM, TOP};
import tables::{pairings, pairs};

struct Resting {
  nodePair: u32,
  // The share of its force that this node pair bears.
  weight: f32,
}

fn resting(index: u32) -> Resting {
  let corner = pairings::link(index / 4u, index % 4u);
  return Resting(corner / 4u, pairs::weight(corner / 4u, corner % 4u));
}

// On the bottom node and on the top node. Each node pair adds up its own, in a fixed order.
fn plyForces(id: u32) -> mat2x3f {
  let pairing = pairings::pairing(id);
  var onTop = vec3f();
  for (var k = 0u; k < pairing.links; k++) {
    let upper = resting(pairing.firstLink + k);
    onTop -= upper.weight * pairs::push(upper.nodePair).force;
  }
  return mat2x3f(pairs::push(id).force, onTop);
}

fn nodeLoads(node: ptr<function, NodeLoads>) {
  let onFaces = plyForces((*node).id);
  (*node).innerForce.position += onFaces[TOP] + onFaces[BOTTOM];
  (*node).innerForce.director += onFaces[TOP] - onFaces[BOTTOM];
  (*node).frictionLoss += pairs::push((*node).id).frictionLoss;
}
