// Two SB7 prisms of metal in a quadrilateral of a blank, with the interface of shaders/elements/shared/on_modes.wgsl.
import chosen::material::{Material, elasticity};
import constants::{GAUSS_WEIGHTS, POINTS};
import package::elements::shared::hexahedron::{Reference, materialFrame, midStep};
import package::elements::shared::on_modes::{Response, Step};
import package::elements::shared::section::{Points, Profile, enhancedIncrement};
import package::materials::elasticity::{constrainedModulus, hooke};
import package::elements::shared::parts::{addOnModes, meanOf, motionOf, vectorsOf};
import package::elements::sb7::metal::{Axes, State as Prism, incrementOf, profileOf, stepped};
import package::elements::sb7::facet::{facetOf, meanOf as meanHeight};
import package::tensor::{Sym, zz};

struct State {
  parts: array<Prism, 2>,
}

struct Outcome {
  response: Response,
  state: State,
}

// Both prisms take the quadrilateral's rolling direction, so that their stresses can be averaged.
fn axesOf(reference: Reference, step: Step) -> Axes {
  return Axes(materialFrame(reference, midStep(step.end, step.increment))[0], materialFrame(reference, step.end)[0]);
}

fn partStrain(reference: Reference, step: Step, part: i32) -> Profile {
  return profileOf(incrementOf(motionOf(step, part), axesOf(reference, step)));
}

fn predictedStrain(material: Material, reference: Reference, points: Points, step: Step) -> f32 {
  let first = partStrain(reference, step, 0);
  let second = partStrain(reference, step, 1);
  let mean = Profile(0.5 * (first.constant + second.constant), 0.5 * (first.linear + second.linear), Sym());
  return enhancedIncrement(material, points, mean);
}

// The thickness strains, constant and in ζ, that would rid a prism of σzz if the step were elastic.
fn relief(material: Material, points: Points, strain: Profile) -> vec2f {
  let elastic = elasticity(material);
  var stress = zz(hooke(elastic, strain.constant));
  for (var g = 0; g < POINTS; g++) {
    stress += GAUSS_WEIGHTS[g] * zz(points[g].stress);
  }
  return vec2f(-stress / constrainedModulus(elastic), enhancedIncrement(material, points, strain));
}

fn volumeShares(step: Step) -> vec2f {
  let facets = array(facetOf(vectorsOf(step.end, 0)), facetOf(vectorsOf(step.end, 1)));
  let volumes = vec2f(facets[0].area * meanHeight(facets[0].heights), facets[1].area * meanHeight(facets[1].heights));
  return volumes / (volumes.x + volumes.y);
}

// `enhanced` is the mean of the two prisms' w*, and their difference takes one elastic Newton step. So does a
// difference in their thickness strains, until both have one σzz: a mesh has two prisms to each director, so plastic
// flow that had to keep the volume of each would lock.
fn respond(
  material: Material, reference: Reference, points: Points, old: State, step: Step, enhanced: f32,
) -> Outcome {
  var history = old;
  let shares = volumeShares(step);
  let apart = relief(material, history.parts[0].columns[0], partStrain(reference, step, 0))
    - relief(material, history.parts[1].columns[0], partStrain(reference, step, 1));
  var response = Response();
  var forces = response.forces;
  response.section.converged = true;
  for (var part = 0; part < 2; part++) {
    let own = vec2f(0.0, enhanced) + vec2f(vec2f(shares.y, -shares.x)[part], 0.5 - f32(part)) * apart;
    let now = stepped(
      step.conditions, material, axesOf(reference, step), history.parts[part], motionOf(step, part), own,
    );
    history.parts[part] = now.state;
    addOnModes(&forces, now.forces, part);
    response.materialWork += now.materialWork;
    response.hourglassWork += now.hourglassWork;
    response.section.stress.constant += 0.5 * now.section.stress.constant;
    response.section.stress.linear += 0.5 * now.section.stress.linear;
    response.section.converged &= now.isUpright && now.section.converged;
  }
  response.forces = forces;
  response.section.points = meanOf(history);
  return Outcome(response, history);
}
