// Reads the node pairs of a quartet.
import package::elements::continuum::quadratic::{CENTRE, DIRECTORS, FIRST_BULGE, QuartetVectors};
import tables::{nodePairs, quartets};

struct QuartetMotion {
  places: QuartetVectors,
  velocities: QuartetVectors,
}

fn quartetMotion(quartet: u32) -> QuartetMotion {
  let own = quartets::nodePairs(quartet);
  var gathered = QuartetMotion();
  for (var k = 0; k <= CENTRE; k++) {
    let motion = nodePairs::motion(own[k]);
    gathered.places[k] = motion.place.position;
    gathered.places[DIRECTORS + k] = motion.place.director;
    gathered.velocities[k] = motion.velocity.position;
    gathered.velocities[DIRECTORS + k] = motion.velocity.director;
  }
  for (var k = 0; k < 4; k++) {
    let bulge = nodePairs::bulge(own[k]);
    gathered.places[FIRST_BULGE + k] = bulge.place;
    gathered.velocities[FIRST_BULGE + k] = bulge.velocity;
  }
  return gathered;
}
