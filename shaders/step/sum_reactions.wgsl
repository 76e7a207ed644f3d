// One level of the tree that sums the fibres' reactions on each tool. Its fixed shape makes the sum repeatable.
import constants::{FAN_IN, ROWS, TOOLS, WORKGROUP};
import package::contact::records::Reaction;
import tables::{parts, sums};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  for (var tool = 0u; tool < TOOLS; tool++) {
    var sum = Reaction();
    for (var k = 0u; k < FAN_IN; k++) {
      sum += parts::reaction(invocation.x + k * ROWS, tool);
    }
    sums::set_reaction(invocation.x, tool, sum);
  }
}
