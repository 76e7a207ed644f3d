// What grippers add to the explicit step of a node pair.
import constants::GRIPS;
import package::physics::grippers::gripper::gripForce;
import package::physics::hooks::{NodeLoads, NodeMasses};
import tables::nodePairs;

fn nodeLoads(node: ptr<function, NodeLoads>) {
  for (var k = 0u; k < GRIPS; k++) {
    (*node).outerImpulse += (*node).span * gripForce(nodePairs::grip((*node).id, k), (*node).place.position);
  }
}

// Twice the mass at which a gripper's spring alone would be just stable.
fn nodeMasses(node: ptr<function, NodeMasses>) {
  for (var k = 0u; k < GRIPS; k++) {
    (*node).masses.x += 0.5 * nodePairs::grip((*node).id, k).stiffness * (*node).step * (*node).step;
  }
}
