// For each node pair, every few steps: gathers its share of the drawbeads.
import constants::{VALENCE, WORKGROUP};
import package::physics::beads::drawbead::{BeadShare, together};
import tables::{beadCorners, nodePairs, restraints};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  var share = BeadShare();
  for (var k = 0u; k < VALENCE; k++) {
    let corner = nodePairs::corner(id, k);
    share = together(share, beadCorners::share(corner / 4u, corner % 4u));
  }
  restraints::set_bead(id, share);
}
