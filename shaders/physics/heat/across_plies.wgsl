// For each node pair of a stack: the heat that its bottom node takes from the ply beneath.
import constants::WORKGROUP;
import package::physics::heat::records::acrossGap;
import package::physics::sheet_contact::records::Exchange;
import tables::{nodePairs, pairings, pairs, stage};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let pairing = pairings::pairing(id);
  let own = nodePairs::heat(id).temperatures.x;
  var difference = 0.0;
  for (var k = 0u; k < 4u; k++) {
    difference += pairs::weight(id, k) * (nodePairs::heat(pairing.nodePairs[k]).temperatures.w - own);
  }
  let conductance = pairing.area * acrossGap(stage::between(0u).conductance, pairs::pair(id).gap);
  pairs::set_exchange(id, Exchange(conductance * difference, conductance));
}
