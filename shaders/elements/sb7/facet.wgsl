// How an SB7 prism deforms (Xiong, Guzman Maldonado, Hamila and Boisse), in measures that need no axes. Each is the
// change of a length or an angle, so on the mid-step shape a rigid motion of any size gives zero.
//
// Side k runs from corner k to corner k + 1, and faces corner k + 2.
import package::elements::shared::vectors::Vectors;

// A prism, seen from its flat mid-triangle.
struct Facet {
  sides: mat3x3f,
  directors: mat3x3f,
  normal: vec3f,
  area: f32,
  // Of the corners' shape functions.
  gradients: mat3x3f,
  // Half the thickness at each corner, along the normal.
  heights: vec3f,
}

// Also the forces that work on these.
struct Measures {
  // Of each side: half its squared length.
  stretch: vec3f,
  // Of each side: the angle by which its face leans outwards, times the thickness and the triangle's altitude on it.
  bend: vec3f,
  // Of each side: its length times the shear along it.
  lean: vec3f,
  // At each corner.
  height: vec3f,
}

// The face on a side, which the side and its mean director span. Its turn about the side is DKT6's rotation there.
struct Face {
  director: vec3f,
  // How `bend` grows with the director, and falls with the triangle's normal.
  byDirector: vec3f,
  byNormal: vec3f,
  // The director's part along the side, as a share of the side.
  slant: f32,
  inverseDirector: f32,
}

fn meanOf(values: vec3f) -> f32 {
  return (values.x + values.y + values.z) / 3.0;
}

fn sidesOf(x: Vectors) -> mat3x3f {
  return mat3x3f(x[1] - x[0], x[2] - x[1], x[0] - x[2]);
}

fn directorsOf(x: Vectors) -> mat3x3f {
  return mat3x3f(x[3], x[4], x[5]);
}

fn facetOf(x: Vectors) -> Facet {
  let sides = sidesOf(x);
  let doubled = cross(sides[0], sides[1]);
  let normal = normalize(doubled);
  let across = normal / length(doubled);
  let gradients = mat3x3f(cross(across, sides[1]), cross(across, sides[2]), cross(across, sides[0]));
  return Facet(sides, directorsOf(x), normal, 0.5 * length(doubled), gradients, normal * directorsOf(x));
}

fn faceOf(facet: Facet, k: i32) -> Face {
  let side = facet.sides[k];
  let director = 0.5 * (facet.directors[k] + facet.directors[(k + 1) % 3]);
  let outwards = cross(side, director);
  let perSquare = 1.0 / dot(side, side);
  let twiceVolume = 4.0 * facet.area * meanOf(facet.heights);
  return Face(
    director,
    (twiceVolume / dot(outwards, outwards)) * outwards,
    (twiceVolume * perSquare) * cross(side, facet.normal),
    perSquare * dot(director, side),
    inverseSqrt(dot(director, director)),
  );
}

// To first order in the displacements `u`.
fn changeOf(facet: Facet, u: Vectors) -> Measures {
  let sides = sidesOf(u);
  let directors = directorsOf(u);
  let turn = dot(facet.normal, sides[2]) * facet.gradients[2] - dot(facet.normal, sides[0]) * facet.gradients[1];
  var change = Measures();
  change.height = facet.normal * directors + turn * facet.directors;
  for (var k = 0; k < 3; k++) {
    let face = faceOf(facet, k);
    let director = 0.5 * (directors[k] + directors[(k + 1) % 3]);
    change.stretch[k] = dot(facet.sides[k], sides[k]);
    change.bend[k] = dot(face.byDirector, director - face.slant * sides[k]) - dot(face.byNormal, turn);
    change.lean[k] = face.inverseDirector * (dot(facet.sides[k], director) + dot(face.director, sides[k]));
  }
  return change;
}

// The transpose of `changeOf`.
fn forcesOf(facet: Facet, on: Measures) -> Vectors {
  var forces = Vectors();
  var onTurn = facet.directors * on.height;
  for (var k = 0; k < 3; k++) {
    let face = faceOf(facet, k);
    let next = (k + 1) % 3;
    let bending = on.bend[k] * face.byDirector;
    let leaning = on.lean[k] * face.inverseDirector;
    let onSide = on.stretch[k] * facet.sides[k] + leaning * face.director - face.slant * bending;
    let onDirector = 0.5 * (bending + leaning * facet.sides[k]);
    forces[k] -= onSide;
    forces[next] += onSide;
    forces[3 + k] += onDirector + on.height[k] * facet.normal;
    forces[3 + next] += onDirector;
    onTurn -= on.bend[k] * face.byNormal;
  }
  for (var k = 0; k < 3; k++) {
    forces[k] -= dot(onTurn, facet.gradients[k]) * facet.normal;
  }
  return forces;
}
