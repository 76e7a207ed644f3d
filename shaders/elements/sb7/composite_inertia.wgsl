// The mass that keeps two SB7 prisms of a composite stable.
import package::elements::shared::composite_inertia::compositeStability;
import package::elements::shared::hexahedron::{Modes, Reference};
import package::elements::shared::inertia::Stability;
import package::elements::sb7::composite::{State, blankChart};
import package::materials::composite::{Material, membraneShearTangent};
import package::materials::composite::compaction::compactionModuli;
import package::materials::composite::dashpot::metricOf;
import package::elements::shared::parts::vectorsOf;
import package::elements::sb7::facet::facetOf;
import package::elements::sb7::inertia::{diagonal, largest, rowSums};
import package::elements::sb7::strain::shearFactor;
import package::tensor::zz;

// Behind a mid-surface point and behind a director, per volume of the quadrilateral.
fn prismStiffness(material: Material, reference: Reference, state: State, a: Modes) -> vec2f {
  let charts = array(blankChart(material, reference, 0), blankChart(material, reference, 1));
  let shares = vec2f(charts[0].area, charts[1].area) / (charts[0].area + charts[1].area);
  var fibres = mat2x4f();
  var ofPoints = vec4f();
  var ofDirectors = vec4f();
  var crossing = 0.0;
  for (var part = 0; part < 2; part++) {
    let chart = charts[part];
    let share = shares[part];
    let strain = state.centre.constant + vec2f(shares.y, -shares.x)[part] * state.membraneApart;
    let stress = state.parts[part].stress.membrane;
    let metric = metricOf(strain);
    let squares = 1.0 + 2.0 * strain[0];
    let inBlank = rowSums(chart, diagonal(vec2f(1.0)), part);
    let present = metric.volumeRatio * rowSums(chart, mat2x2f(metric.inverse[0].xy, metric.inverse[1].xy), part);

    fibres[0] += share * rowSums(chart, diagonal(vec2f(material.membrane.C11 * squares.x, 0.0)), part);
    fibres[1] += share * rowSums(chart, diagonal(vec2f(0.0, material.membrane.C22 * squares.y)), part);
    crossing = max(crossing, 2.0 * abs(strain[1].x) * inverseSqrt(squares.x * squares.y));
    let trellis = membraneShearTangent(material, strain) * (squares.x + squares.y);
    let tension = max(max(stress[0].x, stress[0].y), 0.0) + abs(stress[1].x);
    let shear = shearFactor(chart) * material.transverseShear * max(max(squares.x, squares.y), 1.0);

    // A side's face turns with its director, and against the facet. Either gives curvature, 2 φ over the altitude.
    let moduli = material.bending;
    let elasticBending = (max(moduli.C11, moduli.C22) + 2.0 * moduli.C44) * max(squares.x, squares.y);
    let bending = 2.0 * largest(elasticBending * inBlank + material.bendingSpring * present) / 3.0;
    let compaction = compactionModuli(material.compaction, zz(strain)).tangent * squares.z + abs(zz(stress));
    let across = compaction + material.membraneSpring * metric.volumeRatio / squares.z;
    // A director that leans changes the thickness when the facet turns.
    let facet = facetOf(vectorsOf(a, part));
    let mean = (facet.directors[0] + facet.directors[1] + facet.directors[2]) / 3.0;
    let leaning = cross(mean, facet.normal);
    let perThickness = 1.0 / (material.thickness * material.thickness);
    let turning = 2.0 * shear + 8.0 * (bending * dot(mean, mean) + across * perThickness * dot(leaning, leaning));
    let steepest = max(inBlank, present / metric.volumeRatio);
    ofPoints += share * ((trellis + tension) * inBlank + material.membraneSpring * present + turning * steepest);
    // A corner bears a third of each of its prisms, and has a quarter of the mass.
    let corners = select(vec4f(1.0, 1.0, 1.0, 0.0), vec4f(1.0, 0.0, 1.0, 1.0), part == 1);
    ofDirectors += (share * (4.0 / 3.0) * (2.0 * bending + (across + 2.0 * shear) * perThickness)) * corners;
  }
  // Once the two families are not at right angles, one motion stretches both.
  let families = vec2f(largest(fibres[0]), largest(fibres[1]));
  let ofNodePairs = max(families.x, families.y) + crossing * min(families.x, families.y);
  return vec2f(ofNodePairs + largest(ofPoints), largest(ofDirectors));
}

fn stabilityOf(material: Material, reference: Reference, state: State, a: Modes, step: f32) -> Stability {
  return compositeStability(material, reference, prismStiffness(material, reference, state, a), step);
}
