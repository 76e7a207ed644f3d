// Reads the fibres at an element's corners.
import package::elements::shared::hexahedron::Corners;
import tables::{elements, fibres};

struct CornerMotion {
  places: Corners,
  velocities: Corners,
}

fn cornerMotion(element: u32) -> CornerMotion {
  let corners = elements::fibres(element);
  var gathered = CornerMotion();
  for (var k = 0; k < 4; k++) {
    let motion = fibres::motion(corners[k]);
    gathered.places[k] = motion.place;
    gathered.velocities[k] = motion.velocity;
  }
  return gathered;
}
