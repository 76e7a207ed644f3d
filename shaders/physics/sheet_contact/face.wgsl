// The smooth top face of an element of the ply beneath.
import package::physics::tool_contact::records::Nearest;
import package::elements::shared::hexahedron::{Corners, bilinear, inverse};

// In ξ and η. A node that has slid on since it was paired meets the face's continuation.
const FARTHEST = 1.2;

struct Touch {
  weights: vec4f,
  nearest: Nearest,
}

fn cornerWeights(at: vec2f) -> vec4f {
  return 0.25 * (1.0 + at.x * vec4f(-1.0, 1.0, 1.0, -1.0)) * (1.0 + at.y * vec4f(-1.0, -1.0, 1.0, 1.0));
}

// Flat facets would stand a ply's thickness off a tool's radius. So the gap is that of `smoothGap` for tools, with
// normals that vary as the directors do. Their common tilt is transverse shear, and is taken out.
fn touchOn(beneath: Corners, near: vec2f, point: vec3f) -> Touch {
  var nodes = mat4x3f();
  var normals = mat4x3f();
  for (var k = 0; k < 4; k++) {
    nodes[k] = beneath[k].position + beneath[k].director - point;
    normals[k] = normalize(beneath[k].director);
  }
  let modes = 0.25 * bilinear(nodes[0], nodes[1], nodes[2], nodes[3]);
  let untilting = normalize(cross(modes[1], modes[2])) - normals * vec4f(0.25);
  // One Newton step for the place whose director points at the node.
  let basis = mat3x3f(modes[1] + near.y * modes[3], modes[2] + near.x * modes[3], normals * cornerWeights(near));
  let at = near - (inverse(basis) * (nodes * cornerWeights(near))).xy;
  let weights = cornerWeights(clamp(at, vec2f(-FARTHEST), vec2f(FARTHEST)));
  let normal = normalize(normals * weights + untilting);
  var gap = 0.0;
  for (var k = 0; k < 4; k++) {
    gap -= 0.5 * weights[k] * dot(normal + normals[k] + untilting, nodes[k]);
  }
  return Touch(weights, Nearest(gap, normal));
}
