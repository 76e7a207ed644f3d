// A field of a solid-shell on a line through its thickness: x = position + ζ director + (1 - ζ²) midNodeOffset.
import constants::{MID_NODES, CORNERS, NODE_PAIRS};
import package::elements::shared::vectors::Vectors;
import package::tensor::{Sym, full, plusTransposed};

// The shape functions there, each with its derivatives by ξ and η. Those of the corners carry the offsets.
struct Weights {
  nodePairs: array<vec3f, NODE_PAIRS>,
  corners: array<vec3f, CORNERS>,
}

// The columns of each are the value and its derivatives by ξ and η.
struct Line {
  position: mat3x3f,
  director: mat3x3f,
  midNodeOffset: mat3x3f,
}

fn outer(u: vec3f, v: vec3f) -> mat3x3f {
  return mat3x3f(u * v.x, u * v.y, u * v.z);
}

fn lineOf(x: Vectors, weights: Weights) -> Line {
  var line = Line();
  for (var k = 0; k < NODE_PAIRS; k++) {
    line.position += outer(x[k], weights.nodePairs[k]);
    line.director += outer(x[NODE_PAIRS + k], weights.nodePairs[k]);
  }
  for (var k = 0; k < MID_NODES; k++) {
    line.midNodeOffset += outer(x[2 * NODE_PAIRS + k], weights.corners[k]);
  }
  return line;
}

// The transpose of `lineOf`.
fn addForces(forces: ptr<function, Vectors>, onLine: Line, weights: Weights) {
  for (var k = 0; k < NODE_PAIRS; k++) {
    (*forces)[k] += onLine.position * weights.nodePairs[k];
    (*forces)[NODE_PAIRS + k] += onLine.director * weights.nodePairs[k];
  }
  for (var k = 0; k < MID_NODES; k++) {
    (*forces)[2 * NODE_PAIRS + k] += onLine.midNodeOffset * weights.corners[k];
  }
}

// ∂x/∂(ξ, η, ζ)
fn basisOf(line: Line, zeta: f32) -> mat3x3f {
  let surface = line.position + zeta * line.director + (1.0 - zeta * zeta) * line.midNodeOffset;
  return mat3x3f(surface[1], surface[2], line.director[0] - 2.0 * zeta * line.midNodeOffset[0]);
}

// The increment of the covariant Green-Lagrange strain. It is exact, and subtracts no two positions.
fn covariantStrain(start: Line, increment: Line, zeta: f32) -> Sym {
  let change = basisOf(increment, zeta);
  return 0.5 * plusTransposed(transpose(basisOf(start, zeta) + 0.5 * change) * change);
}

// Adds what a contravariant stress at ζ does to the line, by virtual work on `covariantStrain`.
fn addStress(onLine: ptr<function, Line>, end: Line, zeta: f32, stress: Sym) {
  let onBasis = basisOf(end, zeta) * full(stress);
  let onSurface = mat3x3f(vec3f(0.0), onBasis[0], onBasis[1]);
  let across = mat3x3f(onBasis[2], vec3f(0.0), vec3f(0.0));
  (*onLine).position += onSurface;
  (*onLine).director += zeta * onSurface + across;
  (*onLine).midNodeOffset += (1.0 - zeta * zeta) * onSurface - 2.0 * zeta * across;
}
