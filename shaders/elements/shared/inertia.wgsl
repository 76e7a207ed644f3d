// The mass that keeps a quadrilateral of metal stable under central differences. `chosen::inertia` is a file with such
// a function `stabilityOf`.
import chosen::element::State;
import chosen::material::{Material, elasticity};
import constants::SCALES_THICKNESS;
import package::elements::shared::hexahedron::{Modes, Reference, inverse};

// What is left for stress stiffness, warping and the change of shape until the next update.
const MARGIN = 1.3;
// Selective mass scaling (Olovsson, Unosson and Simonsson 2004) slows the thickness mode until its ω² is this share
// of the membrane's. It leaves the mass of every translation as it is.
const THICKNESS_SHARE = 0.5;

struct Stability {
  // A corner's mass must be at least this times Δt².
  massPerStepSquared: f32,
  // The director's mass over the mid-surface point's.
  directorRatio: f32,
}

// Bounds ω² by that of uniform strain (Flanagan and Belytschko 1984), with a mass of its own for the thickness.
fn stabilityOf(material: Material, reference: Reference, state: State, a: Modes, step: f32) -> Stability {
  let elastic = elasticity(material);
  let j = mat3x3f(a.a1, a.a2, a.a3);
  let gradients = transpose(inverse(j));
  // For a box, these are the inverse squares of its edges.
  let xi = 0.25 * dot(gradients[0], gradients[0]);
  let eta = 0.25 * dot(gradients[1], gradients[1]);
  let skew = 0.25 * dot(gradients[0], gradients[1]);
  let across = 0.25 * dot(gradients[2], gradients[2]);
  let narrowest = 0.5 * (xi + eta) + length(vec2f(0.5 * (xi - eta), skew));

  let directorRatio = select(1.0, max(1.0, across / (THICKNESS_SHARE * narrowest)), SCALES_THICKNESS);
  let thickness = across / directorRatio;
  let modulus = max(elastic.lambda, 0.0) * (xi + eta + thickness) + 2.0 * elastic.mu * max(narrowest, thickness);
  // Δt ≤ 2/ω
  return Stability(MARGIN * 0.25 * 8.0 * abs(determinant(j)) * modulus, directorRatio);
}
