// For each node pair, every few steps: gathers its share of the drawbeads.
import constants::{VALENCE, WORKGROUP};
import package::physics::beads::drawbead::{BeadShare, together};
import tables::{corners, nodePairs};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var share = BeadShare();
  for (var k = 0u; k < VALENCE; k++) {
    let corner = nodePairs::corner(id, k);
    share = together(share, corners::bead(corner / 4u, corner % 4u));
  }
  nodePairs::set_bead(id, share);
}
