// SB7γ19 (Xiong, Guzman Maldonado, Hamila and Boisse) with a metal or an elastic solid: Cauchy stress in the material
// frame. Its 19th unknown, the normal displacement w* of the centre, is the enhanced thickness strain -4 ζ w* / h.
// docs/theory/sb7.md lists where this departs from the paper.
import chosen::material::{Material, elasticity};
import package::elements::shared::hexahedron::{Modes, Reference, materialFrame};
import package::elements::shared::section::{Profile, Section, integrate};
import package::materials::elasticity::constrainedModulus;
import package::elements::contract::{Conditions, Response, Step, incrementOf as displacementsOf};
import package::elements::shared::vectors::{Columns, Flat, Internal, Motion, Vectors, endOf, middleOf};
import package::elements::sb7::facet::{changeOf, facetOf, forcesOf};
import package::elements::sb7::strain::{
  Stabilised, Strain, chartOf, plus, resultantsOf, stabilisingStress, stabilisingWork, strainOf, volumeOf,
};
import package::tensor::{Sym, zz};

// Cp. The paper's results no longer change below this value.
const PINCH_SHARE = 0.01;

struct State {
  columns: Columns,
  // The stabilising stresses.
  hourglass: Stabilised,
}

struct Outcome {
  response: Response,
  state: State,
}

// The material's first axis, halfway through a step and at its end.
struct Axes {
  middle: vec3f,
  end: vec3f,
}

struct Stepped {
  state: State,
  section: Section,
  forces: Vectors,
  isUpright: bool,
  // N·mm, in this step.
  materialWork: f32,
  hourglassWork: f32,
}

fn incrementOf(motion: Motion, axes: Axes) -> Strain {
  let facet = facetOf(middleOf(motion));
  return strainOf(chartOf(facet, axes.middle), changeOf(facet, motion.increment));
}

fn profileOf(strain: Strain) -> Profile {
  return Profile(strain.membrane, strain.bending, Sym());
}

// `enhanced` adds to the thickness strain: a constant, and a term in ζ.
fn stepped(
  conditions: Conditions, material: Material, axes: Axes, old: State, motion: Motion, enhanced: vec2f,
) -> Stepped {
  let increment = incrementOf(motion, axes);
  var profile = profileOf(increment);
  profile.constant[0].z += enhanced.x;
  let section = integrate(material, old.columns[0], profile, enhanced.y, conditions.duration);
  let facet = facetOf(endOf(motion));
  let chart = chartOf(facet, axes.end);
  let elastic = elasticity(material);
  let added = stabilisingStress(chart, PINCH_SHARE * constrainedModulus(elastic), elastic.mu, increment.stabilised);
  let stress = Strain(section.stress.constant, section.stress.linear, plus(old.hourglass, added));
  return Stepped(
    State(Columns(section.points), stress.stabilised),
    section,
    forcesOf(facet, resultantsOf(chart, stress)),
    all(facet.heights > vec3f(0.0)),
    volumeOf(chart) * section.work,
    volumeOf(chart) * stabilisingWork(old.hourglass, stress.stabilised, increment.stabilised),
  );
}

fn firstAxis(flat: Flat, x: Vectors) -> vec3f {
  var reference = Reference();
  reference.a1 = flat[1] - flat[0];
  reference.a2 = flat[2] - flat[0];
  var tangents = Modes();
  tangents.a1 = x[1] - x[0];
  tangents.a2 = x[2] - x[0];
  return materialFrame(reference, tangents)[0];
}

// As a solid of a structure.
fn respond(material: Material, flat: Flat, old: State, step: Step, enhanced: Internal) -> Outcome {
  let motion = Motion(step.start, displacementsOf(step));
  let axes = Axes(firstAxis(flat, middleOf(motion)), firstAxis(flat, endOf(motion)));
  let now = stepped(step.conditions, material, axes, old, motion, vec2f(0.0, enhanced[0]));
  // The load f* on w*, as the mean of ζ σzz if σzz runs from minus one face's pressure to minus the other's.
  let imbalance = Internal(zz(now.section.stress.linear) - step.netPressure / 6.0);
  let isSound = now.isUpright && now.section.converged;
  let response = Response(now.forces, imbalance, u32(now.isUpright), u32(isSound), now.materialWork, now.hourglassWork);
  return Outcome(response, now.state);
}
