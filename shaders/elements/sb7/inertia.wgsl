// The mass that keeps two SB7 prisms of metal stable, and the sums that bound a composite's too.
import chosen::element::State;
import chosen::material::{Material, elasticity};
import package::elements::sb7::facet::{facetOf, meanOf};
import package::elements::sb7::strain::{Chart, chartOf, volumeOf};
import package::elements::shared::hexahedron::{Modes, Reference};
import package::elements::shared::inertia::{MARGIN, Stability, stabilityOf as hexahedronStability};
import package::elements::shared::parts::vectorsOf;
import package::materials::elasticity::planeStressModulus;

fn diagonal(values: vec2f) -> mat2x2f {
  return mat2x2f(values.x, 0.0, 0.0, values.y);
}

fn largest(values: vec4f) -> f32 {
  return max(max(values.x, values.y), max(values.z, values.w));
}

// Gershgorin's sums for the energy ∇u · moduli ∇u of one prism, at the corners of the quadrilateral.
fn rowSums(chart: Chart, moduli: mat2x2f, part: i32) -> vec4f {
  let stiffness = transpose(chart.gradients) * (moduli * chart.gradients);
  let sums = abs(stiffness[0]) + abs(stiffness[1]) + abs(stiffness[2]);
  return select(vec4f(sums, 0.0), vec4f(sums.z, 0.0, sums.xy), part == 1);
}

// Beside the uniform strain of a hexahedron, prisms resist a chequered motion: in their plane, and if thick across it.
fn stabilityOf(material: Material, reference: Reference, state: State, a: Modes, step: f32) -> Stability {
  var chequered = vec4f();
  for (var part = 0; part < 2; part++) {
    let chart = chartOf(facetOf(vectorsOf(a, part)), a.a1);
    let sums = rowSums(chart, diagonal(vec2f(1.0)), part);
    let thickness = 2.0 * meanOf(chart.heights);
    chequered += (volumeOf(chart) * max(1.0, thickness * thickness * largest(sums) / 3.0)) * sums;
  }
  var needs = hexahedronStability(material, reference, state, a, step);
  let ofPrisms = MARGIN * 0.25 * planeStressModulus(elasticity(material)) * largest(chequered);
  needs.massPerStepSquared = max(needs.massPerStepSquared, ofPrisms);
  return needs;
}
