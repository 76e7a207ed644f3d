// In each step, a node pair's share of the drawbeads holds it back. The bead is part of the tool below.
import package::physics::beads::drawbead::{beadImpulse, closure};
import package::physics::hooks::ToolRestraint;
import package::physics::tool_contact::records::{BOTTOM, TOP};
import tables::nodePairs;

fn toolRestraint(node: ptr<function, ToolRestraint>) {
  let bead = nodePairs::bead((*node).id);
  let closedTime = (*node).span * closure(bead, (*node).obstacles[BOTTOM].gap + (*node).obstacles[TOP].gap);
  (*node).impulse += beadImpulse(bead, (*node).momentum, closedTime);
  (*node).uplift += closedTime * bead.uplift;
}
