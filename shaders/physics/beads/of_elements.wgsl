// For each element of a block, every few steps: what its corners take of the drawbeads that cross it.
import constants::{BEAD_SEGMENTS, FIRST_ROW, WORKGROUP};
import package::physics::beads::drawbead::{BeadShare, crossing, together};
import package::explicit::gather::cornerMotion;
import tables::{beads, corners};

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let positions = cornerMotion(id).positions;
  let centre = 0.5 * (positions[0].position.xy + positions[2].position.xy);
  let reach = distance(positions[0].position, positions[2].position)
    + distance(positions[1].position, positions[3].position);
  var shares = array<BeadShare, 4>();
  for (var row = 0u; row < BEAD_SEGMENTS; row++) {
    let segment = beads::segment(row);
    let nearest = segment.start + clamp(dot(segment.heading, centre - segment.start), 0.0, segment.size)
      * segment.heading;
    if distance(centre, nearest) < reach {
      let crossed = crossing(segment, positions);
      for (var k = 0; k < 4; k++) {
        shares[k] = together(shares[k], crossed[k]);
      }
    }
  }
  for (var k = 0u; k < 4u; k++) {
    corners::set_bead(FIRST_ROW + id, k, shares[k]);
  }
}
