// Shape functions in the plane of an element, each as its value and its derivatives by ξ and η. Corners come first,
// counterclockwise, and then the middles of the edges that start at them.

const SQUARE = array(vec2f(-1.0, -1.0), vec2f(1.0, -1.0), vec2f(1.0, 1.0), vec2f(-1.0, 1.0));

// 1/√3
const GAUSS = 0.5773502691896257645;

// ξ, η and the weight of each of the 2 × 2 Gauss points.
const TWO_BY_TWO = array(
  vec3f(-GAUSS, -GAUSS, 1.0), vec3f(GAUSS, -GAUSS, 1.0), vec3f(GAUSS, GAUSS, 1.0), vec3f(-GAUSS, GAUSS, 1.0),
);

fn product(f: vec3f, g: vec3f) -> vec3f {
  return vec3f(f.x * g.x, f.x * g.yz + g.x * f.yz);
}

// offset + slope · at
fn plane(offset: f32, slope: vec2f, at: vec2f) -> vec3f {
  return vec3f(offset + dot(slope, at), slope);
}

fn bilinear(at: vec2f) -> array<vec3f, 4> {
  var n = array<vec3f, 4>();
  for (var k = 0; k < 4; k++) {
    n[k] = 0.25 * product(plane(1.0, vec2f(SQUARE[k].x, 0.0), at), plane(1.0, vec2f(0.0, SQUARE[k].y), at));
  }
  return n;
}

fn serendipity(at: vec2f) -> array<vec3f, 8> {
  let corners = bilinear(at);
  var n = array<vec3f, 8>();
  for (var k = 0; k < 4; k++) {
    let along = 0.5 * (SQUARE[(k + 1) % 4] - SQUARE[k]);
    n[k] = product(corners[k], plane(-1.0, SQUARE[k], at));
    n[4 + k] = 2.0 * product(corners[k], plane(1.0, along, at));
  }
  return n;
}

// On the triangle (0, 0), (1, 0), (0, 1).
fn linearTriangle(at: vec2f) -> array<vec3f, 3> {
  return array(plane(1.0, vec2f(-1.0), at), plane(0.0, vec2f(1.0, 0.0), at), plane(0.0, vec2f(0.0, 1.0), at));
}

fn quadraticTriangle(at: vec2f) -> array<vec3f, 6> {
  let corners = linearTriangle(at);
  var n = array<vec3f, 6>();
  for (var k = 0; k < 3; k++) {
    n[k] = 2.0 * product(corners[k], corners[k]) - corners[k];
    n[3 + k] = 4.0 * product(corners[k], corners[(k + 1) % 3]);
  }
  return n;
}
