// The mass that keeps a Q1STs of a composite stable.
import package::elements::q1sts::composite::{State, blankGeometry};
import package::elements::shared::composite_inertia::compositeStability;
import package::elements::shared::hexahedron::{Modes, Reference};
import package::elements::shared::inertia::Stability;
import package::materials::composite::{Material, membraneShearTangent};
import package::materials::composite::compaction::compactionModuli;
import package::materials::composite::dashpot::metricOf;
import package::tensor::zz;

// The inverse square of an element's width where it is narrowest, for a metric of its two in-plane gradients.
fn narrowest(toNatural: mat3x3f, metric: mat3x3f) -> f32 {
  let m = 0.25 * toNatural * metric * transpose(toNatural);
  return 0.5 * (m[0].x + m[1].y) + length(vec2f(0.5 * (m[0].x - m[1].y), m[0].y));
}

// How much stiffer than at its centre an element's hourglass modes can make it. In a rectangle they are the softer, and
// do not mix with uniform strain.
fn distortion(reference: Reference, taper: vec3f) -> f32 {
  let cosine = dot(normalize(reference.a1), normalize(reference.a2));
  let hourglass = 0.5 * (1.0 + dot(taper, taper)) / (1.0 - cosine * cosine);
  return max(1.0, hourglass) + length(taper) * sqrt(hourglass);
}

// Bounds the stiffness behind the mid-surface points and behind the directors, each by a sum over what strains it.
fn hexahedronStiffness(material: Material, reference: Reference, state: State, a: Modes) -> vec2f {
  let geometry = blankGeometry(material, reference);
  let strain = state.centre.constant;
  let metric = metricOf(strain);
  let squares = 1.0 + 2.0 * strain[0];
  let inBlank = narrowest(geometry.toNatural, mat3x3f(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0));
  let present = metric.volumeRatio * narrowest(geometry.toNatural, metric.inverse);

  let stress = state.membraneStress;
  let fibres = max(material.membrane.C11 * squares.x, material.membrane.C22 * squares.y);
  let trellis = membraneShearTangent(material, strain) * (squares.x + squares.y);
  let tension = max(max(stress[0].x, stress[0].y), 0.0) + abs(stress[1].x);
  let transverse = 2.0 * material.transverseShear * max(max(squares.x, squares.y), squares.z);
  let atCentre = (fibres + trellis + tension + transverse) * inBlank + material.membraneSpring * present;
  let membrane = atCentre * distortion(reference, geometry.alongEta[0]);

  let moduli = material.bending;
  let elasticBending = (max(moduli.C11, moduli.C22) + 2.0 * moduli.C44) * max(squares.x, squares.y);
  // A third is the mean of ζ², and a ninth that of the hourglass terms in ζ.
  let bending = (elasticBending * inBlank + material.bendingSpring * present) / 3.0 + membrane / 9.0;
  // Once the sheet is curved, stretching it changes its bending strain too.
  let curved = 4.0 * inBlank * (dot(a.a5, a.a5) + dot(a.a6, a.a6) + dot(a.a7, a.a7));
  let compaction = compactionModuli(material.compaction, zz(strain)).tangent * squares.z + abs(zz(stress));
  let across = compaction + transverse + material.membraneSpring * metric.volumeRatio / squares.z;
  let ofDirector = bending + across / (material.thickness * material.thickness);
  return vec2f(membrane + 4.0 * curved * bending, ofDirector);
}

fn stabilityOf(material: Material, reference: Reference, state: State, a: Modes, step: f32) -> Stability {
  return compositeStability(material, reference, hexahedronStiffness(material, reference, state, a), step);
}
