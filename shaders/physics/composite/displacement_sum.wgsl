// A composite takes so many steps that a slow node moves less in one than f32 can add to its position. So its way is
// summed by itself, from where it stood at the start of the interval. A driver could undo a compensated sum.
import package::elements::shared::hexahedron::NodePair;
import package::explicit::records::tallyCarry;
import package::physics::hooks::NodeMove;
import tables::{nodePairs, stage};

struct DisplacementSum {
  start: NodePair,
  way: NodePair,
}

fn nodeMove(node: ptr<function, NodeMove>) {
  let old = nodePairs::displacementSum((*node).id);
  let step = stage::interval(0u).step;
  let isNew = stage::clock(0u).step <= 1u;
  let carry = tallyCarry(stage::clock(0u));
  let now = (*node).start;
  let velocity = (*node).velocity;
  let start = NodePair(
    select(old.start.position, now.position, isNew), select(old.start.director, now.director, isNew),
  );
  let way = NodePair(carry * old.way.position, carry * old.way.director);
  let further = NodePair(way.position + step * velocity.position, way.director + step * velocity.director);
  nodePairs::set_displacementSum((*node).id, DisplacementSum(start, further));
  (*node).start = start;
  (*node).way = way;
}
