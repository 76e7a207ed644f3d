// For each node pair, after a remeshing: a new node that has been placed a little inside a tool is put on its surface.
// That corrects where the node was made, and is no motion: it strains nothing.
import constants::WORKGROUP;
import package::physics::tool_contact::records::{BOTTOM, TOP, sideOf};
import package::elements::shared::hexahedron::NodePair;
import package::explicit::records::Motion;
import tables::{nodePairs, tools};

// Of the thickness. What lies deeper is left to the contact, and so shows in the run's figures.
const DEEPEST = 0.1;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) invocation: vec3u) {
  let id = invocation.x;
  let motion = nodePairs::motion(id);
  let place = motion.place;
  var depths = vec2f();
  var normals = mat2x3f();
  for (var face = BOTTOM; face <= TOP; face++) {
    let candidate = nodePairs::candidate(id, face);
    let node = place.position + sideOf(face) * place.director - tools::motion(candidate.tool).shift;
    depths[face] = min(candidate.level - dot(candidate.normal, node), 2.0 * DEEPEST * length(place.director));
    normals[face] = candidate.normal;
  }
  // The node pair moves as a whole as far as the other tool leaves room, and is shortened by the rest.
  let squeeze = 0.5 * max(depths.x + depths.y, 0.0);
  let shift = normals * max(depths - squeeze, vec2f(0.0));
  let shortening = 0.5 * squeeze * (normals[TOP] - normals[BOTTOM]);
  let free = nodePairs::support(id).free;
  let seated = NodePair(place.position + free.position * shift, place.director + free.director * shortening);
  nodePairs::set_motion(id, Motion(seated, motion.velocity));
}
