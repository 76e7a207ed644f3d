// Reads the node pairs at an element's corners.
import package::elements::shared::hexahedron::Corners;
import tables::{elements, nodePairs};

struct CornerMotion {
  positions: Corners,
  velocities: Corners,
}

fn cornerMotion(element: u32) -> CornerMotion {
  let corners = elements::nodePairs(element);
  var gathered = CornerMotion();
  for (var k = 0; k < 4; k++) {
    let motion = nodePairs::motion(corners[k]);
    gathered.positions[k] = motion.place;
    gathered.velocities[k] = motion.velocity;
  }
  return gathered;
}
