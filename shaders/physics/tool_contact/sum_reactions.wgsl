// Sums the node pairs' reactions on each tool, to one total for each workgroup. The fixed order makes the sum
// repeatable.
import constants::{INVOCATIONS, ROWS_EACH, TOOLS, WORKGROUP};
import package::physics::tool_contact::records::Reaction;
import tables::{reactions, subtotals, totals};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var sums = array<Reaction, max(TOOLS, 1u)>();
  for (var k = 0u; k < ROWS_EACH; k++) {
    for (var tool = 0u; tool < TOOLS; tool++) {
      sums[tool] += reactions::reaction(id + k * INVOCATIONS, tool);
    }
  }
  for (var tool = 0u; tool < TOOLS; tool++) {
    subtotals::set_reaction(id, tool, sums[tool]);
  }
  storageBarrier();

  let workgroup = id / WORKGROUP;
  if id % WORKGROUP == 0u {
    for (var tool = 0u; tool < TOOLS; tool++) {
      var total = Reaction();
      for (var k = 0u; k < WORKGROUP; k++) {
        total += subtotals::reaction(workgroup * WORKGROUP + k, tool);
      }
      totals::set_reaction(workgroup, tool, total);
    }
  }
}
