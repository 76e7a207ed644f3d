// The geometry that all solid-shells of eight nodes share.

// Two nodes that face each other through the thickness, at position ± director. The same pair of vectors also
// holds their displacements, velocities, and the forces that work on those.
struct NodePair {
  position: vec3f,
  director: vec3f,
}

// Counterclockwise seen from the top face, starting at ξ = η = -1.
alias Corners = array<NodePair, 4>;

// A trilinear field by its monomials: x = a0 + ξ a1 + η a2 + ζ a3 + ξη a4 + ηζ a5 + ξζ a6 + ξηζ a7.
// a0 strains nothing and is left out.
struct Modes {
  a1: vec3f,
  a2: vec3f,
  a3: vec3f,
  a4: vec3f,
  a5: vec3f,
  a6: vec3f,
  a7: vec3f,
}

// The element in the flat blank, where x is the rolling direction.
struct Reference {
  a1: vec2f,
  a2: vec2f,
  // The true mass, t.
  mass: f32,
  // Its term in ξη, which a parallelogram does not have.
  @if(COMPOSITE) taper: vec2f,
  // The share of C11 and of C22 that resists hourglass strain: all of it only where edges run along those fibres.
  @if(COMPOSITE) hourglassShares: vec2f,
}

// The coefficients of 1, ξ, η and ξη from four corner values, each times four.
fn bilinear(p: vec3f, q: vec3f, r: vec3f, s: vec3f) -> mat4x3f {
  return mat4x3f((p + r) + (q + s), (r - p) + (q - s), (r - p) - (q - s), (p + r) - (q + s));
}

// The transpose of `bilinear`.
fn atCorners(one: vec3f, xi: vec3f, eta: vec3f, xiEta: vec3f) -> mat4x3f {
  return mat4x3f(
    (one + xiEta) - (xi + eta), (one - xiEta) + (xi - eta), (one + xiEta) + (xi + eta), (one - xiEta) - (xi - eta),
  );
}

fn modesOf(c: Corners, scale: f32) -> Modes {
  let mid = 0.25 * scale * bilinear(c[0].position, c[1].position, c[2].position, c[3].position);
  let across = 0.25 * scale * bilinear(c[0].director, c[1].director, c[2].director, c[3].director);
  return Modes(mid[1], mid[2], across[0], mid[3], across[2], across[1], across[3]);
}

// The forces at the corners that do the same work as `f` does on the modes.
fn cornerForces(f: Modes) -> Corners {
  let mid = atCorners(vec3f(0.0), 0.25 * f.a1, 0.25 * f.a2, 0.25 * f.a4);
  let across = atCorners(0.25 * f.a3, 0.25 * f.a6, 0.25 * f.a5, 0.25 * f.a7);
  return Corners(
    NodePair(mid[0], across[0]), NodePair(mid[1], across[1]), NodePair(mid[2], across[2]), NodePair(mid[3], across[3]),
  );
}

fn turned(m: mat3x3f, a: Modes) -> Modes {
  return Modes(m * a.a1, m * a.a2, m * a.a3, m * a.a4, m * a.a5, m * a.a6, m * a.a7);
}

// Strain increments taken on this shape are exactly zero for a rigid motion of any size.
fn midStep(end: Modes, increment: Modes) -> Modes {
  return Modes(
    end.a1 - 0.5 * increment.a1,
    end.a2 - 0.5 * increment.a2,
    end.a3 - 0.5 * increment.a3,
    end.a4 - 0.5 * increment.a4,
    end.a5 - 0.5 * increment.a5,
    end.a6 - 0.5 * increment.a6,
    end.a7 - 0.5 * increment.a7,
  );
}

// Orthonormal axes in the mid-plane, as columns, turned so that x is as near to `alongX` as y is to `alongY`.
fn bisectingFrame(a: Modes, alongX: vec3f, alongY: vec3f) -> mat3x3f {
  let z = normalize(cross(a.a1, a.a2));
  let x = normalize(alongX + cross(alongY, z));
  return mat3x3f(x, cross(z, x), z);
}

// The blank's axes, turned by the polar rotation of the mid-plane. So the frame needs no history.
fn materialFrame(reference: Reference, a: Modes) -> mat3x3f {
  // The columns of the mid-plane's deformation gradient, times the reference area.
  let rolling = reference.a2.y * a.a1 - reference.a1.y * a.a2;
  let transverse = reference.a1.x * a.a2 - reference.a2.x * a.a1;
  return bisectingFrame(a, rolling, transverse);
}

// ∂x/∂(ξ, η, ζ) at the centre, in a frame whose z is the mid-plane's normal.
fn jacobian(a: Modes, frame: mat3x3f) -> mat3x3f {
  return mat3x3f(vec3f((a.a1 * frame).xy, 0.0), vec3f((a.a2 * frame).xy, 0.0), a.a3 * frame);
}

// Its rows are the gradients of ξ, η and ζ.
fn inverse(j: mat3x3f) -> mat3x3f {
  return transpose(mat3x3f(cross(j[1], j[2]), cross(j[2], j[0]), cross(j[0], j[1]))) * (1.0 / determinant(j));
}

// Whether every corner still has its top node above its bottom node. A quadrilateral that has flipped has not.
fn isUpright(c: Corners, a: Modes) -> bool {
  let heights = cross(a.a1, a.a2) * mat4x3f(c[0].director, c[1].director, c[2].director, c[3].director);
  return all(heights > vec4f(0.0));
}
