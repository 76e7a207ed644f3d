// For each hanging node pair: puts it midway between the ends of its edge. It has no mass, and touches no tool.
import constants::WORKGROUP;
import package::elements::shared::hexahedron::NodePair;
import package::explicit::records::{NodePairTally, Motion};
import tables::{nodePairs, ties};

fn midway(a: NodePair, b: NodePair) -> NodePair {
  return NodePair(0.5 * (a.position + b.position), 0.5 * (a.director + b.director));
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let own = ties::nodePairs(invocation.x);
  let one = nodePairs::motion(own.y);
  let other = nodePairs::motion(own.z);
  nodePairs::set_motion(own.x, Motion(midway(one.place, other.place), midway(one.velocity, other.velocity)));
  nodePairs::set_tally(own.x, NodePairTally());
}
